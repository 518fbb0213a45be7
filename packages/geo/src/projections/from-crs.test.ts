import { describe, expect, it } from "vitest";
import { sphere, WGS84 } from "../ellipsoid";
import { transformPoints } from "../transform";
import { projection } from "./from-crs";

const CLARKE = { semiMajorAxis: 6378206.4, semiMinorAxis: 6356583.8 };
const AIRY = { semiMajorAxis: 6377563.396, semiMinorAxis: 6356256.909 };
const cone = { longitudeOfCentralMeridian: -96, latitudeOfProjectionOrigin: 23, ellipsoid: CLARKE };
const centre = { longitudeOfProjectionOrigin: 0, latitudeOfProjectionOrigin: 0 };
const lambert = { kind: "lambert_conformal_conic", standardParallel: [33, 45], ...cone };
const satellite = {
  kind: "geostationary",
  ...centre,
  perspectivePointHeight: 35785831,
  sweepAngleAxis: "y",
};

describe("projection", () => {
  // The worked examples of Snyder's "Map Projections: A Working Manual" and of the Ordnance Survey.
  it.each([
    [lambert, [-75, 35], [1894410.9, 1564649.5]],
    [
      { kind: "albers_conical_equal_area", standardParallel: [29.5, 45.5], ...cone },
      [-75, 35],
      [1885472.7, 1535925.0],
    ],
    [
      { kind: "mercator", longitudeOfProjectionOrigin: -180, ellipsoid: CLARKE },
      [-75, 35],
      [11688673.7, 4139145.6],
    ],
    [
      {
        kind: "transverse_mercator",
        scaleFactorAtCentralMeridian: 0.9996012717,
        longitudeOfCentralMeridian: -2,
        latitudeOfProjectionOrigin: 49,
        falseEasting: 400000,
        falseNorthing: -100000,
        ellipsoid: AIRY,
      },
      [1 + 43 / 60 + 4.5177 / 3600, 52 + 39 / 60 + 27.2531 / 3600],
      [651409.903, 313177.27],
    ],
  ])("gives the published coordinates for case %#", (crs, position, published) => {
    const { forward, inverse } = projection(crs);
    const [x, y] = forward(...position);
    expect(Math.hypot(x - published[0], y - published[1])).toBeLessThan(0.1);
    inverse(x, y).forEach((angle, i) => expect(angle).toBeCloseTo(position[i], 9));
  });

  it("keeps the sign of southern latitudes on a spherical transverse Mercator map", () => {
    const crs = {
      kind: "transverse_mercator",
      scaleFactorAtCentralMeridian: 1,
      longitudeOfCentralMeridian: 0,
      latitudeOfProjectionOrigin: 40,
      ellipsoid: sphere(1),
    };
    expect(projection(crs).inverse(0, (-50 * Math.PI) / 180)[1]).toBeCloseTo(-10, 10);
  });

  it.each([
    [satellite, [100, 0], [5.5e6, 0]],
    [{ kind: "orthographic", ...centre, ellipsoid: WGS84 }, [91, 0], [0, 6.37e6]],
    [{ kind: "vertical_perspective", ...centre, perspectivePointHeight: 1e6 }, [40, 0], [2e6, 0]],
    [{ kind: "lambert_azimuthal_equal_area", ...centre }, [180, 0], [1.3e7, 0]],
    [lambert, [0, -90], [0, 3e7]],
    [{ kind: "mercator", longitudeOfProjectionOrigin: 0 }, [0, 90], [NaN, 0]],
    [{ kind: "sinusoidal", longitudeOfProjectionOrigin: 0 }, [0, 91], [1.5e7, 7e6]],
  ])("gives NaN off the map and off the Earth for case %#", (crs, position, point) => {
    expect(projection(crs).forward(...position)).toEqual([NaN, NaN]);
    expect(projection(crs).inverse(...point)).toEqual([NaN, NaN]);
  });

  it("places the pole of a polar map, and of a cone that touches it", () => {
    const polar = projection({
      kind: "polar_stereographic",
      straightVerticalLongitudeFromPole: 0,
      latitudeOfProjectionOrigin: -90,
      ellipsoid: WGS84,
    });
    const flat = projection({
      ...lambert,
      standardParallel: [-90],
      longitudeOfCentralMeridian: 0,
      latitudeOfProjectionOrigin: -90,
      ellipsoid: WGS84,
    });
    expect(polar.inverse(0, 0)).toEqual([0, -90]);
    expect(polar.forward(30, -90)).toEqual([0, 0]);
    flat
      .forward(30, -70)
      .forEach((metres, i) => expect(metres).toBeCloseTo(polar.forward(30, -70)[i], 5));
  });

  it.each([
    [{ ...lambert, standardParallel: [30, -30] }, /define no cone/],
    [{ ...lambert, standardParallel: [] }, /define no cone/],
    [{ ...lambert, ellipsoid: sphere(0) }, /no Earth/],
    [{ ...satellite, latitudeOfProjectionOrigin: 5 }, /from the equator/],
    [{ kind: "robinson" }, /unknown grid mapping robinson/],
  ])("refuses impossible system %#", (crs, message) => {
    expect(() => projection(crs)).toThrow(message);
  });
});

describe("transformPoints", () => {
  it("goes from one system to another, with NaN where there is no image", () => {
    const { x, y } = transformPoints(
      satellite,
      { kind: "mercator", longitudeOfProjectionOrigin: 90, ellipsoid: sphere(2) },
      { x: [0, 6e6], y: [0, 0] },
    );
    expect([...x, ...y]).toEqual([-Math.PI, NaN, 0, NaN]);
  });

  it("refuses arrays of different lengths", () => {
    expect(() => transformPoints(lambert, lambert, { x: [1], y: [] })).toThrow(/1 x values but 0/);
  });
});
