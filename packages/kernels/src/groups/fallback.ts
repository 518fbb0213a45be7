import { readCode } from "../linear/codes";
import type { GroupedCodes } from "./codes";

/** For each order of differencing, the weights of the three numbers before. */
const PREDICTORS = [
  [0, 0, 0],
  [1, 0, 0],
  [2, -1, 0],
  [3, -3, 1],
];

/** assembly/groups.ts in plain TypeScript. */
export function plainGroups(codes: GroupedCodes, output: Float32Array | Float64Array): void {
  const { bytes, references, widths, lengths, firstValues, bias, reference, scale } = codes;
  const { kinds, referenceBits } = codes.missing ?? { kinds: 0, referenceBits: 32 };
  const [a, b, c] = PREDICTORS[firstValues.length];
  let [last, second, third] = [0, 0, 0];
  let [index, present, position] = [0, 0, 0];
  widths.forEach((width, group) => {
    for (let i = 0; i < lengths[group]; i++, position += width) {
      const code = width === 0 ? 0 : readCode(bytes, position, width);
      const belowTop = width === 0 ? 2 ** referenceBits - references[group] : 2 ** width - code;
      if (belowTop <= kinds) {
        output[index++] = NaN;
        continue;
      }
      const predicted = a * last + b * second + c * third;
      third = second;
      second = last;
      last = firstValues.at(present++) ?? predicted + references[group] + code + bias;
      output[index++] = reference + scale * last;
    }
  });
}
