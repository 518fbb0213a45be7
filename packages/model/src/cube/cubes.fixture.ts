import { dense, toFloat64 } from "@grib/array";
import { EPOCH_SECONDS, parseDate, toSeconds } from "@grib/units";
import { Connectivity, Coordinate, Cube, Mesh, meshCoordinates } from "../index";

export const HOUR = 3600;
export const seconds = (text) => toSeconds(parseDate(text), "standard");
export const count = (length, from = 0, step = 1) =>
  Array.from({ length }, (_, i) => from + i * step);
export const valuesOf = async (cube) => [...toFloat64(await cube.read())];
export const pointsOf = (cube, name) => [...cube.coordinate(name).values];

export const latitude = (points, more = {}) =>
  new Coordinate({ standardName: "latitude", units: "degrees_north", points, ...more });
export const longitude = (points, more = {}) =>
  new Coordinate({ standardName: "longitude", units: "degrees_east", points, ...more });
export const pressure = (points, more = {}) =>
  new Coordinate({ standardName: "air_pressure", units: "Pa", points, ...more });
export const time = (points, more = {}) =>
  new Coordinate({ standardName: "time", units: EPOCH_SECONDS, points, ...more });

/** A cube on the axes of its 1-D coordinates, whose values count up from `first`. */
export function cubeOn(coordinates, more = {}, first = 0) {
  const axes = new Map();
  for (const each of coordinates)
    each.dimensions.forEach((name, i) => axes.set(name, each.shape[i]));
  const shape = [...axes.values()];
  const data = dense(
    count(
      shape.reduce((a, b) => a * b, 1),
      first,
    ),
    shape,
  );
  const dimensions = [...axes.keys()];
  return new Cube({
    standardName: "air_temperature",
    units: "K",
    data,
    dimensions,
    coordinates,
    ...more,
  });
}

/** A square and a triangle that share an edge. */
export function twoFaces(more = {}) {
  const dimensions = ["node"];
  return new Mesh({
    node: {
      x: longitude([0, 10, 10, 0, 19], { dimensions }),
      y: latitude([0, 0, 9, 9, 0], { dimensions }),
    },
    connectivities: [
      new Connectivity({
        role: "face_node_connectivity",
        indices: [
          [1, 2, 3, 4],
          [2, 5, 3, null],
        ],
        startIndex: 1,
      }),
    ],
    ...more,
  });
}

/** A cube with one of everything. */
export function fullCube() {
  const level = ["level"];
  return cubeOn(
    [
      time([15, 45], {
        units: "days since 2000-01-01",
        calendar: "360_day",
        bounds: [0, 30, 30, 60],
        climatological: true,
      }),
      new Coordinate({
        varName: "level",
        units: "m",
        points: Float32Array.of(0.1, 20),
        bounds: [0, 10, 10, 30],
      }),
      new Coordinate({
        longName: "b",
        units: "1",
        points: [1, 0.5],
        bounds: [1, 0.75, 0.75, 0],
        dimensions: level,
      }),
      ...meshCoordinates(twoFaces(), "face"),
      new Coordinate({
        standardName: "surface_altitude",
        units: "km",
        points: [0.1, NaN],
        dimensions: ["face"],
      }),
      new Coordinate({ name: "site", points: "</script>\u2028'&" }),
      new Coordinate({ varName: "id", points: BigInt64Array.of(2n ** 60n + 1n), dimensions: [] }),
    ],
    {
      varName: "t",
      attributes: { _FillValue: NaN, "<b>": '"x"\n\u001b[2J', list: [1, 2] },
      globalAttributes: { history: "made" },
      codes: { GRIB_paramId: 130 },
      cellMethods: [{ method: "mean", coordinates: ["time"], intervals: ["1 hour"] }],
      formulas: [
        {
          standardName: "atmosphere_hybrid_height_coordinate",
          terms: { a: "level", b: "b", orog: "surface_altitude" },
        },
      ],
      cellMeasures: [
        {
          measure: "area",
          standardName: "cell_area",
          units: "m2",
          data: dense([5, 6]),
          dimensions: ["face"],
        },
        { measure: "volume", varName: "volcello", dimensions: [] },
      ],
      ancillaryVariables: [
        {
          longName: "quality",
          data: dense([1, null], [2], "int8"),
          dimensions: ["time"],
          flags: { meanings: ["bad", "good"], values: [0, 1] },
        },
      ],
    },
  );
}
