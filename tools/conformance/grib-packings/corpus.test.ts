import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { conformance, shared } from "../environment";
import { decode, fieldsOf, largestDifference, outline, repack } from "./messages.fixture";

function statistics(values) {
  let [missing, min, max, sum] = [0, Infinity, -Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) missing++;
    else sum += value;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { missing, min, max, mean: sum / (values.length - missing) };
}

const read = (name) => fieldsOf(readFileSync(shared("corpus/grib", name)));

conformance("the packed values of the corpus", { shared: true }, () => {
  const names = readdirSync(shared("corpus/grib"));
  const expectedFile = (name) => shared("corpus/expected/grib", `${name}.json`);

  it.each(names.filter((name) => existsSync(expectedFile(name))))("[A26] %s", async (name) => {
    const expected = JSON.parse(readFileSync(expectedFile(name), "utf8")).fields;
    const fields = read(name);
    expect(fields.length).toBe(expected.length);
    for (const [index, field] of fields.entries()) {
      const { points, missing, packingType, ...wanted } = expected[index];
      // A sub-area of a reduced grid has fewer points than its rows would hold.
      const found = statistics(await decode({ ...field, points }));
      const label = `field ${index + 1}`;
      expect(found.missing, label).toBe(missing);
      if (packingType) expect(outline(field).packingType, label).toBe(packingType);
      if (missing === points) continue;
      const size = Math.max(Math.abs(wanted.min), Math.abs(wanted.max));
      for (const key of ["min", "max", "mean"]) {
        const tolerance = size * (key === "mean" ? 1e-9 : 1e-13);
        expect(Math.abs(found[key] - wanted[key]), `${key} of ${label}`).toBeLessThanOrEqual(
          tolerance,
        );
      }
    }
  });

  it.each(["gfs.grb", "t_n48.grib", "grib1_second_order_packing-GRIB_00008_FRANX01", "flux.grb"])(
    "[B5] packs %s again without moving a value",
    async (name) => {
      const [headers] = read("flux.grb");
      for (const field of read(name)) {
        const { dtype, bitsPerValue: sourceBits } = outline(field);
        const values = await decode(field, dtype === "float32" ? Float32Array : Float64Array);
        const [again] = fieldsOf((await repack(headers, values, { sourceBits })).message);
        const kept = await decode({ ...again, points: values.length }, values.constructor);
        const { min, max } = statistics(values);
        expect(largestDifference(kept, values)).toBeLessThanOrEqual(Math.max(-min, max) * 1e-15);
      }
    },
  );
});
