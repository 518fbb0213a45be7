import ts from "typescript";
import { declarationProgram } from "./program";

const printer = ts.createPrinter({ removeComments: true });

function declarationsOf(symbol: ts.Symbol): ts.Node[] {
  const isOurs = (node: ts.Node) => !node.getSourceFile().fileName.includes("/node_modules/");
  return (symbol.declarations ?? []).filter(isOurs);
}

function print(node: ts.Node): string {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  if (ts.isVariableDeclaration(node)) return `const ${text};`;
  return text.replace(/^(export )?(declare )?/, "").replace(/^ +(private .*|#private;)\n/gm, "");
}

/**
 * The public API of each of some modules, as text: what it exports, by name, and then the types
 * that those mention and that no module exports, since a change to them reaches users too.
 */
export function surfaces(sources: readonly string[]): string[] {
  const program = declarationProgram(sources);
  const checker = program.getTypeChecker();
  const target = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const byName = (a: ts.Symbol, b: ts.Symbol) => a.name.localeCompare(b.name, "en");
  const modules = sources.map((source) => {
    const file = program.getSourceFile(source);
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${source} is not a module`);
    return checker.getExportsOfModule(module).sort(byName);
  });
  const exported = new Set(modules.flat().map(target));

  function findHidden(node: ts.Node, hidden: Set<ts.Symbol>): void {
    const named = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    const symbol = named && target(named);
    if (symbol && !exported.has(symbol) && !hidden.has(symbol)) {
      const outermost = declarationsOf(symbol).filter(
        (found) =>
          ts.isVariableDeclaration(found) || (found.parent && ts.isSourceFile(found.parent)),
      );
      if (outermost.length > 0) hidden.add(symbol);
      for (const found of outermost) findHidden(found, hidden);
    }
    ts.forEachChild(node, (child) => findHidden(child, hidden));
  }

  return modules.map((symbols) => {
    const hidden = new Set<ts.Symbol>();
    const lines = symbols.flatMap((symbol) => {
      const { name } = target(symbol);
      const nodes = declarationsOf(target(symbol));
      for (const node of nodes) findHidden(node, hidden);
      return name === symbol.name && nodes.length > 0
        ? nodes.map((node) => `export ${print(node)}`)
        : [`export { ${name} as ${symbol.name} };`, ...nodes.map(print)];
    });
    return [...lines, ...[...hidden].sort(byName).flatMap(declarationsOf).map(print)].join("\n");
  });
}
