import { isGribError } from "@grib/errors";
import { broadcastTo, dense } from "@grib/array";
import { expect, it } from "vitest";
import { fullCube, valuesOf } from "../cube/cubes.fixture";
import { Cube, cubeFromJson, cubeToJson, differences, dump, summarize } from "../index";

const VERSION_1 = `{"format":"@grib/cube","version":1,"varName":"t","units":"K",
"attributes":{"_FillValue":{"$number":"NaN"}},
"data":{"format":"@grib/array","version":1,"dtype":"float32","shape":[2],"values":[1.5,null]},
"dimensions":["time"],"coordinates":[{"standardName":"time","units":"days since 2000-01-01",
"points":{"format":"@grib/array","version":1,"dtype":"int32","shape":[2],"values":[0,1]},
"dimensions":["time"],"calendar":"noleap"}]}`;

it("restores a cube exactly", async () => {
  const restored = cubeFromJson(await cubeToJson(fullCube()));
  expect(await differences(restored, fullCube(), { sameType: true })).toEqual([]);
});

it("reads and writes the stored text of version 1", async () => {
  const cube = cubeFromJson(`\uFEFF${VERSION_1.replaceAll("\n", "\r\n")}`);
  expect([await valuesOf(cube), cube.attributes, cube.coordinate("time").calendar]).toEqual([
    [1.5, NaN],
    { _FillValue: NaN },
    "noleap",
  ]);
  expect(await cubeToJson(cube)).toBe(VERSION_1.replaceAll("\n", ""));
});

it.each([
  [VERSION_1.slice(0, -5), "not JSON"],
  ["null", "is no cube"],
  [VERSION_1.replace('"version":1', '"version":2'), "version 2 of its format"],
  [VERSION_1.replace('"version":1', '"version":1,"shape":"x"'), "not a list of lengths"],
  [VERSION_1.replace('"K"', "3"), "the units of the cube is not text"],
  [VERSION_1.replace('["time"]', '"time"'), "not a list of names"],
  [VERSION_1.replace('["time"]', '["x"]'), "coordinate time spans time"],
])("refuses bad text (%#)", (text, message) => {
  expect(() => cubeFromJson(text)).toThrow(message);
});

it("reads UTF-16, and refuses bytes that it would have to guess at", () => {
  const text = VERSION_1.replace('"t"', '"é"');
  expect(cubeFromJson(Buffer.from(`\uFEFF${text}`, "utf16le")).name).toBe("é");
  expect(() => cubeFromJson(Buffer.from(text, "latin1"))).toThrow("save it as UTF-8");
});

it("refuses a cube too large for text before reading it", async () => {
  const cube = new Cube({ data: broadcastTo(dense(0), [1e5, 1e5]), dimensions: ["y", "x"] });
  await expect(cubeToJson(cube)).rejects.toMatchObject({ code: "limit" });
});

it("gives a cube that prints, or one of our errors, whichever member is of the wrong type", async () => {
  const record = JSON.parse(await cubeToJson(fullCube().with({ codes: { GRIB_paramId: 1 } })));
  const untyped = [];
  const spoil = (holder, path) => {
    for (const [key, kept] of Object.entries(holder)) {
      for (const wrong of [null, 7, "x", {}, [null]]) {
        holder[key] = wrong;
        try {
          const cube = cubeFromJson(JSON.stringify(record));
          summarize(cube);
          dump(cube);
        } catch (error) {
          if (!isGribError(error)) untyped.push(`${path}.${key} = ${JSON.stringify(wrong)}`);
        }
      }
      holder[key] = kept;
      if (kept && typeof kept === "object" && !kept.format) spoil(kept, `${path}.${key}`);
    }
  };
  spoil(record, "");
  expect(untyped).toEqual([]);
});
