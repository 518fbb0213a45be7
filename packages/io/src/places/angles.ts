import { GribError } from "@grib/errors";
import { badCell } from "./table";
import type { Column, Table } from "./table";

/** A place, in degrees north and east. */
export interface Position {
  readonly latitude: number;
  readonly longitude: number;
}

type Kind = keyof Position;

const KINDS = {
  latitude: { letters: "NS", limit: 90, example: "51.5, 51.5N or 51°30'N" },
  longitude: { letters: "EW", limit: 360, example: "-0.1, 0.1W or 0°6'W" },
};

const NUMBER = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
const DECIMAL = new RegExp(String.raw`^${NUMBER}(E[-+]?\d+)? ?°?$`);
const SEXAGESIMAL = new RegExp(
  String.raw`^(\d+) ?[°: ] ?${NUMBER}(?: ?[': ] ?(?:${NUMBER} ?"?)?)?$`,
);

function magnitudeOf(text: string): number {
  if (DECIMAL.test(text)) return parseFloat(text);
  const [, degrees, minutes, seconds = "0"] = SEXAGESIMAL.exec(text) ?? [];
  if (!(Number(minutes) < 60 && Number(seconds) < 60)) return NaN;
  return Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
}

/** An angle in degrees, or what is wrong with it. `flipped` says that plain numbers count south or west. */
function angleOf(given: string, kind: Kind, flipped = false): number | string {
  const { letters, limit, example } = KINDS[kind];
  const text = given
    .slice(0, 60)
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .toUpperCase()
    .replace(/^'/, "")
    .replace(/[\u2212\u2010-\u2014]/g, "-")
    .replace(/[º˚]|DEG(REES?)?/g, "°")
    .replace(/[′’‘´]/g, "'")
    .replace(/[″”“]|''/g, '"')
    .replace(/\s+/g, " ")
    .replace(",", ".")
    .trim();
  const [, before, sign, digits, after] = /^([NSEW]?) ?([-+]?) ?(.*?) ?([NSEW]?)$/.exec(text) ?? [];
  const letter = before + after;
  const magnitude = magnitudeOf(digits);
  if (Number.isNaN(magnitude) || letter.length > 1) return `is not a ${kind}, such as ${example}`;
  if (!letters.includes(letter)) return `is not a ${kind}. Are latitude and longitude swapped?`;
  if (letter && sign === "-") return "has both a minus sign and a letter. Keep one";
  if (magnitude > limit) {
    const hint = magnitude <= 360 ? ". Are latitude and longitude swapped?" : "";
    return `is not a ${kind}: it is beyond ${limit}°${hint}`;
  }
  const isNegative = letter ? letter === letters[1] : (sign === "-") !== flipped;
  return isNegative ? 0 - magnitude : magnitude;
}

function anglesOf({ cells, units }: Column, kind: Kind): number[] {
  const isFlipped = /^(deg(rees?)?|°)?[ _]*([sw]|south|west)$/i.test(units);
  return cells.map((cell) => {
    const angle = angleOf(cell.text, kind, isFlipped);
    if (typeof angle === "string") throw badCell(cell, angle);
    return angle;
  });
}

/** The positions in a table, in degrees north and east. */
export function positionsOf(table: Table): { latitude: number[]; longitude: number[] } {
  return {
    latitude: anglesOf(table.latitude, "latitude"),
    longitude: anglesOf(table.longitude, "longitude"),
  };
}

/** Reads a latitude and then a longitude: `51.5,-0.1`, `51.5N 0.1W` or `51,5;-0,1`. */
export function parsePosition(text: string): Position {
  const parts = [";", ",", "/", /\s+/]
    .map((mark) => text.trim().split(mark))
    .find(({ length }) => length === 2);
  if (!parts) {
    throw new GribError("syntax", `"${text}" is not a latitude and a longitude, such as 51.5,-0.1`);
  }
  const read = (part: string, kind: Kind): number => {
    const angle = angleOf(part, kind);
    if (typeof angle === "string") throw new GribError("syntax", `"${part.trim()}" ${angle}`);
    return angle;
  };
  return { latitude: read(parts[0], "latitude"), longitude: read(parts[1], "longitude") };
}
