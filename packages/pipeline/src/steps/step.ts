import type { Warning } from "@grib/errors";
import type { Inputs } from "@grib/io";
import type { Cube } from "@grib/model";
import type { InputOptions } from "../input/options";
import type { JobSettings } from "../input/reader";
import type { OptionSpecs } from "../options/spec";
import type { Selection } from "../selection/options";

/** What a step can ask of the job that it is part of. */
export interface StepContext {
  readonly onWarning: (warning: Warning) => void;
  readonly settings: JobSettings;
  /**
   * Reads more inputs as the step's own are read, and with its selection, less its units and any
   * part that `changes` sets to undefined.
   */
  readonly load: (inputs: Inputs, changes?: Selection) => Promise<Cube[]>;
  /** Reads a mask, weights or a grid: an input that the step's options do not speak of. */
  readonly loadOther: (inputs: Inputs) => Promise<Cube[]>;
}

/** A step: all that a front end needs to offer it, and the work itself. */
export interface StepDefinition<Options = Record<string, unknown>> {
  /** One imperative line. */
  readonly summary: string;
  /** Its own options. Every step also takes those of selection and reading. */
  readonly options: OptionSpecs<Options>;
  /** Two or three real command lines, less the leading `grib`. */
  readonly examples: readonly string[];
  /**
   * The parts of the selection that the step applies itself. Of the rest, `units` is applied to its
   * results, and all others to what reaches it.
   */
  readonly selectsItself?: readonly (keyof Selection)[];
  /** Whether it can do without cubes, since its options may name all its inputs. */
  readonly mayStartEmpty?: boolean;
  /** Whether it reads its `inputs` itself, one by one, so that they are not joined first. */
  readonly loadsItself?: boolean;
  /** The options that change only text, which GRIB and PP do not store. */
  readonly changesText?: readonly string[];
  /** Refuses options that cannot be right, before any input is read. */
  check?(options: Options & InputOptions): void;
  /** Plans the results. It reads no values but those that the plan depends on. */
  run(
    cubes: readonly Cube[],
    options: Options & InputOptions,
    context: StepContext,
  ): Cube[] | Promise<Cube[]>;
}
