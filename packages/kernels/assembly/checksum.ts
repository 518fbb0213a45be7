/** Fletcher's two sums in four lanes, folded into 52 bits. Zeros must fill the last 16 bytes. */
export function checksum(length: usize): f64 {
  let first = i32x4.splat(1);
  let second = i32x4.splat(0);
  for (let at: usize = 0; at < length; at += 16) {
    first = i32x4.add(first, v128.load(at));
    second = i32x4.add(second, first);
  }
  let sum = mix(<u64>length, i64x2.extract_lane(first, 0));
  sum = mix(sum, i64x2.extract_lane(first, 1));
  sum = mix(sum, i64x2.extract_lane(second, 0));
  sum = mix(sum, i64x2.extract_lane(second, 1));
  return <f64>(mix(sum, 0) >> 12);
}

function mix(sum: u64, part: u64): u64 {
  const product = (sum ^ part) * 0x9e3779b97f4a7c15;
  return product ^ (product >> 32);
}
