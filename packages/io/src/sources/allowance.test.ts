import { expect, it } from "vitest";
import { Allowance } from "./allowance";

const MEGABYTE = 1e6;

it("admits a zip that inflates 200 times, and none that inflates more", () => {
  new Allowance("a.zip").admitZip(10 * MEGABYTE, 2000 * MEGABYTE, 1);
  expect(() => new Allowance("a.zip").admitZip(10 * MEGABYTE, 2001 * MEGABYTE, 1)).toThrow("limit");
});

it("gives the archives in a zip their shares as they are read", () => {
  const inflate = (ratio) => {
    const allowance = new Allowance("a.zip");
    allowance.admitZip(100 * MEGABYTE, 100 * MEGABYTE, 1);
    for (let member = 0; member < 100; member++) {
      allowance.earn(MEGABYTE, 2);
      try {
        allowance.spend(ratio * MEGABYTE);
      } catch {
        return member;
      }
    }
    return "all";
  };
  expect([inflate(198), inflate(1000)]).toEqual(["all", 0]);
});
