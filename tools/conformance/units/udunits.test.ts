import { readFileSync } from "node:fs";
import {
  canonicalUnits,
  conversion,
  formatUnits,
  isValidUnit,
  parseUnit,
  sameUnits,
} from "@grib/units";
import { expect, it } from "vitest";
import { databaseSource, readPrefixes, readUnits } from "../../units/database";
import { conformance, python, shared } from "../environment";
import { cfUnits, gribUnits } from "./tables.fixture";

// The udunits2 command prints six digits, so its library is called instead.
const CONVERT = `
import ctypes as c, json, sys
u = c.CDLL("libudunits2.so.0")
for f in u.ut_read_xml, u.ut_parse, u.ut_get_converter: f.restype = c.c_void_p
u.cv_convert_double.restype = c.c_double
u.ut_set_error_message_handler(u.ut_ignore)
database, pairs = json.load(sys.stdin)
system = c.c_void_p(u.ut_read_xml(database.encode()))
def convert(pair):
    units = [c.c_void_p(u.ut_parse(system, text.encode(), 2)) for text in pair]
    found = all(units) and u.ut_get_converter(*units)
    if not found: return None
    return [u.cv_convert_double(c.c_void_p(found), c.c_double(x)) for x in (1, 7)]
print(json.dumps([convert(pair) for pair in pairs]))`;

/** Converts each unit to base units both ways, and lists those that differ or that it refuses. */
function compare(units) {
  const pairs = units.map((unit) => {
    const { dimensions, kind } = parseUnit(unit);
    if (kind === "logarithmic") return [unit, Object.keys(dimensions)[0]];
    const powers = Object.entries(dimensions).map(([symbol, power]) => `${symbol}^${power}`);
    return [unit, powers.join(" ") || "1"];
  });
  const theirs = python(CONVERT, [shared("tables/udunits/udunits2.xml"), pairs]);
  const differs = (pair, i) => {
    const { scale, offset } = conversion(...pair);
    return theirs[i]?.some((y, j) => !(Math.abs(([1, 7][j] * scale + offset) / y - 1) < 1e-12));
  };
  return {
    refused: units.filter((_, i) => !theirs[i]),
    different: pairs.filter(differs).map(([unit]) => unit),
  };
}

const measures = (unit) => isValidUnit(unit) && "scale" in parseUnit(unit);

conformance("unit tables", { shared: true, python: ["csv"] }, () => {
  it("has a database that is up to date", () => {
    const path = new URL("../../../packages/units/src/generated/udunits.ts", import.meta.url);
    expect(readFileSync(path, "utf8")).toBe(databaseSource(shared("tables/udunits")));
  });

  it("reads every canonical unit of the CF table", () => {
    expect(cfUnits().length).toBeGreaterThan(100);
    expect(cfUnits().filter((unit) => !measures(unit))).toEqual([]);
  });

  it("reads every physical unit of the GRIB tables", () => {
    const units = gribUnits();
    expect(units.filter(measures).length).toBeGreaterThan(300);
    // One is given for an absolute humidity, and the other packs two numbers into one.
    const nonsense = ["M", "Millimetres*100 + number of stations"];
    expect(units.filter((unit) => !isValidUnit(unit)).sort()).toEqual(nonsense);
  });

  it("keeps their meaning in every style", () => {
    const changed = (unit) =>
      ["cf", "unicode", "base"].some((style) => !sameUnits(unit, formatUnits(unit, style)));
    expect([...cfUnits(), ...gribUnits()].filter(measures).filter(changed)).toEqual([]);
  });
});

conformance("units against UDUNITS", { shared: true, commands: ["udunits2"] }, () => {
  it("agrees on every name and symbol of the database", () => {
    const words = readUnits(shared("tables/udunits")).flatMap((u) => [...u.symbols, ...u.names]);
    expect(words.length).toBeGreaterThan(800);
    // Its own grammar cannot read a name that ends in a digit.
    expect(compare(words)).toEqual({ refused: ["astronomical_unit_BIPM_2006"], different: [] });
  });

  it("agrees on every prefix", () => {
    const words = readPrefixes(shared("tables/udunits")).flatMap(({ symbols, names }) => [
      ...symbols.flatMap((symbol) => ["m", "g", "s", "Pa", "W", "mol"].map((u) => symbol + u)),
      ...names.flatMap((name) => ["meter", "grams", "Pa"].map((unit) => name + unit)),
    ]);
    expect(compare(words)).toEqual({ refused: [], different: [] });
  });

  it("agrees on the CF table", () => {
    expect(compare(cfUnits())).toEqual({ refused: ["dB"], different: [] });
  });

  it("differs on the GRIB tables only where UDUNITS misreads them", () => {
    const units = gribUnits().filter(measures);
    const { different, refused } = compare(units);
    expect(units.length - refused.length).toBeGreaterThan(250);
    // It multiplies by -1000, where the table means a density less 1000.
    expect(different).toEqual(["kg m**-3 -1000"]);
  });

  it("respells the GRIB tables so that UDUNITS reads the same unit", () => {
    const canonical = [...new Set(gribUnits().filter(measures).map(canonicalUnits))];
    const { refused, different } = compare(canonical);
    expect(different).toEqual([]);
    // UDUNITS has no way to say these.
    expect(refused.filter((unit) => !/timestep|2\/3|^dB$|^pH$/.test(unit))).toEqual([]);
  });
});
