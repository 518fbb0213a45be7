import { equals, inMemory, isLazy } from "@grib/array";
import type { AnyArray } from "@grib/array";
import type { Dimension, RawAttribute, Variable } from "../dataset/dataset";
import type { EncodeOptions } from "../options";

/** A variable that can still gain attributes. */
export interface Written extends Variable {
  /** The path of its group: empty for the root. */
  readonly group: string;
  readonly attributes: Record<string, RawAttribute>;
}

const LONGEST_NAME = 200;

/** A name that CF allows: a letter, then letters, digits and underscores. `2t` becomes `var_2t`. */
export function legalName(name: string): string {
  const plain = name.normalize("NFKD").replace(/\p{M}/gu, "").replace(/\W+/g, "_");
  const trimmed = plain === name ? name : plain.replace(/^_+|_+$/g, "");
  return (/^[A-Za-z]/.test(trimmed) ? trimmed : `var_${trimmed}`).slice(0, LONGEST_NAME);
}

/** The dataset under construction. Variables and dimensions take their names from one pool. */
export class Output {
  readonly options: EncodeOptions;
  readonly dimensions = new Map<string, Dimension>();
  readonly variables: Written[] = [];
  /** The names of cell measures that other files hold. */
  readonly external = new Set<string>();
  readonly #names = new Set<string>();
  readonly #shared = new Map<string, unknown>();
  readonly #arrays = new Map<string, AnyArray[]>();
  readonly #identities = new Map<AnyArray, string>();

  constructor(options: EncodeOptions) {
    this.options = options;
  }

  /** Keeps a name from being given out. */
  reserve(name: string): void {
    this.#names.add(name);
  }

  /** A legal name that nothing has yet: the wanted one, or that with a number. */
  claim(wanted: string): string {
    const base = legalName(wanted);
    let name = base;
    for (let n = 1; this.#names.has(name); n++) name = `${base}_${n}`;
    this.reserve(name);
    return name;
  }

  /** Makes something once for all who describe it alike. */
  async once<Result>(description: unknown, make: () => Result | Promise<Result>): Promise<Result> {
    const key = JSON.stringify(description);
    if (!this.#shared.has(key)) this.#shared.set(key, await make());
    return this.#shared.get(key) as Result;
  }

  /** Adds a dimension under a name that has been claimed. */
  define(name: string, size: number, unlimited = false): string {
    const other = [...this.dimensions.values()].find((each) => each.unlimited);
    const isRefused = unlimited && other && this.options.capabilities?.anyUnlimited === false;
    if (isRefused) {
      const message = `${name} has a fixed length, as this format has one unlimited dimension (${other.name})`;
      this.options.onWarning?.({ code: "one-unlimited-dimension", message });
    }
    this.dimensions.set(name, { name, size, ...(unlimited && !isRefused && { unlimited }) });
    return name;
  }

  /** A dimension without a coordinate variable, shared by all who want that name and length. */
  dimension(wanted: string, size: number, unlimited = false): Promise<string> {
    return this.once(["dimension", wanted, size], () =>
      this.define(this.claim(wanted), size, unlimited),
    );
  }

  /** Text that is the same for arrays of equal type and values. It may read them to compare. */
  async identity(array: AnyArray | undefined): Promise<string | undefined> {
    if (!array) return undefined;
    const known = this.#identities.get(array);
    if (known) return known;
    const held = isLazy(array) ? inMemory(array) : array;
    const first = held?.shape.length === 0 && !held.mask ? held.data[held.offset] : "";
    const kind = `${array.dtype} ${array.shape.join()} ${first}`;
    const alike = this.#arrays.get(kind) ?? [];
    this.#arrays.set(kind, alike);
    let at = 0;
    while (at < alike.length && !(await equals(alike[at], array, this.options))) at++;
    alike[at] ??= array;
    this.#identities.set(array, `${kind} ${at}`);
    return `${kind} ${at}`;
  }
}
