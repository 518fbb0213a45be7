import { readLayout } from "@grib/codec-common/internal";
import { describe, expect, it } from "vitest";
import { cubesOf, interval, message, saved } from "../messages.fixture";
import { productLayouts } from "./generated/product-layouts";
import { productTemplates } from "./list";
import { commonLayouts } from "./product";

const limit = (name, scaleFactor, value) => ({
  [`scaleFactorOf${name}`]: scaleFactor,
  [`scaledValueOf${name}`]: value,
});

/** Sound values for the keys that have a meaning. Every other key of a template is 1. */
const SOUND = {
  ...interval(0, 6, 7),
  ...limit("FirstFixedSurface", 1, 15),
  ...limit("SecondFixedSurface", null, null),
  typeOfFirstFixedSurface: 103,
  typeOfSecondFixedSurface: 255,
  probabilityType: 2,
  typeOfSizeInterval: 2,
  typeOfWavelengthInterval: 7,
  typeOfWavePeriodInterval: 7,
  ...Object.fromEntries(
    ["UpperLimit", "SecondSize", "SecondWavelength", "UpperWavePeriodLimit"].flatMap((name) =>
      Object.entries(limit(name, 0, 3)),
    ),
  ),
  YearOfModelVersion: 2023,
  scaleFactorOfWaveDirections: 3,
  scaleFactorOfWaveFrequencies: 6,
};

function soundKeys(layout) {
  const cursor = () => ({ bytes: new Uint8Array(64).fill(1), position: 0 });
  const one = new Proxy({}, { get: () => 1 });
  const valueOf = (name, key) => {
    if (name in SOUND) return SOUND[name];
    if (key.octets) return 1;
    return key
      .read(cursor(), one)
      .map((group) => Object.fromEntries(Object.keys(group).map((member) => [member, 1])));
  };
  const { parameterCategory: _, parameterNumber: __, ...rest } = layout;
  return Object.fromEntries(Object.entries(rest).map(([name, key]) => [name, valueOf(name, key)]));
}

describe("product templates", () => {
  const templates = Object.keys(productLayouts).map(Number);

  it.each(templates.filter((number) => number !== 101 && number !== 102))(
    "4.%i goes through a cube unchanged",
    async (template) => {
      const original = await message({ template, ...soundKeys(productLayouts[template]) });
      const { bytes, warnings } = await saved(await cubesOf([original]));
      expect(warnings).toEqual([]);
      expect([...bytes].join()).toBe([...original].join());
    },
  );

  it("finds the step in every template that has a unit for one", () => {
    const stepless = Object.entries(productLayouts).filter(
      ([, layout]) => "indicatorOfUnitOfTimeRange" in layout && !("forecastTime" in layout),
    );
    expect(stepless.map(([template]) => template)).toEqual(["20"]);
  });

  it.each([101, 102])("writes the bins of 4.%i as a list", async (template) => {
    const [cube] = await cubesOf([message({ template, ...soundKeys(productLayouts[template]) })]);
    const [back] = await cubesOf([(await saved([cube])).bytes]);
    expect(back.codes.GRIB_productDefinitionTemplateNumber).toBe(template - 2);
    expect(back.coordinate("wave_direction").values).toEqual(
      cube.coordinate("wave_direction").values,
    );
  });

  it("declares the common ones as WMO's tables do", () => {
    const bytes = Uint8Array.from({ length: 900 }, (_, i) => i % 3);
    for (const [template, layout] of Object.entries(commonLayouts)) {
      expect(readLayout(layout, bytes)).toEqual(readLayout(productLayouts[template], bytes));
    }
  });

  it("gives full meaning to the kinds of product that users meet", async () => {
    const full = (await productTemplates()).filter(({ carriedKeys }) => carriedKeys.length === 0);
    const expected = [
      0, 1, 2, 5, 6, 8, 9, 10, 11, 12, 15, 31, 32, 40, 41, 42, 45, 46, 48, 60, 61, 99, 101, 103,
    ];
    expect(full.map(({ template }) => template)).toEqual(expect.arrayContaining(expected));
  });

  it("makes an axis of a probability's limits, in the parameter's units", async () => {
    const above = (value) =>
      message({
        template: 5,
        forecastProbabilityNumber: value,
        totalNumberOfForecastProbabilities: 2,
        probabilityType: 1,
        ...limit("LowerLimit", 0, 0),
        ...limit("UpperLimit", 1, value),
      });
    const [cube] = await cubesOf([above(25), above(5)]);
    expect(cube).toMatchObject({
      units: "%",
      standardName: undefined,
      longName: "Probability of Temperature above threshold",
    });
    expect([cube.coordinate("threshold").units, ...cube.coordinate("threshold").values]).toEqual([
      "K",
      0.5,
      2.5,
    ]);
  });

  it("keeps the two members of a pair apart", async () => {
    const member = (type) =>
      message({
        template: 1,
        typeOfEnsembleForecast: type,
        perturbationNumber: 1,
        numberOfForecastsInEnsemble: 2,
      });
    const cubes = await cubesOf([member(2), member(3)]);
    expect([...cubes[0].coordinate("realization").values]).toEqual([-1, 1]);
    expect((await saved(cubes)).fields.map((field) => field.member)).toEqual([1, 1]);
  });

  it("works out the bins of a wave spectrum from their sequences", async () => {
    const terms = (one, a, b) =>
      [a, b].map((value) => limit(`Wave${one}SequenceParameter`, 2, value));
    const [cube] = await cubesOf([
      message({
        ...soundKeys(productLayouts[101]),
        template: 101,
        ...{ waveDirectionNumber: 3, numberOfWaveDirections: 36, typeOfWaveDirectionSequence: 2 },
        ...{ waveFrequencyNumber: 3, numberOfWaveFrequencies: 29, typeOfWaveFrequencySequence: 1 },
        numberOfWaveDirectionSequenceParameters: 2,
        numberOfWaveFrequencySequenceParameters: 2,
        waveDirectionSequence: terms("Direction", 500, 1000),
        waveFrequencySequence: terms("Frequency", 10, 110),
      }),
    ]);
    expect(
      ["wave_direction", "sea_surface_wave_frequency"].map(
        (name) => cube.coordinate(name).values[0],
      ),
    ).toEqual([25, 0.121]);
  });
});
