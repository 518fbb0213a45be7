import { projection, sphere, WGS84 } from "@grib/geo";
import { DEGREE } from "@grib/geo/internal";
import { beforeAll, expect, it } from "vitest";
import { conformance, python } from "../environment";

const centred = (kind, longitude, latitude, more = {}) => ({
  kind,
  longitudeOfProjectionOrigin: longitude,
  latitudeOfProjectionOrigin: latitude,
  ...more,
});
const conic = (kind, standardParallel, latitudeOfProjectionOrigin) => ({
  kind,
  standardParallel,
  longitudeOfCentralMeridian: -96,
  latitudeOfProjectionOrigin,
});
const polar = (latitudeOfProjectionOrigin, more) => ({
  kind: "polar_stereographic",
  straightVerticalLongitudeFromPole: -105,
  latitudeOfProjectionOrigin,
  ...more,
});
const HEIGHT = { perspectivePointHeight: 35785831 };
const LAMBERT = "lambert_conformal_conic";
const ALBERS = "albers_conical_equal_area";

// PROJ's definition, ours, and a position near the middle of the map.
const MAPS = [
  ["lcc +lat_1=33 +lat_2=45 +lat_0=23 +lon_0=-96", conic(LAMBERT, [33, 45], 23), [-96, 40]],
  ["lcc +lat_1=-35 +lat_0=-35 +lon_0=-96", conic(LAMBERT, [-35], -35), [-96, -40]],
  ["aea +lat_1=29.5 +lat_2=45.5 +lat_0=23 +lon_0=-96", conic(ALBERS, [29.5, 45.5], 23), [-96, 40]],
  ["aea +lat_1=-18 +lat_2=-18 +lat_0=0 +lon_0=-96", conic(ALBERS, [-18], 0), [-96, -25]],
  ["stere +lat_0=90 +lat_ts=60 +lon_0=-105", polar(90, { standardParallel: 60 }), [80, 45]],
  ["stere +lat_0=-90 +lat_ts=-71 +lon_0=-105", polar(-90, { standardParallel: -71 }), [0, -45]],
  [
    "stere +lat_0=90 +k_0=0.994 +lon_0=-105",
    polar(90, { scaleFactorAtProjectionOrigin: 0.994 }),
    [0, 45],
  ],
  [
    "merc +lat_ts=20 +lon_0=170",
    { kind: "mercator", longitudeOfProjectionOrigin: 170, standardParallel: 20 },
    [170, 10],
  ],
  [
    "merc +k_0=0.9",
    { kind: "mercator", longitudeOfProjectionOrigin: 0, scaleFactorAtProjectionOrigin: 0.9 },
    [0, -30],
  ],
  [
    "cea +lat_ts=30 +lon_0=10",
    {
      kind: "lambert_cylindrical_equal_area",
      longitudeOfCentralMeridian: 10,
      standardParallel: 30,
    },
    [0, 40],
  ],
  ["sinu +lon_0=20", { kind: "sinusoidal", longitudeOfProjectionOrigin: 20 }, [120, -40]],
  ...[49, -20].map((latitude) => [
    `tmerc +lat_0=${latitude} +lon_0=-2 +k_0=0.9996 +x_0=400000 +y_0=-100000`,
    {
      kind: "transverse_mercator",
      latitudeOfProjectionOrigin: latitude,
      longitudeOfCentralMeridian: -2,
      scaleFactorAtCentralMeridian: 0.9996,
      falseEasting: 400000,
      falseNorthing: -100000,
    },
    [-2, latitude],
  ]),
  ...[
    [45, 30],
    [-40, -55],
    [4, 53.3],
  ].map(([latitude, azimuthOfCentralLine]) => [
    `omerc +lat_0=${latitude} +lonc=115 +alpha=${azimuthOfCentralLine} +k_0=0.99`,
    centred("oblique_mercator", 115, latitude, {
      azimuthOfCentralLine,
      scaleFactorAtProjectionOrigin: 0.99,
    }),
    [115, latitude],
  ]),
  ...[
    ["laea", "lambert_azimuthal_equal_area"],
    ["aeqd", "azimuthal_equidistant"],
    ["stere", "stereographic"],
    ["ortho", "orthographic"],
    ["nsper +h=35785831", "vertical_perspective", HEIGHT],
  ].flatMap(([name, kind, more]) =>
    [52, 0, 90, -90].map((latitude) => [
      `${name} +lat_0=${latitude} +lon_0=10`,
      centred(kind, 10, latitude, more),
      [10, latitude * 0.5],
    ]),
  ),
  ...["x", "y"].map((sweepAngleAxis) => [
    `geos +h=35785831 +lon_0=-75 +sweep=${sweepAngleAxis}`,
    centred("geostationary", -75, 0, { ...HEIGHT, sweepAngleAxis }),
    [-75, 0],
  ]),
];

