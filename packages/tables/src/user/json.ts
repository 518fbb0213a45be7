import { GribError } from "@grib/errors";
import { columnOf, toLine, type Line } from "./entry";

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const detail = cause instanceof Error ? cause.message.replace(/\s+/g, " ") : "";
    throw new GribError("syntax", `the table is not valid JSON: ${detail}`, { cause });
  }
}

/** The lines of a table in JSON: a list of objects, flat as in CSV or shaped as `UserParameter`. */
export function jsonLines(text: string): Line[] {
  const list = parse(text);
  if (!Array.isArray(list)) {
    throw new GribError("syntax", "a table in JSON is a list, with an object for each parameter");
  }
  return list.map((item: unknown, index) => {
    const where = `entry ${index + 1}`;
    if (!isRecord(item)) throw new GribError("syntax", `${where} is not an object`);
    const members = Object.entries({ ...(isRecord(item.code) ? item.code : {}), ...item });
    const pairs = members
      .filter(([name, value]) => columnOf(name) && value !== null)
      .map(([name, value]): [string, string] => {
        if (typeof value === "string" || typeof value === "number") return [name, String(value)];
        throw new GribError("syntax", `${where}: ${name} must be text or a number`);
      });
    return toLine(where, pairs);
  });
}
