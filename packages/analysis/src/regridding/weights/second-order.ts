import { gridPositions, gridSize } from "@grib/geo";
import type { Grid } from "@grib/geo";
import { DEGREE, dot, rowEdges, toVector } from "@grib/geo/internal";
import type { Vector } from "@grib/geo/internal";
import { isGraticule, overlapWeights } from "./conservative";
import { shapesOf } from "./moments";
import type { Moments } from "./moments";
import { MatrixBuilder, rowCount } from "./sparse";
import type { SparseWeights } from "./sparse";

/** The mean latitude of the area between two parallels, in degrees. */
function meanLatitude(south: number, north: number): number {
  const [middle, half] = [((south + north) / 2) * DEGREE, ((north - south) / 2) * DEGREE];
  return (middle - Math.tan(middle) * (1 - half / Math.tan(half))) / DEGREE;
}

/**
 * The grid on which slopes are taken. A rotated one is seen from its own pole. Next to a pole the
 * mean of a row is far from the value at its points, so rows move to their mean latitudes.
 */
export function slopeGrid(source: Grid): Grid {
  if (!isGraticule(source)) return source;
  const crs = { kind: "latitude_longitude" } as const;
  if (source.kind === "reduced") return { ...source, crs };
  const edges = rowEdges(source);
  const y = source.y.map((own, row) => meanLatitude(edges[2 * row], edges[2 * row + 1]) || own);
  return { kind: "rectilinear", crs, x: source.x, y };
}

/**
 * First-order weights, and those for the slopes of the source (Jones, 1999). Within a cell the field
 * is taken to be its mean plus its slope times the distance from its centroid.
 */
export function secondOrderWeights(source: Grid, target: Grid): SparseWeights {
  const first = overlapWeights(source, target);
  const [matrix] = first.factors;
  const { starts, indices, weights } = matrix;
  const shapes = shapesOf(source, target);
  const { longitudes, latitudes } = gridPositions(slopeGrid(source));
  const count = gridSize(source);

  /** How far east and north of a cell's point a centroid lies. */
  function offsets([x, y, z, area]: Moments, cell: number): number[] {
    const directions = [
      toVector(longitudes[cell] + 90, 0),
      toVector(longitudes[cell], latitudes[cell] + 90),
    ];
    const centroid: Vector = area > 0 ? [x / area, y / area, z / area] : [0, 0, 0];
    return directions.map((direction) => dot(direction, centroid) || 0);
  }

  const ofOverlaps = [0, 1].map(() => new Float64Array(indices.length));
  const ofCells = [0, 1].map(() => new Float64Array(count));
  const covered = new Float64Array(count);
  for (let row = 0; row < rowCount(matrix); row++) {
    const [, , , whole] = shapes.ofTarget(row);
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const [cell, area] = [indices[at], weights[at] * whole];
      covered[cell] += area;
      offsets(shapes.ofOverlap(cell, row, area), cell).forEach((offset, way) => {
        ofOverlaps[way][at] = offset;
        ofCells[way][cell] += area * offset;
      });
    }
  }
  covered.forEach((area, cell) => {
    if (area === 0) return;
    // With the centroid of its own parts, a cell's slope adds exactly nothing to the integral.
    const own = shapes.ofSource(cell);
    const isWhole = Math.abs(area / own[3] - 1) < 1e-6;
    offsets(own, cell).forEach((offset, way) => {
      ofCells[way][cell] = isWhole ? ofCells[way][cell] / area : offset;
    });
  });

  const matrices = [0, 1].map((way) => {
    const slopes = new MatrixBuilder(rowCount(matrix), count);
    for (let row = 0; row < rowCount(matrix); row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        const distance = ofOverlaps[way][at] - ofCells[way][indices[at]];
        slopes.add(row, indices[at], weights[at] * distance);
      }
    }
    return slopes.finish();
  });
  return { ...first, slopes: { grid: slopeGrid(source), matrices } };
}
