import { GribError } from "@grib/errors";

/** The parts of a key in a store. Refuses one that could lead outside it. */
export function keyParts(key: string, store: string): string[] {
  const parts = key.split("/").filter((part) => part !== "");
  if (parts.some((part) => part === "." || part === ".." || /[\\\0]|^[a-z]:$/i.test(part))) {
    throw new GribError("damaged", `the key ${JSON.stringify(key)} leads outside the store`, {
      file: store,
    });
  }
  return parts;
}

/** Refuses a piece of a store that is longer than its reader can use. */
export function checkPiece(size: number, limit: number | undefined, file: string): void {
  if (limit === undefined || size <= limit) return;
  throw new GribError("limit", `it has ${size} bytes, where at most ${limit} can be used`, {
    file,
  });
}
