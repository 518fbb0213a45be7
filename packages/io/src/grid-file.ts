import { toFloat64 } from "@grib/array";
import type { GribReadOptions } from "@grib/codec-common";
import { openNetcdf } from "@grib/codec-netcdf/format";
import { GribError } from "@grib/errors";
import type { ByteSource } from "@grib/model";
import type { Inputs } from "./inputs";
import { openInputs } from "./open";
import type { Opener } from "./open";

type GridPositions = NonNullable<GribReadOptions["gridPositions"]>;

const DEGREES_IN_RADIAN = 180 / Math.PI;

async function iconPositions(source: ByteSource): Promise<GridPositions> {
  const { variables, attributes } = (await openNetcdf(source)).dataset;
  async function degrees(name: string): Promise<Float64Array | undefined> {
    const variable = variables.find((each) => each.name === name);
    if (!variable) return undefined;
    const { units } = variable.attributes;
    const scale = typeof units === "string" && units.startsWith("deg") ? 1 : DEGREES_IN_RADIAN;
    return toFloat64(await variable.data.read()).map((angle) => angle * scale);
  }
  const [latitudes, longitudes] = [await degrees("clat"), await degrees("clon")];
  if (!latitudes || !longitudes) {
    throw new GribError("not-found", "it is no ICON grid file: it lacks clat or clon", {
      file: source.name,
    });
  }
  const [cornerLatitudes, cornerLongitudes] = [
    await degrees("clat_vertices"),
    await degrees("clon_vertices"),
  ];
  const corners = cornerLatitudes &&
    cornerLongitudes && {
      perCell: cornerLatitudes.length / latitudes.length,
      latitudes: cornerLatitudes,
      longitudes: cornerLongitudes,
    };
  const { uuidOfHGrid } = attributes;
  return {
    latitudes,
    longitudes,
    corners,
    uuid: typeof uuidOfHGrid === "string" ? uuidOfHGrid : undefined,
  };
}

/** The positions of the cells in an ICON grid file. */
export async function readGridFile(input: Inputs, opener: Opener): Promise<GridPositions> {
  for await (const opened of openInputs(input, opener)) {
    if ("source" in opened && opened.format.name === "netcdf") return iconPositions(opened.source);
  }
  throw new GribError(
    "mismatch",
    "a grid file is ICON's netCDF file with the variables clat and clon",
  );
}
