import type { Harmonics } from "@grib/kernels/harmonics";

/** The factor ε of the recurrence between the Legendre functions of neighbouring degrees. */
function ratio(degree: number, order: number): number {
  return Math.sqrt((degree * degree - order * order) / (4 * degree * degree - 1));
}

/**
 * The harmonics of the eastward (0) or northward (1) wind times the cosine of latitude, which reach
 * one degree higher than those of the vorticity and the divergence.
 */
export function windHarmonics(
  [vorticity, divergence]: readonly ArrayLike<number>[],
  degrees: readonly number[],
  { axis, radius }: { readonly axis: 0 | 1; readonly radius: number },
): Harmonics {
  // With ψ the stream function and χ the velocity potential, U = ∂χ/∂λ − (1 − μ²) ∂ψ/∂μ, and
  // V = ∂ψ/∂λ + (1 − μ²) ∂χ/∂μ.
  const [zonal, meridional] = axis === 0 ? [divergence, vorticity] : [vorticity, divergence];
  const sign = axis === 0 ? 1 : -1;
  const coefficients = new Float64Array(vorticity.length + 2 * degrees.length);
  let first = 0;
  let out = 0;
  degrees.forEach((highest, order) => {
    const potential = (field: ArrayLike<number>, degree: number, part: number): number =>
      degree < Math.max(1, order) || degree > highest
        ? 0
        : (-radius * field[first + 2 * (degree - order) + part]) / (degree * (degree + 1));
    for (let degree = order; degree <= highest + 1; degree++) {
      const below = degree > order ? (degree - 1) * ratio(degree, order) : 0;
      const above = (degree + 2) * ratio(degree + 1, order);
      for (let part = 0; part < 2; part++) {
        const across =
          below * potential(meridional, degree - 1, part) -
          above * potential(meridional, degree + 1, part);
        coefficients[out++] =
          sign * across + (part ? order : -order) * potential(zonal, degree, 1 - part);
      }
    }
    first += 2 * (highest - order + 1);
  });
  return { coefficients, degrees: degrees.map((highest) => highest + 1), overCosine: true };
}
