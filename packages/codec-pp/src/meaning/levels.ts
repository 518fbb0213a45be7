import type { ScalarCoordinate } from "@grib/model";
import { isUnset } from "../framing/header";
import type { PpHeader } from "../framing/header";
import { decimal } from "../framing/words";
import { named, single, standard } from "./axes";
import type { Placed } from "./axes";

/** The values of LBVC that give a level a coordinate. */
export const LBVC = {
  height: 1,
  depth: 2,
  soil: 6,
  pressure: 8,
  hybridPressure: 9,
  sigma: 10,
  theta: 19,
  hybridHeight: 65,
} as const;

/** LBLEV for the surface, which is also model level 0. */
export const SURFACE_LEVEL = 9999;

/** The values of LBVC that name a surface, under ecCodes' names. */
export const SURFACES: Readonly<Partial<Record<number, string>>> = {
  128: "meanSea",
  129: "surface",
  130: "tropopause",
  131: "maxWind",
  132: "isothermZero",
  133: "nominalTop",
};

/** A field's place in the vertical. */
export interface Level {
  readonly typeOfLevel: string;
  readonly level: number;
  readonly axis?: Placed;
}

type Term = readonly [coordinate: ScalarCoordinate, point: number, ...bounds: number[]];

function levelAt(typeOfLevel: string, header: PpHeader, ...terms: Term[]): Level {
  const values = terms.flatMap(([, ...numbers]) =>
    numbers.map((value) => (isUnset(value, header) ? NaN : decimal(value))),
  );
  const coordinates = terms.map((term) =>
    term.length > 2 ? { ...term[0], bounded: true } : term[0],
  );
  return { typeOfLevel, level: values[0], axis: { role: "level", coordinates, values } };
}

/** A height above the ground, in metres. */
export function heightLevel(level: number): Level {
  const axis = single("level", standard("height", "m", "up"), level);
  return { typeOfLevel: "heightAboveGround", level, axis };
}

/** Reads LBVC and the words that go with it. */
export function levelOf(header: PpHeader): Level {
  const { lbvc, lblev, blev, brlev, bhlev, bhrlev, brsvd1, brsvd2 } = header;
  const number = lblev === SURFACE_LEVEL ? 0 : lblev;
  const at = (type: string, ...terms: Term[]) => levelAt(type, header, ...terms);
  const model = (positive: "up" | "down"): Term => [
    standard("model_level_number", "1", positive),
    number,
  ];
  const isLayer = brsvd1 !== brlev && !isUnset(brsvd1, header) && !isUnset(brlev, header);
  const layer = isLayer ? [brsvd1, brlev] : [NaN, NaN];
  const depth: Term = [standard("depth", "m", "down"), blev, ...layer];
  switch (lbvc) {
    case LBVC.height:
      if (blev === -1 || isUnset(blev, header)) return { typeOfLevel: "unknown", level: 0 };
      return heightLevel(decimal(blev));
    case LBVC.depth:
      return at("depthBelowSea", depth, model("down"));
    case LBVC.soil:
      // Older versions of the model give a soil layer's number only.
      if (isLayer) return at("depthBelowLand", depth);
      return at("soilLevel", [named("soil_model_level_number", "1", "down"), number]);
    case LBVC.pressure:
      return at("isobaricInhPa", [named("pressure", "hPa", "down"), blev]);
    case LBVC.sigma:
      return at("sigma", [named("sigma", "1", "down"), blev]);
    case LBVC.theta:
      return at("theta", [standard("air_potential_temperature", "K", "up"), blev]);
    case LBVC.hybridPressure:
      return at(
        "hybridPressure",
        model("up"),
        [named("level_pressure", "Pa"), bhlev, bhrlev, brsvd2],
        [named("sigma", "1"), blev, brlev, brsvd1],
      );
    case LBVC.hybridHeight:
      return at(
        "hybridHeight",
        model("up"),
        [named("level_height", "m", "up"), blev, brlev, brsvd1],
        [named("sigma", "1"), bhlev, bhrlev, brsvd2],
      );
  }
  const typeOfLevel = SURFACES[lbvc] ?? (lbvc > 0 ? `lbvc_${lbvc}` : "unknown");
  // 7777, 8888 and 9999 mark special levels. Any other number tells fields apart.
  const isNumbered = lblev > 0 && lblev < 7777;
  return isNumbered
    ? at(typeOfLevel, [named("level_code", "1"), lblev])
    : { typeOfLevel, level: 0 };
}
