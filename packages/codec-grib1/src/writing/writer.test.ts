import { readKeys, setKeys } from "@grib/codec-common";
import { joinBytes } from "@grib/codec-common/internal";
import { describe, expect, it } from "vitest";
import { decode, edition1 } from "../format";
import { cubesOf, message, period, saved, VALUES } from "../messages.fixture";

describe("saving cubes", () => {
  it.each([
    ["2 m temperature", {}],
    [
      "an hour of rain",
      { indicatorOfParameter: 228, timeRangeIndicator: 4, P1: 5, P2: 6, mars: { type: "fc" } },
    ],
    [
      "the deepest soil",
      { indicatorOfParameter: 42, indicatorOfTypeOfLevel: 112, level: 100 * 256 + 255 },
    ],
    [
      "a hybrid level",
      { indicatorOfParameter: 130, indicatorOfTypeOfLevel: 109, level: 1, pv: [0, 2, 0, 1] },
    ],
    [
      "a member at a long step",
      {
        timeRangeIndicator: 10,
        P1: 1,
        P2: 104,
        mars: { class: "od", stream: "enfo", type: "pf", number: 7, totalNumber: 51 },
      },
    ],
    [
      "an unknown parameter and level",
      { centre: 74, table2Version: 137, indicatorOfTypeOfLevel: 199, level: 3, mars: null },
    ],
  ])("[B3] [B9] builds the same message again for %s", async (_, keys) => {
    const original = message(keys);
    expect(await saved(await cubesOf([original]))).toEqual(original);
  });

  it("shows an experiment version that is not text in hexadecimal, and writes it back", async () => {
    const original = message({ mars: { expver: "\x01\x00\x02\x01" } });
    const cubes = await cubesOf([original]);
    expect(cubes[0].coordinate("expver").labels).toEqual(["01000201"]);
    expect(await saved(cubes)).toEqual(original);
  });

  it("keeps the month and the daily amounts of monthly rain", async () => {
    const keys = {
      indicatorOfParameter: 228,
      timeRangeIndicator: 130,
      P2: 12,
      numberIncludedInAverage: 696,
    };
    const cubes = await cubesOf([
      message({ ...keys, date: "2020-01-31T18:00", mars: { stream: "moda" } }),
    ]);
    const [field] = await decode(await saved(cubes));
    expect(period(field)).toBe("2020-02-01T00/2020-03-01T00");
    expect(field.description.metadata.cellMethods).toEqual(cubes[0].cellMethods);
  });

  it("refuses a statistic and a level that edition 1 cannot state", async () => {
    const [cube] = await cubesOf([message({ timeRangeIndicator: 3, P2: 24 })]);
    const maximum = cube.with({ cellMethods: [{ method: "maximum", coordinates: ["time"] }] });
    await expect(saved([maximum])).rejects.toThrow(/2t.*cannot state a maximum.*edition 2/);
    const low = cube.withCoordinate(cube.coordinate("height").with({ points: 1.2345 }));
    await expect(saved([low])).rejects.toThrow(/level heightAboveGround 1.2345 m/);
  });
});

describe("keys", () => {
  const set = (changes, bytes = message()) => setKeys(bytes, changes, [edition1]);

  it("gives stored keys with their octets and meanings, and computed ones", async () => {
    const keys = await readKeys(message({ date: "2000-02-29T18:00", P1: 12 }), [edition1]);
    const names = [
      "centre",
      "centre:i",
      "stream",
      "expver",
      "dataDate",
      "validityDate",
      "validityTime",
      "Ni",
      "nothing",
    ];
    expect(names.map(keys.get)).toEqual([
      "ecmf",
      98,
      "oper",
      "0001",
      20000229,
      20000301,
      600,
      4,
      undefined,
    ]);
    expect(keys.get("longitudeOfFirstGridPointInDegrees") % 360).toBeOneOf([-10, 350]);
    expect(keys.entries.find(({ name }) => name === "unitOfTimeRange")).toMatchObject({
      section: 1,
      firstOctet: 18,
      value: 1,
      meaning: "Hour",
    });
    expect(["ecmf", "98", "7/98", "7"].map((text) => keys.matches("centre", text))).toEqual([
      true,
      true,
      true,
      false,
    ]);
  });

  it("sets keys and leaves the values as they are", async () => {
    const changes = {
      level: "850",
      shortName: "t",
      typeOfLevel: "isobaricInhPa",
      dataDate: 19991231,
      step: 300,
      expver: 5,
      stream: "enda",
    };
    const [field] = await decode(await set(changes));
    const keys = await readKeys(field);
    expect(Object.keys(changes).map(keys.get)).toEqual([
      850,
      "t",
      "isobaricInhPa",
      19991231,
      300,
      "0005",
      "enda",
    ]);
    expect([...(await field.values())]).toEqual(VALUES);
  });

  it.each(["Ni", "bitsPerValue", "decimalScaleFactor", "scanningMode", "packingType", "edition"])(
    "refuses to set %s",
    async (name) => expect(set({ [name]: 3 })).rejects.toThrow(/decides how the data decodes/),
  );

  it("refuses unknown keys and impossible values", async () => {
    await expect(set({ levle: 1 })).rejects.toMatchObject({ code: "not-found" });
    await expect(set({ P1: 256 })).rejects.toThrow(/P1 must be/);
    await expect(set({ month: 13 })).rejects.toThrow(/date that does not exist/);
    await expect(set({ level: "" }, joinBytes([message()]))).rejects.toThrow(/takes a number/);
  });
});
