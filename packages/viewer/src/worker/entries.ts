import { formatCellMethods } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { describeCoordinate } from "@grib/model/internal";
import { titles } from "@grib/plot/parts";
import type { CubeEntry } from "../protocol";

function levelsInWords(level: Coordinate): string {
  const values = describeCoordinate(level).replace(/, (with )?bounds.*/, "");
  return level.units === "1" ? `level ${values}` : values;
}

/** A cube's line in the list: enough to tell it from its neighbours. */
export function entryOf(id: number, cube: Cube): CubeEntry {
  const { name, longName, standardName, varName = "", shape, codes } = cube;
  const words = titles(cube.with({ coordinates: [], formulas: [] }));
  const levels = cube.coordinates.filter(
    ({ axis, isLazy, shape }) => axis === "Z" && !isLazy && shape.length < 2,
  );
  const detail = [
    words.units,
    ...levels.slice(0, 1).map(levelsInWords),
    formatCellMethods(cube.cellMethods).replace(/ \(.*?\)/g, ""),
    shape.join(" × "),
  ];
  const names = [name, longName, standardName, varName, ...Object.values(codes)];
  return {
    id,
    name: words.name,
    shortName: varName === standardName ? "" : varName,
    detail: detail.filter(Boolean).join(" · "),
    keywords: [...names, ...detail, ...(cube.origin?.files ?? [])].join(" "),
  };
}
