import { isValidUnit, multiplyUnits, sameUnits } from "@grib/units";

const NUMBER =
  /^(1|0-1|\(0 - 1\)|\(-1 to 1\)|numeric|dimensionless|non-dim|proportion|fraction|index|integer.*|byte|keine|0\.\.13|ph)$/i;
const CATEGORY = /table|^(categorical|flag|boolean)$|^\d+=/i;

// Spellings that UDUNITS would refuse or, worse, read as something else: `C` is the coulomb.
const SPELLINGS = new Map(
  Object.entries({
    "-": "unknown",
    "0": "unknown",
    "-99": "unknown",
    C: "degC",
    M: "m",
    gpm: "m",
    "10 gpm": "dam",
    hft: "100 ft",
    DU: "Dobson",
    psu: "1e-3",
    PPB: "1e-9",
    ppb: "1e-9",
    ppbV: "1e-9",
    ppm: "1e-6",
    "ms-1": "m s-1",
    "kgm-2": "kg m-2",
    "m-2s-1": "m-2 s-1",
    "m2s-2": "m2 s-2",
    "Nm-3": "N m-3",
    "w m-2": "W m-2",
    "Km kg-1 s-1": "K m2 kg-1 s-1",
    "Joule/m2": "J m-2",
    "Pa(O3)": "Pa",
    "Pa-3h": "Pa",
    DBZ_MAX: "dBZ",
    TECU: "1e16 m-2",
    "TECU/min": "1e16 m-2 min-1",
    "Number m-2": "m-2",
    "Person m-2": "m-2",
    "kg C m-2 s-1": "kg m-2 s-1",
    "flashes/km2/min": "km-2 min-1",
    "(10-6 g) m-3": "ug m-3",
    "10-6g/m3": "ug m-3",
    "(10-6g/(m3)": "ug m-3",
    "10-6 W m-2 sr-1 m-1": "1e-6 W m-2 sr-1 m-1",
    "10-7 s-2": "1e-7 s-2",
    "0.001/s": "0.001 s-1",
    "(kg/(m3))(m/s)": "kg m-2 s-1",
    "kg/kg*kg/kg": "1",
    "1/(s/m)": "m s-1",
    "psu/day": "1e-3 day-1",
    psuperday: "1e-3 day-1",
    "degree/day": "K day-1",
    degreeperday: "K day-1",
    years: "year",
    // Misprints whose meaning is in doubt.
    "kg m-3 -1000": "unknown",
    "kg-2 s-1": "unknown",
    "kg -2": "unknown",
    "kg m2": "unknown",
    "m2 2-1": "unknown",
    "m-2/s-2": "unknown",
    "kg kg-1m-3": "unknown",
    "kg/(kg/s)": "unknown",
    "kg (kg s-1)-1": "unknown",
  }),
);

/** `kg/(m2*s)` as `kg m-2 s-1`. */
function removeSlashes(units: string): string {
  if (!/^[\w ]*(\/(\w+|\([\w ]+\)))+$/.test(units)) return units;
  const [top, ...bottom] = units.split("/");
  const inverses = bottom
    .flatMap((part) => part.replace(/[()]/g, "").split(" "))
    .map((factor) => factor.replace(/\d*$/, (power) => `-${power || 1}`));
  return [top === "1" ? "" : top, ...inverses].join(" ").trim();
}

/** Units in CF's spelling, or `unknown` for any that UDUNITS cannot state. */
export function cfUnits(text: string): string {
  if (NUMBER.test(text) || CATEGORY.test(text)) return "1";
  const bare = text.replace(/\*\*|\^/g, "");
  const listed = SPELLINGS.get(bare);
  if (listed) return listed;
  if (/^$|2\/3|log|ln\(|time step/.test(bare)) return "unknown";
  const words = bare
    .replace(/^m of water equivalent/, "m")
    .replace(/ (AGL|MSL)$/, "")
    .replace(/\bdeg(rees)? C\b/, "degC")
    .replace(/^deg(ree)? N$/i, "degrees_north")
    .replace(/^deg(ree)? E$/i, "degrees_east")
    .replace(/^deg(rees?)?( true| coming from)?$/i, "degree")
    .replace(/^radians$/, "rad")
    .replace(/ per day$/, " day-1")
    .replace(/\/hr$/, "/h")
    .replaceAll("*", " ");
  const units = removeSlashes(words);
  return isValidUnit(units) ? units : "unknown";
}

/** Whether units name a quantity. */
export function isKnown(units: string): boolean {
  return units !== "unknown" && isValidUnit(units);
}

/** Whether two spellings are of the same known units. */
export function areSame(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && b !== undefined && isKnown(a) && isKnown(b) && sameUnits(a, b);
}

/** Whether a source's units say that values are a fraction of one, and not just some number. */
export function isFraction(text: string): boolean {
  return /^(0-1|\(0 - 1\)|proportion|fraction)$/i.test(text);
}

/** What makes a quantity's arithmetic special, from its name and its source's units. */
export function kindOf(name: string, units: string): "direction" | "categorical" | undefined {
  const isTyped = /^categorical|\b(type|flag|code|category|weather string)$/i.test(name);
  if (CATEGORY.test(units) || (isTyped && ["1", "unknown"].includes(cfUnits(units)))) {
    return "categorical";
  }
  const isAngle = ["degree", "rad"].includes(cfUnits(units));
  const isBearing = /\bdirection\b|azimuth/i.test(name) || /true|coming from/i.test(units);
  const isSpread = /width|spread|deviation|anomaly|difference|zenith|elevation/i.test(name);
  return isAngle && isBearing && !isSpread ? "direction" : undefined;
}

/** The units of a rate's accumulation. Winds, vorticity and the like are not rates. */
export function accumulatedUnits(name: string, units: string): string | undefined {
  if (!isKnown(units)) return undefined;
  const isFlux = /^(W\b|N m-2$|(kg|g|mol|Bq|J|K|m3)\b.* s-1$|K s-1$)/.test(units);
  const isNamedRate = /\b(rate|tendency|flux)\b/i.test(name) && /\bs-[12]$/.test(units);
  if ((!isFlux && !isNamedRate) || /vorticity/i.test(name)) return undefined;
  if (/^W\b/.test(units)) return units.replace("W", "J");
  if (units.endsWith(" s-1")) return units.slice(0, -4);
  return units === "N m-2" ? "N m-2 s" : multiplyUnits(units, "s");
}
