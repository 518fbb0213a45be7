import { execute, size, slabsOf, slabTasks, toFloat64 } from "@grib/array";
import type { DenseArray, Task } from "@grib/array";
import { GribError, isGribError, throwIfAborted } from "@grib/errors";
import type { ByteSink, Cube, WrittenCube } from "@grib/model";
import { joinBytes } from "../framing/extract";
import { geometryOf } from "../framing/grid-section";
import { describeLevel } from "../meaning/level-names";
import type {
  FieldGeometry,
  FieldValues,
  PackingOptions,
  PackingResult,
  PackingType,
} from "../packings/packing";
import { checkPackingOptions } from "../packings/quantise";
import type { LevelOfField } from "./levels";
import type { GribWriteOptions } from "./options";
import { productOf } from "./product";
import type { CubeProduct } from "./product";
import { describeTimes } from "./times";
import { describeForm } from "./value-form";
import type { ValueForm } from "./value-form";

/** One message, and what packing did to its values. */
export interface EncodedMessage extends PackingResult {
  readonly bytes: Uint8Array;
}

/** How one edition writes the fields of one cube. */
export interface CubeEncoder<Header> {
  /** The code and statistic, in words: `0/1/52 accumulation`. */
  readonly code: string;
  readonly form: ValueForm;
  readonly levels: LevelOfField;
  /** All that a field's message says besides its values. Throws where that cannot be stated. */
  header(field: number): Header;
  message(
    header: Header,
    values: FieldValues,
    packing: PackingOptions & FieldGeometry,
  ): EncodedMessage | Promise<EncodedMessage>;
}

/** What the shared writer needs from an edition. */
export interface EditionWriter<Header> {
  readonly packingTypes: readonly PackingType[];
  prepare(product: CubeProduct, options: GribWriteOptions): Promise<CubeEncoder<Header>>;
}

const LEAST_BITS = 16;
/** A wider code would hold nothing that a float64 does. */
const MOST_DEFAULT_BITS = 52;
const WRITE_BYTES = 2 ** 20;

function packingFor(cube: Cube, options: PackingOptions, types: readonly PackingType[]) {
  const { packing = "simple", maxError } = options;
  const written = types.find((type) => type.written?.packing === packing)?.written;
  if (!written) {
    const names = [...new Set(types.flatMap((type) => type.written?.packing ?? []))].join(", ");
    throw new GribError("invalid-argument", `packing must be one of ${names}, not "${packing}"`);
  }
  checkPackingOptions(options, packing === "ieee" ? 64 : written.maxBits);
  const own = Math.max(LEAST_BITS, cube.origin?.bitsPerValue ?? 0);
  const wide = packing === "ieee" ? (own > 32 ? 64 : 32) : Math.min(own, MOST_DEFAULT_BITS);
  const bits =
    options.bits ?? (maxError === undefined ? Math.min(wide, written.maxBits) : undefined);
  return { packing, bits, maxError };
}

/** Names the cube in one of our errors. */
function about(cube: Cube, error: unknown): unknown {
  if (!isGribError(error) || error.code === "aborted" || error.file) return error;
  const code = error.code === "mismatch" ? "unrepresentable" : error.code;
  const reason = `cannot save ${cube.varName ?? cube.name} as GRIB: ${error.reason}`;
  return new GribError(code, reason, { cause: error.cause });
}

/** One cube on its way into the file. */
class CubeJob<Header> {
  /** Messages that are packed, and wait for their turn. */
  readonly ready = new Map<number, Uint8Array>();
  private readonly headers: readonly Header[];
  private readonly request: PackingOptions & FieldGeometry;
  private packed = 0;
  private bits = 0;
  private error = 0;

  constructor(
    readonly product: CubeProduct,
    private readonly encoder: CubeEncoder<Header>,
    packing: PackingOptions,
  ) {
    this.headers = Array.from({ length: product.view.size }, (_, field) => encoder.header(field));
    this.request = { ...packing, ...geometryOf(product.grid.grid) };
  }

  /** Packs the next fields of the cube. */
  async pack(block: DenseArray): Promise<void> {
    const { view } = this.product;
    try {
      for (const slab of slabsOf(block, view.leading.length)) {
        const header = this.headers[this.packed];
        const message = await this.encoder.message(header, this.stored(slab), this.request);
        this.ready.set(this.packed++, message.bytes);
        this.bits = Math.max(this.bits, message.bitsPerValue);
        this.error = Math.max(this.error, message.packingError);
      }
    } catch (error) {
      throw about(view.cube, error);
    }
  }

