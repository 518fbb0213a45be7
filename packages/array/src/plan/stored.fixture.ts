import { unpackLinear } from "@grib/kernels";
import { copyBlock, viewRegion } from "../copy";
import { fromOperation } from "../source";
import { dense } from "../values";
import { regionShape, regionSize } from "./region";

function runOf({ shape, parameters: { source, decodedOnly } }, step, first) {
  if (decodedOnly.includes(step)) return undefined;
  const offset = 2 * (step * shape[1] * shape[2] + first);
  const scale = step % 7 === 6 ? 0.003 : 2 ** -9;
  return { source, offset, bitOffset: 0, bits: 16, reference: 250.1 + step / 3, scale };
}

/** Fields of 16 bits in a source. Those listed in `decodedOnly` have no run and lack point 5. */
export const storedOperation = {
  name: "test.stored",
  async read(plan, region, context) {
    const [, rows, columns] = plan.shape;
    const result = context.allocate("float32", regionShape(region));
    const whole = { ...plan, parameters: { ...plan.parameters, decodedOnly: [] } };
    for (let step = region.start[0]; step < region.stop[0]; step++) {
      const run = runOf(whole, step, 0);
      const bytes = new Uint8Array(2 * rows * columns);
      await run.source.readInto(bytes, run.offset);
      const field = dense(new Float32Array(rows * columns), [1, rows, columns]);
      unpackLinear(bytes, run, field.data);
      if (plan.parameters.decodedOnly.includes(step)) field.data[5] = NaN;
      const part = { start: region.start.with(0, 0), stop: region.stop.with(0, 1) };
      copyBlock(viewRegion(field, part), result, [step - region.start[0], 0, 0]);
    }
    context.advance(regionSize(region));
    return result;
  },
  packed(plan, region) {
    const [steps, rows, columns] = regionShape(region);
    if (steps !== 1 || (rows > 1 && columns < plan.shape[2])) return undefined;
    return runOf(plan, region.start[0], region.start[1] * plan.shape[2] + region.start[2]);
  },
};

/** A lazy series of packed fields, and its source, which counts the bytes read. */
export function storedFields(shape, decodedOnly = []) {
  const bytes = new Uint8Array(2 * shape[0] * shape[1] * shape[2]).map((_, at) => (at * at) % 251);
  const source = {
    name: "fields.grib",
    size: bytes.length,
    descriptor: { kind: "test" },
    bytesRead: 0,
    readInto(target, offset) {
      source.bytesRead += target.length;
      target.set(bytes.subarray(offset, offset + target.length));
    },
  };
  const layout = { dtype: "float32", shape, chunks: [1] };
  return { source, array: fromOperation(storedOperation, { source, decodedOnly }, layout) };
}

/** `count` groups of `length` consecutive indices, starting `step` apart. */
export function runsOfIndices(count, length, step = length) {
  return Array.from({ length: count }, (_, group) => ({
    indices: Array.from({ length }, (_, at) => group * step + at),
  }));
}
