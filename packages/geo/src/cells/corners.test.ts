import { describe, expect, it } from "vitest";
import { gridAreas } from "../areas";
import { WGS84 } from "../ellipsoid";
import { octahedralGrid } from "../grids/gaussian";
import { gridPositions } from "../grids/positions";
import { polygonContains, toVector } from "../sphere/polygon";
import { gridCorners } from "./corners";

const crs = { kind: "latitude_longitude" };
const steps = (count, step, first) => new Float64Array(count).map((_, i) => first + i * step);
const equalArea = {
  kind: "lambert_azimuthal_equal_area",
  longitudeOfProjectionOrigin: 10,
  latitudeOfProjectionOrigin: 52,
  ellipsoid: WGS84,
};
const map = { kind: "rectilinear", crs: equalArea, x: steps(5, 1e4, 1e6), y: steps(4, -1e4, 5e5) };

describe("cells", () => {
  it("of a regular grid lie half way between its points, and stop at the pole", () => {
    const { longitudes, latitudes } = gridCorners({
      kind: "rectilinear",
      crs,
      x: steps(2, 10, 0),
      y: steps(2, -10, 90),
    });
    expect([...longitudes.subarray(0, 4), ...latitudes.subarray(0, 4)]).toEqual([
      -5, 5, 5, -5, 85, 85, 90, 90,
    ]);
  });

  it("of a reduced grid are as wide as their row's step", () => {
    expect([...gridCorners(octahedralGrid(2)).longitudes.subarray(80, 82)]).toEqual([-7.5, 7.5]);
  });

  it("of an equal-area map of an ellipsoid have their area on the map", () => {
    for (const area of gridAreas(map)) expect(area / 1e8).toBeCloseTo(1, 5);
  });

  it("of a curvilinear grid are guessed from its points", () => {
    const grid = {
      kind: "points",
      crs: { ...crs, ellipsoid: WGS84 },
      shape: [4, 5],
      ...gridPositions(map),
    };
    for (const area of gridAreas(grid)) expect(area / 1e8).toBeCloseTo(1, 3);
  });

  it("off the Earth have no area", () => {
    const view = {
      kind: "orthographic",
      longitudeOfProjectionOrigin: 0,
      latitudeOfProjectionOrigin: 0,
    };
    const areas = gridAreas({
      kind: "rectilinear",
      crs: view,
      x: steps(3, 4e6, 0),
      y: steps(2, 1e5, 0),
    });
    expect([areas[0] > 4e11, areas[2]]).toEqual([true, 0]);
  });

  it("are refused for stations", () => {
    expect(() => gridAreas({ kind: "points", crs, shape: [20], ...gridPositions(map) })).toThrow(
      "not cells",
    );
  });

  it("hold a pole, and not its antipodes", () => {
    const cap = [0, 120, 240].map((longitude) => toVector(longitude, 80));
    expect([90, -90, 70].map((latitude) => polygonContains(cap, toVector(0, latitude)))).toEqual([
      true,
      false,
      false,
    ]);
  });
});
