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

/** Widens columns to hold some rows, and says of each whether its cells differ. */
function measure(rows: readonly (readonly string[])[], widths: number[]): boolean[] {
  const [first = []] = rows;
  const columns = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return Array.from({ length: columns }, (_, at) => {
    let [width, varies] = [widths[at] ?? 0, false];
    for (const row of rows) {
      width = Math.max(width, row[at]?.length ?? 0);
      varies ||= row[at] !== first[at];
    }
    widths[at] = width;
    return varies;
  });
}

/** Rows as lines, with their columns lined up. */
export function alignRows(rows: readonly (readonly string[])[], widths: number[] = []): string {
  // Most columns of a long listing are alike in every row, and are laid out once.
  const varying: number[] = [];
  const between = [""];
  measure(rows, widths).forEach((varies, at) => {
    const cell = varies ? "" : rows[0][at].padEnd(widths[at]);
    between[varying.length] += at > 0 ? `  ${cell}` : cell;
    if (varies) between[varying.push(at)] = "";
  });
  const ending = (between[varying.length] = between[varying.length].trimEnd());
  let text = "";
  for (const row of rows) {
    let line = between[0];
    for (let i = 0; i < varying.length; i++) {
      line += (row[varying[i]] ?? "").padEnd(widths[varying[i]]) + between[i + 1];
    }
    text += `${ending ? line : line.trimEnd()}\n`;
  }
  return plain(text);
}
