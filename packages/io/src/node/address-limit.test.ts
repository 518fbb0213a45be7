import { expect, it } from "vitest";
import { addressLimitAdvice } from "./address-limit";

const limits = (soft) =>
  `Max stack size            8388608   unlimited   bytes\nMax address space         ${soft}   unlimited   bytes\n`;

it("says what to set under a limit on addresses, unless it is set", () => {
  const { message } = addressLimitAdvice(limits(2 ** 33), "");
  expect(message).toMatch(/^ulimit -v of 8 GB .* NODE_OPTIONS=--disable-wasm-trap-handler$/);
  expect(addressLimitAdvice(limits(2 ** 33), message.split("=")[1])).toBeUndefined();
});

it.each(["unlimited", 2 ** 44])("says nothing where the limit is %s", (soft) => {
  expect(addressLimitAdvice(limits(soft), "")).toBeUndefined();
});
