import { expect, it, vi } from "vitest";

it("loads ECMWF's table 128 and no other for ERA's temperature and rain", async () => {
  vi.resetModules();
  const { CHUNKS } = await import("../generated/chunks");
  const spies = Object.keys(CHUNKS).map((name) => [name, vi.spyOn(CHUNKS, name)]);
  const { findParameter, grib2Encoding, loadGrib1Parameters } = await import("../index");

  const identify = await loadGrib1Parameters({ centre: 98, tableVersion: 128 });
  await grib2Encoding(identify({ indicatorOfParameter: 167 }));
  await grib2Encoding(await findParameter({ paramId: 228 }));

  const loaded = spies.filter(([, spy]) => spy.mock.calls.length > 0).map(([name]) => name);
  vi.restoreAllMocks();
  vi.resetModules();
  expect(loaded).toEqual(["grib1/ecmwf-128"]);
});
