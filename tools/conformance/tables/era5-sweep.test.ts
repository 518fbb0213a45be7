import { readFileSync } from "node:fs";
import { join } from "node:path";
import { areConvertible, conversion } from "@grib/units";
import { beforeAll, expect, it } from "vitest";
import { versionThatAdded } from "../../../packages/codec-grib2/src/writing/tables-version";
import { cfUnits } from "../../tables/sources/units";
import { conformance, currentPython, GRIB, run, scratchFolder } from "../environment";
import { ERA5_PARAMETERS } from "./era5-parameters.fixture";

const SWEEP = readFileSync(join(import.meta.dirname, "era5-sweep.py"), "utf8");
const VALUES = [0.25, 0.75];

/** WMO has no code for these in their units, so they keep ECMWF's. */
const LOCAL = `aluvp aluvd alnip alnid asn istl1 istl2 istl3 istl4 src tco3 vit viec vithed vimat
  evatc evabs evaow evavt`.split(/\s+/);
/** ecCodes has no edition 2 coding of the mass tendency at all. */
const NAMELESS = ["vimat"];
/** What ecCodes calls a parameter under its WMO code, where that is another name. */
const RENAMED = {
  ...Object.fromEntries(
    [1, 2, 3, 4].flatMap((n) => [
      [`swvl${n}`, "vsw"],
      [`stl${n}`, "sot"],
    ]),
  ),
  ...{ csf: "csfwe", lsf: "lsfwe", e: "eva", pev: "peva", es: "eswe", smlt: "snom" },
  ...{ ro: "rowe", ssro: "bgrun", fal: "al" },
  ...{ vilwd: "viclwd", vilwe: "viclwe", vilwn: "viclwn" },
  ...{ viiwd: "viciwd", viiwe: "viciwe", viiwn: "viciwn" },
};

/** The factor between two units, by way of the density of water where that is needed. */
function factor(from, to) {
  if (from === to) return 1;
  const physical = areConvertible(from, to) ? from : `(${from}) 1000 kg m-3`;
  return areConvertible(physical, to) ? conversion(physical, to).scale : NaN;
}

conformance("every ERA5 parameter in ecCodes 2.48", { currentEccodes: true }, () => {
  const folder = scratchFolder();
  const path = join(folder, "era5.grib");
  let sources;
  let converted;

  /** Each parameter with what ecCodes reads in the result of a command. */
  function results(...words) {
    const output = join(folder, words[0]);
    run(GRIB[0], [GRIB[1], ...words, path, "-o", join(output, "{var}.grib2")]);
    const read = currentPython(SWEEP, { folder: output });
    return sources.map((source) => ({ source, got: read[source.shortName] }));
  }

  function expectValue({ source, got }, value, units = cfUnits(source.units)) {
    if (NAMELESS.includes(source.shortName)) return expect(got.value).toBe(value);
    const wanted = value * factor(units, cfUnits(got.units));
    expect.soft(got.value / wanted, `${source.shortName} in ${got.units}`).toBeCloseTo(1, 4);
  }

  beforeAll(() => {
    const read = currentPython(SWEEP, { parameters: ERA5_PARAMETERS, values: VALUES, path });
    expect(read.map(({ paramId }) => paramId)).toEqual(ERA5_PARAMETERS.map((p) => p.paramId));
    sources = read.map((source, i) => ({ ...source, kind: ERA5_PARAMETERS[i].kind }));
    converted = results("convert");
  });

  it("keeps its name, its value and its time", () => {
    const renamed = converted.filter(({ source, got }) => got.shortName !== source.shortName);
    const names = renamed.map(({ source, got }) => [source.shortName, got.shortName]);
    const unknown = Object.fromEntries(NAMELESS.map((name) => [name, "unknown"]));
    expect(Object.fromEntries(names)).toEqual({ ...RENAMED, ...unknown });
    for (const each of converted) {
      expectValue(each, VALUES[0]);
      expect.soft(each.got.end, each.source.shortName).toBe(each.source.end);
    }
  });

  it("has WMO's code where there is one, in the version of the tables that it declares", () => {
    const outside = converted.filter(({ got }) => !got.isInTables);
    expect(outside.map(({ source }) => source.shortName).sort()).toEqual(LOCAL.toSorted());
    expect(outside.filter(({ got }) => Math.max(...got.code) < 192)).toEqual([]);
  });

  it("has a mean of the right size, which for an amount is a rate", () => {
    for (const each of results("mean", "--by", "day", "--treat-as", "number")) {
      const { source, got } = each;
      const isLocal = LOCAL.includes(source.shortName);
      const isRate = source.kind === "amount" && !isLocal;
      expectValue(each, 0.5, isRate ? `(${cfUnits(source.units)})/hour` : undefined);
      const isNested = source.kind === "extreme" || (source.kind === "amount" && isLocal);
      const facts = { isNamed: got.shortName !== "unknown", end: got.end, known: got.isInTables };
      expect.soft({ ...facts, isMean: got.stepType === "avg" }, source.shortName).toEqual({
        isNamed: !NAMELESS.includes(source.shortName),
        end: 800,
        known: !isLocal,
        isMean: !isNested,
      });
    }
  });

  it("has a total of the right size, if it is an amount", () => {
    const totals = results("sum", "--by", "day", "--treat-as", "number");
    for (const each of totals.filter(({ source }) => source.kind === "amount")) {
      expectValue(each, 1);
      expect.soft([each.got.stepType, each.got.end], each.source.shortName).toEqual(["accum", 800]);
    }
  });
});

const FIRST_VERSIONS = `
import json, pathlib, re, eccodes as ec
first = {}
for version in range(37, 1, -1):
    for path in pathlib.Path(ec.codes_definition_path(), f"grib2/tables/{version}").iterdir():
        if re.fullmatch(r"3\\.1|4\\.0|4\\.5|4\\.10|5\\.0|4\\.2\\.\\d+\\.\\d+", path.stem):
            for code in re.findall(r"^(\\d+) \\S+ (?!Reserved|Missing)", path.read_text(errors="replace"), re.M):
                if int(code) < (32768 if path.stem in ("3.1", "4.0") else 192):
                    first[path.stem, int(code)] = version
print(json.dumps([[*key, version] for key, version in first.items()]))
`;

conformance("the versions of WMO's tables", { currentEccodes: true }, () => {
  it("are the first in which ecCodes 2.48 has each code", () => {
    const codes = currentPython(FIRST_VERSIONS);
    expect(codes.length).toBeGreaterThan(1600);
    const isWrong = ([table, code, first]) => Math.max(2, versionThatAdded(table, code)) !== first;
    expect(codes.filter(isWrong)).toEqual([]);
  });
});
