import { wrapLongitude } from "@grib/geo";
import type { Positions, Region } from "@grib/geo";
import { ROUNDING } from "./cut";

type Polygon = Region["polygons"][number];

/** The longitude and latitude of one end, then of the other. */
type Edge = readonly [number, number, number, number];

const MOST_BANDS = 1024;

/** Whether a point is on one of the edges, or a line due west from it crosses an odd number. */
function encloses(edges: readonly Edge[], x: number, y: number): boolean {
  let isInside = false;
  for (const [x0, y0, x1, y1] of edges) {
    if (y < Math.min(y0, y1) - ROUNDING || y > Math.max(y0, y1) + ROUNDING) continue;
    const side = (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
    const isBeside = x >= Math.min(x0, x1) - ROUNDING && x <= Math.max(x0, x1) + ROUNDING;
    if (isBeside && Math.abs(side) <= ROUNDING * Math.hypot(x1 - x0, y1 - y0)) return true;
    if (y0 > y !== y1 > y && side < 0 === y1 > y0) isInside = !isInside;
  }
  return isInside;
}

/** One ring, with its edges sorted into bands of latitude so that a point meets few of them. */
class Ring {
  west = Infinity;
  east = -Infinity;
  south = Infinity;
  north = -Infinity;
  private readonly bands: Edge[][];

  constructor(ring: Polygon[number]) {
    for (const [x, y] of ring) {
      [this.west, this.east] = [
        Math.min(this.west, x - ROUNDING),
        Math.max(this.east, x + ROUNDING),
      ];
      [this.south, this.north] = [
        Math.min(this.south, y - ROUNDING),
        Math.max(this.north, y + ROUNDING),
      ];
    }
    this.bands = Array.from({ length: Math.min(MOST_BANDS, Math.ceil(ring.length / 8)) }, () => []);
    ring.forEach(([x0, y0], at) => {
      const [x1, y1] = ring[(at + 1) % ring.length];
      const edge: Edge = [x0, y0, x1, y1];
      const last = this.bandOf(Math.max(y0, y1) + ROUNDING);
      for (let band = this.bandOf(Math.min(y0, y1) - ROUNDING); band <= last; band++)
        this.bands[band].push(edge);
    });
  }

  /** Whether a position is inside or on the ring, at any whole number of turns. */
  holds(longitude: number, latitude: number): boolean {
    if (latitude < this.south || latitude > this.north) return false;
    for (let x = wrapLongitude(longitude, this.west); x <= this.east; x += 360) {
      if (encloses(this.bands[this.bandOf(latitude)], x, latitude)) return true;
    }
    return false;
  }

  private bandOf(latitude: number): number {
    const { south, north, bands } = this;
    const band = Math.floor(((latitude - south) / (north - south)) * bands.length);
    return Math.max(0, Math.min(bands.length - 1, band));
  }
}

const rowOf = (latitude: number): number => Math.max(0, Math.min(179, Math.floor(latitude + 90)));
const tileOf = (row: number, longitude: number): number =>
  row * 360 + Math.floor(wrapLongitude(longitude, 0));

/**
 * Makes the function that lists the points in a region, in order. A point on an outline is in it,
 * and one on the edge of a hole is in the hole, so a polygon that fills the hole takes it alone.
 */
export function pointFinder({ latitudes, longitudes }: Positions): (region: Region) => Uint32Array {
  // The points of each tile of one degree, as linked lists.
  const heads = new Int32Array(180 * 360).fill(-1);
  const next = new Int32Array(latitudes.length);
  latitudes.forEach((latitude, point) => {
    if (!Number.isFinite(latitude + longitudes[point])) return;
    const tile = tileOf(rowOf(latitude), longitudes[point]);
    next[point] = heads[tile];
    heads[tile] = point;
  });

  function search(polygon: Polygon, found: number[]): void {
    const [outline, ...holes] = polygon.map((ring) => new Ring(ring));
    const west = Math.floor(outline.west);
    const east = Math.min(outline.east, west + 359);
    for (let row = rowOf(outline.south); row <= rowOf(outline.north); row++) {
      for (let column = west; column <= east; column++) {
        for (let point = heads[tileOf(row, column)]; point >= 0; point = next[point]) {
          const holds = (ring: Ring): boolean => ring.holds(longitudes[point], latitudes[point]);
          if (holds(outline) && !holes.some(holds)) found.push(point);
        }
      }
    }
  }

  return ({ polygons }) => {
    const found: number[] = [];
    for (const polygon of polygons) search(polygon, found);
    return Uint32Array.from(found)
      .sort()
      .filter((point, at, all) => point !== all[at - 1]);
  };
}
