import { GribError } from "@grib/errors";
import type { CellMethod } from "./metadata";

type Draft = { -readonly [Key in keyof CellMethod]: CellMethod[Key] };

function throwSyntaxError(text: string, reason: string): never {
  throw new GribError("syntax", `cannot read the cell methods "${text}": ${reason}`);
}

/** Splits into `name:`, words and whole parenthesised groups, which may nest. */
function tokenize(text: string): string[] {
  const tokens: string[] = [];
  const word = /[^\s():]+(\s*:)?/y;
  for (let at = 0; at < text.length;) {
    if (/\s/.test(text[at])) at++;
    else if (text[at] === "(") {
      const start = at;
      let depth = 0;
      do depth += text[at] === "(" ? 1 : text[at] === ")" ? -1 : 0;
      while (++at < text.length && depth > 0);
      if (depth > 0) throwSyntaxError(text, "a parenthesis is not closed");
      tokens.push(text.slice(start, at));
    } else {
      word.lastIndex = at;
      const match = word.exec(text) ?? throwSyntaxError(text, `"${text[at]}" is out of place`);
      tokens.push(match[0].replace(/\s/g, ""));
      at = word.lastIndex;
    }
  }
  return tokens;
}

function readDetails(draft: Draft, details: string): void {
  let rest = details.trim();
  const interval = /^interval\s*:\s*(.+?)\s*(?=\binterval\s*:|\bcomment\s*:|$)/s;
  for (let match; (match = interval.exec(rest)); rest = rest.slice(match[0].length)) {
    draft.intervals = [...(draft.intervals ?? []), match[1]];
  }
  rest = rest.replace(/^comment\s*:\s*/, "");
  const period = /^each over ([\d.]+ [a-z]+)(?:; |$)/.exec(rest);
  if (period) draft.period = period[1];
  rest = rest.slice(period?.[0].length ?? 0);
  if (rest) draft.comment = rest;
}

/** Reads CF's `cell_methods`, such as `time: mean (interval: 1 hour) area: sum where land`. */
export function parseCellMethods(text: string): CellMethod[] {
  const tokens = tokenize(text);
  const isWord = (token?: string): token is string => !!token && !/^\(|:$/.test(token);
  const methods: CellMethod[] = [];
  for (let at = 0; at < tokens.length;) {
    const coordinates: string[] = [];
    while (tokens[at]?.endsWith(":")) coordinates.push(tokens[at++].slice(0, -1));
    if (coordinates.length === 0)
      throwSyntaxError(text, `expected a name and a colon at "${tokens[at]}"`);
    const method = tokens[at++];
    if (!isWord(method)) throwSyntaxError(text, `no method follows "${coordinates.join(": ")}:"`);
    const draft: Draft = { method, coordinates };
    for (; at < tokens.length; at++) {
      const token = tokens[at];
      if (token === "where" || token === "within" || token === "over") {
        const value = tokens[++at];
        draft[token] = isWord(value) ? value : throwSyntaxError(text, `nothing follows "${token}"`);
      } else if (token.startsWith("(")) readDetails(draft, token.slice(1, -1));
      else break;
    }
    methods.push(draft);
  }
  return methods;
}

function formatCellMethod(cellMethod: CellMethod): string {
  const { coordinates, method, intervals = [], period, comment } = cellMethod;
  const words = [...coordinates.map((name) => `${name}:`), method];
  for (const key of ["where", "within", "over"] as const) {
    if (cellMethod[key]) words.push(key, cellMethod[key]);
  }
  const details = intervals.map((interval) => `interval: ${interval}`);
  const remark = [period && `each over ${period}`, comment].filter(Boolean).join("; ");
  // CF asks for the keyword only after standardised information.
  const keyword = details.length > 0 || /^(interval|comment)\s*:/.test(remark);
  if (remark) details.push(keyword ? `comment: ${remark}` : remark);
  if (details.length > 0) words.push(`(${details.join(" ")})`);
  return words.join(" ");
}

/** Writes CF's `cell_methods`. A `period` becomes the comment `each over 1 day`. */
export function formatCellMethods(cellMethods: readonly CellMethod[]): string {
  return cellMethods.map(formatCellMethod).join(" ");
}
