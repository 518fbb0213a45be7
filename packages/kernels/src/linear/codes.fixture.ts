/** Packs codes bit by bit, with ones all around them so that a stray bit shows. */
export function pack(codes, bits, bitOffset = 0) {
  const text =
    "1".repeat(bitOffset) +
    codes.map((code) => (bits ? code.toString(2).padStart(bits, "0") : "")).join("");
  const padded = text.padEnd(Math.ceil(text.length / 8) * 8, "1");
  return Uint8Array.from(padded.match(/.{8}/g) ?? [], (byte: string) => parseInt(byte, 2));
}

/** Repeatable codes as bigints, among them the least and the greatest. */
export function someCodes(count, bits, seed = 1) {
  let state = BigInt(seed);
  return Array.from({ length: count }, (_, at) => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return at % 11 === 3
      ? 0n
      : at % 11 === 7
        ? 2n ** BigInt(bits) - 1n
        : state >> BigInt(64 - bits);
  });
}