  get written(): WrittenCube {
    const { view, times, centre } = this.product;
    const { code, form, levels } = this.encoder;
    const names = new Set(this.headers.map((_, field) => describeLevel(levels(field), centre)));
    const [first] = names;
    const error = `largest error ${Number(this.error.toPrecision(2))} ${form.units}`;
    return {
      name: view.cube.varName ?? view.cube.name,
      units: form.units,
      fields: view.size,
      details: [
        code,
        ...describeForm(form),
        names.size === 1 ? first : `${names.size} levels from ${first}`,
        describeTimes(times, view.size),
        `${this.request.packing} packing, ${this.bits} bits`,
        this.error === 0 ? "exact" : error.replace(/ (1|unknown)$/, ""),
      ],
    };
  }

  private stored(slab: DenseArray): FieldValues {
    const { scale, offset } = this.encoder.form;
    if (scale === 1 && offset === 0 && slab.data instanceof Float32Array) return slab.data;
    const values = toFloat64(slab);
    return scale === 1 && offset === 0 ? values : values.map((value) => value * scale + offset);
  }
}

/** A field, or the first of a task's fields, with the time that places it in the file. */
interface Turn<Header> {
  readonly job: CubeJob<Header>;
  readonly field: number;
  readonly time: number;
}

/** A cube's fields keep their order; among cubes, the earliest goes first. */
function turnsOf<Header>(job: CubeJob<Header>): Turn<Header>[] {
  const { view, times } = job.product;
  let time = -Infinity;
  return Array.from({ length: view.size }, (_, field) => {
    time = Math.max(time, times.at(field).end);
    return { job, field, time };
  });
}

function tasksOf<Header>(turns: readonly Turn<Header>[], memory?: number) {
  const { data, view } = turns[0].job.product;
  const axes = view.leading.length;
  let field = 0;
  return slabTasks(data.plan, axes, memory).map((task): Turn<Header> & { task: Task } => {
    const turn = turns[field];
    const { start, stop } = task.region;
    field += size(start.slice(0, axes).map((first, axis) => stop[axis] - first));
    return { ...turn, task };
  });
}

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  const reason = `${name} must be ${choices.join(" or ")}, not "${value}"`;
  throw new GribError("invalid-argument", reason);
}

async function prepare<Header>(
  cube: Cube,
  writer: EditionWriter<Header>,
  options: GribWriteOptions,
) {
  const said = new Set<string>();
  const warn = (code: string, text: string) => {
    const message = `${cube.varName ?? cube.name}: ${text}`;
    if (!said.has(message)) options.onWarning?.({ code, message });
    said.add(message);
  };
  const packing = packingFor(cube, options, writer.packingTypes);
  try {
    const product = await productOf(cube, options, warn);
    return new CubeJob(product, await writer.prepare(product, options), packing);
  } catch (error) {
    throw about(cube, error);
  }
}

/** Writes cubes as messages, in time order. Every header is checked before the first byte. */
export async function writeGrib<Header>(
  cubes: readonly Cube[],
  sink: ByteSink,
  { writer, options }: { writer: EditionWriter<Header>; options: GribWriteOptions },
): Promise<WrittenCube[]> {
  checkChoice("codes", options.codes, ["wmo", "strict", "origin"]);
  checkChoice("timeRanges", options.timeRanges, ["single", "nested"]);
  const jobs: CubeJob<Header>[] = [];
  for (const cube of cubes) {
    throwIfAborted(options.signal);
    jobs.push(await prepare(cube, writer, options));
  }

  const byTime = (a: Turn<Header>, b: Turn<Header>) => a.time - b.time;
  const turns = jobs.map(turnsOf);
  const queue = turns.flat().sort(byTime);
  const tasks = turns.flatMap((own) => tasksOf(own, options.memory)).sort(byTime);
  const { executor, memory, signal, onProgress } = options;
  const blocks = execute(
    tasks.map(({ task }) => task),
    { executor, memory, signal, onProgress, borrowed: true },
  );
  let pending: Uint8Array[] = [];
  let [done, next, bytes] = [0, 0, 0];
  for await (const block of blocks) {
    await tasks[done++].job.pack(block);
    for (; next < queue.length; next++) {
      const { job, field } = queue[next];
      const message = job.ready.get(field);
      if (!message) break;
      job.ready.delete(field);
      pending.push(message);
      bytes += message.length;
      if (bytes < WRITE_BYTES && next < queue.length - 1) continue;
      await sink.write(pending.length === 1 ? message : joinBytes(pending));
      [pending, bytes] = [[], 0];
    }
  }
  return jobs.map((job) => job.written);
}
