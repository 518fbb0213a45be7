import type { NumericType } from "@grib/cf-encoding";
import { Tokens, unescapeName } from "./tokens";

/** The type of a DAP2 value. */
export type DapType = Exclude<NumericType, "int8" | "int64" | "uint64"> | "string";

/** An axis, which DAP2 need not name. */
export interface DapAxis {
  readonly name?: string;
  readonly size: number;
}

/** A variable, or a container of them. A grid's first member is its array, and the rest are maps. */
export type Declaration = { readonly name: string; readonly axes: readonly DapAxis[] } & (
  | { readonly kind: "values"; readonly dtype: DapType }
  | { readonly kind: "grid" | "structure" | "sequence"; readonly members: readonly Declaration[] }
);

/** DAP2's types, by their keywords in lower case. */
export const DAP_TYPES: ReadonlyMap<string, DapType> = new Map([
  ["byte", "uint8"],
  ["int16", "int16"],
  ["uint16", "uint16"],
  ["int32", "int32"],
  ["uint32", "uint32"],
  ["float32", "float32"],
  ["float64", "float64"],
  ["string", "string"],
  ["url", "string"],
]);

function readAxis(tokens: Tokens): DapAxis {
  const first = tokens.take();
  const name = tokens.accept("=") ? unescapeName(first) : undefined;
  const size = name === undefined ? first : tokens.take();
  if (!/^\d{1,10}$/.test(size)) tokens.fail(`a length, not ${size},`);
  tokens.expect("]");
  return { name, size: Number(size) };
}

function readNaming(tokens: Tokens): Pick<Declaration, "name" | "axes"> {
  const name = unescapeName(tokens.take());
  const axes: DapAxis[] = [];
  while (tokens.accept("[")) axes.push(readAxis(tokens));
  tokens.expect(";");
  return { name, axes };
}

function readGrid(tokens: Tokens): Declaration[] {
  tokens.expect("Array");
  tokens.expect(":");
  const array = readDeclaration(tokens);
  tokens.expect("Maps");
  tokens.expect(":");
  return [array, ...tokens.items(() => readDeclaration(tokens))];
}

function readDeclaration(tokens: Tokens): Declaration {
  for (const kind of ["grid", "structure", "sequence"] as const) {
    if (!tokens.accept(kind)) continue;
    const members = tokens.braces(() =>
      kind === "grid" ? readGrid(tokens) : tokens.items(() => readDeclaration(tokens)),
    );
    return { kind, members, ...readNaming(tokens) };
  }
  const dtype = DAP_TYPES.get(tokens.next.toLowerCase()) ?? tokens.fail("a type of DAP2");
  tokens.take();
  return { kind: "values", dtype, ...readNaming(tokens) };
}

/** The declarations of a Dataset Descriptor Structure. The data set's own name is not read. */
export function parseDds(text: string): Declaration[] {
  const tokens = new Tokens(text, "DDS");
  tokens.expect("Dataset");
  return tokens.braces(() => tokens.items(() => readDeclaration(tokens)));
}
