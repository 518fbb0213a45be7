import { extname } from "node:path";
import { GribError, isGribError } from "@grib/errors";
import { saveBytes, variableFilter } from "@grib/io";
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
import { defineCommand, UsageError } from "../command";
import { cubeOptions, INPUTS, loadCubes } from "../options/input";
import type { InputFlags } from "../options/input";
import { running, runOptions } from "../options/run";
import type { RunFlags } from "../options/run";
import { selectCubes } from "../options/selection";
import { choice, count, list, numbers, positive } from "../options/values";
import type { Terminal } from "../terminal/terminal";
import { counted, formatBytes } from "../terminal/text";

interface Flags extends InputFlags, RunFlags, Omit<PlotOptions, "wind" | "contours"> {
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
    throw new UsageError(`${output} ends in neither .png nor .svg; rename it, or add --format`);
  }
  const unknown = /\{\w+\}/.exec(output.replaceAll(FRAME, ""));
  if (unknown) throw new UsageError(`the name of a plot may hold ${FRAME}, but not ${unknown[0]}`);
  try {
    checkPlotOptions(look);
    if (chosen === "png") checkPngOptions({ scale }, look.width);
  } catch (error) {
    throw isGribError(error) ? new UsageError(error.message) : error;
  }
  return chosen;
}

function onlyCube(cubes: readonly Cube[]): Cube {
  if (cubes.length === 1) return cubes[0];
  const names = [...new Set(cubes.map(({ varName, name }) => varName ?? name))];
  const reason =
    names.length > 1
      ? `there are ${names.length} variables; choose one with --var: ${names.slice(0, 40).join(", ")}`
      : `${names[0]} comes in ${cubes.length} parts, which grib info lists; choose one with --level, --time or --step`;
  throw new GribError("ambiguous", reason);
}

/** The variable to colour, and those to draw over it. `--units` is for the first alone. */
async function loadLayers(inputs: string[], flags: Flags, terminal: Terminal) {
  const names = [...(flags.wind ?? []), ...(flags.contours === undefined ? [] : [flags.contours])];
  if (names.length === 0) return { cube: onlyCube(await loadCubes(inputs, flags, terminal)) };
  // One pass reads them all, since standard input cannot be read twice.
  const wanted = { var: flags.var && [...flags.var, ...names], time: flags.time };
  const all = await loadCubes(
    inputs,
    { ...flags, ...wanted, level: undefined, units: undefined },
    terminal,
  );
  const { level, units } = flags;
  async function layer(name: string): Promise<Cube> {
    const named = all.filter((cube) => variableFilter([name]).keeps(cube));
    if (named.length === 0)
      throw new GribError("not-found", `the selection has no variable ${name}`);
    // A variable on one level, such as sea-level pressure, can go over a map of any other.
    const hasLevels = named.length > 1 || (named[0].findCoordinate({ axis: "Z" })?.size ?? 1) > 1;
    return onlyCube(hasLevels ? await selectCubes(named, { level }) : named);
  }
  const wind = flags.wind && ([await layer(flags.wind[0]), await layer(flags.wind[1])] as const);
  const contours = flags.contours === undefined ? undefined : await layer(flags.contours);
  if (wind && !flags.var) {
    const speed = (await import("@grib/analysis/weather")).windSpeed(...wind);
    return { cube: onlyCube(await selectCubes([speed], { units })), wind, contours };
  }
  const filter = variableFilter(flags.var ?? names);
  const others = all.filter((cube) => filter.keeps(cube) === Boolean(flags.var));
  const cube = onlyCube(await selectCubes(others.length > 0 ? others : all, { level, units }));
  return { cube, wind, contours };
}

async function* pictures(cube: Cube, options: PlotOptions, output: string): AsyncIterable<Frame> {
  if (output.includes(FRAME)) {
    yield* plotFrames(cube, options);
    return;
  }
  yield { svg: await plotCube(cube, options), number: 1, count: 1 };
}

/** `grib plot`. */
export const plot = defineCommand<Flags>({
  name: "plot",
  summary: "Draw a map, series, profile or section as PNG or SVG",
  arguments: INPUTS,
  options: [...plotOptions(), ...cubeOptions(), ...runOptions()],
  examples: [
    "plot --var 2t --time 2019-03-01T12 --units degC era5.grib -o map.png",
    "plot --var t --level 850 --style filled --contours z --wind u,v gfs.grib2 -o chart.svg",
    "plot --var tp era5.grib -o 'rain-{frame}.png'",
  ],
  async run(inputs, flags, terminal) {
    const format = checkFlags(flags);
    const { cube, wind, contours } = await loadLayers(inputs, flags, terminal);
    const { memory } = running(flags, terminal);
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
});
