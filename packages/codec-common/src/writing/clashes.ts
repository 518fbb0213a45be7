// What makes a file hard to read, though each of its cubes is stated truly.
import { option } from "@grib/errors";
import type { CubeProduct } from "./product";

const nameOf = ({ view }: CubeProduct) => view.cube.varName ?? view.cube.name;

/** A cube, and the time at which each of its fields is dated. */
interface Dated {
  readonly product: CubeProduct;
  dated(field: number): number;
}

/**
 * CDO takes a file's variables from its first time step, and refuses or misdates one that starts
 * later. No order of the messages cures that.
 */
export function warnOfLateStart(cubes: readonly Dated[]): void {
  const statistics = cubes.filter(({ product }) => product.times.bounded);
  const [first, ...others] = statistics.sort((a, b) => a.dated(0) - b.dated(0));
  const late = others.find((other) => other.dated(0) > first.dated(0));
  if (!late || first.dated(first.product.view.size - 1) < late.dated(0)) return;
  late.product.warn(
    "late-start",
    `it starts later than ${nameOf(first.product)}, and CDO needs every variable at the first ` +
      `time; for CDO, leave out partial periods (${option("incomplete", "skip")}) or save the variables apart`,
  );
}

/** Two variables can come to one code, as the means of ERA5's `tp` and `avg_tprate` do. */
export function warnOfSameHeaders(
  cubes: readonly { readonly product: CubeProduct; readonly headers: readonly unknown[] }[],
): void {
  if (cubes.length < 2) return;
  const names = new Map<string, string>();
  for (const { product, headers } of cubes) {
    const key = JSON.stringify(headers[0]);
    const earlier = names.get(key) ?? nameOf(product);
    names.set(key, earlier);
    if (earlier === nameOf(product)) continue;
    product.warn(
      "same-headers",
      `it gets the same headers as ${earlier}, so no reader can tell them apart; save only one ` +
        `of them, or keep their own codes (${option("codes", "origin")})`,
    );
  }
}
