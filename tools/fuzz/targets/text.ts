import { calc } from "@grib/analysis/arithmetic";
import { readRegions, readStations, readTrack } from "@grib/io/places";
import { Cube, formatCellMethods, parseCellMethods } from "@grib/model";
import { parseUserTable } from "@grib/tables/user";
import {
  canonicalUnits,
  CALENDARS,
  convertValue,
  formatDate,
  formatDuration,
  formatUnits,
  parseDate,
  parseDuration,
  parseTimeSpan,
  parseUnit,
} from "@grib/units";
import { eachOf, textOf, useCubes } from "./target";
import type { Target } from "./target";

function textTarget(samples: readonly string[], ...steps: ((text: string) => unknown)[]): Target {
  return {
    isText: true,
    samples: () => samples,
    run: (input) => eachOf(steps.map((step) => () => step(textOf(input)))),
  };
}

/** UDUNITS units. */
export const units = textTarget(
  [
    "kg m-2 s-1",
    "m**2 s**-2",
    "(0.1 K)/(100 km)^2",
    "K @ 273.15",
    "lg(re 1 mW)",
    "µg/m³",
    "hours since 1900-01-01 00:00:00.0 +05:30",
  ],
  parseUnit,
  (text) => formatUnits(text),
  (text) => convertValue(1, text, canonicalUnits(text)),
);

/** Dates, in every calendar. */
export const dates = textTarget(
  ["2020-02-28T06:30:15.5Z", "0001-1-1 0:0:0", "1582-10-04 12:00 -05:00", "-0044-03-15"],
  ...CALENDARS.map((calendar) => (text: string) => formatDate(parseDate(text, calendar))),
);

/** Spans of time. */
export const spans = textTarget(["2019", "2019-03", "2019-03-01T12"], (text) =>
  parseTimeSpan(text, "standard"),
);

/** Durations. */
export const durations = textTarget(["6h", "P1Y2M3DT4H5M6S", "5 days"], (text) =>
  formatDuration(parseDuration(text)),
);

/** CF's cell methods. */
export const cellMethods = textTarget(
  [
    "time: mean (interval: 6 hours comment: sampled) lat: lon: maximum",
    "area: mean where land over sea",
    "time: minimum within years time: mean over years",
  ],
  (text) => formatCellMethods(parseCellMethods(text)),
);

const wind = (longName: string) =>
  new Cube({ data: [3, -4, NaN], dimensions: ["site"], longName, units: "m s-1" });

/** The expressions of `grib calc`. */
export const expressions = textTarget(
  [
    "speed = hypot(u, v); gale = speed > 17.2 m/s",
    "_a = (u^2 + v^2) / 2; b = where(u > v, sqrt(_a), -abs(v))",
    "c = max(u, v) * 3.6e0 # fastest",
  ],
  (text) => useCubes(calc(text, [wind("u"), wind("v")])),
);

/** Tables of stations and of tracks. */
export const places = textTarget(
  [
    "name,lat,lon\n\"Oslo, Blindern\",59.94,10.72\nQuito,0°13'S,78°30'W\n",
    "# A flight\ndate;time;lat;lon;pressure (hPa)\n13.01.2020;06:00;51,5;-0,1;850\n",
    "time lat lon alt\n2020-01-01T06:00+01:00 51.5N 0.1W 1200.5\n",
  ],
  (text) => readStations(text),
  (text) => readTrack(text),
);

const SQUARE = "[[0, 0], [10, 0], [10, 10], [0, 10], [0, 0]]";

/** GeoJSON. */
export const regions = textTarget(
  [
    `{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"name": "a"},
      "geometry": {"type": "MultiPolygon", "coordinates": [[${SQUARE}]]}}]}`,
    `{"type": "GeometryCollection", "geometries": [{"type": "Polygon", "coordinates": [${SQUARE}]}]}`,
  ],
  (text) => readRegions(text),
);

/** Users' parameter tables. */
export const tables = textTarget(
  [
    "discipline,category,number,shortName,name,units\n0,1,250,dew,Dew fall,kg m-2\n",
    '[{"table": 228, "number": 129, "shortName": "dew", "name": "Dew fall", "units": "m"}]',
  ],
  (text) => parseUserTable(text),
);
