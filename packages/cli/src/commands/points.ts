import { isGridRelative, regionMeans, samplePoints } from "@grib/analysis/cartography";
import type { SampleOptions } from "@grib/analysis/cartography";
import { Coordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { Option } from "commander";
import { defineCommand, UsageError } from "../command";
import { cubeOptions, INPUTS, loadCubes } from "../options/input";
import type { InputFlags } from "../options/input";
import { outputOptions } from "../options/output";
import type { OutputFlags } from "../options/output";
import {
  regionsIn,
  toEarthWinds,
  wherePlaced,
  windsOption,
  withPositions,
} from "../options/places";
import { position, samplesOf } from "../options/samples";
import type { SampleFlags } from "../options/samples";
import { followTrack } from "../options/track";
import type { Sampling } from "../options/track";
import { choice, fraction } from "../options/values";
import { checkOutput, deliver } from "../results/deliver";
import type { Terminal } from "../terminal/terminal";

interface Flags
  extends
    InputFlags,
    OutputFlags,
    SampleFlags,
    Pick<SampleOptions, "method" | "outside" | "minValid"> {
  readonly areas?: string;
  readonly nameProperty?: string;
  readonly winds?: "earth";
}

/** Reads the places, and makes the function that takes the values of cubes there. */
async function samplerOf(
  flags: Flags,
  { onWarning }: Terminal,
): Promise<(cubes: readonly Cube[]) => Promise<Cube[]>> {
  const { at, stations, track, areas, method, outside, minValid, nameProperty, encoding } = flags;
  if ([at, stations, track, areas].filter((given) => given !== undefined).length !== 1) {
    throw new UsageError(
      "give one of --at LAT,LON, --stations FILE, --track FILE and --areas FILE",
    );
  }
  if (areas !== undefined) {
    const regions = await regionsIn(areas, { nameProperty, encoding, onWarning });
    const mean = (cube: Cube): Cube => regionMeans(cube, regions, { minValid, onWarning });
    return (cubes) => Promise.resolve(wherePlaced(cubes, mean, { onWarning }));
  }
  const samples = await samplesOf(flags, { onWarning });
  const { dimension, names, ids } = samples;
  const identifiers =
    ids && new Coordinate({ varName: "station_id", points: [...ids], dimensions: [dimension] });
  function sample({ cube, at }: Sampling): Cube {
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
  return async (cubes) => {
    const plans = await Promise.all(
      cubes.map((cube) => followTrack(cube, samples, cubes, { onWarning })),
    );
    return outside === "error" ? plans.map(sample) : wherePlaced(plans, sample, { onWarning });
  };
}

/** Whether a cube's samples will still say which way its grid's axes point. */
function hasOwnSystem({ coordinates }: Cube): boolean {
  return coordinates.some(({ crs }) => crs && crs.kind !== "latitude_longitude");
}

/** `grib points`. */
export const points = defineCommand<Flags>({
  name: "points",
  summary: "Take series at places, along a track, or over areas",
  arguments: INPUTS,
  options: [
    new Option(
      "--at <lat,lon>",
      "a place, such as 51.5,-0.1 or 51.5N,0.1W; may be repeated",
    ).argParser(position),
    new Option("--stations <file>", "a table with latitudes, longitudes and any names"),
    new Option("--track <file>", "a table with latitudes, longitudes and any times and levels"),
    new Option("--areas <file>", "a GeoJSON file: gives the mean over each of its features"),
    choice("--method <name>", "between the grid's points (default: linear)", ["linear", "nearest"]),
    choice("--outside <policy>", "beyond the data (default: missing)", [
      "missing",
      "error",
      "clamp",
      "extrapolate",
    ]),
    new Option(
      "--min-valid <fraction>",
      "the least weight that must come from valid values",
    ).argParser(fraction),
    windsOption(),
    ...[
      choice("--date-order <order>", "how to read 03/04/2020", ["dmy", "mdy", "ymd"]),
      choice("--decimal <mark>", "how to read a level such as 1,013", ["point", "comma"]),
      new Option("--encoding <name>", "of a file that is not Unicode (default: windows-1252)"),
      new Option(
        "--name-property <key>",
        "the property that names each of the areas (default: name)",
      ),
    ].map((option) => option.helpGroup("Files of places:")),
    ...cubeOptions(),
    ...outputOptions(),
  ],
  examples: [
    "points era5.grib --var 2t --at 51.5,-0.1",
    "points era5/ --stations stations.csv --method nearest -o series.csv",
    "points levels.grib --var t --track flight.csv -o flight.csv",
  ],
  async run(inputs, flags, terminal) {
    checkOutput(flags);
    const sample = await samplerOf(flags, terminal);
    const cubes = await withPositions(await loadCubes(inputs, flags, terminal));
    for (const { name } of flags.winds ? [] : cubes.filter(isGridRelative)) {
      const message = `${name} is along an axis of its grid; --winds earth turns it to east or north`;
      terminal.onWarning({ code: "grid-relative", message });
    }
    // Turning the samples alone spares reading whole fields.
    const turnsLast = flags.areas === undefined && cubes.every(hasOwnSystem);
    const source = flags.winds && !turnsLast ? await toEarthWinds(cubes, terminal) : cubes;
    const sampled = await sample(source);
    await deliver(
      flags.winds && turnsLast ? await toEarthWinds(sampled, terminal) : sampled,
      flags,
      terminal,
    );
  },
});
