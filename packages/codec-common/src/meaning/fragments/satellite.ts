import { axisOf, definedCodes, standard } from "../partial-metadata";
import { groupKey, numberKey, readScaled, scaledNames, writeScaled } from "../header-keys";
import type { TemplateFragment } from "./fragment";

const WAVENUMBER = "sensor_band_central_radiation_wavenumber";
const SENSOR = ["satelliteSeries", "satelliteNumber", "instrumentType"];
const BAND = [...SENSOR, ...scaledNames("CentralWaveNumber")];

/** One band of a satellite's instrument. A product of several bands keeps its keys as they are. */
export const satelliteBand: TemplateFragment = {
  trigger: "bands",
  keys: ["numberOfContributingSpectralBands", "bands"],
  read(keys) {
    const [band, second] = groupKey(keys, "bands");
    if (!band || second || Object.keys(band).some((name) => !BAND.includes(name))) return undefined;
    const wavenumber = readScaled(band, "CentralWaveNumber");
    if (Number.isNaN(wavenumber)) return undefined;
    return {
      axes: [axisOf(standard(WAVENUMBER, "m-1"), wavenumber)],
      codes: definedCodes(
        Object.fromEntries(SENSOR.map((name) => [`GRIB_${name}`, numberKey(band, name)])),
      ),
    };
  },
  write(view) {
    const reader = view.take(WAVENUMBER);
    if (!reader) return undefined;
    const perMetre = reader.toUnits("m-1");
    const sensor = Object.fromEntries(SENSOR.map((name) => [name, view.numberCode(name) ?? null]));
    return (field) => ({
      numberOfContributingSpectralBands: 1,
      bands: [{ ...sensor, ...writeScaled("CentralWaveNumber", perMetre(reader.number(field))) }],
    });
  },
};
