import { readKeys } from "@grib/codec-common";
import { edition1, encode as encode1 } from "@grib/codec-grib1";
import { edition2, encode as encode2 } from "@grib/codec-grib2";
import {
  fromSouthPole,
  gridSize,
  healpixGrid,
  octahedralGrid,
  regularGaussianGrid,
  sphere,
} from "@grib/geo";
import type { Crs, Grid } from "@grib/geo";
import { load } from "@grib/io";
import { cubesAsFile } from "./cubes";
import { everyProduct, readOnlyGrib1, readOnlyGrib2 } from "./spliced";
import { eachOf, useCubes } from "./target";
import type { Target } from "./target";

const PLAIN = { kind: "latitude_longitude" } as const;
const ROTATED = fromSouthPole({ latitude: -40, longitude: 10, angleOfRotation: 0 });
const date = "2020-01-01";
const ellipsoid = sphere(6367470);
const axis = (step: number, length: number) => Float64Array.from({ length }, (_, i) => i * step);
const plane = (crs: Crs, step = 12e3, side = 4): Grid => ({
  kind: "rectilinear",
  crs,
  x: axis(step, side + 1),
  y: axis(step, side),
});
const uneven = (crs: Crs): Grid => ({
  kind: "rectilinear",
  crs,
  x: Float64Array.of(0, 1, 5),
  y: Float64Array.of(0, 3, 4),
});
const reduced = (crs: typeof PLAIN | typeof ROTATED): Grid => ({
  kind: "reduced",
  crs,
  rows: [4, 8, 6].map((count, row) => ({
    latitude: 30 - 30 * row,
    firstLongitude: 0,
    step: 360 / count,
    count,
  })),
});
const CONE = {
  standardParallel: [30, 50],
  longitudeOfCentralMeridian: 10,
  latitudeOfProjectionOrigin: 40,
  ellipsoid,
} as const;
const CENTRE = { longitudeOfProjectionOrigin: 10, latitudeOfProjectionOrigin: 0, ellipsoid };

function gridsOfBothEditions(): Grid[] {
  return [
    ...[PLAIN, ROTATED].flatMap((crs) => [
      plane(crs, 2),
      reduced(crs),
      { ...regularGaussianGrid(2), crs },
      { ...octahedralGrid(2), crs },
    ]),
    plane({ kind: "mercator", longitudeOfProjectionOrigin: 0, standardParallel: 15, ellipsoid }),
    plane({
      kind: "polar_stereographic",
      straightVerticalLongitudeFromPole: -45,
      latitudeOfProjectionOrigin: 90,
      standardParallel: 60,
      ellipsoid,
    }),
    plane({ kind: "lambert_conformal_conic", ...CONE }),
    plane({ kind: "albers_conical_equal_area", ...CONE }),
    plane({ kind: "orthographic", ...CENTRE }, 6367470 / 50),
    { kind: "spectral", j: 23, k: 23, m: 23 },
  ];
}

function gridsOfEdition2(): Grid[] {
  return [
    uneven(PLAIN),
    uneven(ROTATED),
    plane({ kind: "lambert_azimuthal_equal_area", ...CENTRE }),
    plane({
      kind: "transverse_mercator",
      scaleFactorAtCentralMeridian: 0.9996,
      longitudeOfCentralMeridian: -3,
      latitudeOfProjectionOrigin: 0,
      ellipsoid,
    }),
    healpixGrid(2, "ring"),
    healpixGrid(2, "nested"),
    { kind: "unstructured", crs: PLAIN, count: 12, gridNumber: 1, numberInReference: 1 },
  ];
}

function field(grid: Grid, hasHoles = false) {
  const value = (_: unknown, i: number) =>
    hasHoles && i % 7 === 3 ? NaN : 280 + 9 * Math.sin(i / 3);
  return { grid, date, values: Array.from({ length: gridSize(grid) }, value) };
}

function run(input: Uint8Array): Promise<void> {
  return eachOf([
    async () => useCubes(await load(input)),
    async () => (await readKeys(input, [edition1, edition2])).entries,
  ]);
}

/** GRIB edition 1: every grid that we write, bitmaps, ECMWF's local section and hybrid levels. */
export const grib1: Target = {
  run,
  samples() {
    const keys = { indicatorOfParameter: 167 };
    const monthly = { ...keys, timeRangeIndicator: 123, P2: 24, numberIncludedInAverage: 31 };
    const hybrid = { indicatorOfParameter: 130, indicatorOfTypeOfLevel: 109, level: 1 };
    return [
      ...gridsOfBothEditions().map((grid) => encode1({ ...field(grid), keys })),
      encode1({
        ...field(plane(PLAIN, 2), true),
        keys: monthly,
        mars: { class: "ea", stream: "moda" },
      }),
      encode1({ ...field(plane(PLAIN, 2)), keys: hybrid, pv: [0, 10, 0, 0, 0.5, 1] }),
    ];
  },
};

/** GRIB edition 2: every grid that we write. */
export const grib2Grids: Target = {
  run,
  samples: () =>
    Promise.all(
      [...gridsOfBothEditions(), ...gridsOfEdition2()].map((grid) =>
        encode2({ ...field(grid), parameter: [0, 0, 0] }),
      ),
    ),
};

/** GRIB edition 2: every packing that we write, with a bitmap and without. */
export const grib2Packings: Target = {
  run,
  samples: () =>
    Promise.all(
      (["simple", "complex", "ieee", "png", "ccsds", "jpeg2000"] as const).flatMap((packing) =>
        [false, true].map((hasHoles) =>
          encode2({ ...field(plane(PLAIN, 2, 9), hasHoles), parameter: [0, 0, 0], packing }),
        ),
      ),
    ),
};

/** GRIB edition 1: the packings that we only read. */
export const grib1ReadOnly: Target = { run, samples: readOnlyGrib1 };

/** GRIB edition 2: the packings that we only read. */
export const grib2ReadOnly: Target = { run, samples: readOnlyGrib2 };

/** GRIB edition 2: every product template. */
export const grib2Products: Target = { run, samples: everyProduct };

/** Files of several messages, read as they are and with `salvage`. */
export const gribFiles: Target = {
  samples: () => Promise.all(["grib1", "grib2"].map((format) => cubesAsFile({ format }))),
  run: (input) =>
    eachOf([false, true].map((salvage) => async () => useCubes(await load(input, { salvage })))),
};
