import { extname } from "node:path";
import { GribError, isGribError } from "@grib/errors";
import { saveBytes } from "@grib/io";
import type { Cube } from "@grib/model";
import {
  checkPlotOptions,
  COLOUR_MAPS,
  plot as plotCube,
  PLOT_KINDS,
  PLOT_STYLES,
  plotFrames,
  PROJECTIONS,
} from "@grib/plot";
import type { Frame, PlotOptions } from "@grib/plot";
import { checkPngOptions, toPng } from "@grib/plot/node";
import { InvalidArgumentError, Option } from "commander";
import { counted, formatBytes } from "../terminal/text";
import { runOptions } from "@grib/pipeline";
import type { InputOptions } from "@grib/pipeline";
import { layersOf } from "@grib/pipeline/inspect";
import type { Layers } from "@grib/pipeline/inspect";
import { count, INPUT_OPTIONS, list, numbers, oneOf, positive } from "@grib/pipeline/internal";
import type { Call } from "../command";
import { flagsOf } from "../options/flags";
import { cubesFor, INPUTS } from "../options/input";
import { RUN_OPTIONS, settingsOf } from "../options/run";
import type { RunFlags } from "../options/run";
import type { CommandSpec } from "../command";

interface Flags extends InputOptions, RunFlags, Omit<PlotOptions, "wind" | "contours"> {
  readonly output: string;
  readonly format?: string;
  readonly scale?: number;
  readonly wind?: [string, string];
  readonly contours?: string;
}

const FRAME = "{frame}";

function pair(text: string): string[] {
  const names = list(text);
  if (names.length !== 2) throw new InvalidArgumentError("Give two variables, such as 10u,10v.");
  return names;
}

function levels(text: string): number | number[] {
  return text.includes(",") ? numbers(text) : count(text);
}

function choice(flags: string, description: string, words: readonly string[]): Option {
  return new Option(flags, description).choices(words).argParser(oneOf(words));
}

function plotOptions(): Option[] {
  // A second use of the option replaces the first, and does not add to it.
  const twoNumbers = (text: string): number[] => numbers(text);
  const output = [
    new Option(
      "-o, --output <file>",
      `a .png or .svg file; with ${FRAME} in its name, one file for each panel`,
    ).makeOptionMandatory(),
    choice("--format <name>", "the format to write, whatever the ending", ["png", "svg"]),
    new Option("--width <pixels>", "the figure's width, from 400 to 4000").argParser(count),
    new Option("--scale <factor>", "a PNG's pixels to each of those (default: 2)").argParser(
      positive,
    ),
  ];
  const look = [
    choice("--kind <kind>", "default: what the variable's axes suggest", PLOT_KINDS),
    choice("--style <style>", "coloured cells (default), filled contours or lines", PLOT_STYLES),
    choice("--projection <name>", "default: the grid's own, or one that fits", PROJECTIONS),
    new Option("--centre <lon[,lat]>", "the middle of the projection").argParser(twoNumbers),
    new Option("--colours <name>", `${COLOUR_MAPS.join(", ")}; add -reversed to turn one round`),
    new Option("--range <low,high>", "the ends of the colour bar or value axis").argParser(
      twoNumbers,
    ),
    new Option("--levels <n|edges>", "bands of colour: about so many, or their edges").argParser(
      levels,
    ),
    new Option("--diverging", "put zero in the middle of the colours"),
    new Option("--no-diverging", "do not, even for values on both sides of zero"),
    new Option("--contours <var>", "draw another variable over a map as lines"),
    new Option("--wind <u,v>", "draw arrows; without --var, over their speed").argParser(pair),
    new Option("--no-coastlines", "leave the coastlines out"),
    new Option("--title <text>", "default: the name and level"),
    new Option("--columns <n>", "panels in a row").argParser(count),
  ];
  return [
    ...output.map((option) => option.helpGroup("Picture:")),
    ...look.map((option) => option.helpGroup("Drawing:")),
  ];
}

/** The format to write, after every check that needs no input. */
function checkFlags({ output, format, scale, wind, contours, ...look }: Flags): string {
  const chosen = format ?? extname(output).slice(1).toLowerCase();
  if (chosen !== "png" && chosen !== "svg") {
    throw new GribError(
      "invalid-argument",
      `${output} ends in neither .png nor .svg; rename it, or add --format`,
    );
  }
  const unknown = /\{\w+\}/.exec(output.replaceAll(FRAME, ""));
  if (unknown)
    throw new GribError(
      "invalid-argument",
      `the name of a plot may hold ${FRAME}, but not ${unknown[0]}`,
    );
  try {
    checkPlotOptions(look);
    if (chosen === "png") checkPngOptions({ scale }, look.width);
  } catch (error) {
    throw isGribError(error) ? new GribError("invalid-argument", error.message) : error;
  }
  return chosen;
}

/** One pass reads all the layers, since standard input cannot be read twice. */
async function loadLayers(inputs: string[], flags: Flags, call: Call): Promise<Layers> {
  const over = [...(flags.wind ?? []), ...(flags.contours === undefined ? [] : [flags.contours])];
  if (over.length === 0) return layersOf(await cubesFor(inputs, flags, call), {});
  const wanted = { var: flags.var && [...flags.var, ...over], level: undefined, units: undefined };
  return layersOf(await cubesFor(inputs, { ...flags, ...wanted }, call), flags);
}

async function* pictures(cube: Cube, options: PlotOptions, output: string): AsyncIterable<Frame> {
  if (output.includes(FRAME)) {
    yield* plotFrames(cube, options);
    return;
  }
  yield { svg: await plotCube(cube, options), number: 1, count: 1 };
}

/** `grib plot`. */
export const plot: CommandSpec<Flags> = {
  name: "plot",
  summary: "Draw a map, series, profile or section as PNG or SVG",
  arguments: INPUTS,
  options: [...plotOptions(), ...flagsOf(INPUT_OPTIONS), ...flagsOf(RUN_OPTIONS)],
  examples: [
    "plot --var 2t --time 2019-03-01T12 --units degC era5.grib -o map.png",
    "plot --var t --level 850 --style filled --contours z --wind u,v gfs.grib2 -o chart.svg",
    "plot --var tp era5.grib -o 'rain-{frame}.png'",
  ],
  takesCubes: true,
  async run(inputs, flags, call) {
    const { terminal } = call;
    const format = checkFlags(flags);
    const { cube, wind, contours } = await loadLayers(inputs, flags, call);
    const { memory } = runOptions(settingsOf(flags, terminal));
    const options = { ...flags, wind, contours, memory, onWarning: terminal.onWarning };
    const paths: string[] = [];
    let bytes = 0;
    for await (const { svg, number, count: total } of pictures(cube, options, flags.output)) {
      const content = format === "svg" ? new TextEncoder().encode(svg) : await toPng(svg, flags);
      const digits = String(number).padStart(Math.max(3, String(total).length), "0");
      const path = flags.output.replaceAll(FRAME, digits);
      bytes += await saveBytes([content], path);
      paths.push(path);
      terminal.onProgress?.({ done: number, total });
    }
    const names = paths.length > 1 ? `${paths[0]} to ${paths[paths.length - 1]}` : paths[0];
    terminal.say(`Wrote ${names}: ${counted(paths.length, "picture")}, ${formatBytes(bytes)}`);
  },
};
