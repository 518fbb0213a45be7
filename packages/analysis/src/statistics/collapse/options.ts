import type { PeriodName, PeriodOptions } from "../groups/period-rule";
import type { MovingWindow } from "../groups/windows";
import type { ValueTypeOptions } from "../../shared/value-type";
import type { CoverageOptions } from "../time/coverage";
import type { StampOptions } from "../time/stamps";
import type { Weights } from "../weights/weights";

/** What every statistic takes. With none of them, it is taken over all times. */
export interface StatisticOptions
  extends CoverageOptions, ValueTypeOptions, PeriodOptions, StampOptions {
  /**
   * What to reduce: `time`, `area`, `member`, `level`, `run`, `step`, or any coordinate or axis.
   * Default: time, or the axis of `by`.
   */
  readonly over?: string | readonly string[];
  /** One result for each period, or for each value of a coordinate or combination of several. */
  readonly by?: PeriodName | (string & {}) | readonly string[];
  /** One result for each place of a moving window: a number of steps, or a `MovingWindow`. */
  readonly window?: number | MovingWindow;
  /** Default: the area and the length of the cells, for statistics that average. */
  readonly weights?: Weights;
  /** The least fraction of its samples, from 0 to 1, that a result needs. Default: any one. */
  readonly minValid?: number;
}
