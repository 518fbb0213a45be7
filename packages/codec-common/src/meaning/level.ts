import type { Attributes, ScalarCoordinate } from "@grib/model";
import { MET_OFFICE } from "./centres";
import { named } from "./partial-metadata";
import type { PartialMetadata, Placed } from "./partial-metadata";
import { shiftDecimal } from "./header-keys";
import { describeLevel, listLevel } from "./level-names";
import { kindOf, NO_SURFACE } from "./surfaces";
import type { FixedSurface, Level, SurfaceKind } from "./surfaces";

/** The attributes by which a level coordinate remembers its surfaces. */
export const FIRST_TYPE = "GRIB_typeOfFirstFixedSurface";
export const SECOND_TYPE = "GRIB_typeOfSecondFixedSurface";
/** Marks the coordinate of the second surface of a layer whose surfaces differ in type. */
export const IS_SECOND = "GRIB_secondFixedSurface";

/** Code table 4.5. */
export const HYBRID_HEIGHT = 118;
const HYBRID_TYPES = [105, HYBRID_HEIGHT, 119];

/** Whether surfaces of a type are defined by the coefficients that come with them. */
export function isHybrid(type: number): boolean {
  return HYBRID_TYPES.includes(type);
}

/**
 * The two terms of a hybrid level. ECMWF and others list those of the half levels that bound each
 * level; the Met Office lists those of the levels themselves, from level 0.
 */
function hybridTerms({ first, second, coefficients = [] }: Level, centre: number) {
  const count = coefficients.length / 2;
  const index = first.value;
  const listed = Number.isInteger(index) && Number.isInteger(count) && index >= 0 && index < count;
  if (!isHybrid(first.type) || second.type !== NO_SURFACE || !listed) return undefined;
  const isHeight = first.type === HYBRID_HEIGHT;
  const terms = [
    isHeight ? named("level_height", "m", { positive: "up" }) : named("level_pressure", "Pa"),
    named("sigma", "1"),
  ];
  if (isHeight || centre === MET_OFFICE) {
    return { terms, values: [coefficients[index], coefficients[count + index]] };
  }
  if (index === 0) return undefined;
  const layer = (at: number) => {
    const [upper, lower] = coefficients.slice(at - 1, at + 1);
    return [(upper + lower) / 2, upper, lower];
  };
  return {
    terms: terms.map((term) => ({ ...term, bounded: true })),
    values: [...layer(index), ...layer(count + index)],
  };
}

function coordinateOf(kind: SurfaceKind, attributes: Attributes): ScalarCoordinate {
  const { coordinate } = kind;
  return { ...coordinate, attributes: { ...coordinate.attributes, ...attributes } };
}

function valueOf(kind: SurfaceKind, { value }: FixedSurface): number {
  return shiftDecimal(value, kind.power ?? 0);
}

function typesOf({ first, second }: Level): Record<string, number> {
  return {
    [FIRST_TYPE]: first.type,
    ...(second.type !== NO_SURFACE && { [SECOND_TYPE]: second.type }),
  };
}

function firstAxis(level: Level, kind: SurfaceKind, centre: number): Placed {
  const { first, second, coefficients = [], verticalGrid } = level;
  const coordinate = coordinateOf(kind, {
    ...typesOf(level),
    ...(isHybrid(first.type) && coefficients.length > 0 && { GRIB_pv: coefficients }),
    ...(verticalGrid && { GRIB_verticalGrid: verticalGrid }),
  });
  const value = valueOf(kind, first);
  if (second.type === first.type && !Number.isNaN(second.value)) {
    const other = valueOf(kind, second);
    const middle = Number(((value + other) / 2).toPrecision(14));
    const coordinates = [{ ...coordinate, bounded: true }];
    return { role: "level", coordinates, values: [middle, value, other] };
  }
  const hybrid = hybridTerms(level, centre);
  return {
    role: "level",
    coordinates: [coordinate, ...(hybrid?.terms ?? [])],
    values: [value, ...(hybrid?.values ?? [])],
  };
}

function secondAxis(level: Level, kind: SurfaceKind): Placed {
  const { name, units } = kind.coordinate;
  const coordinate = named(`${name}_of_second_surface`, units, {
    ...typesOf(level),
    [IS_SECOND]: 1,
  });
  return { role: "level", coordinates: [coordinate], values: [valueOf(kind, level.second)] };
}

/** A level as coordinates where it has values, and otherwise as codes and an attribute. */
export function levelMetadata(level: Level, centre: number): PartialMetadata {
  const { first, second } = level;
  if (first.type === NO_SURFACE && second.type === NO_SURFACE) {
    return { codes: { [FIRST_TYPE]: NO_SURFACE } };
  }
  const firstKind = kindOf(first);
  const secondKind = firstKind && second.type === first.type ? undefined : kindOf(second);
  const axes = [
    ...(firstKind ? [firstAxis(level, firstKind, centre)] : []),
    ...(secondKind ? [secondAxis(level, secondKind)] : []),
  ];
  if (axes.length > 0) return { axes };
  return {
    codes: { GRIB_typeOfLevel: listLevel(level, centre).typeOfLevel, ...typesOf(level) },
    attributes: { level: describeLevel(level, centre) },
  };
}
