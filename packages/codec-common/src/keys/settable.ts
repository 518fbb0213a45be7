import type { EditionKeys, Expansion, SetContext } from "./entries";

/** The stored keys that state one computed key. */
export type Setter = (
  name: string,
  value: string | number,
  context: SetContext,
) => Expansion | Promise<Expansion>;

/** The computed keys that can be set, by what they state. */
const SETTABLE = {
  parameter: ["shortName", "paramId"],
  date: ["dataDate", "year"],
  step: ["step", "startStep", "endStep", "stepRange"],
  stepType: ["stepType"],
  typeOfLevel: ["typeOfLevel"],
  level: ["level", "topLevel", "bottomLevel"],
};

type Subject = keyof typeof SETTABLE;

/** An edition's `expand`, from its way to state each of those. */
export function expandWith(setters: Readonly<Record<Subject, Setter>>): EditionKeys["expand"] {
  const subjects = Object.keys(SETTABLE) as Subject[];
  return async (name, value, context) => {
    const subject = subjects.find((candidate) => SETTABLE[candidate].includes(name));
    return subject && (await setters[subject](name, value, context));
  };
}
