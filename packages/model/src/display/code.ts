import type { ArrayJson, RunOptions } from "@grib/array";
import type { Cube } from "../cube/cube";
import { checkFitsText } from "../json/cube-json";
import { cubeRecord, isArrayJson, withValues } from "../json/record";
import type { Members } from "../json/record";

/** Source text, as opposed to a value that is yet to be quoted. */
class Source {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** A string literal that is safe inside a page's script too. */
function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[<\u007f-\u009f\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function arraySource({ dtype, shape, values }: ArrayJson): string {
  const items = values.map((value) => {
    if (typeof value !== "string") return String(value);
    return dtype === "string" ? quote(value) : dtype.endsWith("int64") ? `${value}n` : value;
  });
  return `dense([${items.join(", ")}], [${shape.join(", ")}], "${dtype}")`;
}

function literal(value: unknown): string {
  if (value instanceof Source) return value.text;
  if (typeof value === "string") return quote(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (isArrayJson(value)) return arraySource(value);
  const isList = Array.isArray(value);
  const key = (name: string): string =>
    name === "__proto__" ? `[${quote(name)}]` : /^[a-z_]\w*$/i.test(name) ? name : quote(name);
  const items = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([name, item]) => (isList ? "" : `${key(name)}: `) + literal(item));
  const [open, close] = isList ? ["[", "]"] : ["{ ", " }"];
  const line = open + items.join(", ") + close;
  if (line.length <= 80 && !line.includes("\n")) return line;
  const lines = items.map((item) => `  ${item.replaceAll("\n", "\n  ")},\n`);
  return `${open.trim()}\n${lines.join("")}${close.trim()}`;
}

function construct(name: string, members: unknown): Source {
  return new Source(`new ${name}(${literal(members)})`);
}

function coordinateSource(record: Members): Source {
  const link = record.mesh as Members | undefined;
  const mesh = link && { ...link, mesh: new Source(`mesh${Number(link.mesh)}`) };
  return construct("Coordinate", { ...record, mesh });
}

function meshSource(record: Members): Source {
  const positions = (value: unknown): Members | undefined => {
    const pair = value as Record<"x" | "y", Members> | undefined;
    return pair && { x: coordinateSource(pair.x), y: coordinateSource(pair.y) };
  };
  return construct("Mesh", {
    ...record,
    node: positions(record.node),
    edge: positions(record.edge),
    face: positions(record.face),
    connectivities: (record.connectivities as Members[]).map((each) =>
      construct("Connectivity", each),
    ),
  });
}

/** The source of a module that rebuilds a cube, data included, and exports it as `cube`. */
export async function cubeToCode(cube: Cube, options?: RunOptions): Promise<string> {
  checkFitsText(cube);
  const { meshes = [], ...record } = await cubeRecord(cube, withValues(options));
  const coordinates = (record.coordinates as Members[] | undefined)?.map(coordinateSource);
  const classes = meshes.length > 0 ? "Connectivity, Coordinate, Cube, Mesh" : "Coordinate, Cube";
  return [
    'import { dense } from "@grib/array";',
    `import { ${classes} } from "@grib/model";`,
    "",
    ...meshes.map((mesh, at) => `const mesh${at} = ${meshSource(mesh).text};`),
    `export const cube = ${construct("Cube", { ...record, coordinates }).text};`,
    "",
  ].join("\n");
}
