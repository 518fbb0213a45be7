/** A generated table. Its text has one row a line: a key, a space, and JSON. Keys may repeat. */
export interface Rows<Row> {
  /** The rows with this key, in order. */
  get(key: string | number): readonly Row[];
  keys(): Iterable<string>;
}

/** A short job asks for a row or two, which a search finds sooner than an index is made. */
const MOST_SEARCHES = 8;

/** Indexes the text once it is in demand, and parses only the rows that are asked for. */
export function readRows<Row>(text: string): Rows<Row> {
  let lines: Map<string, string[]> | undefined;
  let searches = 0;
  const parsed = new Map<string, readonly Row[]>();
  const index = () => (lines ??= indexLines(text));
  return {
    keys: () => index().keys(),
    get(key) {
      const name = String(key);
      const cached = parsed.get(name);
      if (cached) return cached;
      const found = ++searches > MOST_SEARCHES ? index().get(name) : searchLines(text, name);
      const rows = (found ?? []).map((json) => JSON.parse(json) as Row);
      if (rows.length > 0) parsed.set(name, rows);
      return rows;
    },
  };
}

/** Every row with its key. */
export function allRows<Row>(rows: Rows<Row>): [key: string, row: Row][] {
  return [...rows.keys()].flatMap((key) => rows.get(key).map((row): [string, Row] => [key, row]));
}

function searchLines(text: string, key: string): string[] {
  const found: string[] = [];
  const start = `${key} `;
  if (key.includes(" ") || key.includes("\n")) return found;
  for (let at = text.indexOf(start); at >= 0; at = text.indexOf(start, at + 1)) {
    if (at > 0 && text[at - 1] !== "\n") continue;
    const end = text.indexOf("\n", at);
    found.push(text.slice(at + start.length, end < 0 ? undefined : end));
  }
  return found;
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