const OFFSETS = [-41, -17, 0, 3, 39];
const around = ([longitude, latitude]) =>
  OFFSETS.flatMap((east) => OFFSETS.map((north) => [longitude + east, latitude + north]));

const CASES = [sphere(6371229), WGS84].flatMap((ellipsoid) =>
  MAPS.map(([name, crs, middle]) => ({
    definition: `+proj=${name} +a=${ellipsoid.semiMajorAxis} +b=${ellipsoid.semiMinorAxis}`,
    crs: { ...crs, ellipsoid },
    positions: around(middle),
  })),
);

const FORWARD = `
import json, math, sys, pyproj
def image(case):
    project = pyproj.Proj(case["definition"])
    images = [project(*position) for position in case["positions"]]
    return [xy if math.isfinite(xy[0]) else None for xy in images]
print(json.dumps([image(case) for case in json.load(sys.stdin)]))`;

const east = (a, b) => ((((a - b) % 360) + 540) % 360) - 180;

conformance("projections against PROJ", { python: ["pyproj"] }, () => {
  let images;
  beforeAll(() => (images = python(FORWARD, CASES)));

  it.each(CASES.map((one, index) => [one.definition, one, index]))("%s", (_, one, index) => {
    const { forward, inverse } = projection(one.crs);
    expect(images[index].filter(Boolean).length).toBeGreaterThan(12);
    one.positions.forEach(([longitude, latitude], i) => {
      const [x, y] = forward(longitude, latitude);
      const wanted = images[index][i];
      if (wanted === null) return expect([x, y]).toEqual([NaN, NaN]);
      expect(Math.hypot(x - wanted[0], y - wanted[1])).toBeLessThan(0.001);
      const back = inverse(...wanted);
      // An orthographic map has no scale left at its rim.
      const onRim = one.crs.kind === "orthographic" && Math.hypot(x, y) > 6.35e6;
      const error = Math.hypot(east(back[0], longitude), back[1] - latitude);
      if (!onRim) expect(error).toBeLessThan(1e-8);
    });
  });

  it.each([
    [37.5, 177.5, 0],
    [-30, -150, 0],
    [39.25, -162, 25],
    [90, 180, 0],
  ])(
    "[B8] rotates to a north pole at %d, %d with the true pole at longitude %d",
    (latitude, longitude, turn) => {
      const { forward, inverse } = projection({
        kind: "rotated_latitude_longitude",
        gridNorthPoleLatitude: latitude,
        gridNorthPoleLongitude: longitude,
        northPoleGridLongitude: turn,
      });
      const definition = `+proj=ob_tran +o_proj=longlat +o_lat_p=${latitude} +o_lon_p=${turn} +lon_0=${longitude + 180} +R=1`;
      const positions = around([20, 30]);
      python(FORWARD, [{ definition, positions }])[0].forEach((radians, i) => {
        const [x, y] = radians.map((angle) => angle / DEGREE);
        const ours = forward(...positions[i]);
        const back = inverse(x, y);
        expect(Math.hypot(east(ours[0], x), ours[1] - y)).toBeLessThan(1e-9);
        expect(Math.hypot(back[0] - positions[i][0], back[1] - positions[i][1])).toBeLessThan(1e-9);
      });
    },
  );
});
