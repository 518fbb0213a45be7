import type { Coordinate } from "@grib/model";
import { areConvertible, isValidUnit } from "@grib/units";
import type { PpHeader } from "../framing/header";
import { LBVC, SURFACE_LEVEL, SURFACES } from "../meaning/levels";
import { isNamed } from "./view";
import type { CubeView, CoordinateReader, WordsOf } from "./view";

const MODEL_LEVEL = "model_level_number";

function edges(reader: CoordinateReader, field: number): [number, number] {
  return reader.bounds(field) ?? [reader.point(field), reader.point(field)];
}

function takeHybrid(view: CubeView): WordsOf | undefined {
  const isHeight = (each: Coordinate) =>
    ["level_height", "atmosphere_hybrid_height_coordinate"].some((name) => isNamed(each, name));
  if (!view.peek("sigma") || !view.peek(MODEL_LEVEL)) return undefined;
  const height = view.take(isHeight, "m");
  const own = height ?? view.take("level_pressure", "Pa");
  const sigma = own && view.take("sigma");
  const number = own && view.takeWhole(MODEL_LEVEL);
  if (!own || !sigma || !number) return undefined;
  const [first, second] = height ? [own, sigma] : [sigma, own];
  return (field) => {
    const [[brlev, brsvd1], [bhrlev, brsvd2]] = [edges(first, field), edges(second, field)];
    const terms = {
      blev: first.point(field),
      brlev,
      brsvd1,
      bhlev: second.point(field),
      bhrlev,
      brsvd2,
    };
    return {
      ...terms,
      lbvc: height ? LBVC.hybridHeight : LBVC.hybridPressure,
      lblev: number.point(field) || SURFACE_LEVEL,
    };
  };
}

function takeDepth(view: CubeView, hints: Partial<PpHeader>): WordsOf | undefined {
  const depth = view.take("depth", "m");
  if (!depth) return undefined;
  const number = view.takeWhole(MODEL_LEVEL);
  const isSoil =
    !number && depth.bounds(0) && (hints.lbvc === LBVC.soil || /soil/i.test(view.cube.name));
  const sign = depth.coordinate.attributes.positive === "up" ? -1 : 1;
  return (field) => {
    const [brsvd1, brlev] = depth.bounds(field)?.map((edge) => sign * edge) ?? [0, 0];
    return {
      lbvc: isSoil ? LBVC.soil : LBVC.depth,
      lblev: number?.point(field),
      blev: sign * depth.point(field),
      brsvd1,
      brlev,
    };
  };
}

function isPressure({ name, axis, units }: Coordinate): boolean {
  return (
    axis === "Z" && name !== "level_pressure" && isValidUnit(units) && areConvertible(units, "Pa")
  );
}

/** A level that is one number, in BLEV. */
function takePlain(view: CubeView): WordsOf | undefined {
  const kinds = [
    [LBVC.pressure, isPressure, "hPa"],
    [LBVC.theta, "air_potential_temperature", "K"],
    [LBVC.sigma, "sigma", "1"],
    [LBVC.height, "height", "m"],
  ] as const;
  for (const [lbvc, wanted, units] of kinds) {
    const reader = view.take(wanted, units);
    if (!reader) continue;
    if (reader.bounds(0)) view.warn(`the bounds of its ${reader.coordinate.name}`);
    const number = (field: number) =>
      lbvc === LBVC.pressure ? Math.round(reader.point(field)) : SURFACE_LEVEL;
    return (field) => ({ lbvc, blev: reader.point(field), lblev: number(field) });
  }
  return undefined;
}

/** A level that is known by its number, or by its kind alone. */
function takeCoded(view: CubeView, hints: Partial<PpHeader>): WordsOf {
  const soil = view.takeWhole("soil_model_level_number");
  if (soil)
    return (field) => ({ lbvc: LBVC.soil, lblev: soil.point(field), blev: soil.point(field) });
  const { GRIB_typeOfLevel: surface } = view.cube.codes;
  const named = Object.keys(SURFACES)
    .map(Number)
    .find((code) => SURFACES[code] === surface);
  if (surface !== undefined && named === undefined) view.warn(`its level, ${surface}`);
  // A code that promises a level's value no longer holds once the coordinate has gone.
  const lbvc = named ?? (Object.values(LBVC).some((code) => code === hints.lbvc) ? 0 : hints.lbvc);
  const code = view.takeWhole("level_code");
  const special = (hints.lblev ?? 0) >= 7777 ? hints.lblev : 0;
  return (field) => ({ lbvc, lblev: code?.point(field) ?? special });
}

/** Takes a cube's levels. `hints` are the words that it was read with. */
export function takeLevels(view: CubeView, hints: Partial<PpHeader>): WordsOf {
  return takeHybrid(view) ?? takeDepth(view, hints) ?? takePlain(view) ?? takeCoded(view, hints);
}

/** Takes a cube's ensemble members and pseudo-levels. */
export function takeLabels(view: CubeView): WordsOf {
  const [member, pseudo] = ["realization", "pseudo_level"].map((name) => {
    const reader = view.takeWhole(name);
    if (reader?.coordinate.values.includes(0))
      view.warn(`${name} 0, which in PP means that there is none`);
    return reader;
  });
  return (field) => ({ lbrsvd4: member?.point(field), lbuser5: pseudo?.point(field) });
}
