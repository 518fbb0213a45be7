/** One message of a remote GRIB file, as the index beside it lists it. */
export interface InventoryEntry {
  readonly offset: number;
  readonly length: number;
  /** The index's own names for the message's fields, such as `TMP` or `2t`. */
  readonly names: readonly string[];
  /** Equal for messages that must hold the same variables. */
  readonly kind: string;
}

/** NOAA's form: `3:41234:d=2024010100:TMP:500 mb:6 hour fcst:`, with `3.2` for a second field. */
function parseNoaa(lines: readonly string[], size: number): InventoryEntry[] | undefined {
  const rows = lines.map((line) => line.split(":"));
  if (!rows.every((row) => row.length > 4 && /^\d+$/.test(row[1]))) return undefined;
  const messages = new Map<number, string[][]>();
  for (const row of rows)
    messages.set(Number(row[1]), [...(messages.get(Number(row[1])) ?? []), row]);
  const offsets = [...messages.keys()].sort((a, b) => a - b);
  return offsets.map((offset, i) => {
    const fields = messages.get(offset) ?? [];
    // A height is part of a name (2t, 10u). A pressure, a model level and a step are not.
    const kinds = fields.map(([, , , name, level, time = ""]) => [
      name,
      level.replace(/^[\d.]+ (mb|hybrid)/, "$1"),
      time.replace(/[\d-]+/g, ""),
    ]);
    return {
      offset,
      length: (offsets[i + 1] ?? size) - offset,
      names: fields.map((row) => row[3]),
      kind: kinds.join(),
    };
  });
}

/** ECMWF's form: a JSON object on each line, with `param`, `_offset` and `_length`. */
function parseEcmwf(lines: readonly string[]): InventoryEntry[] | undefined {
  try {
    return lines.map((line) => {
      const { param, levtype, _offset, _length } = JSON.parse(line) as Record<
        string,
        string | number
      >;
      return {
        offset: Number(_offset),
        length: Number(_length),
        names: [String(param)],
        kind: `${param},${levtype}`,
      };
    });
  } catch {
    return undefined;
  }
}

/** Reads either kind of index. Gives nothing for one that does not fit a file of this size. */
export function parseInventory(text: string, size: number): InventoryEntry[] | undefined {
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  const entries =
    (text.trimStart().startsWith("{") ? parseEcmwf(lines) : parseNoaa(lines, size)) ?? [];
  entries.sort((a, b) => a.offset - b.offset);
  const fits = entries.every(
    ({ offset, length }, i) => length > 0 && offset + length === (entries[i + 1]?.offset ?? size),
  );
  return fits && entries[0]?.offset === 0 ? entries : undefined;
}
