import { GribError } from "@grib/errors";
import type { Operation, Plan } from "./plan";

/** Code that is serialized by its name: an operation, a reducer or a field decoder. */
export interface Named {
  readonly name: string;
}

/** A plan as data that `structuredClone` can copy. */
export interface PlanDescription {
  readonly version: 1;
  /** Each step after its inputs, which it names by position. The last is the plan itself. */
  readonly steps: readonly (Omit<Plan, "operation" | "inputs"> & {
    readonly operation: string;
    readonly inputs: readonly number[];
  })[];
}

/** A plan's description, or the reason why it can run on the calling thread only. */
export type DescribedPlan =
  | { readonly portable: true; readonly description: PlanDescription }
  | { readonly portable: false; readonly reason: string };

/** What a thread or machine offers to the plans that it is sent. */
export interface ReviveOptions {
  readonly library: readonly Named[];
  /** Opens the byte source or store that a descriptor stands for. */
  readonly openSource: (descriptor: unknown) => unknown;
}

/** The keys of the objects that stand in for a byte source and for named code. */
const SOURCE = "@grib/source";
const NAMED = "@grib/named";

type Members = Readonly<Record<string, unknown>>;

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function mapMembers(value: Members, change: (member: unknown) => unknown): Members {
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, change(member)]));
}

/** Makes a function that copies a tree of values, each object once, with `change` for its records. */
function copier(change: (value: Members, copy: (member: unknown) => unknown) => unknown) {
  const copies = new Map<unknown, unknown>();
  return function copy(value: unknown): unknown {
    if (typeof value === "function")
      throw new GribError("unsupported", "it holds a user's function");
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
    if (!copies.has(value)) {
      copies.set(value, Array.isArray(value) ? value.map(copy) : change(value as Members, copy));
    }
    return copies.get(value);
  };
}

/**
 * Describes a plan for another thread or machine that has the same `library`: operations, reducers
 * and decoders by name, byte sources by descriptor. Steps that are shared stay shared.
 */
export function describePlan(plan: Plan, library: readonly Named[]): DescribedPlan {
  const byName = new Map<unknown, object>(library.map((entry) => [entry.name, entry]));
  const throwNotSerializable = (reason: string): never => {
    throw new GribError("unsupported", reason);
  };
  const describe = copier((value, copy) => {
    const name = String(value.name);
    const isStore = typeof value.get === "function" && typeof value.open === "function";
    if (isStore || typeof value.readInto === "function") {
      return {
        [SOURCE]:
          value.descriptor ?? throwNotSerializable(`${name} can be read on this thread only`),
      };
    }
    const known = byName.get(value.name);
    if (known === value) return { [NAMED]: name };
    if (!isPlain(value)) throwNotSerializable("it holds an object that is not plain data");
    const entries = Object.entries(value);
    const code = entries.filter(([, member]) => typeof member === "function");
    if (code.length === 0) return mapMembers(value, copy);
    if (!known || code.some(([key, member]) => Reflect.get(known, key) !== member)) {
      throwNotSerializable(
        `it holds a user's function${typeof value.name === "string" ? `, in ${name}` : ""}`,
      );
    }
    const data = Object.fromEntries(entries.filter(([, member]) => typeof member !== "function"));
    return { [NAMED]: name, data: mapMembers(data, copy), code: code.map(([key]) => key) };
  });

  const steps: PlanDescription["steps"][number][] = [];
  const numbers = new Map<Plan, number>();
  const add = (step: Plan): number => {
    let number = numbers.get(step);
    if (number !== undefined) return number;
    const { operation, dtype, shape, chunks } = step;
    if (byName.get(operation.name) !== operation) {
      throwNotSerializable(`its operation ${operation.name} is known to this thread only`);
    }
    const inputs = step.inputs.map(add);
    const parameters = describe(step.parameters);
    number =
      steps.push({ operation: operation.name, parameters, inputs, dtype, shape, chunks }) - 1;
    numbers.set(step, number);
    return number;
  };

  try {
    add(plan);
    return { portable: true, description: { version: 1, steps } };
  } catch (error) {
    if (error instanceof GribError) return { portable: false, reason: error.reason };
    throw error;
  }
}

function isOperation(entry: Named): entry is Operation {
  return "read" in entry && typeof entry.read === "function";
}

/** The plan that `describePlan` described. It runs only code that is in the library. */
export function revivePlan(
  description: PlanDescription,
  { library, openSource }: ReviveOptions,
): Plan {
  const version: unknown = description.version;
  if (version !== 1) {
    throw new GribError("unsupported", `the plan has version ${String(version)}; only 1 is known`);
  }
  const byName = new Map<unknown, Named>(library.map((entry) => [entry.name, entry]));
  const lacking = (name: unknown): never => {
    throw new GribError("not-found", `the plan needs ${String(name)}, which this worker lacks`);
  };
  const revive = copier((value, copy) => {
    if (SOURCE in value) return openSource(value[SOURCE]);
    if (!(NAMED in value)) return mapMembers(value, copy);
    const known = byName.get(value[NAMED]) ?? lacking(value[NAMED]);
    if (!Array.isArray(value.code)) return known;
    const keys = value.code;
    const code = Object.entries(known).filter(([key]) => keys.includes(key));
    return Object.assign(Object.fromEntries(code), copy(value.data));
  });

  const plans: Plan[] = [];
  const planAt = (number: number): Plan => {
    if (plans[number]) return plans[number];
    throw new GribError("damaged", `the plan has no step ${number} where one is needed`);
  };
  for (const step of description.steps) {
    const entry = byName.get(step.operation);
    plans.push({
      ...step,
      operation: entry && isOperation(entry) ? entry : lacking(step.operation),
      parameters: revive(step.parameters),
      inputs: step.inputs.map(planAt),
    });
  }
  return planAt(plans.length - 1);
}
