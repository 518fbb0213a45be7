// Writes every package's type declarations to its dist folder. One program does for all packages,
// which is many times quicker than one for each.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { entries, ROOT } from "./entries";
import { declarationProgram } from "./program";

const modules = entries();
const program = declarationProgram(modules.map(({ source }) => source));
const checker = program.getTypeChecker();
const written = new Set<string>();

function specifier(from: string, to: string): string {
  const path = relative(dirname(from), to).replaceAll("\\", "/");
  return path.startsWith("../") ? path : `./${path}`;
}

/** Writes the ES and the CommonJS declarations of a module, whose path has no ending. */
function writeBoth(path: string, text: (ending: string) => string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.d.ts`, text(".js"));
  writeFileSync(`${path}.d.cts`, text(".cjs"));
}

/** The relative imports of a file, last first, each with the file that it names. */
function relativeImports(file: ts.SourceFile): { node: ts.Node; source: string }[] {
  const found: { node: ts.Node; source: string }[] = [];
  (function visit(node: ts.Node): void {
    if (ts.isStringLiteral(node) && node.text.startsWith(".")) {
      const target = checker.getSymbolAtLocation(node)?.valueDeclaration;
      if (target && ts.isSourceFile(target)) found.unshift({ node, source: target.fileName });
    }
    ts.forEachChild(node, visit);
  })(file);
  return found;
}

/** Writes the declarations of a source file and of those that they import. Gives their path. */
function declare(source: string, home: string): string {
  const inside = relative(join(home, "src"), source);
  const file = program.getSourceFile(source);
  if (!file || inside.startsWith(".."))
    throw new Error(`${home} names a type that is private to ${source}`);
  const path = join(home, "dist/types", inside.replace(/\.ts$/, ""));
  if (written.has(path)) return path;
  written.add(path);
  const imports = relativeImports(file).map(({ node, source }) => ({
    node,
    to: declare(source, home),
  }));
  // Node's own resolution needs the endings that the sources leave out.
  writeBoth(path, (ending) =>
    imports.reduce(
      (text, { node, to }) =>
        `${text.slice(0, node.getStart())}"${specifier(path, to)}${ending}"${text.slice(node.end)}`,
      file.text,
    ),
  );
  return path;
}

for (const { folder } of modules)
  rmSync(join(ROOT, "packages", folder, "dist/types"), { recursive: true, force: true });
for (const { folder, source, built } of modules) {
  const path = built.replace(/\.js$/, "");
  const target = specifier(path, declare(source, join(ROOT, "packages", folder)));
  writeBoth(path, (ending) => `export * from "${target}${ending}";\n`);
}
