import type { Cube } from "@grib/model";
import type { Restarts } from "../table/families";
import { hourOf, lastRestart } from "../times";
import { sizesIn } from "./sample";
import type { Sample } from "./sample";

/**
 * What values say of the idea that they are running totals with given restarts. `falls`: they are
 * not, since they fall within a run. `persists`: they are not, since they do not fall where a run
 * starts. `open`: they say nothing. `likely` and `certain`: they grow within each run.
 */
export type Finding = "falls" | "persists" | "open" | "likely" | "certain";

/** Water that falls or runs off. It comes at any hour, so no daily cycle imitates a running total. */
const WATER = /^(tp|cp|lsp|sf|csf|lsf|ro|sro|ssro|smlt)$/;
/** Radiation that has one sign. Fluxes of heat and evaporation have both, so their totals can fall. */
const RADIATION = /^(ssrd?c?|strdc?|tisr|tsrc?|fdir|cdir|uvb|par|sund)$/;

const isEnergy = ({ units }: Cube) => /^J\s*m(\*\*|\^)?-2$/.test(units);
const isDepth = ({ units }: Cube) => /^m( of water.*)?$/.test(units);
const shortNameOf = ({ codes, varName }: Cube) => String(codes.GRIB_shortName ?? varName);

/** A change that the packing of the whole globe's field, and then of this file, can explain. */
function noiseOf(cube: Cube, sample: Sample): number {
  const ofGlobe = isEnergy(cube) ? 1000 : isDepth(cube) ? 1e-6 : 0;
  return Math.max(ofGlobe, 2 * (cube.origin?.packingError ?? 0), 1e-4 * sizesIn(sample).greatest);
}

/** Changes in size from one time to the next, over all cells. */
class Changes {
  risen = 0;
  fallen = 0;
  /** The pairs of values that were compared, and the steps in time at which some cell rose. */
  pairs = 0;
  risingSteps = 0;
  /** The steps in time at which some cell had a total to lose. */
  wetSteps = 0;

  add(before: Float64Array, after: Float64Array, noise: number): void {
    let [rose, wasWet] = [false, false];
    before.forEach((value, cell) => {
      const change = Math.abs(after[cell]) - Math.abs(value);
      if (Number.isNaN(change)) return;
      this.pairs++;
      wasWet ||= Math.abs(value) > 10 * noise;
      rose ||= change > noise;
      if (change > noise) this.risen += change;
      else if (change < -noise) this.fallen -= change;
    });
    this.risingSteps += Number(rose);
    this.wetSteps += Number(wasWet);
  }
}

function runsOf({ times, runs }: Sample, { every, at }: Restarts): Float64Array {
  return runs ?? times.map((time) => (every ? lastRestart(time, { every, at }) : -Infinity));
}

/** Weighs a sample against one idea of where runs start. Steps in the file outrank the idea. */
export function weigh(cube: Cube, sample: Sample, restarts: Restarts): Finding {
  const { times, fields } = sample;
  const runs = runsOf(sample, restarts);
  const noise = noiseOf(cube, sample);
  const [within, across] = [new Changes(), new Changes()];
  // A merged file has empty fields at the times of its other variables.
  const order = [...times.keys()]
    .filter((i) => !fields[i].every(Number.isNaN))
    .sort((a, b) => runs[a] - runs[b] || times[a] - times[b]);
  order.slice(1).forEach((next, place) => {
    const last = order[place];
    const coversLess = 2 * (times[next] - runs[next]) <= times[last] - runs[last];
    if (runs[next] === runs[last]) within.add(fields[last], fields[next], noise);
    else if (coversLess) across.add(fields[last], fields[next], noise);
  });

  const name = shortNameOf(cube);
  const hoursOfDay = new Set(order.map((i) => hourOf(times[i]))).size;
  const isDense = hoursOfDay >= 8;
  const hasOneSign = WATER.test(name) || RADIATION.test(name);
  const usualChange = (within.risen + within.fallen) / within.pairs;
  const jump = across.fallen / across.pairs / usualChange;
  const fallsOften = within.fallen > 0.2 * within.risen;
  if (fallsOften && (hasOneSign || (isDense && jump < 2 && across.wetSteps > 1))) return "falls";
  if (across.wetSteps > 0 && across.fallen === 0) return "persists";
  if (!hasOneSign && isDense && jump > 4) return "certain";
  if (within.fallen > 0.02 * within.risen) return "open";
  // At a few hours of the day, the morning's sunshine grows just as a running total does.
  if (within.risingSteps >= 6 && (WATER.test(name) || isDense)) return "certain";
  return within.risingSteps >= 2 && (WATER.test(name) || hoursOfDay >= 4) ? "likely" : "open";
}

/** Whether amounts of energy are too large for so many hours. The sun gives under 1,420 W m-2. */
export function exceedsHours(cube: Cube, sample: Sample, hours: number): boolean {
  return isEnergy(cube) && sizesIn(sample).greatest > 1500 * 3600 * hours;
}

/** Whether daily values are too large to be the means of their day's hourly amounts. */
export function exceedsDailyMeans(cube: Cube, sample: Sample): boolean {
  const { mean, greatest } = sizesIn(sample);
  // These are 650 W m-2 all day; and 100 mm a day throughout, or 720 mm on one day.
  if (isEnergy(cube)) return greatest > 650 * 3600;
  return isDepth(cube) && ((mean > 0.004 && sample.times.length >= 7) || greatest > 0.03);
}
