import type { ElementwiseName } from "@grib/array";
import { Quantity } from "@grib/array/quantity";
import { GribError, isGribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { cubeFromPart, cubesNamed } from "@grib/model";
import type { Cube } from "@grib/model";
import { isCube } from "../calculate";
import type { CubeOperand } from "../calculate";
import { shortName } from "../../shared/short-name";
import { apply, functionNamed } from "./functions";
import type { FunctionContext } from "./functions";
import { onlyCube } from "./names";
import { parse } from "./parse";
import type { Node } from "./parse";
import { errorAt } from "./tokens";
import type { Token } from "./tokens";

/** Options of `calc`. */
export interface CalcOptions extends WarningOptions {
  /** Cubes under names of your own. With several under `a`, a program writes `a.2t`. */
  readonly labels?: Readonly<Record<string, Cube | readonly Cube[]>>;
}

/** The most operations in a result, once every name is replaced by what it stands for. */
const MOST_OPERATIONS = 2000;

const leaves = (node: Node): Token[] => node.call?.operands.flatMap(leaves) ?? [node.token];

class Evaluation {
  readonly assigned = new Map<string, CubeOperand>();
  readonly #source: string;
  readonly #plain: readonly Cube[];
  readonly #labels: ReadonlyMap<string, Cube[]>;
  readonly #setting: FunctionContext;
  /** The variables of the statement at hand, whose coordinates it may name. */
  #used: Cube[] = [];

  constructor(source: string, cubes: readonly Cube[], { labels = {}, onWarning }: CalcOptions) {
    this.#source = source;
    this.#plain = cubes;
    this.#labels = new Map(Object.entries(labels).map(([label, each]) => [label, [each].flat()]));
    this.#setting = { inputs: [...cubes, ...[...this.#labels.values()].flat()], onWarning };
  }

  run(node: Node): CubeOperand {
    const names = leaves(node).filter(({ kind }) => kind === "name");
    this.#used = names
      .map((token) => this.#at(token, () => this.#variable(token.text)))
      .filter(isCube);
    return this.#value(node);
  }

  #at<Result>({ at }: Token, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw isGribError(error) ? errorAt(this.#source, at, error.reason, error.code) : error;
    }
  }

  #variable(name: string): CubeOperand | undefined {
    const [label, member] = name.split(".");
    const labelled = this.#labels.get(label);
    if (this.assigned.has(name)) return this.assigned.get(name);
    if (labelled) return onlyCube(member ? cubesNamed(labelled, member) : labelled, name);
    return (
      onlyCube(cubesNamed(this.#plain, name), name) ??
      onlyCube(cubesNamed(this.#setting.inputs, name), name)
    );
  }

  #named(name: string): CubeOperand {
    const found = this.#variable(name);
    if (found !== undefined) return found;
    if (name === "pi") return Math.PI;
    if (name === "missing") return NaN;
    const owner = [...this.#used, ...this.#setting.inputs].find((cube) =>
      cube.findCoordinate(name),
    );
    if (owner) {
      const { calendar } = owner.coordinate(name);
      const { codes, globalAttributes } = owner;
      return cubeFromPart(owner, name).with({
        codes,
        globalAttributes,
        attributes: calendar ? { calendar } : {},
      });
    }
    const known = [
      ...new Set([
        ...this.#labels.keys(),
        ...this.#setting.inputs.map(shortName),
        ...this.assigned.keys(),
      ]),
    ];
    const hint = /^\d/.test(name) ? " (a number needs a space before its units)" : "";
    throw new GribError(
      "not-found",
      `no variable is called ${name}${hint}; there are ${known.slice(0, 40).join(", ")}`,
    );
  }

  #number({ text, units }: Token): CubeOperand {
    const value = Number(text);
    if (!Number.isFinite(value)) throw new GribError("syntax", "this number is too large");
    if (!units) return value;
    const words = units.isBracketed ? [] : units.text.split(/[\s/]+/);
    const rival = words.find(
      (word) => this.assigned.has(word) || cubesNamed(this.#setting.inputs, word).length > 0,
    );
    if (rival === undefined) return new Quantity(value, units.text);
    throw new GribError(
      "ambiguous",
      `${rival} is a variable and a unit; write the units in brackets, as in 5 [m/s], or an operator`,
    );
  }

  #value({ token, call }: Node): CubeOperand {
    if (!call)
      return this.#at(token, () =>
        token.kind === "number" ? this.#number(token) : this.#named(token.text),
      );
    const operands = call.operands.map((operand, place) => {
      const isUnits =
        call.name === "convert" && place === 1 && !operand.call && operand.token.kind === "name";
      return isUnits
        ? this.#at(operand.token, () => new Quantity(1, operand.token.text))
        : this.#value(operand);
    });
    const [first, second] = operands;
    if (call.name === "subtract" && second === 273.15 && isCube(first) && first.units === "K") {
      const message = `taking 273.15 away leaves the units as K; for degC write convert(${shortName(first)}, "degC")`;
      this.#setting.onWarning?.({ code: "units-unchanged", message });
    }
    const body = functionNamed(call.name)?.[2];
    return this.#at(
      token,
      () =>
        body?.(operands, this.#setting) ??
        apply(call.name as ElementwiseName, operands, this.#setting),
    );
  }
}

/**
 * Evaluates a program such as `speed = hypot(u10, v10); gale = speed > 17.2 m/s`, lazily. It gives a
 * cube for each statement, but for constants and names that start with `_`.
 */
export function calc(source: string, cubes: readonly Cube[], options: CalcOptions = {}): Cube[] {
  const evaluation = new Evaluation(source, cubes, options);
  const results = new Map<string, Cube>();
  const sizes = new Map<string, number>();
  for (const { target, value, text } of parse(source)) {
    // `b = a * a; c = b * b; …` doubles the work with every statement.
    const size = leaves(value).reduce((sum, token) => sum + (sizes.get(token.text) ?? 1), 1);
    if (size > MOST_OPERATIONS) {
      throw errorAt(
        source,
        value.token.at,
        `a result can take at most ${MOST_OPERATIONS} operations`,
        "limit",
      );
    }
    let result = evaluation.run(value);
    if (isCube(result)) {
      const isNew = !result.standardName && !result.longName;
      result = result.with({
        varName: target ?? result.varName ?? "result",
        longName: isNew ? text : result.longName,
      });
      if (!target?.startsWith("_")) results.set(target ?? text, result);
    }
    if (target === undefined) continue;
    evaluation.assigned.set(target, result);
    sizes.set(target, size);
  }
  if (results.size > 0) return [...results.values()];
  throw new GribError(
    "invalid-argument",
    "the expression has no result: it uses no variable, or every name starts with _",
  );
}
