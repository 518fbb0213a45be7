import { NCEP } from "./centres";
import { shiftDecimal } from "./header-keys";
import { EDITION_1_ONLY, kindOf, levelOf, NO_SURFACE, surface } from "./surfaces";
import type { Level } from "./surfaces";

/** A level as ecCodes lists it. */
export interface ListedLevel {
  readonly typeOfLevel: string;
  readonly level: number;
}

type Name = readonly [name: string, first: number, second?: number];

/** ecCodes' `typeOfLevel` for each pair of surface types. */
const NAMES: readonly Name[] = [
  ["surface", 1],
  ["entireAtmosphere", 1, 8],
  ["entireOcean", 1, 9],
  ["entireLake", 1, 162],
  ["cloudBase", 2],
  ["cloudTop", 3],
  ["isothermZero", 4],
  ["adiabaticCondensation", 5],
  ["maxWind", 6],
  ["tropopause", 7],
  ["nominalTop", 8],
  ["seaBottom", 9],
  ["atmosphere", 10],
  ["cumulonimbusBase", 11],
  ["cumulonimbusTop", 12],
  ["freeConvection", 14],
  ["convectiveCondensation", 15],
  ["neutralBuoyancy", 16],
  ["mostUnstableParcel", 17],
  ["mixedLayerParcel", 18],
  ["isothermal", 20],
  ["isobaricInhPa", 100],
  ["isobaricLayer", 100, 100],
  ["lowCloudLayer", 1, 100],
  ["highCloudLayer", 100, 8],
  ["meanSea", 101],
  ["heightAboveSea", 102],
  ["heightAboveSeaLayer", 102, 102],
  ["heightAboveGround", 103],
  ["heightAboveGroundLayer", 103, 103],
  ["sigma", 104],
  ["sigmaLayer", 104, 104],
  ["hybrid", 105],
  ["hybridLayer", 105, 105],
  ["depthBelowLand", 106],
  ["depthBelowLandLayer", 106, 106],
  ["theta", 107],
  ["thetaLayer", 107, 107],
  ["pressureFromGround", 108],
  ["pressureFromGroundLayer", 108, 108],
  ["potentialVorticity", 109],
  ["eta", 111],
  ["snow", 114],
  ["snowLayer", 114, 114],
  ["mixedLayerDepth", 117],
  ["hybridHeight", 118],
  ["hybridPressure", 119],
  ["generalVertical", 150],
  ["generalVerticalLayer", 150, 150],
  ["soil", 151],
  ["soilLayer", 151, 151],
  ["seaIce", 152],
  ["seaIceLayer", 152, 152],
  ["depthBelowSea", 160],
  ["depthBelowSeaLayer", 160, 160],
  ["lakeBottom", 162],
  ["mixingLayer", 166],
  ["oceanModel", 168],
  ["oceanModelLayer", 168, 168],
  ["iceTopOnWater", 174],
  ["iceLayerOnWater", 174, 176],
];

const NCEP_NAMES: readonly Name[] = [
  ["atmosphereSingleLayer", 200],
  ["oceanSingleLayer", 201],
  ["highestTroposphericFreezing", 204],
  ["gridScaleCloudBottom", 206],
  ["gridScaleCloudTop", 207],
  ["boundaryLayerCloudBottom", 209],
  ["boundaryLayerCloudTop", 210],
  ["boundaryLayerCloudLayer", 211],
  ["lowCloudBottom", 212],
  ["lowCloudTop", 213],
  ["lowCloudLayer", 214],
  ["cloudCeiling", 215],
  ["planetaryBoundaryLayer", 220],
  ["middleCloudBottom", 222],
  ["middleCloudTop", 223],
  ["middleCloudLayer", 224],
  ["highCloudBottom", 232],
  ["highCloudTop", 233],
  ["highCloudLayer", 234],
  ["orderedSequenceData", 241],
  ["convectiveCloudBottom", 242],
  ["convectiveCloudTop", 243],
  ["convectiveCloudLayer", 244],
  ["lowestLevelWetBulb0", 245],
  ["equilibrium", 247],
  ["shallowConvectiveCloudBottom", 248],
  ["shallowConvectiveCloudTop", 249],
  ["deepConvectiveCloudBottom", 251],
  ["deepConvectiveCloudTop", 252],
];

function namesOf(centre?: number): readonly Name[] {
  return centre === NCEP ? [...NAMES, ...NCEP_NAMES] : NAMES;
}

/** Whether NCEP defines a local surface, which then has the same number in both editions. */
export function isNcepSurface(type: number): boolean {
  return NCEP_NAMES.some(([, known]) => known === type);
}

/** The name of a level's types, and its value in the units that ecCodes gives that name. */
export function listLevel({ first, second }: Level, centre?: number): ListedLevel {
  const typeOfLevel =
    namesOf(centre).find(([, a, b = NO_SURFACE]) => a === first.type && b === second.type)?.[0] ??
    "unknown";
  const value = Number.isNaN(first.value) ? 0 : first.value;
  if (typeOfLevel === "isobaricInhPa" && value < 100) {
    return { typeOfLevel: "isobaricInPa", level: value };
  }
  const power = first.type === 100 ? -2 : first.type === 109 ? 9 : 0;
  return { typeOfLevel, level: shiftDecimal(value, power) };
}

/** The surfaces, without values, that one of ecCodes' names stands for. */
export function levelNamed(typeOfLevel: string, centre?: number): Level | undefined {
  const wanted = typeOfLevel === "isobaricInPa" ? "isobaricInhPa" : typeOfLevel;
  const found = namesOf(centre).findLast(([name]) => name === wanted);
  return found && levelOf(surface(found[1]), surface(found[2] ?? NO_SURFACE));
}

/** A level in words: `heightAboveGround 2 m`, `tropopause`. */
export function describeLevel(level: Level, centre?: number): string {
  const { first, second } = level;
  if (first.type === NO_SURFACE && second.type === NO_SURFACE) return "no level";
  const types = [first, second].filter(({ type }) => type !== NO_SURFACE);
  const { typeOfLevel } = listLevel(level, centre);
  const numbers = types.map(({ type }) => type % EDITION_1_ONLY).join(" to ");
  const values = types.flatMap((one) => {
    const kind = kindOf(one);
    if (!kind) return [];
    const { units = "1" } = kind.coordinate;
    const value = shiftDecimal(one.value, kind.power ?? 0);
    return units === "1" || units === "unknown" ? `${value}` : `${value} ${units}`;
  });
  const name = typeOfLevel === "unknown" ? `level type ${numbers}` : typeOfLevel;
  return `${name} ${values.join(" to ")}`.trim();
}
