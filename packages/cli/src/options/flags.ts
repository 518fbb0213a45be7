import type { OptionSpec } from "@grib/pipeline";
import { oneOf } from "@grib/pipeline/internal";
import { Option } from "commander";
import { flagOf, withFlags } from "../terminal/flags";

function toFlag(name: string, spec: OptionSpec): Option {
  const { value, short, choices, group, conflicts, isRequired = false } = spec;
  const spelling = `${short ? `-${short}, ` : ""}${flagOf(name)}${value ? ` <${value}>` : ""}`;
  const flag = new Option(spelling, withFlags(spec.description)).makeOptionMandatory(isRequired);
  if (choices) flag.choices(choices);
  const parse = spec.parse ?? (choices && oneOf(choices));
  if (parse) flag.argParser((text, earlier) => parse(text, earlier as never));
  if (conflicts) flag.conflicts(conflicts);
  return group ? flag.helpGroup(`${group}:`) : flag;
}

/** The flags for some described options. */
export function flagsOf(specs: Readonly<Record<string, OptionSpec>>): Option[] {
  return Object.entries(specs).flatMap(([name, spec]) =>
    spec.isArgument ? [] : toFlag(name, spec),
  );
}
