import { gaussianLatitudes, gaussianWeights } from "@grib/geo";
import { expect, it } from "vitest";
import { conformance, python } from "../environment";

const NUMBERS = [1, 2, 47, 320, 1280];
// SciPy's own weights lose digits near the poles, so NumPy works them out in extended precision.
const PEERS = `
import json, sys, eccodes, numpy
from numpy.polynomial.legendre import legder, legval
def quadrature(n):
    latitudes = list(eccodes.codes_get_gaussian_latitudes(n))
    x = numpy.sin(numpy.radians(numpy.array(latitudes, numpy.longdouble)))
    polynomial = numpy.array([0] * 2 * n + [1], numpy.longdouble)
    x -= legval(x, polynomial) / legval(x, legder(polynomial))
    weights = 2 / ((1 - x * x) * legval(x, legder(polynomial)) ** 2)
    return [latitudes, weights.astype(float).tolist()]
print(json.dumps([quadrature(n) for n in json.load(sys.stdin)]))`;

conformance("Gaussian quadrature", { python: ["eccodes", "numpy"] }, () => {
  it("has ecCodes' latitudes and NumPy's weights", () => {
    python(PEERS, NUMBERS).forEach(([latitudes, weights], i) => {
      const gaps = gaussianLatitudes(NUMBERS[i]).map((ours, row) => ours - latitudes[row]);
      const ratios = gaussianWeights(NUMBERS[i]).map((ours, row) => ours / weights[row] - 1);
      expect(gaps).toHaveLength(latitudes.length);
      expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-10);
      expect(Math.max(...ratios.map(Math.abs))).toBeLessThan(1e-9);
    });
  });
});
