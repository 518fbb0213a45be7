import { beforeAll, expect, it } from "vitest";
import { conformance, scratchFolder } from "../environment";
import { decode, fieldsOf, largestDifference, outline, repack } from "./messages.fixture";
import { eccodes, gdalValues, gridKeys, sampleField } from "./peers.fixture";

const [ROWS, COLUMNS] = [70, 83];
/** Two decoders may round their last operation differently. */
const ROUNDING = 1e-13;
const WRITTEN = [
  [1, "simple", "grid_simple"],
  [2, "simple", "grid_simple"],
  [2, "complex", "grid_complex_spatial_differencing"],
  [2, "ieee", "grid_ieee"],
  [2, "png", "grid_png"],
  [2, "ccsds", "grid_ccsds"],
  [2, "jpeg2000", "grid_jpeg"],
];

function widthsOf(packing) {
  if (packing === "ieee") return [32, 64];
  return [1, 8, 12, 16, 24, 32, ...(packing === "simple" ? [48] : [])];
}

const cases = WRITTEN.flatMap(([edition, packing, packingType]) =>
  widthsOf(packing).flatMap((bits) =>
    [false, true].map((holes) => {
      const name = `edition ${edition}, ${packing}, ${bits} bits${holes ? ", bitmap" : ""}`;
      return {
        name,
        edition,
        packing,
        packingType,
        bits,
        values: sampleField(ROWS, COLUMNS, holes),
      };
    }),
  ),
);

function job({ edition, packingType, bits, values }) {
  const width = packingType === "grid_ieee" ? ["precision", bits / 32] : ["bitsPerValue", bits];
  const sample = `regular_ll_sfc_grib${edition}`;
  const [grid, type] = [gridKeys(ROWS, COLUMNS), ["packingType", packingType]];
  // ecCodes cannot turn its constant sample field into complex packing.
  return packingType.includes("complex")
    ? { sample, keys: [...grid, width], values, then: [type] }
    : { sample, keys: [...grid, type, width], values };
}

/** Whether ecCodes reads back what it was given, within a step. */
function holds(made, { values, bits, packing }) {
  const step = 75 / 2 ** (packing === "ieee" ? bits - 9 : bits - 1);
  return made !== undefined && largestDifference(made.values, values) <= step;
}

conformance(
  "packing against ecCodes",
  { python: ["eccodes"], commands: ["gdal_translate"] },
  () => {
    const folder = scratchFolder();
    const theirs = new Map();
    const ours = new Map();
    const headers = [];
    const writable = cases.filter(({ packing, bits }) => packing !== "jpeg2000" || bits <= 16);

    beforeAll(async () => {
      eccodes(cases.map(job)).forEach((made, i) => theirs.set(cases[i].name, made));
      for (const edition of [1, 2]) {
        headers[edition] = fieldsOf(theirs.get(`edition ${edition}, simple, 16 bits`).message)[0];
      }
      const written = [];
      for (const { edition, values, packing, bits } of writable) {
        written.push(await repack(headers[edition], values, { packing, bits }));
      }
      eccodes(written).forEach((read, i) => ours.set(writable[i].name, { ...written[i], read }));
    });

    it.for(cases)("[A26] decodes ecCodes' $name", async (example, { skip }) => {
      const made = theirs.get(example.name);
      if (!holds(made, example)) skip("ecCodes' own round trip fails");
      const [field] = fieldsOf(made.message);
      expect(outline(field).packingType).toBe(example.packingType);
      expect(largestDifference(await decode(field), made.values)).toBeLessThanOrEqual(ROUNDING);
    });

    it("has a reference from ecCodes for every packing at 16 bits, and JPEG 2000 at 24", () => {
      const needed = cases.filter(
        ({ bits, packing }) => bits === (packing === "jpeg2000" ? 24 : 16),
      );
      expect(
        needed
          .filter((example) => !holds(theirs.get(example.name), example))
          .map(({ name }) => name),
      ).toEqual([]);
    });

    it.each(writable)("[A26] ecCodes decodes our $name", ({ name, values, bits, packing }) => {
      const { read, packingError } = ours.get(name);
      expect(packingError).toBeLessThan(75 / 2 ** (packing === "ieee" ? bits - 9 : bits - 1));
      expect(largestDifference(read.values, values)).toBeLessThanOrEqual(packingError + ROUNDING);
    });

    // GDAL works in float32, so it can judge no more than that, and it has no CCSDS.
    it.each(
      writable.filter(
        ({ edition, bits, packing }) => edition === 2 && bits === 12 && packing !== "ccsds",
      ),
    )("GDAL decodes our $name", ({ name, values }) => {
      const { message, packingError } = ours.get(name);
      const read = gdalValues(folder, message).map((value) => (value === 9999 ? NaN : value));
      expect(largestDifference(read, values)).toBeLessThanOrEqual(packingError + 1e-5);
    });

    it("[A17] ecCodes reads our constant, nearly empty and empty fields", async () => {
      const field = (value) => Float64Array.from({ length: ROWS * COLUMNS }, (_, i) => value(i));
      const fields = [
        field(() => 5),
        field((i) => (i % 5 ? 273.15 : NaN)),
        field((i) => (i === 9 ? -Math.PI : NaN)),
        field((i) => (i < 2 ? i : NaN)),
        field(() => NaN),
      ];
      const written = [];
      for (const [edition, packing] of WRITTEN) {
        for (const [index, values] of fields.entries()) {
          const { message } = await repack(headers[edition], values, {
            packing,
            bits: packing === "ieee" ? 64 : 16,
          });
          written.push({ message, index, label: `edition ${edition}, ${packing}, field ${index}` });
        }
      }
      eccodes(written).forEach((read, i) => {
        const { index, label } = written[i];
        expect
          .soft(read && largestDifference(read.values, fields[index]), label)
          .toBeLessThan(1e-10);
      });
    });
  },
);
