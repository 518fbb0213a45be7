import { readdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { checkFiles } from "../agreement";
import { GRIB } from "../row";
import type { Row } from "../row";
import type { Workloads } from "../workloads";

/** An everyday job, in our words and in CDO's. A word that starts with @ names one of the inputs. */
interface Job {
  readonly ours: string;
  readonly cdo: string;
  /** The format of both outputs. Default: netCDF-4. */
  readonly grib?: boolean;
  readonly target: number;
  readonly megabytes: number;
  /** How far results may differ, as a share of the largest. Default: 1e-5. */
  readonly within?: number;
}

const JOBS: Readonly<Record<string, Job>> = {
  "month-mean": {
    ours: "mean --by month @global",
    cdo: "monmean @global",
    grib: true,
    target: 3,
    megabytes: 200,
  },
  "day-mean": {
    ours: "mean --by day @global",
    cdo: "daymean @global",
    grib: true,
    target: 3,
    megabytes: 200,
  },
  "day-max": {
    ours: "max --by day @global",
    cdo: "daymax @global",
    grib: true,
    target: 3,
    megabytes: 200,
  },
  "day-mean-bitmap": {
    ours: "mean --by day @sea",
    cdo: "daymean @sea",
    grib: true,
    target: 2,
    megabytes: 250,
  },
  std: { ours: "std --by month @global", cdo: "monstd1 @global", target: 3, megabytes: 250 },
  trend: {
    ours: "trend --per hour @global",
    cdo: "trend @global intercept.nc",
    target: 3,
    megabytes: 250,
    within: 1e-4,
  },
  // A value that rounds to the threshold in float32 counts on one side only.
  count: {
    ours: "count --above 280 @global",
    cdo: "timsum -gtc,280 @global",
    target: 3,
    megabytes: 250,
    within: 2e-3,
  },
  "area-mean": {
    ours: "mean --over area @global",
    cdo: "fldmean @global",
    target: 3,
    megabytes: 200,
  },
  "zonal-mean": {
    ours: "mean --over longitude @global",
    cdo: "zonmean @global",
    target: 2.5,
    megabytes: 200,
  },
  stations: {
    ours: "points --stations @stations @global",
    cdo: "remapbil,@stationGrid @global",
    target: 2,
    megabytes: 200,
  },
  bilinear: {
    ours: "regrid --to 1x1 @global",
    cdo: "remapbil,@coarseGrid @global",
    grib: true,
    target: 2,
    megabytes: 250,
    within: 2e-5,
  },
  conservative: {
    ours: "regrid --to 1x1 --method conservative @global",
    cdo: "remapcon,@coarseGrid @global",
    grib: true,
    target: 5,
    megabytes: 250,
    within: 1e-4,
  },
  chain: {
    ours: "max --by day @global then mean --by month then mean --over area",
    cdo: "fldmean -monmean -daymax @global",
    target: 3,
    megabytes: 200,
  },
  calc: { ours: "calc x=2t*2 @coarse", cdo: "mulc,2 @coarse", target: 1.1, megabytes: 200 },
  anomaly: {
    ours: "anomaly --by all @coarse",
    cdo: "sub @coarse -timmean @coarse",
    target: 1.1,
    megabytes: 250,
    within: 1e-4,
  },
  "moving-mean": {
    ours: "mean --window 24 @coarse",
    cdo: "runmean,24 @coarse",
    target: 3,
    megabytes: 250,
  },
  "to-netcdf": {
    ours: "convert @coarse",
    cdo: "copy @coarse",
    target: 1.1,
    megabytes: 200,
    within: 1e-6,
  },
  "to-deflated": {
    ours: "convert --compression 1 @coarse",
    cdo: "-z zip_1 --shuffle copy @coarse",
    target: 2,
    megabytes: 250,
    within: 1e-6,
  },
  "tiles-day-mean": {
    ours: "mean --by day @tiles",
    cdo: "daymean @tiles",
    target: 2,
    megabytes: 700,
  },
  "tiles-to-grib": {
    ours: "convert @tiles",
    cdo: "-b P16 copy @tiles",
    grib: true,
    target: 2,
    megabytes: 700,
    within: 2e-5,
  },
  // CDO packs these means in as few bits as their inputs had.
  "ccsds-mean": {
    ours: "mean @ccsds",
    cdo: "timmean @ccsds",
    grib: true,
    target: 2,
    megabytes: 250,
    within: 1e-4,
  },
  "complex-mean": {
    ours: "mean @complex",
    cdo: "timmean @complex",
    grib: true,
    target: 2.5,
    megabytes: 250,
    within: 1e-3,
  },
  "many-grib": {
    ours: "mean --by month @manyGrib",
    cdo: "monmean -cat [ @manyGrib ]",
    grib: true,
    target: 1.5,
    megabytes: 150,
  },
  "many-netcdf": {
    ours: "mean --by month @manyNetcdf",
    cdo: "monmean -cat [ @manyNetcdf ]",
    target: 1.5,
    megabytes: 200,
  },
  "tiny-messages": {
    ours: "mean --by month @point",
    cdo: "monmean @point",
    grib: true,
    target: 1.5,
    megabytes: 150,
  },
  "small-file": {
    ours: "mean --by month @uk",
    cdo: "monmean @uk",
    grib: true,
    target: 0.35,
    megabytes: 90,
  },
};

function wordsOf(line: string, inputs: Workloads): string[] {
  return line
    .split(" ")
    .map((word) => word.replace(/@(\w+)/, (_, name: string) => inputs.named(name)));
}

/** CDO takes no folder, so it is given the files in it. */
function filesOf(word: string): string[] {
  if (!statSync(word, { throwIfNoEntry: false })?.isDirectory()) return [word];
  return readdirSync(word)
    .sort()
    .map((name) => join(word, name));
}

/** The everyday jobs, each against the quicker of CDO on one core and CDO on all. */
export const JOB_ROWS: readonly Row[] = Object.entries(JOBS).map(([name, job]) => ({
  name,
  peer: "CDO",
  target: job.target,
  mostMegabytes: job.megabytes,
  runs: 3,
  prepare(inputs, folder) {
    const ending = job.grib ? "grib2" : "nc";
    const writes = { ours: `ours.${ending}`, peer: `peer.${ending}` };
    const form = job.grib ? ["-f", "grb2"] : ["-f", "nc4", "-b", "F32"];
    const operators = wordsOf(job.cdo, inputs).flatMap(filesOf);
    const onCores = (cores: number) => [
      inputs.cdo,
      "-s",
      "-O",
      "-P",
      String(cores),
      ...form,
      ...operators,
      writes.peer,
    ];
    return {
      ours: [...GRIB, ...wordsOf(job.ours, inputs), "-o", writes.ours],
      peer: onCores(1),
      otherPeer: availableParallelism() > 1 ? onCores(availableParallelism()) : undefined,
      writes,
      check: () => checkFiles(folder, [writes.ours, writes.peer], { share: job.within ?? 1e-5 }),
    };
  },
}));
