import type { SampleBlock, Term } from "./term";

/** The commonest term has a loop of its own, for the long series of a few points. */
function sumPlainly(block: SampleBlock, results: Float64Array): boolean {
  const { values, indices, weights, from, to, sampleStride, first } = block;
  let complete = true;
  for (let point = 0; point < block.points; point++) {
    const origin = block.origin + point * block.pointStride;
    let result = results[first + point];
    for (let sample = from; sample < to; sample++) {
      const value = values[(origin + indices[sample] * sampleStride) | 0];
      if (Number.isNaN(value)) complete = false;
      else if (weights[sample] !== 0) result += weights[sample] * value;
    }
    results[first + point] = result;
  }
  return complete;
}

function foldTerm(
  block: SampleBlock,
  { fold, power = 1, x: ofX, y: ofY, range }: Term,
  results: Float64Array,
  all: readonly Float64Array[],
): boolean {
  const { values, others = values, positions, pointWeights, indices, weights } = block;
  if (fold === "sum" && power === 1 && !ofX && !pointWeights) return sumPlainly(block, results);
  const { from, to, sampleStride, first } = block;
  const [low, high] = range ?? [NaN, NaN];
  const [isOtherX, isOtherY] = [ofX?.other === true, ofY?.other === true];
  let complete = true;
  for (let point = 0; point < block.points; point++) {
    const origin = block.origin + point * block.pointStride;
    const xShift = ofX?.less === undefined ? 0 : all[ofX.less][first + point];
    const yShift = ofY?.less === undefined ? 0 : all[ofY.less][first + point];
    let result = results[first + point];
    for (let sample = from; sample < to; sample++) {
      const at = (origin + indices[sample] * sampleStride) | 0;
      const value = values[at];
      if (Number.isNaN(value)) {
        complete = false;
        continue;
      }
      let weight = power === 0 ? 1 : weights[sample] * (pointWeights ? pointWeights[at] : 1);
      if (power === 2) weight *= weight;
      if (weight === 0) continue;
      const other = positions ? positions[indices[sample]] : others[at];
      const x = isOtherX ? other : value;
      if (fold === "weight") result += weight;
      else if (fold === "sum") result += weight * (x - xShift);
      else if (fold === "product")
        result += weight * (x - xShift) * ((isOtherY ? other : value) - yShift);
      else if (fold === "first") result = Number.isNaN(result) ? x : result;
      else if (fold === "within") result += value >= low && value <= high ? weight : 0;
      else if (fold === "magnitude") result += weight * Math.abs(x);
      else if (fold === "minimum" ? value < result : value > result) result = value;
    }
    results[first + point] = result;
  }
  return complete;
}

/** The fallback of assembly/parts/terms.ts in plain TypeScript. It gives the same bits. */
export function foldTermsPlainly(
  block: SampleBlock,
  terms: readonly Term[],
  results: readonly Float64Array[],
): boolean {
  let complete = true;
  for (let k = 0; k < terms.length; k++) complete = foldTerm(block, terms[k], results[k], results);
  return complete;
}
