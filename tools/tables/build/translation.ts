import { areConvertible, multiplyUnits } from "@grib/units";
import { qualifiers } from "../../../packages/tables/src/parameters/conditions";
import { isLocalCode } from "../../../packages/tables/src/parameters/naming";
import type { Translation, Triple } from "../../../packages/tables/src/storage/schema";
import type { Addition } from "../overlay/grib1";
import type { Concept } from "../sources/concepts";
import { areSame, cfUnits, isFraction, isKnown } from "../sources/units";
import type { Context } from "./context";

/** A code's three numbers. */
export function triple(code: string): Triple {
  const [discipline, category, number] = code.split("/").map(Number);
  return [discipline, category, number];
}

/** Whether a cube can state all that a concept implies: a level, a statistic, a constituent. */
export function isWritable({ keys }: Concept): boolean {
  const statistic = keys.typeOfStatisticalProcessing ?? 0;
  const others = Object.keys(qualifiers(keys) ?? {}).filter((name) => name !== "constituentType");
  return others.length === 0 && typeof statistic === "number" && statistic <= 3;
}

/** Units convert provably if they are the same, or differ by a scale that both sides state. */
function converts(sourceUnits: string, units: string, target: string | undefined): boolean {
  if (!target || !isKnown(units) || !isKnown(target)) return false;
  if (areSame(units, target)) return true;
  if (units === "1" || target === "1") return isFraction(sourceUnits) && target === "%";
  return areConvertible(units, target);
}

/** The translation to a WMO code, if the parameter's units provably convert to the code's. */
export function wmoTranslation(
  { wmo }: Context,
  source: { sourceUnits: string; units: string; accumulates: boolean; isEcmwf: boolean },
  target: Omit<Addition, "keys"> & { code: string; keys?: Concept["keys"] },
): Translation | undefined {
  const listed = wmo.get(target.code);
  if (!listed) return undefined;
  // WMO leaves the units of some codes open, and readers then take them to be ECMWF's.
  const ecmwfUnits = source.isEcmwf && target.units !== "~" ? target.units : undefined;
  const isOpen = listed.sourceUnits === "" && ecmwfUnits !== undefined;
  const parameter = isOpen ? { ...listed, units: cfUnits(ecmwfUnits) } : listed;
  const { water, amountCode } = target;
  const units = water ? multiplyUnits(source.units, "kg m-3") : source.units;
  const stored = (source.accumulates && parameter.accumulated) || parameter.units;
  if (!converts(source.sourceUnits, units, stored)) return undefined;
  if (amountCode && wmo.get(amountCode)?.units !== parameter.accumulated) return undefined;
  return {
    code: triple(target.code),
    units: parameter.units,
    accumulated: parameter.accumulated,
    amountCode: amountCode ? triple(amountCode) : undefined,
    water,
    keys: qualifiers(target.keys ?? {}),
  };
}

/** The translation to a centre's own edition 2 code, which holds the values unchanged. */
export function localTranslation(concept: Concept, units: string): Translation | undefined {
  const code = triple(concept.code);
  if (!isLocalCode(code) || cfUnits(concept.units) !== units) return undefined;
  return { code, units, keys: qualifiers(concept.keys) };
}
