import { checkPoints, fromHex, orMissing, raw, toHex, unsigned } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import type { Template } from "./fragments";

const layout = {
  shapeOfTheEarth: unsigned(1, "3.2"),
  numberOfGridUsed: orMissing(unsigned(3)),
  numberOfGridInReference: orMissing(unsigned(1)),
  uuidOfHGrid: raw(16),
};

/** In the form that ICON's grid files use. All bits clear or set mean that there is none. */
function formatUuid(bytes: Uint8Array): string | undefined {
  const digits = toHex(bytes);
  if (/^(0+|f+)$/.test(digits)) return undefined;
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function parseUuid(uuid = "0".repeat(32)): Uint8Array {
  const digits = uuid.replaceAll("-", "");
  if (!/^[\da-f]{32}$/i.test(digits)) {
    throw new GribError("unrepresentable", `the grid's identifier "${uuid}" is not a UUID`);
  }
  return fromHex(digits);
}

/** Template 3.101. */
export const unstructured: Template<typeof layout> = {
  number: 101,
  gridType: "unstructured_grid",
  description: "Unstructured (ICON), as cells by index",
  layout,
  read({ numberOfGridUsed, numberOfGridInReference, uuidOfHGrid }, { points = 0, ellipsoid }) {
    checkPoints(points);
    const uuid = formatUuid(uuidOfHGrid);
    return {
      kind: "unstructured",
      crs: { kind: "latitude_longitude", ...(ellipsoid && { ellipsoid }) },
      count: points,
      ...(numberOfGridUsed !== null && { gridNumber: numberOfGridUsed }),
      ...(numberOfGridInReference !== null && { numberInReference: numberOfGridInReference }),
      ...(uuid && { uuid }),
    };
  },
  write(grid) {
    if (grid.kind !== "unstructured") return [];
    const keys = {
      numberOfGridUsed: grid.gridNumber ?? null,
      numberOfGridInReference: grid.numberInReference ?? null,
      uuidOfHGrid: parseUuid(grid.uuid),
    };
    return [keys];
  },
};
