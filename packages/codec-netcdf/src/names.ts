import type { Group, RawAttributes } from "@grib/cf-encoding";
import { GribError, type WarningOptions } from "@grib/errors";
import { encodeText } from "./text";

/** `NC_MAX_NAME`, in bytes. */
const LONGEST_NAME = 256;

function isLegal(name: string): boolean {
  const fits = encodeText(name).length <= LONGEST_NAME;
  return fits && /^[\w\P{ASCII}][^/\p{Cc}]*$/u.test(name) && !name.endsWith(" ");
}

/** The netCDF library looks names up in this form. */
const normal = (name: string): string => name.normalize("NFC");

function checked(name: string): string {
  if (isLegal(name)) return normal(name);
  const reason = `netCDF does not allow the name ${JSON.stringify(name)}: a name starts with a letter, digit or _, has no / and is at most ${LONGEST_NAME} bytes long`;
  throw new GribError("unrepresentable", reason);
}

/** A group with names that netCDF allows. Attributes with other names go, with a warning. */
export function withLegalNames(
  group: Group,
  options: WarningOptions & { readonly reserved?: readonly string[] },
): Group {
  const legal = (attributes: RawAttributes, owner: string): RawAttributes => {
    const entries = Object.entries(attributes).filter(([name]) => {
      if (isLegal(name) && !options.reserved?.includes(name)) return true;
      const message = `the attribute ${JSON.stringify(name)} of ${owner} is left out: netCDF does not allow its name`;
      options.onWarning?.({ code: "attribute-dropped", message });
      return false;
    });
    return Object.fromEntries(entries.map(([name, value]) => [normal(name), value]));
  };
  return {
    name: group.name && checked(group.name),
    attributes: legal(group.attributes, group.name || "the file"),
    dimensions: group.dimensions.map((each) => ({ ...each, name: checked(each.name) })),
    variables: group.variables.map((variable) => ({
      ...variable,
      name: checked(variable.name),
      dimensions: variable.dimensions.map(normal),
      attributes: legal(variable.attributes, variable.name),
    })),
    groups: group.groups?.map((child) => withLegalNames(child, options)),
  };
}
