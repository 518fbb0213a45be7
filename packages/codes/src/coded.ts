/** A source's own codes for a variable, named as netCDF attributes. */
export type Codes = Readonly<Record<string, string | number>>;

/** The parts of a cube in which a format leaves its keys. cfgrib's netCDF has some as attributes. */
export interface Coded {
  readonly varName?: string;
  readonly codes?: Codes;
  readonly attributes?: Readonly<Record<string, unknown>>;
}

/** Codes or attributes, less those whose keys match a pattern. */
export function without<Value>(
  record: Readonly<Record<string, Value>>,
  keys: RegExp,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([key]) => !keys.test(key)));
}
