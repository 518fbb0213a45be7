import { fromOperation } from "@grib/array";
import { checkStorageChunks, storageChunks } from "@grib/array/internal";
import type { Dataset, RawAttribute, Variable } from "@grib/cf-encoding";
import type { WarningOptions } from "@grib/errors";
import type { AttributeTable } from "./das";
import type { DapAxis, DapType, Declaration } from "./dds";
import { type Endpoint, opendapValues } from "./values";

/** A variable, wherever the DDS nests it. */
interface Found {
  readonly name: string;
  readonly path: readonly string[];
  readonly dtype: DapType;
  readonly axes: readonly DapAxis[];
  /** Later tables override earlier ones. */
  readonly tables: readonly (AttributeTable | undefined)[];
}

/** What servers add about the file behind the data set. */
const SERVER_ATTRIBUTES = /^(_ChunkSizes|DODS\..*|DODS_EXTRA\..*)$/;

function findVariables(
  declarations: readonly Declaration[],
  scope: { path: readonly string[]; table?: AttributeTable; skip: (name: string) => void },
): Found[] {
  const nameOf = (name: string): string => [...scope.path, name].join(".");
  const maps: Found[] = [];
  const found = declarations.flatMap((declaration): Found[] => {
    const path = [...scope.path, declaration.name];
    const name = nameOf(declaration.name);
    const table = scope.table?.tables.get(declaration.name);
    if (declaration.kind === "values") return [{ ...declaration, name, path, tables: [table] }];
    if (declaration.kind === "sequence" || declaration.axes.length > 0) {
      scope.skip(name);
      return [];
    }
    const members = findVariables(declaration.members, { ...scope, path, table });
    if (declaration.kind === "structure" || members.length === 0) return members;
    const [array, ...own] = members;
    const mapNames = own.map((map) => map.path[map.path.length - 1]);
    own.forEach((map, axis) => {
      const axes = map.axes.map(({ name = mapNames[axis], size }) => ({ name, size }));
      const tables = [...map.tables, scope.table?.tables.get(mapNames[axis])];
      maps.push({ ...map, name: nameOf(mapNames[axis]), axes, tables });
    });
    const axes = array.axes.map(({ name, size }, axis) => ({ name: name ?? mapNames[axis], size }));
    return [{ ...array, name, axes, tables: [...array.tables, table] }];
  });
  // Each grid repeats its maps, which are usually declared on their own as well.
  const names = new Set(found.map(({ name }) => name));
  return [...maps.filter(({ name }) => !names.has(name) && names.add(name)), ...found];
}

function attributesIn(tables: Found["tables"]): Map<string, RawAttribute> {
  const entries = tables.flatMap((table) => [...(table?.attributes ?? [])]);
  return new Map(entries.filter(([name]) => !SERVER_ATTRIBUTES.test(name)));
}

/** DAP2's bytes are unsigned. THREDDS marks those that stand for netCDF's signed ones. */
function makeSigned(attributes: Map<string, RawAttribute>): boolean {
  if (attributes.get("_Unsigned") !== "false") return false;
  attributes.delete("_Unsigned");
  for (const [name, value] of attributes) {
    if (value instanceof Uint8Array) attributes.set(name, new Int8Array(value));
  }
  return true;
}

/** The dataset that a DDS and a DAS describe. */
export function describedDataset(
  { dds, das }: { readonly dds: readonly Declaration[]; readonly das: AttributeTable },
  endpoint: Endpoint,
  { onWarning }: WarningOptions,
): Dataset {
  const skip = (name: string): void => {
    const message = `${name} is left out: it is a sequence, or an array of structures`;
    onWarning?.({ code: "netcdf-skipped", message, file: endpoint.name });
  };
  const sizes = new Map<string, number>();
  const variables = findVariables(dds, { path: [], table: das, skip }).map((found): Variable => {
    const dimensions = found.axes.map(({ name = "", size }, axis) => {
      const isFree = name && (sizes.get(name) ?? size) === size;
      const chosen = isFree ? name : `${found.name}_${name || axis}`;
      sizes.set(chosen, size);
      return chosen;
    });
    const attributes = attributesIn(found.tables);
    const dtype = found.dtype === "uint8" && makeSigned(attributes) ? "int8" : found.dtype;
    const shape = found.axes.map(({ size }) => size);
    const chunks = storageChunks(shape);
    checkStorageChunks(shape, chunks);
    const place = { endpoint, path: found.path, wire: found.dtype };
    const data = fromOperation(opendapValues, place, { dtype, shape, chunks });
    return { name: found.name, dimensions, attributes: Object.fromEntries(attributes), data };
  });

  const record = das.tables.get("DODS_EXTRA")?.attributes.get("Unlimited_Dimension");
  const globals = [...das.tables].filter(([name]) => /(^|_)global$/i.test(name));
  return {
    name: "",
    attributes: Object.fromEntries(attributesIn([das, ...globals.map(([, table]) => table)])),
    dimensions: Array.from(sizes, ([name, size]) => ({
      name,
      size,
      ...(name === record && { unlimited: true }),
    })),
    variables,
  };
}
