import { isGribError } from "@grib/errors";
import fc from "fast-check";
import { readField } from "@grib/model/internal";
import { describe, expect, it } from "vitest";
import {
  fieldsfile,
  load,
  MISSING,
  numbers,
  pointsOf,
  ppFile,
  scan,
  sourceOf,
  valuesOf,
} from "./files.fixture";
import { isPpField, pp, readPpHeader } from "./index";

const FORMATS = [false, true].flatMap((little) => [
  { little, size: 4 },
  { little, size: 8 },
  { little, size: 8, marker: 4 },
]);
const irregular = { values: [1, MISSING, 3, 4, 5, 6.5], bdx: 0, vectors: { 1: [0, 1, 5] } };

describe.each([ppFile, fieldsfile].map((make) => [make.name, make]))("a %s", (_, make) => {
  it.each(FORMATS)("is read as %j", async (format) => {
    const bytes = make([irregular, { ...irregular, lbhr: 6, lbpack: 2 }], format);
    expect(pp.detect(bytes)).toBe(true);
    const { cube, fields } = await load(bytes);
    expect(await valuesOf(cube)).toEqual([1, NaN, 3, 4, 5, 6.5, 1, NaN, 3, 4, 5, 6.5]);
    expect(await pointsOf(cube, "longitude")).toEqual([0, 1, 5]);
    expect(await readPpHeader(fields[1])).toMatchObject({
      lbhr: 6,
      stash: "m01s00i024",
      extraData: { x: [0, 1, 5] },
    });
  });

  it("spreads land and sea points by a mask that comes later", async () => {
    const bare = { lbrow: 0, lbnpt: 0, bdx: 0, bdy: 0 };
    const { cubes, fields } = await load(
      make([
        { ...bare, lbpack: 120, values: [7, 8] },
        { ...bare, lbpack: 222, lbuser4: 31, values: [1, 2, MISSING, 4] },
        { lbuser4: 30, lbuser1: 3, values: [0, -1, 0, 0, 1, 0] },
      ]),
    );
    expect(fields.map(({ packingType }) => packingType)).toEqual([
      "unpacked_land",
      "32_bit_sea",
      "unpacked",
    ]);
    expect(await Promise.all(cubes.map(valuesOf))).toEqual([
      [NaN, 7, NaN, NaN, 8, NaN],
      [1, NaN, 2, NaN, NaN, 4],
      [0, 1, 0, 0, 1, 0],
    ]);
    expect(await pointsOf(cubes[0], "latitude")).toEqual([10, 20]);
  });

  it("leaves out, with the reason, what it cannot decode", async () => {
    const { cubes, warnings } = await load(
      make([{ lbpack: 120, lbuser4: 23 }, { lbpack: 3, lbuser4: 25 }, {}]),
    );
    expect(cubes.map(({ name }) => name)).toEqual(["surface_temperature"]);
    expect(warnings).toEqual([
      expect.stringContaining("lacks the land mask"),
      expect.stringContaining("packing 3"),
    ]);
  });

  it("checks a header's size against the bytes", async () => {
    const bytes = make([{ lbrow: 2e9, lbnpt: 2e9 }, {}]);
    await expect(scan(bytes)).rejects.toThrow(
      /a.pp, field 1 at byte \d+: the header claims 2000000000 rows/,
    );
    expect((await load(bytes, { salvage: true })).fields.map(({ number }) => number)).toEqual([2]);
    await expect(scan(make([{ lbpack: 4, lbrow: 1e6, lbnpt: 1e6 }]))).rejects.toMatchObject({
      code: "limit",
    });
  });

  it("meets any changed word with values or one of our errors", async () => {
    const sound = make(
      [irregular, { lbpack: 120, values: [7] }, { lbuser4: 30, values: [0, 1, 0, 0, 0, 0] }],
      { size: 4 },
    );
    const start = make === ppFile ? 0 : 400;
    const place = fc.oneof(fc.integer({ min: start, max: start + 220 }), fc.nat(160));
    const word = fc.oneof(fc.integer({ min: -3, max: 130 }), fc.integer());
    await fc.assert(
      fc.asyncProperty(place, word, fc.boolean(), async (at, value, salvage) => {
        const bytes = Buffer.from(sound);
        bytes.writeInt32BE(value, 4 * at);
        try {
          await Promise.all((await load(bytes, { salvage })).cubes.map(valuesOf));
        } catch (error) {
          if (!isGribError(error)) throw error;
        }
      }),
      { numRuns: 500 },
    );
  });
});

