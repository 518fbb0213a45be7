/** A generated table. Its text has one row a line: a key, a space, and JSON. Keys may repeat. */
export interface Rows<Row> {
  /** The rows with this key, in order. */
  get(key: string | number): readonly Row[];
  keys(): Iterable<string>;
}

/** Indexes the text on first use, and parses only the rows that are asked for. */
export function readRows<Row>(text: string): Rows<Row> {
  let lines: Map<string, string[]> | undefined;
  const parsed = new Map<string, readonly Row[]>();
  const index = () => (lines ??= indexLines(text));
  return {
    keys: () => index().keys(),
    get(key) {
      const name = String(key);
      const cached = parsed.get(name);
      if (cached) return cached;
      const rows = (index().get(name) ?? []).map((json) => JSON.parse(json) as Row);
      if (rows.length > 0) parsed.set(name, rows);
      return rows;
    },
  };
}

/** Every row with its key. */
export function allRows<Row>(rows: Rows<Row>): [key: string, row: Row][] {
  return [...rows.keys()].flatMap((key) => rows.get(key).map((row): [string, Row] => [key, row]));
}

function indexLines(text: string): Map<string, string[]> {
  const lines = new Map<string, string[]>();
  for (const line of text.split("\n")) {
    const space = line.indexOf(" ");
    if (space < 0) continue;
    const key = line.slice(0, space);
    const group = lines.get(key) ?? [];
    group.push(line.slice(space + 1));
    lines.set(key, group);
  }
  return lines;
}
