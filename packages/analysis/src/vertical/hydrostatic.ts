import type { Operation } from "@grib/array";
import { readByBands, sweep } from "../arithmetic/along/sweep";
import { GRAVITY } from "./support";

/** The gas constants of dry air and of water vapour in ECMWF's model, in J kg-1 K-1. */
const DRY = 287.0597;
const VAPOUR = 461.525;

interface Column {
  readonly axis: number;
  /** Whether the last level is the one at the ground. */
  readonly endsAtGround: boolean;
}

/**
 * Geopotential height above the ground, after Simmons and Burridge (1981). The inputs are the
 * temperature, the specific humidity, and the pressure of each layer's two half levels.
 */
export const hydrostaticOperation: Operation<Column> = {
  name: "analysis.hydrostatic",
  read(plan, region, context) {
    const {
      inputs,
      shape,
      parameters: { axis, endsAtGround },
    } = plan;
    const [from, to] = endsAtGround ? [region.start[axis], shape[axis]] : [0, region.stop[axis]];
    return readByBands(plan, region, context, {
      planes: 2,
      fill(band) {
        const [base, full] = [new Float64Array(band.size), new Float64Array(band.size)];
        return sweep(
          { inputs, axis, from, to, backwards: endsAtGround },
          band,
          context,
          (at, [t, q, p0, p1]) => {
            for (let i = 0; i < base.length; i++) {
              const upper = Math.min(p0[i], p1[i]);
              const lower = Math.max(p0[i], p1[i]);
              const scaleHeight = (t[i] * (DRY + (VAPOUR - DRY) * q[i])) / GRAVITY;
              const depth = Math.log(lower / upper);
              const alpha = upper === 0 ? Math.LN2 : 1 - (upper / (lower - upper)) * depth;
              full[i] = base[i] + alpha * scaleHeight;
              base[i] += depth * scaleHeight;
            }
            band.store(at, full);
          },
        );
      },
    });
  },
};
