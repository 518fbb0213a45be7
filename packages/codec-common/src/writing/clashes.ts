// What makes a file hard to read, though each of its cubes is stated truly.
import type { CubeProduct } from "./product";

const nameOf = ({ view }: CubeProduct) => view.cube.varName ?? view.cube.name;
const firstEnd = ({ times }: CubeProduct) => times.at(0).end;

/**
 * CDO takes a file's variables from its first time step, and refuses or misdates one that starts
 * later. No order of the messages cures that. It is common in monthly statistics, since the rain
 * of a download's first midnight belongs to the month before.
 */
export function warnOfLateStart(products: readonly CubeProduct[]): void {
  const statistics = products.filter(({ times }) => times.bounded);
  const [first, ...others] = statistics.sort((a, b) => firstEnd(a) - firstEnd(b));
  const late = others.find((product) => firstEnd(product) > firstEnd(first));
  if (!late || first.times.at(first.view.size - 1).end < firstEnd(late)) return;
  late.warn(
    "late-start",
    `it starts later than ${nameOf(first)}, and CDO needs every variable at the first time; ` +
      "for CDO, leave out partial periods (--incomplete skip) or save the variables apart",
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
        "of them, or keep their own codes (--codes origin)",
    );
  }
}