describe("a damaged PP file", () => {
  const three = ppFile([{}, { lbhr: 1 }, { lbhr: 2 }]);

  it("names the file, field, offset and cause", async () => {
    await expect(scan(three.subarray(0, 870))).rejects.toThrow(
      "a.pp, field 3 at byte 592: the field needs 296 bytes, but the file ends after 278",
    );
  });

  it("is salvaged on both sides of a hole", async () => {
    const bytes = Buffer.concat([three.subarray(0, 401), three.subarray(500)]);
    await expect(scan(bytes)).rejects.toMatchObject({ code: "damaged", offset: 296 });
    const { cube, warnings } = await load(bytes, { salvage: true });
    expect(await pointsOf(cube, "forecast_period")).toEqual([0, 2]);
    expect(warnings).toHaveLength(1);
  });

  it("may end in zeros", async () => {
    const { fields, warnings } = await load(Buffer.concat([three, Buffer.alloc(700)]));
    expect([fields.length, warnings]).toEqual([
      3,
      [expect.stringContaining("700 bytes are zeros")],
    ]);
  });
});

describe("a fieldsfile's own grid", () => {
  const bare = { bdx: MISSING, bdy: MISSING, bzx: MISSING, bzy: MISSING };

  it("places winds between the pressure points of a variable grid", async () => {
    const fixed = { 115: 257, 116: 3, 117: 2, 120: 263, 121: 3, 122: 2 };
    const constants = [1, 3, MISSING, 0, 2, 4, 10, 12, 16, 11, 14, 18];
    const fields = [
      { lbuser4: 4 },
      { lbuser4: 2 },
      { lbuser4: 3, lbrow: 3, values: new Array(9).fill(0) },
      { lbuser4: 5216 },
    ];
    const { cubes, warnings } = await load(
      fieldsfile(
        fields.map((f) => ({ ...bare, ...f })),
        { fixed, constants },
      ),
    );
    const all = (name) => Promise.all(cubes.slice(0, 3).map((cube) => pointsOf(cube, name)));
    expect(await all("latitude")).toEqual([
      [1, 3],
      [1, 3],
      [0, 2, 4],
    ]);
    expect(await all("longitude")).toEqual([
      [10, 12, 16],
      [11, 14, 18],
      [10, 12, 16],
    ]);
    expect(warnings).toEqual([
      expect.stringContaining("m01s05i216 is taken to be on the pressure points"),
    ]);
  });

  // The staggering, the STASH item (pressure points, u, v, the corners), and its first position.
  it.each([
    [3, 24, [50, 350]],
    [3, 2, [50, 351]],
    [3, 3, [50.5, 350]],
    [3, 3225, [50.5, 351]],
    [6, 24, [50.5, 351]],
    [6, 2, [50.5, 350]],
    [6, 3, [50, 351]],
    [6, 3225, [50, 350]],
  ])(
    "comes from the real constants, in staggering %i for item %i",
    async (staggering, lbuser4, [y, x]) => {
      const file = fieldsfile([{ ...bare, lbuser4 }], {
        fixed: { 9: staggering, 105: 257, 106: 6 },
        constants: [2, 1, 50, 350, 37.5, 177.5],
      });
      const { cube } = await load(file);
      expect(await pointsOf(cube, "grid_latitude")).toEqual([y, y + 1]);
      expect(await pointsOf(cube, "grid_longitude")).toEqual([x, x + 2, x + 4]);
    },
  );

  it("is refused for boundary conditions", async () => {
    await expect(scan(fieldsfile([{}], { fixed: { 5: 5 } }))).rejects.toThrow(
      "lateral boundary conditions",
    );
  });
});

