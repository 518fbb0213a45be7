// What no source says about edition 1 parameters. The generator checks every code's units.
import type { ImpliedLevel, Nature } from "@grib/tables";
import { COLUMN, height, soil, SURFACE, TOP } from "./levels";

/** Facts about one parameter. */
export interface Addition {
  /** Its WMO code in edition 2. */
  readonly code?: string;
  /** A WMO code for its accumulation, where older readers do not know the rate. */
  readonly amountCode?: string;
  /** It is a depth of liquid water. */
  readonly water?: true;
  readonly level?: ImpliedLevel;
  /** Other keys that go with its WMO code. */
  readonly keys?: Readonly<Record<string, number>>;
  readonly nature?: Nature;
  /** Only where the name follows from neither ecCodes nor the WMO code. */
  readonly standardName?: string;
  /** In place of ecCodes' units. */
  readonly units?: string;
}

const amount = { level: SURFACE, nature: "accumulation" } as const;
const water = { ...amount, water: true } as const;
const waterRate = { ...water, nature: "mean" } as const;
const [LAYER_1, LAYER_2, LAYER_3, LAYER_4] = [
  soil(0, 7),
  soil(7, 28),
  soil(28, 100),
  soil(100, 289),
];

/** By `paramId`. */
export const ADDITIONS: Readonly<Record<number, Addition>> = {
  // Water, which ECMWF gives in metres.
  8: { ...water, code: "2/0/51", amountCode: "2/0/34" }, // sro
  9: { ...water, code: "2/0/52", amountCode: "1/0/5" }, // ssro
  205: { ...water, code: "2/0/42" }, // ro
  228: { ...water, code: "0/1/52", standardName: "lwe_thickness_of_precipitation_amount" }, // tp
  142: { ...water, code: "0/1/54" }, // lsp
  143: { ...water, code: "0/1/37" }, // cp
  144: { ...water, code: "0/1/53" }, // sf
  239: { ...water, code: "0/1/55", standardName: "lwe_thickness_of_convective_snowfall_amount" },
  240: { ...water, code: "0/1/56", standardName: "lwe_thickness_of_stratiform_snowfall_amount" },
  45: { ...water, code: "2/0/41" }, // smlt
  141: { water: true, code: "0/1/60" }, // sd
  // Evaporation is negative for ECMWF, and so it is under WMO's rule that fluxes are positive
  // downwards: ecCodes gives ECMWF's rate `ie` this code unchanged. CF's names point upwards.
  182: { ...water, code: "0/1/79" }, // e
  44: { ...water, code: "0/1/148" }, // es
  228251: { ...water, code: "0/1/143" }, // pev
  // Seasonal forecasts' mean rates, in metres a second.
  172044: { ...waterRate, code: "0/1/148" },
  172045: { ...waterRate, code: "2/0/41" },
  172142: { ...waterRate, code: "0/1/54" },
  172143: { ...waterRate, code: "0/1/37" },
  172144: { ...waterRate, code: "0/1/53" },
  172182: { ...waterRate, code: "0/1/79" },
  172205: { ...waterRate, code: "2/0/42" },
  172228: { ...waterRate, code: "0/1/52", standardName: "lwe_precipitation_rate" },

  // Fractions, which WMO gives in per cent.
  164: { code: "0/6/1", level: COLUMN }, // tcc
  185: { code: "0/6/2" }, // ccc
  186: { code: "0/6/3" }, // lcc
  187: { code: "0/6/4" }, // mcc
  188: { code: "0/6/5" }, // hcc
  243: { code: "0/19/1", level: SURFACE }, // fal

  // Fluxes of cloud water, which ecCodes links to edition 2 under other numbers than ERA5's.
  162079: { code: "0/1/161", level: COLUMN }, // vilwd
  162080: { code: "0/1/162", level: COLUMN }, // viiwd
  162088: { code: "0/1/152", level: COLUMN }, // vilwe
  162089: { code: "0/1/153", level: COLUMN }, // vilwn
  162090: { code: "0/1/154", level: COLUMN }, // viiwe
  162091: { code: "0/1/155", level: COLUMN }, // viiwn

  // ecCodes names this code only where the field is marked as climatological.
  74: { code: "0/3/38", keys: { typeOfGeneratingProcess: 9 } }, // sdfor

  // The soil. Edition 1 cannot state the last depth, and gives 255 cm.
  39: { code: "2/0/25", level: LAYER_1 },
  40: { code: "2/0/25", level: LAYER_2 },
  41: { code: "2/0/25", level: LAYER_3 },
  42: { code: "2/0/25", level: LAYER_4 },
  139: { code: "2/3/18", level: LAYER_1 },
  170: { code: "2/3/18", level: LAYER_2 },
  183: { code: "2/3/18", level: LAYER_3 },
  236: { code: "2/3/18", level: LAYER_4 },

  // Statistics over fixed periods, which the time range states.
  51: { code: "0/0/0", level: height(2), nature: "maximum" },
  52: { code: "0/0/0", level: height(2), nature: "minimum" },
  55: { code: "0/0/0", level: height(2), nature: "mean" },
  56: { code: "0/0/6", level: height(2), nature: "mean" },
  123: { code: "0/2/22", level: height(10), nature: "maximum" },
  228026: { code: "0/0/0", level: height(2), nature: "maximum" },
  228027: { code: "0/0/0", level: height(2), nature: "minimum" },
  228028: { code: "0/2/22", level: height(10), nature: "maximum" },

  // WMO's edition 1 parameters that ecCodes does not link to edition 2.
  173: { code: "2/0/1" },
  3018: { code: "0/0/7" },
  3037: { code: "0/2/6" },
  3047: { code: "10/1/0" },
  3048: { code: "10/1/1" },
  3053: { code: "0/1/2" },
  3055: { code: "0/1/4" },
  3064: { code: "0/1/53" },
  3069: { code: "10/4/0" },
  3072: { code: "0/6/2" },
  3079: { ...amount, code: "0/1/56" },
  3080: { code: "10/3/0" },
  3082: { code: "10/3/1" },
  3091: { code: "10/2/0" },
  3092: { code: "10/2/1" },
  3095: { code: "10/2/4" },
  3096: { code: "10/2/5" },
  3097: { code: "10/2/6" },
  3100: { code: "10/0/3" },
  3101: { code: "10/0/4" },
  3102: { code: "10/0/5" },
  3103: { code: "10/0/6" },
  3105: { code: "10/0/8" },
  3106: { code: "10/0/9" },
  3107: { code: "10/0/10" },
  3108: { code: "10/0/11" },
  3110: { code: "10/0/13" },
  3112: { code: "0/5/5", level: SURFACE },
  3113: { code: "0/4/9", level: TOP },
  3114: { code: "0/5/5", level: TOP },
  3115: { code: "0/5/2" },
  3116: { code: "0/4/2" },
  3121: { code: "0/0/10" },
  3122: { code: "0/0/11" },
  3123: { code: "0/2/20" },
  3124: { code: "0/2/17" },
  3125: { code: "0/2/18" },
  160199: { code: "2/0/4" },
};

