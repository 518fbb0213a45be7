import { peak, regrid } from "@grib/analysis";
import { binned } from "@grib/analysis/binning";
import { toFloat64 } from "@grib/array";
import { Coordinate, Cube, gridDomain } from "@grib/model";
import { expect, it } from "vitest";
import { conformance, python } from "../environment";

/** Numbers from 0 to 1 with no pattern to speak of. */
const noise = (count, seed) =>
  Array.from(
    { length: count },
    (_, at) => Math.abs(Math.sin(seed + at * at * 12.9898) * 43758.5453) % 1,
  );
const cubeOf = (values, coordinates) =>
  new Cube({ units: "1", data: Float64Array.from(values), dimensions: ["x"], coordinates });
const valuesOf = async (cube) => [...toFloat64(await cube.read())];
const closeTo = (values) =>
  values.map((value) => (value === null ? NaN : expect.closeTo(value, 9)));
const PRINT = `print(json.dumps([None if np.isnan(each) else each for each in np.ravel(result)]))`;

conformance("statistics against SciPy", { python: ["scipy"] }, () => {
  it("peaks are those of the spline that Iris fits, on even and uneven axes", async () => {
    const series = [3, 4, 5, 6, 7, 8, 12, 40, 300].flatMap((count) => {
      const uneven = noise(count, 1).map((jitter, at) => at + 0.7 * jitter);
      return [[...uneven.keys()], uneven].map((x, k) => [x, noise(count, count + k)]);
    });
    const expected = python(
      `import json, sys, numpy as np
from scipy.interpolate import PPoly, splrep
result = []
for x, y in json.load(sys.stdin):
    spline = PPoly.from_spline(splrep(x, y, k=min(5, len(x) - 1)))
    tops = [at for at in spline.derivative().roots() if x[0] < at < x[-1]]
    result.append(float(spline(x + tops).max()))
${PRINT}`,
      series,
    );
    const ours = series.map(([points, values]) =>
      valuesOf(peak(cubeOf(values, [new Coordinate({ name: "x", points })]), { over: "x" })),
    );
    expect((await Promise.all(ours)).flat()).toEqual(closeTo(expected));
  });

  it("medians and percentiles by bins", async () => {
    const [x, y, values] = [1, 2, 3].map((seed) => noise(500, seed));
    const edges = [0, 0.001, 0.2, 0.5, 0.9];
    const expected = python(
      `import json, sys, numpy as np
from scipy.stats import binned_statistic_2d
x, y, values, edges = json.load(sys.stdin)
high = lambda each: np.percentile(each, 90) if len(each) else np.nan
result = [binned_statistic_2d(x, y, values, how, [edges, edges]).statistic for how in ["median", high]]
${PRINT}`,
      [x, y, values, edges],
    );
    const by = [x, y].map((each) => ({ cube: cubeOf(each), edges }));
    const ours = ["median", "p90"].map((statistic) =>
      valuesOf(binned(cubeOf(values), { by, statistic })),
    );
    expect((await Promise.all(ours)).flat()).toEqual(closeTo(expected));
  });

  it("point-in-cell regridding is a mean by bins of position", async () => {
    const [x, y, values] = [4, 5, 6].map((seed) => noise(300, seed));
    const longitudes = Float64Array.from(x, (each) => 360 * each - 180);
    const latitudes = Float64Array.from(y, (each) => 180 * each - 90);
    const expected = python(
      `import json, sys, numpy as np
from scipy.stats import binned_statistic_2d
x, y, values = map(np.array, json.load(sys.stdin))
rows, columns = [-90, *range(-75, 90, 30), 90], np.arange(-15, 360, 30)
result = binned_statistic_2d(y, (x + 15) % 360 - 15, values, "mean", [rows, columns]).statistic[::-1]
${PRINT}`,
      [[...longitudes], [...latitudes], values],
    );
    const crs = { kind: "latitude_longitude" };
    const domain = gridDomain({ kind: "points", crs, shape: [300], longitudes, latitudes });
    const cube = new Cube({ ...domain, data: Float64Array.from(values) });
    expect(await valuesOf(await regrid(cube, "30x30", { method: "point-in-cell" }))).toEqual(
      closeTo(expected),
    );
  });
});
