import { IDENTITY_CODES } from "@grib/codes/internal";
import type { Cube } from "../cube/cube";
import type { AttributeValue, CubeMetadata, Origin } from "../cube/metadata";
import { sameData } from "./comparable";

/** The entries on which all records agree. The names of the others are added to `dropped`. */
export function sharedEntries<Value extends AttributeValue>(
  records: readonly Readonly<Record<string, Value>>[],
  dropped?: Set<string>,
): Readonly<Record<string, Value>> {
  const [first, ...others] = new Set(records);
  if (others.length === 0) return first;
  const kept = Object.entries(first).filter(([key, value]) =>
    others.every((other) => sameData(other[key], value)),
  );
  const shared = Object.fromEntries(kept);
  for (const record of [first, ...others]) {
    for (const key of Object.keys(record)) if (!Object.hasOwn(shared, key)) dropped?.add(key);
  }
  return shared;
}

function sharedOrigin(cubes: readonly Cube[]): Origin | undefined {
  const origins = cubes.flatMap(({ origin }) => origin ?? []);
  if (origins.length === 0) return undefined;
  // If one part was never packed, the whole has no packing that a writer could keep.
  const widest = (key: "bitsPerValue" | "packingError"): number | undefined =>
    cubes.every(({ origin }) => origin?.[key] !== undefined)
      ? origins.reduce((most, origin) => Math.max(most, origin[key] ?? 0), 0)
      : undefined;
  const problems = [...new Set(origins.flatMap((origin) => origin.problems ?? []))];
  const hints = Object.entries(origins[0].hints ?? {}).filter(([format, hint]) =>
    origins.every((origin) => sameData(origin.hints?.[format], hint)),
  );
  return {
    files: [...new Set(origins.flatMap((origin) => origin.files ?? []))],
    bitsPerValue: widest("bitsPerValue"),
    packingError: widest("packingError"),
    problems: problems.length > 0 ? problems : undefined,
    hints: hints.length > 0 ? Object.fromEntries(hints) : undefined,
  };
}

/** What is true of all the cubes of one quantity. Attributes that are not are added to `dropped`. */
export function sharedMetadata(cubes: readonly Cube[], dropped: Set<string>): CubeMetadata {
  const anyOf = (key: "standardName" | "longName" | "varName"): string | undefined =>
    cubes.find((cube) => cube[key])?.[key];
  // These say what the quantity is, so where only one format states them they hold for the rest.
  const agreed = IDENTITY_CODES.flatMap((key) => {
    const stated = [...new Set(cubes.flatMap(({ codes }) => codes[key] ?? []))];
    return stated.length === 1 ? [[key, stated[0]] as const] : [];
  });
  return {
    standardName: anyOf("standardName"),
    longName: anyOf("longName"),
    varName: anyOf("varName"),
    units: cubes[0].units,
    cellMethods: cubes[0].cellMethods,
    codes: { ...Object.fromEntries(agreed), ...sharedEntries(cubes.map(({ codes }) => codes)) },
    attributes: sharedEntries(
      cubes.map(({ attributes }) => attributes),
      dropped,
    ),
    globalAttributes: sharedEntries(
      cubes.map((cube) => cube.globalAttributes),
      dropped,
    ),
    origin: sharedOrigin(cubes),
  };
}
