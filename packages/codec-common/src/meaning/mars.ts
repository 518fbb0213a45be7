import { marsName } from "@grib/tables/mars";
import { numberKey } from "./header-keys";
import type { HeaderKeys } from "./header-keys";

/** ECMWF's class, stream and type by their short names: `ea`, `oper`, `an`. */
export function marsLabel(
  keys: HeaderKeys,
  table: "class" | "stream" | "type",
): string | undefined {
  const code = numberKey(keys, `mars${table[0].toUpperCase()}${table.slice(1)}`);
  return code === undefined ? undefined : (marsName(table, code) ?? String(code));
}
