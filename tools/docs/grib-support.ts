import * as grib1 from "@grib/codec-grib1";
import * as grib2 from "@grib/codec-grib2";
import { table } from "./markdown";

type Codec = Pick<typeof grib2, "gridTypes" | "packingTypes">;

function grids({ gridTypes }: Codec, prefix: string): string {
  return table(
    ["Template", "`gridType`", "Grid", "Written"],
    gridTypes.map((grid) => [
      prefix + grid.template,
      `\`${grid.gridType}\``,
      grid.description,
      grid.written ? "yes" : "no",
    ]),
  );
}

function packings({ packingTypes }: Codec): string {
  return table(
    ["`packingType`", "Packing", "Written"],
    packingTypes.map(({ packingType, template, description, written }) => [
      `\`${packingType}\``,
      template === undefined ? description : `5.${template}: ${description}`,
      written ? `\`--packing ${written.packing}\`, to ${written.maxBits} bits` : "no",
    ]),
  );
}

/** The page of what is read and written, from the codecs' own lists. */
export async function gribSupportPage(): Promise<string> {
  const products = (await grib2.productTemplates()).map(
    ({ template, description, carriedKeys }) => [
      `4.${template}`,
      description,
      carriedKeys.length === 0 ? "" : String(carriedKeys.length),
    ],
  );
  return [
    "# GRIB: what is read and written",
    "Everything listed is read. A field with any other grid or packing is still listed and copied, " +
      "and is refused by number when its values are needed. [GRIB and cubes](grib.md) says what the keys mean.",
    "## Edition 2 grids",
    grids(grib2, "3."),
    "## Edition 2 packings",
    packings(grib2),
    "## Edition 1 grids",
    grids(grib1, ""),
    "## Edition 1 packings",
    packings(grib1),
    "## Edition 2 products",
    "Each template is listed, dumped, copied and loaded. The last column counts the keys that travel " +
      "with a cube as codes, without becoming coordinates or cell methods.",
    table(["Template", "Product", "Carried keys"], products),
  ].join("\n\n");
}
