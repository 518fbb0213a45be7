import { dense } from "@grib/array";
import { gridSize } from "@grib/geo";
import type { Crs, Grid, IndexedGrid, PointGrid, RectilinearGrid } from "@grib/geo";
import { Coordinate } from "../coordinates/coordinate";
import type { FieldDomain } from "../fields/field";
import { cellPositions } from "./cell-positions";
import { counting } from "./counting";

interface Naming {
  readonly standardName: string;
  readonly units: string;
  readonly crs: Crs;
}

/** The x and y coordinates that CF gives a reference system. */
function namings(crs: Crs): [x: Naming, y: Naming] {
  const both = (x: string, y: string, xUnits: string, yUnits = xUnits): [Naming, Naming] => [
    { standardName: x, units: xUnits, crs },
    { standardName: y, units: yUnits, crs },
  ];
  if (crs.kind === "latitude_longitude") {
    return both("longitude", "latitude", "degrees_east", "degrees_north");
  }
  if (crs.kind === "rotated_latitude_longitude") {
    return both("grid_longitude", "grid_latitude", "degrees");
  }
  return both("projection_x_coordinate", "projection_y_coordinate", "m");
}

function rectilinearDomain(grid: RectilinearGrid): FieldDomain {
  const [x, y] = namings(grid.crs);
  return {
    dimensions: [y.standardName, x.standardName],
    shape: [grid.y.length, grid.x.length],
    coordinates: [
      new Coordinate({ ...y, points: grid.y, bounds: grid.yBounds }),
      new Coordinate({ ...x, points: grid.x, bounds: grid.xBounds }),
    ],
  };
}

function pointDomain(grid: PointGrid): FieldDomain {
  const { shape, corners } = grid;
  const dimensions = shape.length === 2 ? ["y", "x"] : ["cell"];
  const [x, y] = namings(grid.crs);
  const coordinate = (naming: Naming, key: "latitudes" | "longitudes"): Coordinate =>
    new Coordinate({
      ...naming,
      dimensions,
      points: dense(grid[key], shape),
      bounds: corners?.[key],
    });
  return {
    dimensions,
    shape,
    coordinates: [coordinate(y, "latitudes"), coordinate(x, "longitudes")],
  };
}

function indexedDomain(grid: IndexedGrid): FieldDomain {
  const name = grid.kind === "spectral" ? "coefficient" : "cell";
  const dimensions = [name];
  const count = gridSize(grid);
  const coordinates = [
    new Coordinate({ varName: name, units: "1", points: counting(count), dimensions, grid }),
  ];
  if (grid.kind === "reduced" || grid.kind === "healpix") {
    const [x, y] = namings(grid.crs);
    coordinates.push(
      new Coordinate({ ...y, dimensions, points: cellPositions(grid, 1) }),
      new Coordinate({ ...x, dimensions, points: cellPositions(grid, 0) }),
    );
  }
  return { dimensions, shape: [count], coordinates };
}

/** The axes and coordinates of a grid. It takes no time or memory for each cell. */
export function gridDomain(grid: Grid): FieldDomain {
  if (grid.kind === "rectilinear") return rectilinearDomain(grid);
  return grid.kind === "points" ? pointDomain(grid) : indexedDomain(grid);
}
