import { createHash } from "node:crypto";

/**
 * 32 hexadecimal digits that depend on the content of plain data alone. V8's own serial form would
 * not do: it differs with how a number or a string happens to be held.
 */
export function digest(data: unknown): string {
  const hash = createHash("sha256");
  const seen = new Map<object, number>();
  const add = (value: unknown): void => {
    if (typeof value !== "object" || value === null) {
      const text = Object.is(value, -0) ? "-0" : String(value);
      return void hash.update(`${typeof value} ${text.length} ${text}`);
    }
    if (seen.has(value)) return void hash.update(`seen ${seen.get(value)};`);
    seen.set(value, seen.size);
    if (ArrayBuffer.isView(value)) {
      hash.update(`${value.constructor.name} ${value.byteLength};`);
      hash.update(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    } else if (Array.isArray(value) && value.every((item) => typeof item === "number")) {
      // Lists of numbers are often shared, which JSON does not keep.
      seen.delete(value);
      hash.update(`numbers ${value.length};`).update(Float64Array.from(value));
    } else {
      const members = Object.entries(value);
      hash.update(`${Array.isArray(value) ? "list" : "record"} ${members.length};`);
      for (const member of members) member.forEach(add);
    }
  };
  add(data);
  return hash.digest("hex").slice(0, 32);
}
