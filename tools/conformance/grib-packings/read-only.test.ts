import { expect, it } from "vitest";
import { classicExamples } from "../../../packages/codec-grib1/src/packings/second-order.fixture";
import { conformance } from "../environment";
import {
  decode,
  fieldsOf,
  largestDifference,
  outline,
  repack,
  withSections1,
} from "./messages.fixture";
import { eccodes, gridKeys, sampleField } from "./peers.fixture";

const [ROWS, COLUMNS] = [40, 61];
const grid = gridKeys(ROWS, COLUMNS);
const largest = (values) =>
  values.reduce((most, x) => (Math.abs(x) > most ? Math.abs(x) : most), 0);

/** Has ecCodes write each job, and checks that we read the same from it as ecCodes does. */
async function expectSameValues(jobs) {
  for (const [index, made] of eccodes(jobs).entries()) {
    const { label, packingType } = jobs[index];
    expect(made, label).toBeDefined();
    const [field] = fieldsOf(made.message);
    expect.soft(outline(field).packingType, label).toBe(packingType);
    const difference = largestDifference(await decode(field), made.values);
    expect.soft(difference, label).toBeLessThanOrEqual(1e-13 * largest(made.values));
  }
}

/** A job for each width, with and without a bitmap, that changes a simple field's keys. */
function variants({ edition, packingType, then, widths = [8, 16, 24], shift = 0 }) {
  return widths.flatMap((bits) =>
    [false, true].map((holes) => ({
      label: `${then.join(" ")}, ${bits} bits${holes ? ", bitmap" : ""}`,
      packingType,
      sample: `regular_ll_sfc_grib${edition}`,
      keys: [...grid, ["bitsPerValue", bits]],
      values: sampleField(ROWS, COLUMNS, holes).map((value) => value + shift),
      then,
    })),
  );
}

conformance("packings that we read but do not write", { python: ["eccodes"] }, () => {
  it("[A26] reads extended second-order packing of each order, in either order of rows", async () => {
    const kinds = [
      [1, "grid_second_order_no_SPD", "grid_second_order_no_SPD"],
      [1, "grid_second_order_SPD1", "grid_second_order_SPD1"],
      [1, "grid_second_order_SPD3", "grid_second_order_SPD3"],
      [1, "grid_second_order_boustrophedonic", "grid_second_order"],
      [1, "grid_second_order_no_boustrophedonic", "grid_second_order"],
      [2, "grid_second_order", "grid_second_order"],
      [2, "grid_second_order_boustrophedonic", "grid_second_order"],
    ];
    await expectSameValues(
      kinds.flatMap(([edition, name, packingType]) =>
        variants({ edition, packingType, then: [["packingType", name]], widths: [8, 24] }),
      ),
    );
  });

  it("reads the WMO's second-order packing as ecCodes does", async () => {
    const sample = "regular_ll_sfc_grib1";
    const [made] = eccodes([{ sample, keys: gridKeys(2, 3), values: sampleField(2, 3) }]);
    const jobs = classicExamples.map(({ packingType, data }) => {
      const message = withSections1(fieldsOf(made.message)[0], { data, decimalScaleFactor: 1 });
      return { label: packingType, packingType, message };
    });
    await expectSameValues(jobs);
  });

  it("[A26] reads edition 1's IEEE floats, and logarithms of either sign", async () => {
    const packingType = "grid_simple_log_preprocessing";
    const floats = (precision) => ({
      ...variants({ edition: 1, packingType: "grid_ieee", then: [], widths: [16] })[precision - 1],
      keys: [...grid, ["packingType", "grid_ieee"], ["precision", precision]],
    });
    await expectSameValues([
      floats(1),
      floats(2),
      ...[0, 100].flatMap((shift) =>
        variants({ edition: 2, packingType, then: [["packingType", packingType]], shift }),
      ),
    ]);
  });

  it("[A26] reads CCSDS with other blocks, intervals and flags", async () => {
    const streams = [
      [8, 1, 14],
      [16, 70, 14],
      [64, 4096, 14],
      [32, 128, 6],
      [16, 3, 15],
      [8, 100, 30],
    ];
    const jobs = streams.flatMap(([block, interval, flags]) =>
      (flags & 16 ? [1, 2, 3, 4] : flags & 1 ? [8, 16] : [2, 17]).map((bits) => ({
        label: `blocks of ${block}, interval ${interval}, flags ${flags}, ${bits} bits`,
        packingType: "grid_ccsds",
        sample: "regular_ll_sfc_grib2",
        keys: [
          ...grid,
          ["packingType", "grid_ccsds"],
          ["bitsPerValue", bits],
          ["ccsdsBlockSize", block],
          ["ccsdsRsi", interval],
          ["ccsdsFlags", flags],
        ],
        values: sampleField(ROWS, COLUMNS),
      })),
    );
    await expectSameValues(jobs);
  });
});

conformance("spherical harmonics against ecCodes", { python: ["eccodes"] }, () => {
  const samples = [1, 2].map((edition) => ({ sample: `sh_ml_grib${edition}`, keys: [] }));

  it("[A26] reads simple and complex packing in both editions", async () => {
    const jobs = ["spectral_simple", "spectral_complex"].flatMap((packingType) =>
      samples.map(({ sample }) => ({
        label: `${sample} as ${packingType}`,
        packingType,
        sample,
        keys: [["packingType", packingType]],
      })),
    );
    await expectSameValues(jobs);
  });

  it("writes coefficients that ecCodes reads within the stated error", async () => {
    const written = [];
    for (const { message, values } of eccodes(samples)) {
      const [field] = fieldsOf(message);
      const whole = field.edition === 2 ? [{ packing: "ieee" }] : [];
      for (const options of [
        { bits: 8 },
        { bits: 16 },
        { bits: 24 },
        { maxError: 1e-4 },
        ...whole,
      ]) {
        written.push({ ...(await repack(field, values, options)), options, wanted: values });
      }
    }
    eccodes(written).forEach((read, index) => {
      const { wanted, packingError, options } = written[index];
      const size = largest(wanted);
      expect(largestDifference(read.values, wanted)).toBeLessThanOrEqual(
        packingError + 1e-13 * size,
      );
      expect(packingError).toBeLessThan(
        options.maxError ?? size * (options.bits === 8 ? 1e-4 : 1e-6),
      );
    });
  });
});
