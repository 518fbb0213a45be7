import { GribError } from "@grib/errors";
import {
  gridSize,
  healpixGrid,
  octahedralGrid,
  reducedGaussianGrid,
  regularGaussianGrid,
} from "@grib/geo";
import type { Grid, RectilinearGrid } from "@grib/geo";
import { CLASSIC_ROWS } from "./generated/classic-rows";

/** West, south, east and north, in degrees. It may cross the date line. */
type TargetBox = readonly number[];

/** The most points in a target: a global grid of 0.025° has 104 million. */
const MOST_POINTS = 2 ** 27;

const STEP = String.raw`(\d+\.?\d*|\.\d+)`;
const STEPS = new RegExp(`^${STEP}(?:\\s*[x×/]\\s*${STEP})?$`, "i");
const NUMBERED = /^([FNOH])(\d+)$/i;

/** Refuses a target with too many points, before anything is made for them. */
export function checkTargetSize(count: number, what: string): void {
  if (count <= MOST_POINTS) return;
  const [has, most] = [count, MOST_POINTS].map((each) => each.toLocaleString("en"));
  throw new GribError("limit", `${what} has ${has} points, past the limit of ${most}`);
}

/** Whether some text names a grid: `steps` for `1x1`, `numbered` for `N320`. */
export function gridNameKind(text: string): "steps" | "numbered" | undefined {
  return STEPS.test(text.trim()) ? "steps" : NUMBERED.test(text.trim()) ? "numbered" : undefined;
}

function steppedGrid(name: string, [dx, dy]: readonly number[], box?: TargetBox): RectilinearGrid {
  if (!(dx > 0 && dy > 0 && dx <= 360 && dy <= 180)) {
    const reason = `in the grid ${name}, the steps are degrees of longitude and latitude, above 0`;
    throw new GribError("invalid-argument", `${reason} and at most 360x180`);
  }
  const within = (span: number, step: number): number => Math.floor(span / step + 1e-6);
  const [west, south, east, north] = box ?? [0, -within(90, dy) * dy, 360, 90];
  if (
    box &&
    (box.length !== 4 || !box.every(Number.isFinite) || south > north || south < -90 || north > 90)
  ) {
    throw new GribError(
      "invalid-argument",
      "a box has a west, south, east and north, with south below north",
    );
  }
  const span = east < west ? (((east - west) % 360) + 360) % 360 : east - west;
  const columns = Math.min(within(span, dx) + 1, Math.ceil(360 / dx - 1e-6));
  const rows = within(north - south, dy) + 1;
  checkTargetSize(rows * columns, `the grid ${name}`);
  // So that 0.1 × 3 is 0.3.
  const tidy = (value: number): number => Math.round(value * 1e10) / 1e10 + 0;
  const x = new Float64Array(columns).map((_, at) => tidy(west + at * dx));
  const y = new Float64Array(rows).map((_, at) => Math.min(90, tidy(south + (rows - 1 - at) * dy)));
  return {
    kind: "rectilinear",
    crs: { kind: "latitude_longitude" },
    x,
    y,
    ...(columns === 1 && { xBounds: Float64Array.of(x[0] - dx / 2, x[0] + dx / 2) }),
    ...(rows === 1 && { yBounds: Float64Array.of(y[0] + dy / 2, y[0] - dy / 2) }),
  };
}

function classicGrid(n: number): Grid {
  const runs = CLASSIC_ROWS[n]?.split(" ").map((run) => run.split("*").map(Number));
  if (!runs) {
    const known = Object.keys(CLASSIC_ROWS)
      .map((each) => `N${each}`)
      .join(", ");
    throw new GribError(
      "not-found",
      `there is no grid N${n}; there are ${known}, and O${n} or F${n}`,
    );
  }
  const north = runs.flatMap(([length, repeats = 1]) => new Array<number>(repeats).fill(length));
  return reducedGaussianGrid([...north, ...north.toReversed()]);
}

/**
 * The grid that a name stands for: `0.5x0.25` (degrees of longitude, then latitude), `F80` (regular
 * Gaussian), `N320` (reduced), `O96` (octahedral) or `H64` (HEALPix, in rings). A box shapes the
 * first kind, whose points then start from its south-west corner.
 */
export function namedGrid(name: string, box?: TargetBox): Grid {
  const steps = STEPS.exec(name.trim());
  if (steps) return steppedGrid(name, [Number(steps[1]), Number(steps.at(2) ?? steps[1])], box);
  const [, letter, digits] = NUMBERED.exec(name.trim().toUpperCase()) ?? [];
  if (!letter) {
    throw new GribError(
      "syntax",
      `"${name}" names no grid; try 1x1, 0.25x0.25, N320, O96, F80 or H64`,
    );
  }
  if (box)
    throw new GribError("invalid-argument", `a box shapes a grid such as 1x1, but not ${name}`);
  const n = Number(digits);
  if (letter === "N") return classicGrid(n);
  const count =
    letter === "H" ? gridSize(healpixGrid(n)) : letter === "F" ? 8 * n * n : 4 * n * (n + 9);
  checkTargetSize(count, `the grid ${name}`);
  return letter === "H"
    ? healpixGrid(n)
    : letter === "F"
      ? regularGaussianGrid(n)
      : octahedralGrid(n);
}
