import { regionSize, wholeRegion } from "@grib/array";
import type { Context, DenseArray, Plan, Region } from "@grib/array";
import { bandRegions } from "@grib/array/internal";
import { gridShape, healpixPixel } from "@grib/geo";
import type { ReducedRow } from "@grib/geo";
import { FourierSeries, LATITUDE_BATCH, legendreSums } from "@grib/kernels/harmonics";
import type { Harmonics } from "@grib/kernels/harmonics";
import { FieldWriter, joinRegions, leadingPart, valuesOf } from "../apply/fields";
import type { Values } from "../apply/fields";
import { healpixRows } from "../weights/rings";
import type { RowGrid, SynthesisParameters } from "./parameters";
import { windHarmonics } from "./winds";

/** A row, and the number of its first point in the grid. */
type Row = ReducedRow & { readonly first: number };

function rowsOf(grid: RowGrid): readonly ReducedRow[] {
  if (grid.kind !== "rectilinear") return grid.kind === "reduced" ? grid.rows : healpixRows(grid);
  const count = grid.x.length;
  const step = (grid.x[count - 1] - grid.x[0]) / (count - 1) || 0;
  return Array.from(grid.y, (latitude) => ({ latitude, firstLongitude: grid.x[0], step, count }));
}

/** The rows by their distance from the equator, ascending: mirror images share their sums. */
function mirroredRows(grid: RowGrid): [latitude: number, rows: Row[]][] {
  const groups = new Map<number, Row[]>();
  let first = 0;
  for (const row of rowsOf(grid)) {
    const distance = Math.min(90, Math.abs(row.latitude));
    if (row.count > 0) groups.set(distance, [...(groups.get(distance) ?? []), { ...row, first }]);
    first += row.count;
  }
  return [...groups].sort((a, b) => a[0] - b[0]);
}

async function sumField(
  harmonics: Harmonics,
  grid: RowGrid,
  field: Values,
  context: Context,
): Promise<void> {
  const groups = mirroredRows(grid);
  const isNested = grid.kind === "healpix" && grid.ordering === "nested";
  let known: { key: string; series: FourierSeries } | undefined;
  for (let start = 0; start < groups.length; start += LATITUDE_BATCH) {
    await context.checkpoint();
    const batch = groups.slice(start, start + LATITUDE_BATCH);
    legendreSums(
      harmonics,
      batch.map(([latitude]) => latitude),
    ).forEach((orders, group) => {
      let values: Float64Array | undefined;
      for (const row of batch[group][1]) {
        const { latitude, firstLongitude, step, count, first } = row;
        const key = `${firstLongitude} ${step} ${count}`;
        if (known?.key !== key) {
          known = { key, series: new FourierSeries(harmonics.degrees.length - 1, row) };
          values = undefined;
        }
        values ??= known.series.evaluate(orders);
        for (let at = 0, side = Number(latitude < 0); at < count; at++) {
          const point = isNested
            ? healpixPixel(grid, firstLongitude + at * step, latitude)
            : first + at;
          field[point] = values[2 * at + side];
        }
      }
    });
  }
}

/** The body of the operation that sums spherical harmonics. */
export async function readSynthesis(
  plan: Plan<SynthesisParameters>,
  region: Region,
  context: Context,
): Promise<DenseArray> {
  const { source, target, overCosine, wind } = plan.parameters;
  const leadingAxes = plan.inputs[0].shape.length - 1;
  const output = new FieldWriter(plan, region, { context, leadingAxes });
  if (regionSize(region) === 0) return output.result;
  const degrees = Array.from({ length: Math.min(source.m, source.k) + 1 }, (_, order) =>
    Math.min(source.j + order, source.k),
  );
  for (const one of bandRegions(plan.chunks, leadingPart(region, leadingAxes), 1)) {
    const fields: Values[] = [];
    for (const input of plan.inputs) {
      fields.push(
        valuesOf(await context.read(input, joinRegions(one, wholeRegion(gridShape(source))))),
      );
    }
    const harmonics = wind
      ? windHarmonics(fields, degrees, wind)
      : { coefficients: fields[0], degrees, overCosine };
    await sumField(harmonics, target, output.next(), context);
    output.finish();
  }
  return output.result;
}
