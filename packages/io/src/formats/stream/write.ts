import { execute, inMemory, lazy, read, toJson, wholeRegion } from "@grib/array";
import type { AnyArray } from "@grib/array";
import { bandRegions } from "@grib/array/internal";
import type { ByteSink, Cube, WriteOptions, WrittenCube } from "@grib/model";
import { formatCubeJson } from "@grib/model/internal";
import { PREFIX_BYTES, SIGNATURE, VERSION } from "./layout";
import type { Header } from "./layout";
import { encodeValues } from "./values";

const VALUES_AT_ONCE = 2 ** 23;

function encodeHeader(header: Header): Uint8Array {
  const text = new TextEncoder().encode(JSON.stringify(header));
  const bytes = new Uint8Array(PREFIX_BYTES + text.length);
  bytes.set([...new TextEncoder().encode(SIGNATURE), VERSION]);
  new DataView(bytes.buffer).setUint32(PREFIX_BYTES - 4, text.length, true);
  bytes.set(text, PREFIX_BYTES);
  return bytes;
}

/** Writes cubes as one stream, a block of values at a time. */
export async function writeStream(
  cubes: readonly Cube[],
  sink: ByteSink,
  options: WriteOptions = {},
): Promise<WrittenCube[]> {
  const numbers = new Map<AnyArray, number>();
  async function refer(values: AnyArray): Promise<unknown> {
    if (values.dtype === "string") return toJson(await read(values, options));
    if (!numbers.has(values)) numbers.set(values, numbers.size);
    return numbers.get(values);
  }
  const texts: string[] = [];
  for (const cube of cubes) texts.push(await formatCubeJson(cube, refer, { origin: cube.origin }));
  const data = new Set<AnyArray>(cubes.map((cube) => cube.data));
  const arrays = Array.from(numbers.keys(), (values) => ({
    dtype: values.dtype,
    shape: values.shape,
    inMemory: !data.has(values) && inMemory(lazy(values)) !== undefined,
  }));
  await sink.write(encodeHeader({ arrays, cubes: texts }));

  const tasks = [...numbers.keys()].flatMap((values) => {
    const { plan } = lazy(values);
    const regions = bandRegions(plan.chunks, wholeRegion(plan.shape), VALUES_AT_ONCE);
    return Array.from(regions, (region) => ({ plan, region }));
  });
  for await (const block of execute(tasks, { ...options, borrowed: true })) {
    await sink.write(encodeValues(block));
  }
  return cubes.map((cube) => ({ name: cube.varName ?? cube.name, units: cube.units, details: [] }));
}
