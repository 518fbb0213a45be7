import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readKeys, setKeys } from "@grib/codec-common";
import { grib1 } from "@grib/codec-grib1";
import { grib2, productTemplates } from "@grib/codec-grib2";
import { expect, it } from "vitest";
import { conformance, python, run, scratchFolder, shared } from "../environment";
import { cubesOf, EDITIONS, fieldsOf, readWithEccodes, save } from "./files.fixture";

const corpus = (name) => shared("corpus/grib", name);

// Has ecCodes write a message in each template that it knows, with one of each repeated group.
const MAKE_TEMPLATES = `
import eccodes as ec, json, os, sys
job, made = json.load(sys.stdin), []
for number in job["templates"]:
    if not os.path.exists(f"{ec.codes_definition_path()}/grib2/template.4.{number}.def"): continue
    message = ec.codes_grib_new_from_samples("GRIB2")
    ec.codes_set(message, "productDefinitionTemplateNumber", number)
    for key, value in job["keys"].items():
        if ec.codes_is_defined(message, key): ec.codes_set(message, key, value)
    keys = {key: ec.codes_get(message, key, int) for key in job["keys"] if ec.codes_is_defined(message, key)}
    made.append([number, ec.codes_get_message(message).hex(), keys])
print(json.dumps(made))
`;
const PROBES = {
  numberOfContributingSpectralBands: 1,
  generatingProcessIdentifier: 77,
  typeOfFirstFixedSurface: 103,
  scaledValueOfFirstFixedSurface: 1234,
  perturbationNumber: 17,
  numberOfForecastsInEnsemble: 51,
  derivedForecast: 4,
  percentileValue: 90,
  scaledValueOfUpperLimit: 321,
  constituentType: 5,
  aerosolType: 62001,
  scaledValueOfSecondWavelength: 550,
  YearOfModelVersion: 2021,
  lengthOfTimeRange: 6,
};

conformance(
  "what ecCodes finds in our headers",
  { shared: true, python: ["eccodes"], commands: ["cdo"] },
  () => {
    const folder = scratchFolder();
    const output = join(folder, "out.grib");
    const withoutValues = ({ min: _, max: __, mean: ___, ...keys }) => keys;

    it.each([
      "era5-levels-members.grib",
      "soil-surface-level-mix.grib",
      "polar_stereo-ST4.2013052210.01h",
      "zt_multi_expvers.grib",
      "z500_ens.grib",
    ])("[B3] [B9] %s keeps its keys through cubes and edition 1", async (name) => {
      await save(grib1, await cubesOf(corpus(name)), output);
      const keys = [
        "centre",
        "paramId",
        "typeOfLevel",
        "level",
        "dataDate",
        "dataTime",
        "stepRange",
        "number",
      ];
      const jobs = [corpus(name), output].map((path) => ({
        path,
        keys: [...keys, "marsClass", "marsStream", "marsType", "expver"],
      }));
      const [before, after] = readWithEccodes(jobs).map((fields) =>
        fields.map((field) => JSON.stringify(withoutValues(field))).sort(),
      );
      expect(after).toEqual(before);
    });

    it.each([
      [
        "s2s-pdt9-pdt10-pdt12.grib2",
        ["probabilityType", "percentileValue", "derivedForecast", "stepRange"],
      ],
      ["optical-cams.grib", ["aerosolType", "typeOfWavelengthInterval"]],
      ["chem-cams.grib", ["constituentType", "pv:a"]],
      ["CAT_T+24_0600.grib2", ["statisticalProcess", "spatialProcessing", "numberOfPointsUsed"]],
      ["umukv-ukv_chan9.grib2", ["satelliteSeries", "satelliteNumber", "instrumentType"]],
      [
        "faked_sample_hh_grib_data.grib2",
        ["level", "perturbationNumber", "typeOfEnsembleForecast", "NV"],
      ],
    ])("%s keeps its product through cubes", async (name, own) => {
      await save(grib2, await cubesOf(corpus(name)), output);
      const keys = ["productDefinitionTemplateNumber", "shortName", ...own];
      const [before, after] = readWithEccodes(
        [corpus(name), output].map((path) => ({ path, keys })),
      ).map((fields) => fields.map((field) => JSON.stringify(withoutValues(field))).sort());
      expect(after).toEqual(before);
    });

    it("gives an edition 1 hindcast its member and model date in edition 2", async () => {
      await save(grib2, await cubesOf(corpus("hdate.grib")), output);
      const keys = [
        "productDefinitionTemplateNumber",
        "modelVersionDate",
        "dataDate",
        "number",
        "shortName",
      ];
      expect(readWithEccodes([{ path: output, keys }])[0]).toMatchObject([
        {
          productDefinitionTemplateNumber: 60,
          modelVersionDate: 20230615,
          dataDate: 20210615,
          number: 2,
          shortName: "2t",
        },
      ]);
    });

    it("orders several variables so that CDO finds each time once", async () => {
      await save(grib2, await cubesOf(corpus("multi_param_on_multi_dims.grib")), output);
      expect(["ntime", "npar"].map((query) => Number(run("cdo", ["-s", query, output])))).toEqual([
        4, 3,
      ]);
    });

    it.each(["test_single.grib", "O32_global.grib2"])(
      "reads the keys that we set in %s",
      async (name) => {
        const changes = {
          shortName: "q",
          typeOfLevel: "isobaricInhPa",
          level: 850,
          dataDate: 19991231,
          dataTime: 1830,
          step: 36,
        };
        writeFileSync(output, await setKeys(readFileSync(corpus(name)), changes, EDITIONS));
        const [[before], [after]] = readWithEccodes(
          [corpus(name), output].map((path) => ({ path, keys: Object.keys(changes) })),
        );
        expect(after).toEqual({ ...before, ...changes });
      },
    );

    it("finds keys where ecCodes put them, in each product template that both know", async () => {
      const templates = (await productTemplates()).map(({ template }) => template);
      const made = python(MAKE_TEMPLATES, { templates, keys: PROBES });
      expect(made.length).toBeGreaterThan(60);
      const faults = [];
      for (const [template, hex, expected] of made) {
        writeFileSync(output, Buffer.from(hex, "hex"));
        const keys = await fieldsOf(output).then(
          ([field]) => readKeys(field),
          (error) => ({ get: () => error.message }),
        );
        const wrong = Object.keys(expected).filter(
          (name) => keys.get(name) !== undefined && keys.get(name) !== expected[name],
        );
        if (keys.get("otherOctets") !== undefined) wrong.push("its length");
        if (wrong.length > 0) faults.push(`4.${template}: ${wrong[0]}`);
      }
      // We follow WMO's tables. Against them, Debian's ecCodes moves the generating process from
      // octet 12 in 4.47 and 4.83, and adds an end date to 4.1001 and 4.1101.
      expect(faults).toEqual([
        "4.47: aerosolType",
        "4.83: aerosolType",
        "4.1001: lengthOfTimeRange",
        "4.1101: lengthOfTimeRange",
      ]);
    });
  },
);
