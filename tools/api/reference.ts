// Makes the API reference in api-reference/, with one module for each that users can import.
import { basename, join } from "node:path";
import { Application, Converter, ReflectionKind } from "typedoc";
import ts from "typescript";
import { publicEntries, ROOT } from "./entries";

const modules = publicEntries();
// Released names that have moved are aliases in files of this name, which typedoc is shown as empty.
const ALIASES = "deprecated.ts";
const readFile = ts.sys.readFile.bind(ts.sys);
ts.sys.readFile = (path) => (basename(path) === ALIASES ? "export {};" : readFile(path));

const application = await Application.bootstrap({
  name: "@grib",
  entryPoints: modules.map(({ source }) => source.replaceAll("\\", "/")),
  tsconfig: join(ROOT, "tsconfig.json"),
  readme: "none",
  disableSources: true,
  excludePrivate: true,
  excludeExternals: true,
  skipErrorChecking: true,
  validation: { notExported: false },
});
// typedoc names a module after its file.
application.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
  if (!reflection.kindOf(ReflectionKind.Module)) return;
  const file = context.getSymbolFromReflection(reflection)?.valueDeclaration?.getSourceFile();
  const entry = modules.find(({ source }) => file && source === join(file.fileName));
  reflection.name = entry?.specifier ?? reflection.name;
});
const project = await application.convert();
if (project) await application.generateDocs(project, join(ROOT, "api-reference"));
if (!project || application.logger.hasErrors()) process.exitCode = 1;
