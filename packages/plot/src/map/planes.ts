import { GribError } from "@grib/errors";
import { projection, wrapLongitude } from "@grib/geo";
import type { Crs, Grid, Projection } from "@grib/geo";
import { DEGREE, isAngular } from "@grib/geo/internal";
import { geoEqualEarthRaw } from "d3-geo";
import { finiteRange } from "../colour/range";
import type { Range } from "../colour/range";
import type { PlotOptions } from "../options";
import { extentOf, ownRanges } from "./extent";
import type { Extent } from "./extent";

/** A projection, with the part of its plane that a map shows. */
export interface Plane extends Projection {
  readonly x: Range;
  readonly y: Range;
  /** How much wider a unit of x is drawn than one of y. Default: 1. */
  readonly stretch?: number;
  /** The whole Earth about `meridian`, a disc round a pole, a globe, or else a rectangle. */
  readonly shape?: "world" | "cap" | "globe";
  readonly meridian?: number;
}

const isCircle = ({ west, east }: Extent): boolean => east - west > 340;

function fit(base: Projection, places: Extent["places"]): Plane {
  const images = places.map(([longitude, latitude]) => base.forward(longitude, latitude));
  const [x, y] = [0, 1].map((axis) => finiteRange(images.map((image) => image[axis])));
  if (x && y && x[0] < x[1] && y[0] < y[1]) return { ...base, x, y };
  throw new GribError("mismatch", "none of the grid can be seen in this projection");
}

/** A system of degrees, with x running on from `x[0]` past the antimeridian. */
function angular({ forward, inverse }: Projection, x: Range, y: Range): Plane {
  const west = (x[0] + x[1]) / 2 - 180;
  const middle = (y[0] + y[1]) / 2;
  return {
    x,
    y,
    stretch: x[1] - x[0] > 180 ? 1 : Math.max(0.3, Math.cos(middle * DEGREE)),
    inverse,
    forward(longitude, latitude) {
      const [across, up] = forward(longitude, latitude);
      return [wrapLongitude(across, west), up];
    },
  };
}

function equalEarth(meridian: number): Plane {
  const raw = geoEqualEarthRaw as unknown as Projection["forward"] & {
    invert: Projection["inverse"];
  };
  const [right, top] = [raw(Math.PI, 0)[0], raw(0, Math.PI / 2)[1]];
  // Parallels are straight and evenly divided, so one inversion serves a whole row of pixels.
  let row = { y: NaN, perX: NaN, latitude: NaN };
  return {
    shape: "world",
    meridian,
    x: [-right, right],
    y: [-top, top],
    forward: (longitude, latitude) =>
      raw(wrapLongitude(longitude - meridian) * DEGREE, latitude * DEGREE),
    inverse(x, y) {
      if (y !== row.y) {
        const [perX, latitude] = raw.invert(1, y);
        row = { y, perX: perX / DEGREE, latitude: latitude / DEGREE };
      }
      return Math.abs(x * row.perX) > 181 ? [NaN, NaN] : [meridian + x * row.perX, row.latitude];
    },
  };
}

function disc(base: Projection, radius: number, shape: Plane["shape"]): Plane {
  return { ...base, shape, x: [-radius, radius], y: [-radius, radius] };
}

function polar(extent: Extent, pole: 90 | -90, meridian: number): Plane {
  const base = projection({
    kind: "polar_stereographic",
    latitudeOfProjectionOrigin: pole,
    straightVerticalLongitudeFromPole: meridian,
  });
  if (!isCircle(extent))
    return fit(
      base,
      extent.places.filter(([, y]) => y * pole > -2700),
    );
  const furthest = pole > 0 ? extent.south : -extent.north;
  const edge = (furthest < -30 ? 30 : furthest) * Math.sign(pole);
  return disc(base, Math.hypot(...base.forward(0, edge)), "cap");
}

function lambert(extent: Extent, meridian: number): Plane {
  const { south, north, places } = extent;
  if (isCircle(extent) || Math.abs(south + north) < 2) {
    const reason = "a Lambert map is for a region that is mostly in one hemisphere; select a box";
    throw new GribError("mismatch", reason);
  }
  const sixth = (north - south) / 6;
  const base = projection({
    kind: "lambert_conformal_conic",
    standardParallel: [south + sixth, north - sixth],
    longitudeOfCentralMeridian: meridian,
    latitudeOfProjectionOrigin: (south + north) / 2,
  });
  return fit(base, places);
}

function inSystem(crs: Crs, extent: Extent): Plane {
  const base = projection(crs);
  // Conformal maps grow without limit towards a pole.
  const limit = crs.kind === "mercator" ? 80 : 90;
  const plane = fit(
    base,
    extent.places.map(([x, y]) => [x, Math.max(-limit, Math.min(limit, y))]),
  );
  return isAngular(crs) ? angular(base, plane.x, plane.y) : plane;
}

function native(grid: Grid): Plane | undefined {
  if (grid.kind !== "rectilinear" || grid.crs.kind === "latitude_longitude") return undefined;
  const base = projection(grid.crs);
  const [x, y] = ownRanges(grid);
  if (isAngular(grid.crs)) return angular(base, [x[0], Math.min(x[1], x[0] + 360)], y);
  if (grid.crs.kind !== "mercator") return { ...base, x, y };
  // The grid may cross the meridian opposite its origin, where x would jump.
  const meridian = base.inverse((x[0] + x[1]) / 2, y[0])[0];
  const centred = projection({
    ...grid.crs,
    longitudeOfProjectionOrigin: meridian,
    falseEasting: 0,
  });
  return { ...centred, x: [(x[0] - x[1]) / 2, (x[1] - x[0]) / 2], y };
}

function fittingName(extent: Extent): PlotOptions["projection"] {
  const { south, north } = extent;
  if (!isCircle(extent)) return "latlon";
  if (south > -5 && north > 80) return "north-polar";
  if (north < 5 && south < -80) return "south-polar";
  return north - south > 130 ? "equal-earth" : "latlon";
}

/** The projection that options ask for, or else one that fits a grid. */
export function choosePlane(grid: Grid, { projection: asked, centre }: PlotOptions): Plane {
  const own = asked === undefined || asked === "native" ? native(grid) : undefined;
  if (own) return own;
  const extent = extentOf(grid);
  const { west, east, south, north } = extent;
  const meridian = centre?.[0] ?? (isCircle(extent) ? 0 : (west + east) / 2);
  const name = asked ?? fittingName(extent);
  if (typeof name === "object") return inSystem(name, extent);
  switch (name) {
    case "equal-earth":
      return equalEarth(meridian);
    case "north-polar":
    case "south-polar":
      return polar(extent, name === "north-polar" ? 90 : -90, meridian);
    case "lambert":
      return lambert(extent, meridian);
    case "mercator":
      return inSystem({ kind: "mercator", longitudeOfProjectionOrigin: meridian }, extent);
    case "orthographic": {
      const base = projection({
        kind: "orthographic",
        longitudeOfProjectionOrigin: meridian,
        latitudeOfProjectionOrigin: centre?.[1] ?? (north - south > 130 ? 30 : (south + north) / 2),
      });
      return disc(base, Math.abs(base.forward(meridian + 89.999, 0)[0]), "globe");
    }
    default: {
      const x: Range = east - west > 359 ? [meridian - 180, meridian + 180] : [west, east];
      return angular(projection({ kind: "latitude_longitude" }), x, [south, north]);
    }
  }
}
