import { healpixCentre, healpixPixel, wrapLongitude } from "@grib/geo";
import type { HealpixGrid, RectilinearGrid, ReducedGrid, ReducedRow } from "@grib/geo";
import { Axis } from "./axis";
import type { Emit } from "./axis";

/** The points of a grid that lie along one parallel of its own system. */
export interface Ring {
  readonly latitude: number;
  readonly count: number;
  /** The longitudes, made on demand. */
  axis(): Axis;
  /** The number in the grid of one of the ring's points. */
  cell(point: number): number;
}

/** The rings of HEALPix from north to south, as the rows of a reduced grid. */
export function healpixRows(grid: HealpixGrid): ReducedRow[] {
  const { nside } = grid;
  let first = 0;
  return Array.from({ length: 4 * nside - 1 }, (_, ring) => {
    const count = 4 * Math.min(ring + 1, nside, 4 * nside - 1 - ring);
    const [firstLongitude, latitude] = healpixCentre({ ...grid, ordering: "ring" }, first);
    first += count;
    return { latitude, firstLongitude, step: 360 / count, count };
  });
}

function ringsOf(grid: RectilinearGrid | ReducedGrid | HealpixGrid): Ring[] {
  if (grid.kind === "rectilinear") {
    const axis = new Axis(grid.x, 360);
    const count = grid.x.length;
    return Array.from(grid.y, (latitude, row) => ({
      latitude,
      count,
      axis: () => axis,
      cell: (point) => row * count + point,
    }));
  }
  let next = 0;
  const rows = grid.kind === "reduced" ? grid.rows : healpixRows(grid);
  return rows.flatMap(({ latitude, firstLongitude, step, count }) => {
    const first = next;
    next += count;
    const longitude = (point: number): number => firstLongitude + point * step;
    let axis: Axis | undefined;
    const ring: Ring = {
      latitude,
      count,
      axis: () =>
        (axis ??= new Axis(
          new Float64Array(count).map((_, at) => longitude(at)),
          360,
        )),
      cell: (point) =>
        grid.kind === "healpix" && grid.ordering === "nested"
          ? healpixPixel(grid, longitude(point), latitude)
          : first + point,
    };
    return count > 0 ? [ring] : [];
  });
}

/** A grid of points along parallels, arranged to be searched. */
export class Rings {
  /** From south to north. */
  readonly rings: readonly Ring[];
  readonly latitudes: Axis;

  constructor(grid: RectilinearGrid | ReducedGrid | HealpixGrid) {
    this.rings = ringsOf(grid).sort((a, b) => a.latitude - b.latitude);
    this.latitudes = new Axis(Float64Array.from(this.rings, ({ latitude }) => latitude));
  }

  /** The last ring on one side (0 south, 1 north), if it circles the pole within a step of it. */
  polarRing(side: number): Ring | undefined {
    const { rings } = this;
    if (rings.length < 2) return undefined;
    const [last, before] = side ? [rings[rings.length - 1], rings[rings.length - 2]] : rings;
    const gap = 90 - (side ? last.latitude : -last.latitude);
    const isNear = gap <= 1.25 * Math.abs(last.latitude - before.latitude);
    return isNear && (last.count === 1 || last.axis().isCyclic) ? last : undefined;
  }

  /**
   * Emits the rings around a latitude, by rank, and gives the weight that is left for the pole on
   * its side. It is NaN outside the grid.
   */
  across(latitude: number, emit: Emit): number {
    if (this.latitudes.linear(latitude, emit)) return 0;
    const side = Number(latitude > this.rings[0].latitude);
    const ring = this.polarRing(side);
    if (!ring || !(Math.abs(latitude) <= 90)) return NaN;
    const share = (latitude - ring.latitude) / ((side ? 90 : -90) - ring.latitude);
    if (share < 1) emit(side ? this.rings.length - 1 : 0, 1 - share);
    return share;
  }

  /** Emits the cells of the polar ring on one side, with the weights of their mean. */
  poleMean(side: number, emit: Emit): void {
    const ring = this.polarRing(side);
    if (!ring) return;
    const axis = ring.axis();
    const { sorted } = axis;
    const seam = Math.max(0, sorted[0] + 360 - sorted[sorted.length - 1]);
    const spans = sorted.map(
      (at, rank) => (sorted[rank + 1] ?? at + seam) - (sorted[rank - 1] ?? at - seam),
    );
    const total = spans.reduce((a, b) => a + b);
    spans.forEach((span, rank) => emit(ring.cell(axis.indexAt(rank)), span / total));
  }

  /** Emits the one or two cells of a ring around a longitude, and tells whether there are any. */
  along(rank: number, longitude: number, emit: Emit): boolean {
    const ring = this.rings[rank];
    if (ring.count === 1 && Math.abs(ring.latitude) === 90) {
      emit(ring.cell(0), 1);
      return true;
    }
    return ring.axis().linear(longitude, (point, weight) => emit(ring.cell(point), weight));
  }

  /** The cell whose point is nearest on the sphere. */
  nearest(longitude: number, latitude: number): number {
    const { rings } = this;
    const haversine = (degrees: number): number => Math.sin((degrees * Math.PI) / 360) ** 2;
    const cosine = (degrees: number): number => Math.cos((degrees * Math.PI) / 180);
    const start = this.latitudes.nearestRank(latitude);
    // A pole has one value, whatever its longitude, unless the grid has a row of its own there.
    const isPole = Math.abs(latitude) === 90 && rings[start].latitude !== latitude;
    const meridian = isPole ? 0 : longitude;
    let [best, least] = [-1, Infinity];
    for (const direction of [1, -1]) {
      for (let rank = direction > 0 ? start : start - 1; rings[rank]; rank += direction) {
        const ring = rings[rank];
        const across = haversine(ring.latitude - latitude);
        if (across >= least) break;
        const axis = ring.axis();
        const point = axis.nearestRank(meridian);
        const along = haversine(wrapLongitude(axis.sorted[point] - meridian));
        const distance = across + cosine(ring.latitude) * cosine(latitude) * along;
        if (distance < least) {
          best = ring.cell(axis.indexAt(point));
          least = distance;
        }
      }
    }
    return best;
  }
}
