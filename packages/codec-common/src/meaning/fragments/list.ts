import type { TemplateFragment } from "./fragment";
import { aerosol, constituent } from "./chemistry";
import { derived, ensemble } from "./ensemble";
import { hindcast } from "./hindcast";
import { percentile, quantile } from "./percentile";
import { probability } from "./probability";
import { particleSize, wavelength, wavePeriod } from "./ranges";
import { satelliteBand } from "./satellite";
import { spatial } from "./spatial";
import { waveSpectrum } from "./wave-spectrum";

/** Everything in a product template that has a meaning as coordinates or cell methods. */
export const FRAGMENTS: readonly TemplateFragment[] = [
  ensemble,
  percentile,
  quantile,
  derived,
  hindcast,
  constituent,
  aerosol,
  particleSize,
  wavelength,
  wavePeriod,
  waveSpectrum,
  satelliteBand,
  spatial,
  probability,
];
