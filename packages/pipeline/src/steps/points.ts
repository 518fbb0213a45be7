import { isGridRelative, regionMeans, samplePoints } from "@grib/analysis/cartography";
import type { SampleOptions } from "@grib/analysis/cartography";
import { GribError, option } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { parsePosition, readStations, readTrack } from "@grib/io/places";
import type { Position, Stations, Track, TrackFileOptions } from "@grib/io/places";
import { Coordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { readOptionFile } from "../input/files";
import type { OptionFile } from "../input/files";
import { fraction } from "../options/parsers";
import { grouped } from "../options/spec";
import { regionsIn, withPositions } from "../selection/places";
import { wherePlaced } from "../variables/placed";
import { withUnits } from "../variables/units";
import { toEarthWinds, WINDS } from "../variables/winds";
import type { StepDefinition } from "./step";
import { followTrack } from "./track";

/** The options of `points`. */
export interface PointsOptions
  extends
    Pick<SampleOptions, "method" | "outside" | "minValid">,
    Pick<TrackFileOptions, "dateOrder" | "decimal" | "encoding"> {
  readonly at?: readonly Position[];
  readonly stations?: OptionFile;
  readonly track?: OptionFile;
  /** A GeoJSON file, over each of whose features a mean is taken. */
  readonly areas?: OptionFile;
  /** Whether each cell counts by the share of it that an area covers. */
  readonly partCells?: boolean;
  readonly nameProperty?: string;
  readonly winds?: "earth";
}

/** The places to sample, from the options or from a file. */
async function placesOf(
  { at = [], stations, track, dateOrder, decimal, encoding }: PointsOptions,
  { onWarning }: WarningOptions,
): Promise<Partial<Stations> & Track & { readonly dimension: string }> {
  const given = track ?? stations;
  if (given === undefined) {
    const [latitude, longitude] = [
      at.map((each) => each.latitude),
      at.map((each) => each.longitude),
    ];
    return { latitude, longitude, levels: [], dimension: "station" };
  }
  const { bytes, file } = await readOptionFile(given);
  const options = { file, dateOrder, decimal, encoding, onWarning };
  if (track !== undefined) return { ...(await readTrack(bytes, options)), dimension: "point" };
  return { ...(await readStations(bytes, options)), levels: [], dimension: "station" };
}

async function areaMeans(
  cubes: readonly Cube[],
  { areas = "", minValid, partCells, nameProperty, encoding }: PointsOptions,
  { onWarning }: WarningOptions,
): Promise<Cube[]> {
  const regions = await regionsIn(areas, { nameProperty, encoding, onWarning });
  return wherePlaced(
    cubes,
    (cube) => regionMeans(cube, regions, { minValid, partCells, onWarning }),
    {
      onWarning,
    },
  );
}

async function samples(
  cubes: readonly Cube[],
  options: PointsOptions,
  { onWarning }: WarningOptions,
): Promise<Cube[]> {
  const { method, outside, minValid } = options;
  const places = await placesOf(options, { onWarning });
  const { dimension, names, ids } = places;
  const identifiers =
    ids && new Coordinate({ varName: "station_id", points: [...ids], dimensions: [dimension] });
  const plans = await Promise.all(
    cubes.map((cube) => followTrack(cube, places, cubes, { onWarning })),
  );
  function sample(_: Cube, index: number): Cube {
    const { cube, at } = plans[index];
    const sampled = samplePoints(cube, at, {
      method,
      outside,
      minValid,
      dimension,
      names,
      onWarning,
    });
    return identifiers ? sampled.withCoordinate(identifiers) : sampled;
  }
  return outside === "error" ? cubes.map(sample) : wherePlaced(cubes, sample, { onWarning });
}

/** Whether a cube's samples will still say which way its grid's axes point. */
function hasOwnSystem({ coordinates }: Cube): boolean {
  return coordinates.some(({ crs }) => crs && crs.kind !== "latitude_longitude");
}

/** The step that samples places. */
export const points: StepDefinition<PointsOptions> = {
  summary: "Take series at places, along a track, or over areas",
  options: {
    at: {
      value: "lat,lon",
      description: "a place, such as 51.5,-0.1 or 51.5N,0.1W; may be repeated",
      parse: (text, earlier: readonly Position[] = []) => [...earlier, parsePosition(text)],
    },
    stations: { value: "file", description: "a table with latitudes, longitudes and any names" },
    track: {
      value: "file",
      description: "a table with latitudes, longitudes and any times and levels",
    },
    areas: {
      value: "file",
      description: "a GeoJSON file: gives the mean over each of its features",
    },
    partCells: {
      description:
        "weigh each cell by the share that an area covers (default: only for an area that holds no point)",
    },
    method: {
      value: "name",
      description: "between the grid's points (default: linear)",
      choices: ["linear", "nearest"],
    },
    outside: {
      value: "policy",
      description: "beyond the data (default: missing)",
      choices: ["missing", "error", "clamp", "extrapolate"],
    },
    minValid: {
      value: "fraction",
      description: "the least weight that must come from valid values",
      parse: fraction,
    },
    winds: WINDS,
    ...grouped("Files of places", {
      dateOrder: {
        value: "order",
        description: "how to read 03/04/2020",
        choices: ["dmy", "mdy", "ymd"],
      },
      decimal: {
        value: "mark",
        description: "how to read a level such as 1,013",
        choices: ["point", "comma"],
      },
      encoding: {
        value: "name",
        description: "of a file that is not Unicode (default: windows-1252)",
      },
      nameProperty: {
        value: "key",
        description: "the property that names each of the areas (default: name)",
      },
    }),
  },
  examples: [
    "points era5.grib --var 2t --at 51.5,-0.1",
    "points era5/ --stations stations.csv --method nearest -o series.csv",
    "points levels.grib --var t --track flight.csv -o flight.csv",
  ],
  // An amount becomes a rate by its interval, which a track through time no longer has.
  selectsItself: ["units"],
  check({ at, stations, track, areas, partCells }) {
    if (partCells && areas === undefined) {
      throw new GribError("invalid-argument", `${option("partCells")} needs ${option("areas")}`);
    }
    if ([at, stations, track, areas].filter((given) => given !== undefined).length === 1) return;
    const [first, ...rest] = [
      option("areas", "FILE"),
      option("at", "LAT,LON"),
      option("stations", "FILE"),
      option("track", "FILE"),
    ];
    throw new GribError("invalid-argument", `give one of ${rest.join(", ")} and ${first}`);
  },
  async run(arriving, options, context) {
    const { winds, areas } = options;
    const cubes = await withPositions(await withUnits(arriving, options, context));
    for (const { name } of winds ? [] : cubes.filter(isGridRelative)) {
      const message = `${name} is along an axis of its grid; ${option("winds", "earth")} turns it to east or north`;
      context.onWarning({ code: "grid-relative", message });
    }
    // Turning the samples alone spares reading whole fields.
    const turnsLast = areas === undefined && cubes.every(hasOwnSystem);
    const source = winds && !turnsLast ? await toEarthWinds(cubes, context) : cubes;
    const sampled = await (areas === undefined ? samples : areaMeans)(source, options, context);
    return winds && turnsLast ? toEarthWinds(sampled, context) : sampled;
  },
};
