/** Text from a file, with the control characters that could steer a terminal made visible. */
export function plain(text: string): string {
  return text.replace(
    // eslint-disable-next-line no-control-regex -- \p{Cc} but tab and newline, and far quicker
    /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g,
    (c) => `\\x${c.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** `1 field`, `744 fields`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `3.4 kB`, `1.5 GB`. */
export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return power === 0
    ? `${bytes} bytes`
    : `${(bytes / 1000 ** power).toFixed(1)} ${"kMGT"[power - 1]}B`;
}

/** A number to seven digits, which is what float32 holds. Missing values are empty. */
export function formatNumber(value: number | undefined): string {
  return value === undefined || Number.isNaN(value) ? "" : String(Number(value.toPrecision(7)));
}

/** Rows as lines, with their columns lined up. */
export function alignRows(rows: readonly (readonly string[])[], widths: number[] = []): string {
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) widths[i] = Math.max(widths[i] ?? 0, row[i].length);
  }
  // Most cells of a long listing repeat the one above, and need no padding of their own.
  const padded: string[] = [];
  let above: readonly string[] = [];
  const lines = rows.map((row) => {
    padded.length = row.length;
    for (let i = 0; i < row.length; i++) {
      if (row[i] !== above[i]) padded[i] = row[i].padEnd(widths[i]);
    }
    above = row;
    return padded.join("  ").trimEnd();
  });
  return rows.length === 0 ? "" : plain(`${lines.join("\n")}\n`);
}
