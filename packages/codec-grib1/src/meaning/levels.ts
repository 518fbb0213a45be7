import {
  EDITION_1_ONLY,
  isNcepSurface,
  levelOf,
  listLevel,
  NO_SURFACE,
  shiftDecimal,
  surface,
} from "@grib/codec-common/internal";
import type { Level, ListedLevel } from "@grib/codec-common/internal";
import { NCEP } from "../sections/local";

/** A stored number's value in edition 2's units: `(origin + sign × stored) × 10^power`. */
interface Scale {
  readonly power: number;
  readonly origin?: number;
}

/** A type of table 3 in terms of code table 4.5. Without scales, it has no value. */
interface LevelType {
  readonly code: number;
  readonly first: number;
  readonly second?: number;
  /** One for a level, which fills both octets; two for a layer. */
  readonly scales?: readonly Scale[];
}

const level = (code: number, first: number, power: number): LevelType => {
  return { code, first, scales: [{ power }] };
};
const layer = (code: number, first: number, top: Scale, bottom = top): LevelType => {
  return { code, first, second: first, scales: [top, bottom] };
};

/** Of the types that can state a level, the first is written. An origin counts downwards. */
const LEVEL_TYPES: readonly LevelType[] = [
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9, NO_SURFACE].map((code) => ({ code, first: code })),
  { code: 102, first: 101 },
  { code: 200, first: 1, second: 8 },
  { code: 201, first: 1, second: 9 },
  level(20, 20, -2),
  level(100, 100, 2),
  level(210, 100, 0),
  level(103, 102, 0),
  level(105, 103, 0),
  level(125, 103, -2),
  level(107, 104, -4),
  level(109, 105, 0),
  level(111, 106, -2),
  level(113, 107, 0),
  level(115, 108, 2),
  level(117, 109, -9),
  level(119, 111, -4),
  level(160, 160, 0),
  layer(101, 100, { power: 3 }),
  layer(121, 100, { power: 2, origin: 1100 }),
  layer(141, 100, { power: 3 }, { power: 2, origin: 1100 }),
  layer(104, 102, { power: 2 }),
  layer(106, 103, { power: 2 }),
  layer(108, 104, { power: -2 }),
  layer(128, 104, { power: -3, origin: 1100 }),
  layer(110, 105, { power: 0 }),
  layer(112, 106, { power: -2 }),
  layer(114, 107, { power: 0, origin: 475 }),
  layer(116, 108, { power: 2 }),
  layer(120, 111, { power: -2 }),
];

const MISSING_OCTET = 255;
const PRESSURE_IN_PASCALS = 210;
const SOIL_LAYER = 112;

function typeOf(code: number, centre: number): LevelType | undefined {
  if (centre === NCEP && code > 201 && isNcepSurface(code)) return { code, first: code };
  return LEVEL_TYPES.find((type) => type.code === code);
}

/** Whether a type keeps a top and a bottom in its two octets. */
export function isLayer(code: number): boolean {
  return LEVEL_TYPES.some((type) => type.code === code && type.scales?.length === 2);
}

/** The level that a type of table 3 and octets 11 and 12 state. */
export function readLevel(code: number, stored: number, centre: number): Level {
  const type = typeOf(code, centre);
  if (!type) return levelOf(surface(EDITION_1_ONLY + code, stored));
  const { first, second = NO_SURFACE, scales = [] } = type;
  const parts = scales.length === 2 ? [stored >> 8, stored & 0xff] : [stored];
  const values = scales.map(({ power, origin }, i) =>
    shiftDecimal(origin === undefined ? parts[i] : origin - parts[i], power),
  );
  if (code === SOIL_LAYER && parts[1] === MISSING_OCTET) values[1] = NaN;
  return levelOf(surface(first, values[0]), surface(second, values[1]));
}

/** ecCodes lists an edition 1 level as the number that is stored. */
export function listedLevel(code: number, stored: number, centre: number): ListedLevel {
  const { typeOfLevel } = listLevel(readLevel(code, stored, centre), centre);
  const isPascals = code === PRESSURE_IN_PASCALS && centre !== NCEP;
  return {
    typeOfLevel: isPascals ? "isobaricInPa" : code === 100 ? "isobaricInhPa" : typeOfLevel,
    level: isLayer(code) ? stored >> 8 : stored,
  };
}

/** The keys of a level in section 1. */
export interface LevelKeys {
  readonly indicatorOfTypeOfLevel: number;
  readonly level: number;
}

function storedAs({ code, scales = [] }: LevelType, values: readonly number[]): number | undefined {
  if (scales.length === 0) return values.every((value) => !value) ? 0 : undefined;
  const parts = scales.map(({ power, origin }, i) => {
    if (code === SOIL_LAYER && i === 1 && Number.isNaN(values[i])) return MISSING_OCTET;
    const part = Number(shiftDecimal(values[i], -power).toPrecision(10));
    return origin === undefined ? part : origin - part;
  });
  const largest = scales.length === 2 ? 0xff : 0xffff;
  if (!parts.every((part) => Number.isInteger(part) && part >= 0 && part <= largest))
    return undefined;
  return parts.reduce((both, part) => both * 256 + part, 0);
}

/** The keys that state a level exactly, or undefined where edition 1 has none. */
export function writeLevel({ first, second }: Level, centre: number): LevelKeys | undefined {
  if (first.type >= EDITION_1_ONLY || (centre === NCEP && isNcepSurface(first.type))) {
    return { indicatorOfTypeOfLevel: first.type % EDITION_1_ONLY, level: first.value || 0 };
  }
  const isWholeAtmosphere = first.type === 10 && second.type === NO_SURFACE;
  if (isWholeAtmosphere) return { indicatorOfTypeOfLevel: 200, level: 0 };
  for (const type of LEVEL_TYPES) {
    if (type.first !== first.type || (type.second ?? NO_SURFACE) !== second.type) continue;
    const stored = storedAs(type, [first.value, second.value]);
    if (stored !== undefined) return { indicatorOfTypeOfLevel: type.code, level: stored };
  }
  return undefined;
}
