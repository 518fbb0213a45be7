import type { Attributes, Metadata } from "./metadata";

/** Shared by everything that has no attributes. */
export const NO_ATTRIBUTES: Attributes = Object.freeze({});

/** The standard name, else the long name, else the variable name, else `unknown`. */
export function nameOf(metadata: Metadata & { readonly name?: string }): string {
  return (
    metadata.name || metadata.standardName || metadata.longName || metadata.varName || "unknown"
  );
}

/** Whether any of the names is the given one. */
export function hasName(metadata: Metadata & { readonly name?: string }, name: string): boolean {
  const { standardName, longName, varName } = metadata;
  return (
    name === nameOf(metadata) || name === standardName || name === longName || name === varName
  );
}

/** `a, b, c`, or `none`, for messages. Long lists are cut short. */
export function listNames(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length > 30 ? ` and ${distinct.length - 30} more` : "";
  return distinct.length === 0 ? "none" : distinct.slice(0, 30).join(", ") + more;
}
