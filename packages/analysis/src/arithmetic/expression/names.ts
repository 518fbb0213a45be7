import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { shortName } from "../../shared/short-name";

/** `t2m` as `2t`, and `u10` as `10u`: ECMWF's netCDF names as its GRIB names. */
const heightFirst = (name: string): string => name.replace(/^([a-z]+)(\d+)m?$/, "$2$1");

/**
 * The cubes that go by a name: a short name as GRIB or netCDF spells it (`2t`, `t2m`), a CF name, a
 * long name, a paramId or a STASH code. An exact name wins over another spelling.
 */
export function cubesNamed(cubes: readonly Cube[], name: string): Cube[] {
  const short = ({ varName, codes }: Cube): string[] =>
    [varName, codes.GRIB_shortName, codes.GRIB_cfVarName].flatMap((each) =>
      each ? String(each) : [],
    );
  const tests: ((cube: Cube) => boolean)[] = [
    ({ varName }) => varName === name,
    (cube) => short(cube).some((each) => heightFirst(each) === heightFirst(name)),
    ({ standardName, longName, codes }) =>
      [standardName, longName, codes.GRIB_paramId, codes.um_stash_source].some(
        (each) => each && String(each) === name,
      ),
    // A mean of `2t` that was saved as GRIB is called `avg_2t`.
    ({ codes }) => heightFirst(String(codes.GRIB_baseName ?? " ")) === heightFirst(name),
  ];
  return tests.map((test) => cubes.filter(test)).find(({ length }) => length > 0) ?? [];
}

/** The one cube of a name; undefined if there is none. */
export function onlyCube(found: readonly Cube[], name: string): Cube | undefined {
  if (found.length < 2) return found.at(0);
  const describe = (cube: Cube): string => {
    const level = cube.findCoordinate({ axis: "Z" })?.toString() ?? cube.attributes.level;
    return [shortName(cube), level, cube.origin?.files?.at(0)].filter(Boolean).join(", ");
  };
  const listed = found.slice(0, 5).map(describe).join("; ");
  const advice = "use another of its names, select a level, or label the inputs";
  throw new GribError(
    "ambiguous",
    `${name} could be any of ${found.length} variables (${listed}); ${advice}`,
  );
}
