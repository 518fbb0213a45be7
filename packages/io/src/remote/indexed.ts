import { isGribError } from "@grib/errors";
import type { ByteSource, Field, Format, ReadOptions } from "@grib/model";
import type { VariableFilter } from "../variables";
import type { HttpClient } from "./client";
import { reopenHttp } from "./http-source";
import type { HttpDescriptor } from "./http-source";
import { parseInventory } from "./inventory";
import type { InventoryEntry } from "./inventory";

const LARGEST_INDEX = 64 * 2 ** 20;

/** What is needed to scan parts of a remote file. */
export interface RemoteScan {
  readonly client: HttpClient;
  readonly format: Format;
  readonly filter: VariableFilter;
  readonly options: ReadOptions;
}

async function fetchInventory({ url, size }: HttpDescriptor, client: HttpClient) {
  const { pathname } = new URL(url);
  for (const path of [`${pathname}.idx`, `${pathname.replace(/\.grib2?$/, "")}.index`]) {
    const location = Object.assign(new URL(url), { pathname: path }).href;
    const bytes = await client.bytes(location, LARGEST_INDEX).catch((error: unknown) => {
      if (isGribError(error, "aborted")) throw error;
    });
    const entries = bytes && parseInventory(new TextDecoder().decode(bytes), size);
    if (entries) return entries;
  }
  return undefined;
}

async function selectFields(
  file: HttpDescriptor,
  entries: readonly InventoryEntry[],
  scan: RemoteScan,
): Promise<Field[]> {
  const { client, format, filter, options } = scan;
  const scanned = new Map<InventoryEntry, Promise<Field[]>>();
  async function scanSource(source: ByteSource): Promise<Field[]> {
    const fields: Field[] = [];
    for await (const batch of format.scan?.(source, { ...options, salvage: false }) ?? [])
      fields.push(...batch);
    return fields;
  }
  function fieldsOf(entry: InventoryEntry): Promise<Field[]> {
    const { offset: start, length: size } = entry;
    const name = `${file.name} (from byte ${start})`;
    const fields =
      scanned.get(entry) ?? scanSource(reopenHttp({ ...file, name, start, size }, client));
    scanned.set(entry, fields);
    return fields;
  }

  // The index's names may not be ours. Then the first message of each kind shows what it holds.
  const namesSuffice = filter.isAmong(entries.flatMap(({ names }) => names));
  const examples = new Map(entries.toReversed().map((entry) => [entry.kind, entry]));
  const kept = await Promise.all(
    entries.map(async (entry) => {
      const isKept = ({ description, part }: Field) =>
        filter.keeps(description.metadata, entry.names[part]);
      const isWanted = namesSuffice
        ? entry.names.some((name) => filter.keeps({}, name))
        : (await fieldsOf(examples.get(entry.kind) ?? entry)).some(isKept);
      return isWanted ? (await fieldsOf(entry)).filter(isKept) : [];
    }),
  );
  return kept.flat();
}

/**
 * The wanted fields of a remote file, found through NOAA's `.idx` or ECMWF's `.index` beside it.
 * Gives nothing where there is no index, or where it does not describe this file.
 */
export async function scanByIndex(
  file: HttpDescriptor,
  scan: RemoteScan,
): Promise<Field[] | undefined> {
  const entries = await fetchInventory(file, scan.client);
  if (!entries) return undefined;
  try {
    return await selectFields(file, entries, scan);
  } catch (error) {
    if (!isGribError(error) || ["io", "aborted"].includes(error.code)) throw error;
    const message = "the index beside it does not fit it, so the whole file is scanned";
    scan.options.onWarning?.({ code: "stale-index", file: file.name, message });
    return undefined;
  }
}
