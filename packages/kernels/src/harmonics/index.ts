export { FourierSeries } from "./fourier";
export { LATITUDE_BATCH, legendreSums, MAX_DEGREE } from "./legendre";
export type { Harmonics } from "./legendre";
