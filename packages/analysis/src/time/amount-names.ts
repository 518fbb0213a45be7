/** CF's standard names for an amount and for its rate. */
const PAIRS: readonly (readonly [amount: string, rate: string])[] = [
  ["precipitation_amount", "precipitation_flux"],
  ["convective_precipitation_amount", "convective_precipitation_flux"],
  ["stratiform_precipitation_amount", "stratiform_precipitation_flux"],
  ["rainfall_amount", "rainfall_flux"],
  ["snowfall_amount", "snowfall_flux"],
  ["runoff_amount", "runoff_flux"],
  ["surface_runoff_amount", "surface_runoff_flux"],
  ["subsurface_runoff_amount", "subsurface_runoff_flux"],
  ["thickness_of_rainfall_amount", "rainfall_rate"],
  ["lwe_thickness_of_precipitation_amount", "lwe_precipitation_rate"],
  ["lwe_thickness_of_convective_precipitation_amount", "lwe_convective_precipitation_rate"],
  ["lwe_thickness_of_stratiform_precipitation_amount", "lwe_stratiform_precipitation_rate"],
  ["lwe_thickness_of_snowfall_amount", "lwe_snowfall_rate"],
  ["lwe_thickness_of_water_evaporation_amount", "lwe_water_evaporation_rate"],
];

/** The names of amounts that cannot be below zero. A tendency or an anomaly of one can. */
export const NEVER_NEGATIVE =
  /^(?!.*(tendency|anomaly|trend|minus|difference|net[ _](thermal|long))).*(precipitation|rain|snowfall|run-?off|sunshine|solar|short-?wave|downwards$|\b(tp|cp|lsp|sf|ssrd|strd)\b)/i;

/** The standard name of an amount's rate, where CF has one. */
export function rateName(amount: string | undefined): string | undefined {
  const integrand = /^integral_wrt_time_of_(.+)$/.exec(amount ?? "")?.[1];
  return integrand ?? PAIRS.find(([name]) => name === amount)?.[1];
}

/** The standard name of a rate's amount, where CF has one. */
export function amountName(rate: string | undefined): string | undefined {
  return PAIRS.find(([, name]) => name === rate)?.[0];
}
