import type { Operand, Term } from "./term";

type Results = readonly Float64Array[];

function mergeUnshifted({ fold }: Term, own: Float64Array, later: Float64Array): void {
  const { length } = own;
  if (fold === "minimum") {
    for (let at = 0; at < length; at++) if (later[at] < own[at]) own[at] = later[at];
  } else if (fold === "maximum") {
    for (let at = 0; at < length; at++) if (later[at] > own[at]) own[at] = later[at];
  } else if (fold === "first") {
    for (let at = 0; at < length; at++) if (Number.isNaN(own[at])) own[at] = later[at];
  } else {
    for (let at = 0; at < length; at++) own[at] += later[at];
  }
}

/**
 * Takes the results of later samples into those of earlier ones. Where operands are shifted, the
 * terms must include the `weight` and the `sum` of each such operand, at the same power.
 */
export function mergeTerms(terms: readonly Term[], results: Results, later: Results): void {
  terms.forEach((term, k) => {
    const own = results[k];
    mergeUnshifted(term, own, later[k]);
    const { fold, power = 1, x, y } = term;
    if (x?.less === undefined) return;
    const find = (wanted: Term["fold"], of?: Operand) =>
      later[
        terms.findIndex(
          (each) =>
            each.fold === wanted && (each.power ?? 1) === power && each.x?.less === of?.less,
        )
      ];
    // The later sums are about their own first sample, and are moved to this one's.
    const [weight, xSum, ySum] = [find("weight"), find("sum", x), find("sum", y ?? x)];
    const [xShift, yShift] = [x.less, y?.less ?? x.less];
    const [xOwn, xLater, yOwn, yLater] = [
      results[xShift],
      later[xShift],
      results[yShift],
      later[yShift],
    ];
    const isSum = fold === "sum";
    for (let at = 0; at < own.length; at++) {
      const dx = xLater[at] - xOwn[at];
      const dy = yLater[at] - yOwn[at];
      if (Number.isNaN(xLater[at])) continue;
      own[at] += isSum ? weight[at] * dx : dx * ySum[at] + dy * xSum[at] + weight[at] * dx * dy;
    }
  });
}
