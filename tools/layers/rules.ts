import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { LAYERS, NODE_ONLY } from "./layers";

/** What the rules need from a `package.json`. */
export interface Manifest {
  readonly exports?: Readonly<Record<string, unknown>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

/** One import in one source file. */
export interface Import {
  /** The folder under `packages`. */
  readonly from: string;
  /** The importing file's path inside its package, with forward slashes. */
  readonly file: string;
  readonly specifier: string;
}

const layerOf = (name: string): number => LAYERS.findIndex((layer) => layer.includes(name));

/** Why an import breaks the layering, or undefined if it does not. */
export function breach(
  { from, file, specifier }: Import,
  manifests: ReadonlyMap<string, Manifest>,
): string | undefined {
  const isTest = /\.(test|fixture)\.ts$/.test(file);
  const mayUseNode = isTest || NODE_ONLY.includes(from) || file.startsWith("src/node/");
  if (layerOf(from) < 0) return `${from} has no layer`;
  if (specifier.startsWith("#")) return undefined;
  if (isBuiltin(specifier)) return mayUseNode ? undefined : "this file must run in a browser";
  if (specifier.startsWith(".")) {
    const target = posix.join(posix.dirname(file), specifier);
    if (target.startsWith("..")) return "it reaches outside its package";
    return target.startsWith("src/node/") && !mayUseNode
      ? "this file must run in a browser"
      : undefined;
  }

  const parts = specifier.split("/");
  const name = parts.splice(0, specifier.startsWith("@") ? 2 : 1).join("/");
  const { dependencies, devDependencies, peerDependencies } = manifests.get(from) ?? {};
  const declared = { ...dependencies, ...devDependencies, ...peerDependencies };
  const isDeclared = name in declared || `@types/${name}` in declared;
  if (!name.startsWith("@grib/"))
    return isDeclared || isTest ? undefined : "it is not a declared dependency";
  const to = name.slice("@grib/".length);
  if (layerOf(to) < 0 || layerOf(to) >= layerOf(from))
    return `${to} is not in a layer below ${from}`;
  if (!isDeclared) return "it is not a declared dependency";
  const isPublic = [".", ...parts].join("/") in (manifests.get(to)?.exports ?? {});
  if (!isPublic) return "it is not a public entry point";
  const isPinned = isTest || !parts.includes("internal") || declared[name] === "workspace:*";
  return isPinned ? undefined : `any release may change it, so depend on ${name} as workspace:*`;
}