describe("packed values", () => {
  const read = async (field, format) => [
    ...(await readField((await scan(ppFile([field], format)))[0])),
  ];
  // Steps of 1/2. Row 1: base -2, 3 bits, codes 0, 5, 7. Row 2: base 1, 4 bits, all three bitmaps.
  const rows = [0xc1200000, 0x00030001, 0b000101111 << 23];
  const mapped = [0x41100000, 0x00e40001, 0b100_010_110 << 23];
  const stream = [9, -1, 0x00030002, ...rows, ...mapped, 0];

  it.each([{}, { little: true }])(
    "are unpacked from WGDOS in the byte order %j",
    async (format) => {
      const data = numbers(stream, "Int", format);
      expect(await read({ lbpack: 1, data }, format)).toEqual([-2, 0.5, 1.5, NaN, 1, 0]);
    },
  );

  it("are unpacked from WGDOS that was swapped as 64-bit words", async () => {
    const data = numbers(stream, "Int").swap64();
    expect(await read({ lbpack: 1, data }, { size: 8, little: true })).toEqual([
      -2,
      0.5,
      1.5,
      NaN,
      1,
      0,
    ]);
  });

  it("are refused where the WGDOS rows run out", async () => {
    const data = numbers(stream.slice(0, 8), "Int");
    await expect(read({ lbpack: 1, data })).rejects.toThrow(
      "field 1 at byte 0: the WGDOS data ends in row 2",
    );
  });

  it("are unpacked from runs, which must fill the field exactly", async () => {
    expect(await read({ lbpack: 4, values: [1, MISSING, 4, 2] })).toEqual([
      1,
      NaN,
      NaN,
      NaN,
      NaN,
      2,
    ]);
    await expect(read({ lbpack: 4, values: [1, MISSING, 6] })).rejects.toThrow("does not fit");
    await expect(read({ lbpack: 4, values: [1, 2] })).rejects.toThrow("holds 2 of 6");
  });
});

it("lists a field", async () => {
  const [field] = await scan(
    ppFile([{ lbuser4: 16203, lbvc: 8, blev: 0.1, lbtim: 621, lbhrd: 12, lbft: 24, lbproc: 8192 }]),
  );
  expect(isPpField(field)).toBe(true);
  expect(field).toMatchObject({
    shortName: "m01s16i203",
    name: "air_temperature",
    units: "K",
    typeOfLevel: "isobaricInhPa",
    level: 0.1,
    stepType: "max",
    stepRange: "12-24",
    gridType: "regular_ll",
    packingType: "unpacked",
    points: 6,
  });
});

it("does not take model time for dates, nor IBM's numbers for IEEE's", async () => {
  const { cubes, warnings } = await load(ppFile([{ lbtim: 13 }, { lbpack: 1000, lbuser4: 25 }]));
  expect(cubes.map((cube) => cube.findCoordinate("time"))).toEqual([undefined]);
  expect(warnings).toEqual([
    expect.stringContaining("in no calendar"),
    expect.stringContaining("packing 1000"),
  ]);
});

it("warns of a scale or an offset, which it does not apply", async () => {
  const { cube, warnings } = await load(ppFile([{}, { lbhr: 1, bdatum: 273.15, bmks: 0.01 }]));
  expect((await valuesOf(cube)).slice(6)).toEqual([1, 2, 3, 4, 5, 6]);
  expect(warnings).toEqual([expect.stringContaining("BMKS 0.01 and BDATUM 273.15")]);
});

it("claims neither other Fortran files nor noise", () => {
  const record = numbers(new Array(64).fill(273.15), "Float");
  const marker = numbers([256], "Int");
  expect(pp.detect(Buffer.concat([marker, record, marker, marker, record, marker]))).toBe(false);
  for (const byte of [0, 255]) expect(pp.detect(Buffer.alloc(4096, byte))).toBe(false);
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 3000, size: "max" }), (bytes) => !pp.detect(bytes)),
  );
});

it("[G4] reads each header once, and shares what fields have in common", async () => {
  const source = sourceOf(ppFile(Array.from({ length: 3000 }, (_, i) => ({ lbyr: 2000 + i }))));
  const fields = await scan(source);
  expect(fields).toHaveLength(3000);
  expect(source.bytesRead).toBeLessThan(1.02 * source.size);
  expect(new Set(fields.map(({ settings }) => settings)).size).toBe(1);
});
