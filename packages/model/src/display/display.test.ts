import { inspect } from "node:util";
import { crc32 } from "node:zlib";
import { dense } from "@grib/array";
import { expect, it } from "vitest";
import { cubeOn, fullCube, latitude } from "../cube/cubes.fixture";
import * as model from "../index";

it("summarises a cube, in full alone and on one line in a list", () => {
  expect(model.summarize(fullCube())).toMatchInlineSnapshot(`
    "air_temperature / (K)                    (time: 2; level: 2; face: 2)
      Dimension coordinates:
        time                                     x        -         -     2000-01-16 00:00, 2000-02-16 00:00, with climatological bounds, 360_day calendar
        level                                    -        x         -     0.1, 20 m, with bounds
        face                                     -        -         x     0, 1
      Auxiliary coordinates:
        b                                        -        x         -     1, 0.5, with bounds
        latitude                                 -        -         x     4.5, 3 degrees_north, with bounds
        longitude                                -        -         x     5, 13 degrees_east, with bounds
        surface_altitude                         -        -         x     0.1, missing km
      Derived coordinates:
        atmosphere_hybrid_height_coordinate  a: level, b: b, orog: surface_altitude
      Cell measures:
        cell_area                                -        -         x     area, m2
        volcello                             volume, in another file
      Ancillary variables:
        quality                                  x        -         -     bad, good
      Scalar coordinates:
        site                                 </script>\\n'&
        id                                   1152921504606846977
      Grid:
        mesh                                 mesh (2-D; nodes: 5; faces: 2)
        location                             face
      Cell methods:
        0                                    time: mean (interval: 1 hour)
      Other names:
        variable                             t
      Codes:
        GRIB_paramId                         130
      Attributes:
        _FillValue                           NaN
        <b>                                  "x"\\n\\x1b[2J
        list                                 1, 2
      Global attributes:
        history                              made"
  `);
  expect(inspect(fullCube())).toBe(model.summarize(fullCube()));
  expect(inspect([fullCube()])).toContain(
    "<Cube air_temperature / (K) (time: 2; level: 2; face: 2)>",
  );
});

it("dumps every part, with no control characters", () => {
  const text = model.dump(fullCube());
  for (const part of [
    "2000-01-16 00:00",
    "1152921504606846977",
    "face_node_connectivity",
    "volcello",
  ]) {
    expect(text).toContain(part);
  }
  expect(text).not.toContain("\u001b");
});

it("escapes text in HTML and XML", async () => {
  for (const text of [model.cubeToHtml([fullCube()]), await model.cubeToXml(fullCube())]) {
    expect(text).toContain("&#60;b&#62;");
    for (const raw of ["<b>", "</script>", "\u001b"]) expect(text).not.toContain(raw);
  }
});

it("gives the CRC-32 of the values", async () => {
  const expected = crc32(new Uint8Array(Float64Array.of(0, 1).buffer))
    .toString(16)
    .padStart(8, "0");
  expect(await model.cubeToXml(cubeOn([latitude([0, 1])]), { checksum: true })).toContain(
    `checksum="0x${expected}"`,
  );
});

it("writes code that rebuilds the cube", async () => {
  const code = await model.cubeToCode(fullCube());
  expect(code).not.toContain("</script>");
  const body = code.replace(/^import .*\n/gm, "").replace("export const cube =", "return");
  const rebuild = new Function("dense", "{ Connectivity, Coordinate, Cube, Mesh }", body);
  expect(await model.differences(rebuild(dense, model), fullCube(), { sameType: true })).toEqual(
    [],
  );
});
