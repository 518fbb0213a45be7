import type { AnyArray, LazyArray } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { GribError, option } from "@grib/errors";
import type { Attributes, Flags, Metadata } from "@grib/model";
import { VALID_RANGES } from "../dataset/attributes";
import type { RawAttributes, Variable } from "../dataset/dataset";
import { formatNotes, NOTES } from "../dataset/notes";
import type { Notes } from "../dataset/notes";
import type { EncodeOptions } from "../options";
import { packValues } from "../values/pack";
import { flagAttributes, likeVariable, sortAttributes } from "./attributes";
import type { Output, Written } from "./output";
import { floatForm, integerForm, mayHoldNaN, packedForm, storeText, survey } from "./storage";
import type { Form } from "./storage";

/** What to write as one variable. */
export interface Request extends Pick<Variable, "name" | "dimensions" | "cube"> {
  readonly values: AnyArray;
  /** Absent for a variable that only serves another, such as its bounds. */
  readonly metadata?: Metadata & { readonly flags?: Flags };
  /** CF's attributes. They win over the metadata, which a note then keeps. */
  readonly attributes?: RawAttributes;
  readonly notes?: Notes;
  readonly group?: string;
  /** Names that the metadata's own attributes may not have. */
  readonly isReserved?: (name: string) => boolean;
}

/** The name that a variable would like. */
export function wantedName(
  { varName, standardName, longName }: Metadata,
  fallback: string,
): string {
  return varName || standardName || longName || fallback;
}

async function formOf(out: Output, { values, name, cube, metadata }: Request): Promise<Form> {
  const { options } = out;
  const { type, packing }: EncodeOptions = cube === undefined ? {} : options;
  if (!isFloat(values.dtype)) {
    if (type && type !== values.dtype) {
      const message = `${name} keeps its type, ${values.dtype}: ${option("type")} is for floating-point data`;
      options.onWarning?.({ code: "type-kept", severity: "note", message });
    }
    return integerForm(values, name, options);
  }
  const packed = type === "int16" ? type : packing;
  if (packed) return packedForm(values, name, options, packed);
  return floatForm(
    type ?? values.dtype,
    cube !== undefined || (metadata !== undefined && mayHoldNaN(values)),
  );
}

/** The valid range, unless a reader would mask values by it. */
async function rangeAttributes(out: Output, request: Request, form: Form): Promise<RawAttributes> {
  const given: Attributes = request.metadata?.attributes ?? {};
  const names = VALID_RANGES.filter((name) => name in given);
  if (names.length === 0 || "scale_factor" in form.attributes) return {};
  const [[min = -Infinity], [max = Infinity], range] = VALID_RANGES.map((name) =>
    [given[name] ?? []].flat().map(Number),
  );
  const round = form.dtype === "float32" ? Math.fround : Number;
  const [low, high] = (range.length > 0 ? range : [min, max]).map((end) => round(end));
  const { least, most } = await survey(request.values, out.options);
  if (least >= low && most <= high) {
    const typed = (name: string) => likeVariable([given[name]].flat().map(Number), form.dtype);
    return Object.fromEntries(names.map((name) => [name, typed(name)]));
  }
  const message = `${request.name} has values outside its valid range, so the range is not stated to other readers`;
  out.options.onWarning?.({ code: "outside-valid-range", message });
  return {};
}

async function storeValues(out: Output, request: Request) {
  const { values, name, dimensions } = request;
  if (values.dtype === "string") {
    const text = await storeText(values, out.options);
    const width = text.data.shape[dimensions.length];
    const characters = text.char ? [await out.dimension(`string${width}`, width)] : [];
    return { ...text, dimensions: [...dimensions, ...characters], range: {} };
  }
  const form = await formOf(out, request);
  const range = await rangeAttributes(out, request, form);
  const data: LazyArray = packValues(values, { ...form, name });
  return { data, attributes: form.attributes, char: false, dimensions, range };
}

/** The names and units as attributes, and notes of those that the attributes do not give back. */
function describe({ metadata, attributes = {}, name }: Request): {
  names: RawAttributes;
  notes: Notes;
} {
  if (!metadata) return { names: {}, notes: {} };
  const { standardName, longName, varName, units = "unknown" } = metadata;
  const names: RawAttributes = {
    ...(standardName && { standard_name: standardName }),
    ...(longName && { long_name: longName }),
    ...(units !== "unknown" && units !== "no_unit" && units && { units }),
  };
  const stored = { ...names, ...attributes };
  const differs = (attribute: string, value?: string): boolean =>
    stored[attribute] !== value || value !== value?.trim();
  const notes: Notes = {
    ...(varName !== name && { stored: name, varName: varName ?? null }),
    ...(differs("standard_name", standardName) && { standardName: standardName ?? null }),
    ...(differs("long_name", longName) && { longName: longName ?? null }),
    ...((stored.units ?? "unknown") !== units && { units }),
  };
  return { names, notes };
}

/** Adds a variable: its values in a form that the container holds, and its attributes. */
export async function addVariable(out: Output, request: Request): Promise<Written> {
  const { name, values, metadata, group = "", cube } = request;
  const { capabilities } = out.options;
  const { data, char, dimensions, range, attributes: storage } = await storeValues(out, request);
  const late = dimensions.slice(1).find((each) => out.dimensions.get(each)?.unlimited);
  if (late && capabilities?.anyUnlimited === false) {
    const reason = `in this format the unlimited dimension ${late} must come first in ${name}; use ${option("flavour", "NETCDF4")}`;
    throw new GribError("unrepresentable", reason);
  }
  const own = {
    ...storage,
    ...request.attributes,
    ...(metadata?.flags && flagAttributes(metadata.flags, data.dtype)),
  };
  const plain = Object.entries(metadata?.attributes ?? {}).filter(([key]) => !(key in range));
  const { stored, noted } = sortAttributes(
    Object.fromEntries(plain),
    capabilities,
    (key) =>
      Object.hasOwn(own, key) || /^valid_(min|max|range)$/.test(key) || !!request.isReserved?.(key),
  );
  const described = describe(request);
  const isRetyped =
    values.dtype !== data.dtype &&
    !isFloat(values.dtype) &&
    !/_Unsigned|scale_factor|dtype/.test(Object.keys(storage).join());
  const notes: Notes = {
    ...described.notes,
    ...(isRetyped && !char && { dtype: values.dtype }),
    ...(Object.keys(noted).length > 0 && { attributes: noted }),
    ...request.notes,
  };
  const isNoted = cube !== undefined || Object.values(notes).some((value) => value !== undefined);
  const attributes = {
    ...described.names,
    ...own,
    ...range,
    ...stored,
    ...(isNoted && { [NOTES]: formatNotes(notes) }),
  };
  const variable = {
    name,
    group,
    dimensions,
    data,
    attributes,
    ...(char && { char }),
    ...(cube !== undefined && { cube }),
  };
  out.variables.push(variable);
  return variable;
}
