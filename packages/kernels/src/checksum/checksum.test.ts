import { expect, it } from "vitest";
import { checkedBytes } from "./checked-bytes";

it("gives another checksum for any flipped bit, swapped pair or length, but not for what follows", () => {
  const scratch = checkedBytes(200);
  const whole = Uint8Array.from({ length: 101 }, (_, i) => (i * 37) % 251);
  const sumOf = (bytes) => {
    scratch.bytes.set(bytes);
    return scratch.checksum(bytes.length);
  };
  const versions = [whole, Uint8Array.of(...whole, 0)];
  for (const [at, byte] of whole.entries()) {
    for (let bit = 1; bit < 256; bit *= 2) versions.push(whole.with(at, byte ^ bit));
    if (at >= 16) versions.push(whole.with(at, whole[at - 16]).with(at - 16, byte));
    versions.push(whole.subarray(0, at));
  }
  const sums = versions.map(sumOf);
  expect(sums.lastIndexOf(sums[0])).toBe(0);
  scratch.bytes.fill(255);
  expect(sumOf(whole)).toBe(sums[0]);
});
