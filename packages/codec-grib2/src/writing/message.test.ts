import { readKeys } from "@grib/codec-common";
import { joinBytes } from "@grib/codec-common/internal";
import { describe, expect, it } from "vitest";
import { encode } from "../encode";
import { cubeOf, cubesOf, GRID, saved, VALUES } from "../messages.fixture";

async function keysOf(cube, names, options) {
  return names.map((await readKeys((await saved([cube], options)).fields[0])).get);
}
const field = (parameter, producer) =>
  encode({ grid: GRID, values: VALUES, date: "2020-01-01", parameter, producer });

describe("the version of WMO's tables", () => {
  it.each([
    [167, "K", 30],
    [27, "1", 31],
    [229, "N m-2", 32],
    [140254, "1", 33],
  ])("holds the code of ECMWF's parameter %i", async (GRIB_paramId, units, version) => {
    const cube = cubeOf({ units, codes: { GRIB_paramId, GRIB_centre: 98 } });
    expect(await keysOf(cube, ["tablesVersion"])).toEqual([version]);
  });

  it("stays the source's, unless that lacks the code or the packing", async () => {
    const source = async (code) =>
      (await cubesOf([field(code, { centre: 7, tablesVersion: 2 })]))[0];
    expect(await keysOf(await source([0, 0, 0]), ["tablesVersion"])).toEqual([2]);
    expect(await keysOf(await source([0, 2, 62]), ["tablesVersion"])).toEqual([32]);
    expect(await keysOf(await source([0, 0, 0]), ["tablesVersion"], { packing: "ccsds" })).toEqual([
      18,
    ]);
  });
});

it("gives a constant other than zero a bit for each value, which iris-grib needs", async () => {
  const constant = (value) =>
    cubeOf({ units: "K", codes: { GRIB_paramId: 167 }, values: VALUES.map(() => value) });
  expect(await keysOf(constant(0), ["bitsPerValue"])).toEqual([0]);
  expect(await keysOf(constant(280.5), ["bitsPerValue"])).toEqual([1]);
  const { fields } = await saved([constant(280.5)]);
  expect(new Set(await fields[0].values())).toEqual(new Set([280.5]));
});

describe("a project's section 2", () => {
  const SECTION_2 = 37;
  // Local definition 1, class 46, type 9, stream 1098 and version 0001.
  const MARS = [0, 1, 0, 46, 0, 9, 4, 74, 48, 48, 48, 49];
  const climateTwin = (experiment) => [0, 1, 0, 1, 0, 2, 0, experiment, 1, 0, 2, 1, 0, 2];

  async function withLocal(status, octets, centre = 98) {
    const plain = await field([0, 0, 0], { centre, productionStatusOfProcessedData: status });
    const section = Uint8Array.of(0, 0, 0, 5 + octets.length, 2, ...octets);
    const bytes = joinBytes([plain.subarray(0, SECTION_2), section, plain.subarray(SECTION_2)]);
    new DataView(bytes.buffer, bytes.byteOffset).setUint32(12, bytes.length);
    return bytes;
  }

  async function writtenLocal(message) {
    const { bytes } = await saved(await cubesOf([message]));
    const end = SECTION_2 + bytes[SECTION_2 + 3];
    return bytes[SECTION_2 + 4] === 2 ? [...bytes.subarray(SECTION_2 + 5, end)] : undefined;
  }

  it.each([
    ["Destination Earth", 12, [...climateTwin(7), ...MARS], 98],
    ["its twin for extremes", 13, [0, 1, 0, 2, ...MARS], 98],
    ["TIGGE", 4, [0, 1, 0, 3, 0, 0], 98],
    ["CERRA", 10, [0, 1, 0, 2, 0, 0], 82],
    ["the lead centre for reanalyses", 14, [0, 1, ...MARS], 98],
  ])("is written as it was read: %s", async (_, status, octets, centre) => {
    expect(await writtenLocal(await withLocal(status, octets, centre))).toEqual(octets);
  });

  it("keeps experiments apart, and gives ECMWF's labels from their own place", async () => {
    const cubes = await cubesOf(
      [7, 8].map((each) => withLocal(12, [...climateTwin(each), ...MARS])),
    );
    expect(cubes.map(({ codes }) => [codes.GRIB_class, codes.GRIB_dataType])).toEqual([
      ["d1", "fc"],
      ["d1", "fc"],
    ]);
  });

  it("is left out where its version is unknown, or it is too short for its keys", async () => {
    expect(await writtenLocal(await withLocal(12, [0, 9, 0, 2, ...MARS]))).toBeUndefined();
    expect(await writtenLocal(await withLocal(12, [0, 1, 0, 1, ...MARS.slice(4)]))).toBeUndefined();
  });
});
