import ts from "typescript";

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  customConditions: ["@grib/source"],
  resolveJsonModule: true,
  strict: true,
  declaration: true,
  emitDeclarationOnly: true,
  noCheck: true,
};

/** A program that sees these source files as their declarations, with no bodies and nothing private. */
export function declarationProgram(sources: readonly string[]): ts.Program {
  const full = ts.createProgram(sources, OPTIONS);
  const host = ts.createCompilerHost(OPTIONS);
  host.getSourceFile = (name, language) => {
    const file = full.getSourceFile(name);
    if (!file || file.isDeclarationFile || name.endsWith(".json")) return file;
    let text = "";
    const { diagnostics } = full.emit(file, (_, declarations) => (text = declarations));
    // A file with such an error is left empty, and users would find its types missing.
    if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
    return ts.createSourceFile(name, text, language, true);
  };
  return ts.createProgram(sources, OPTIONS, host);
}
