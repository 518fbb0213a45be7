import type { Named } from "@grib/array";
import { differenceOperation } from "./cartography/differences/operators";
import { rotationOperation } from "./cartography/vectors/rotation";
import { blendOperation } from "./cartography/interpolate/blend";
import { pathOperation } from "./cartography/trajectory/operation";
import { runningSumOperation } from "./arithmetic/along/running-sum";
import { checkedOperation } from "./arithmetic/checked";
import { curveOperation } from "./arithmetic/curve";
import { digitizeOperation } from "./binning/bins";
import { binOperation } from "./binning/operation";
import { betweenLevelsOperation } from "./vertical/between-levels";
import { hydrostaticOperation } from "./vertical/hydrostatic";
import { partOperation } from "./statistics/collapse/one-pass";
import { statisticReducers } from "./statistics/table";
import { weightsOperation } from "./regridding/apply/operation";
import { synthesisOperation } from "./regridding/spectral/operation";

/** Every operation and reducer of this package, for other threads and machines to find by name. */
export const analysisOperations: readonly Named[] = /* @__PURE__ */ (() => [
  ...statisticReducers(),
  weightsOperation,
  blendOperation,
  pathOperation,
  rotationOperation,
  differenceOperation,
  synthesisOperation,
  partOperation,
  runningSumOperation,
  checkedOperation,
  curveOperation,
  digitizeOperation,
  binOperation,
  betweenLevelsOperation,
  hydrostaticOperation,
])();
