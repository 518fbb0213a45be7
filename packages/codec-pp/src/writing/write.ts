import { readSlabs, toFloat64 } from "@grib/array";
import { GribError, isGribError, throwIfAborted } from "@grib/errors";
import type { ByteSink, Cube, WriteOptions, WrittenCube } from "@grib/model";
import { digest } from "../framing/words";
import { staggering } from "../meaning/staggering";
import { storeCube } from "./headers";
import type { StoredCube } from "./headers";
import { storeField } from "./record";
import { surfaceCubes } from "./surfaces";

/** Runs a step, and names the cube in its refusal. */
async function about<Result>(cube: Cube, step: Promise<Result>): Promise<Result> {
  try {
    return await step;
  } catch (error) {
    if (!isGribError(error, "unrepresentable")) throw error;
    throw new GribError(error.code, `cannot save ${cube.name} as PP: ${error.reason}`);
  }
}

async function prepare(cube: Cube, { onWarning, signal }: WriteOptions): Promise<StoredCube> {
  throwIfAborted(signal);
  const lost = new Set<string>();
  const stored = await about(
    cube,
    storeCube(cube, (text) => lost.add(text), { signal }),
  );
  if (lost.size > 0) {
    onWarning?.({
      code: "not-stated",
      message: `${cube.name}: PP cannot hold ${[...lost].join("; ")}`,
    });
  }
  return stored;
}

/** Streams a cube's fields. Given `seen`, it leaves out any that it has written before. */
async function stream(
  stored: StoredCube,
  sink: ByteSink,
  options: WriteOptions & { seen?: Set<string> },
) {
  const { seen, ...running } = options;
  let [field, fields, isRounded] = [0, 0, false];
  for await (const slab of readSlabs(stored.data, stored.leadingAxes, running)) {
    const { bytes, rounded } = storeField(stored.header(field++), toFloat64(slab), stored.extra);
    if (seen && seen.size === seen.add(digest(bytes)).size) continue;
    await sink.write(bytes);
    fields++;
    isRounded ||= rounded;
  }
  return { fields, isRounded };
}

/** Writes cubes as PP fields. Every header is checked before the first byte. */
export async function writePp(
  cubes: readonly Cube[],
  sink: ByteSink,
  options: WriteOptions = {},
): Promise<WrittenCube[]> {
  const isGiven = (surface: Cube) =>
    cubes.some((cube) => cube.standardName === surface.standardName && staggering(cube, surface));
  const surfaces = cubes.flatMap(surfaceCubes).filter((surface) => !isGiven(surface));
  const all = [...cubes, ...surfaces];
  const prepared: StoredCube[] = [];
  for (const cube of all) prepared.push(await prepare(cube, options));

  const seen = new Set<string>();
  const written: WrittenCube[] = [];
  for (const [i, cube] of all.entries()) {
    const { units, code } = prepared[i];
    const streaming = stream(prepared[i], sink, {
      ...options,
      seen: i < cubes.length ? undefined : seen,
    });
    const { fields, isRounded } = await about(cube, streaming);
    if (isRounded) {
      const message = `${cube.name}: the values are rounded to 32 bits, about 7 digits`;
      options.onWarning?.({ code: "rounded", severity: "note", message });
    }
    const converted = units === cube.units ? [] : [`converted from ${cube.units}`];
    const details = [code, ...converted, "unpacked, 32 bits"];
    if (fields > 0) written.push({ name: cube.name, units, fields, details });
  }
  return written;
}
