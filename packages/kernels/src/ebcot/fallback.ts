import { GribError } from "@grib/errors";
import { BlockStyle, isBypassed } from "./block";
import type { BlockShape, CodedBlock } from "./block";
import { MqDecoder, MqEncoder, RawDecoder } from "./coders";
import { initialContexts, UNIFORM } from "./contexts";
import { BlockPasses } from "./passes";

/** assembly/ebcot.ts in plain TypeScript, and for every style of block. */
export function plainDecodeBlock(block: CodedBlock): Int32Array {
  const { style, planes } = block;
  const passes = new BlockPasses(block, (style & BlockStyle.verticallyCausal) !== 0);
  const contexts = initialContexts();
  let pass = 0;
  for (const { bytes, passes: count } of block.segments) {
    const coder = isBypassed(style, pass) ? new RawDecoder(bytes) : new MqDecoder(bytes, contexts);
    for (const end = pass + count; pass < end; pass++) {
      passes.run(coder, pass, planes);
      const checked = style & BlockStyle.segmentationSymbols && pass % 3 === 0;
      if (checked && [1, 0, 1, 0].some((bit) => coder.code(UNIFORM) !== bit)) {
        throw new GribError("damaged", "a JPEG 2000 code-block fails its own check");
      }
      if (style & BlockStyle.resetContexts) contexts.set(initialContexts());
    }
  }
  return passes.doubled();
}

/** Codes a block's coefficients without loss, in the plain style. All zeros take no passes. */
export function encodeBlock(coefficients: Int32Array, shape: BlockShape): CodedBlock {
  const planes = 32 - Math.clz32(coefficients.reduce((all, value) => all | Math.abs(value), 0));
  if (planes === 0) return { ...shape, planes, style: 0, segments: [] };
  const passes = new BlockPasses(shape, false, coefficients);
  const coder = new MqEncoder(initialContexts());
  const count = 3 * planes - 2;
  for (let pass = 0; pass < count; pass++) passes.run(coder, pass, planes);
  return { ...shape, planes, style: 0, segments: [{ bytes: coder.finish(), passes: count }] };
}
