import { gridShape } from "@grib/geo";
import type { Grid } from "@grib/geo";
import { isAngular } from "@grib/geo/internal";

/** Sixteen hexadecimal digits that change with any byte. It guards against mistakes, not attacks. */
export function checksum(parts: readonly ArrayBufferView[]): string {
  // FNV-1a, and a second lane that mixes its bits in another way.
  let first = 0x811c9dc5;
  let second = 0;
  for (const part of parts) {
    const bytes = new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
    for (let at = 0; at < bytes.length; at++) {
      first = Math.imul(first ^ bytes[at], 0x01000193);
      second = Math.imul(second + bytes[at] + 1, 0x85ebca6b);
      second ^= second >>> 13;
    }
  }
  return [first, second].map((lane) => (lane >>> 0).toString(16).padStart(8, "0")).join("");
}

/** What tells one grid from another, cell bounds included, to the precision of float32. */
export function fingerprint(grid: Grid): string {
  const arrays: Float32Array[] = [];
  // The figure of the Earth moves no point of a grid in degrees.
  const ignored = "crs" in grid && isAngular(grid.crs) ? "ellipsoid" : undefined;
  const text = JSON.stringify(grid, (key, value: unknown) => {
    if (key === ignored) return undefined;
    if (typeof value === "number") return Math.fround(value);
    if (value instanceof Float64Array) {
      // Adding 0 makes -0 into 0, and NaN has many spellings.
      arrays.push(
        new Float32Array(value).map((each) => (Number.isNaN(each) ? Infinity : each + 0)),
      );
      return value.length;
    }
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
  const digest = checksum([new TextEncoder().encode(text), ...arrays]);
  return `${grid.kind} ${gridShape(grid).join("x")} ${digest}`;
}
