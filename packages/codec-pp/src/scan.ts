import { GribError, throwIfAborted } from "@grib/errors";
import type { ByteSource, ReadOptions } from "@grib/model";
import type { PpField } from "./field";
import { detectLayout, FIXED_WORDS } from "./framing/detect";
import { fieldsfileEntries } from "./framing/fieldsfile";
import { Reader } from "./framing/reader";
import type { Entry } from "./framing/reader";
import { ppEntries } from "./framing/records";
import { Describer } from "./meaning/describe";
import { LBVC } from "./meaning/levels";
import { isLandMask, readLandMask } from "./packings/land-mask";
import type { LandMask } from "./packings/land-mask";
import { compressionOf } from "./packings/storage";

const BATCH = 1024;
const HYBRID_LEVELS: readonly number[] = [LBVC.hybridHeight, LBVC.hybridPressure];

/** The fields of a PP file or fieldsfile, in batches. Each header is read once. */
export async function* scanPp(
  source: ByteSource,
  options: ReadOptions = {},
): AsyncIterable<readonly PpField[]> {
  const reader = new Reader(source, options);
  const layout = detectLayout(await reader.read(0, FIXED_WORDS * 8));
  if (!layout) {
    const reason = "the file is neither PP nor a UM fieldsfile";
    throw new GribError("unknown-format", reason, { file: source.name });
  }
  const entries =
    layout.kind === "pp" ? ppEntries(reader, layout) : fieldsfileEntries(reader, layout.words);
  const { kind, words } = layout;
  const describer = new Describer(source, words, options);
  const fields: PpField[] = [];
  const waiting: Entry[] = [];
  let maskEntry: Entry | undefined;
  let mask: LandMask | undefined;
  let hasHybrid = false;

  async function describeWaiting(): Promise<void> {
    for (const entry of waiting.splice(0)) {
      try {
        if (compressionOf(entry.header) && maskEntry && mask?.entry !== maskEntry) {
          mask = await readLandMask(source, maskEntry, words);
        }
        fields.push(describer.field(entry, mask));
      } catch (error) {
        const offset = kind === "pp" ? entry.offset : entry.headerOffset;
        reader.lose(error, { field: entry.number, offset });
      }
    }
  }

  for await (const entry of entries) {
    throwIfAborted(options.signal);
    if (isLandMask(entry)) maskEntry = entry;
    waiting.push(entry);
    // A compressed field may come before its mask. Later ones wait too, to stay in order.
    if (maskEntry || !compressionOf(waiting[0].header)) await describeWaiting();
    // Whoever makes a cube of a hybrid field needs all the file's surfaces, wherever they are.
    hasHybrid ||= HYBRID_LEVELS.includes(entry.header.lbvc);
    if (fields.length >= BATCH && !hasHybrid) yield fields.splice(0);
  }
  await describeWaiting();
  if (fields.length > 0) yield fields;
}
