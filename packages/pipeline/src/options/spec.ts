/** Reads an option's value from text. `earlier` is what a repeated option has given so far. */
export type Parser = (text: string, earlier?: never) => unknown;

/** One option, described so that a front end can offer it and a program's value can be checked. */
export interface OptionSpec {
  readonly description: string;
  /** A word for its value, such as `period` or `file`. Without one, the option is a switch. */
  readonly value?: string;
  /** Without a parser, text stays text. It throws a `GribError` that says what to give instead. */
  readonly parse?: Parser;
  readonly choices?: readonly string[];
  readonly isRequired?: boolean;
  /** A letter that the command takes for it too. */
  readonly short?: string;
  /** An option that cannot be given with it. */
  readonly conflicts?: string;
  /** The heading that it is listed under, if several steps share it. */
  readonly group?: string;
  /** Whether the command takes it among its arguments, and not as a flag. */
  readonly isArgument?: boolean;
}

/** The description of each of some options, by name. */
export type OptionSpecs<Options = Record<string, unknown>> = {
  readonly [Name in keyof Options]-?: OptionSpec;
};

/** Puts options under one heading. */
export function grouped<Specs extends Record<string, OptionSpec>>(
  group: string,
  specs: Specs,
): Specs {
  const entries = Object.entries(specs).map(([name, spec]) => [name, { ...spec, group }]);
  return Object.fromEntries(entries) as Specs;
}

/** Those of some values that are described, and are not undefined. */
export function pick<Values extends object, Name extends string>(
  values: Values,
  specs: Readonly<Record<Name, OptionSpec>>,
): Pick<Values, Name & keyof Values> {
  const entries = Object.entries(values).filter(
    ([name, value]) => Object.hasOwn(specs, name) && value !== undefined,
  );
  return Object.fromEntries(entries) as Pick<Values, Name & keyof Values>;
}