/** By number in WMO's table 2, for which ecCodes gives the units of a parameter of ECMWF's. */
export const WMO_CORRECTIONS: Readonly<Record<number, Addition & { readonly paramId: number }>> = {
  10: { paramId: 260130, units: "Dobson", code: "0/14/0" },
  57: { ...amount, paramId: 260259, units: "kg m-2", code: "0/1/79" },
  86: { paramId: 260171, units: "kg m-2", code: "2/0/3" },
  90: { ...amount, paramId: 260181, units: "kg m-2", code: "2/0/5" },
};

/** ECMWF's accumulations for which ecCodes has no edition 2 coding that says so. */
export const ACCUMULATED: readonly number[] = [
  ...[19, 153, 154, 214, 215, 216, 217, 218, 219, 220, 221, 222, 223, 224, 225, 226, 227],
  ...[241, 242, 249, 251, 252, 253, 254],
  // Evaporation by source, diffuse radiation and irrigation.
  ...[228100, 228101, 228102, 228103, 228242, 228243, 228252],
];

/**
 * CF names that ecCodes gives but that are untrue of the values: ECMWF's fluxes are positive
 * downwards, its mask is a fraction, and `stl1` is in the soil.
 */
export const UNTRUE_NAMES =
  /upward_.*flux|outgoing|evaporation|^surface_temperature$|^land_binary_mask$|sigma_theta$/;

/** The same by short name: `sde` is the depth of the snow, not of its water. */
export const MISNAMED: readonly string[] = ["sde"];
