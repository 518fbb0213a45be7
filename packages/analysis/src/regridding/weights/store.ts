import { GribError, option } from "@grib/errors";
import type { Grid } from "@grib/geo";
import type { RegridMethod } from "../methods";
import type { RegridOptions } from "../options";
import { gridWeights } from "./between";
import { decodeWeights, encodeWeights } from "./file";
import type { StoredWeights } from "./file";
import { fingerprint } from "./fingerprint";
import { slopeGrid } from "./second-order";
import type { SparseWeights } from "./sparse";

/** The weights from any number of grids to one target, each made once. */
export class WeightStore {
  private readonly target: Grid;
  private readonly options: RegridOptions;
  private readonly entries: StoredWeights[];
  private readonly prints = new WeakMap<Grid, string>();

  constructor(target: Grid, options: RegridOptions) {
    this.target = target;
    this.options = options;
    this.entries = options.weights ? decodeWeights(options.weights) : [];
    this.check("target", this.printOf(target));
  }

  /** The weights from a grid. */
  get(grid: Grid, method: RegridMethod): SparseWeights {
    const [source, target] = [this.printOf(grid), this.printOf(this.target)];
    const { extrapolate, onEstimate } = this.options;
    const label = extrapolate ? `${method} with extrapolation` : method;
    const known = this.entries.find((entry) => entry.source === source && entry.method === label);
    if (known?.slopes)
      return { ...known.weights, slopes: { grid: slopeGrid(grid), matrices: known.slopes } };
    if (known) return known.weights;
    this.check("source", source);
    // Categories need nearest neighbours, whatever the file was made for.
    if (method === (this.options.method ?? "linear")) this.check("method", label, source);
    const weights = gridWeights(grid, this.target, { method, extrapolate, onEstimate });
    this.entries.push({ source, target, method: label, weights, slopes: weights.slopes?.matrices });
    return weights;
  }

  /** All the weights so far, as a file. */
  toBytes(): Uint8Array {
    return encodeWeights(this.entries);
  }

  private printOf(grid: Grid): string {
    const print = this.prints.get(grid) ?? fingerprint(grid);
    this.prints.set(grid, print);
    return print;
  }

  /** Refuses what saved weights were not made for. */
  private check(what: "source" | "target" | "method", wanted: string, source?: string): void {
    const entries = this.entries.filter((entry) => source === undefined || entry.source === source);
    const saved = [...new Set(entries.map((entry) => entry[what]))];
    if (!this.options.weights || saved.length === 0 || saved.includes(wanted)) return;
    const kind = what === "method" ? what : `${what} grid`;
    const reason = `the saved weights (${option("weights")}) are for another ${kind}: ${saved.join(" and ")}, not ${wanted}`;
    throw new GribError("mismatch", reason);
  }
}
