import type { Cube } from "@grib/model";
import type { Range } from "../colour/range";
import type { ColourScale } from "../colour/scale";
import type { Size } from "../svg/markup";

/** An entry of the legend. Its mark is markup from x = 0 to 24, centred on y = 0. */
export interface Key {
  readonly label: string;
  readonly mark: string;
}

/** What one panel shows. */
export interface Panel {
  readonly cube: Cube;
  /** In the order of the arrangement's axes. */
  readonly values: Float64Array;
  readonly scale: ColourScale;
  /** Of the values of every panel that shares the scale. */
  readonly range: Range;
}

/** A panel's markup, with its frame's corner at the origin, and what the legend must explain. */
export interface Drawing {
  readonly markup: string;
  readonly keys: readonly Key[];
}

/** Draws panels of one size. */
export type Painter = (panel: Panel) => Drawing | Promise<Drawing>;

/** One kind of plot: the room that a panel needs, and how to draw panels of some size. */
export interface Design {
  /** The frame's width over its height. */
  readonly aspect: number;
  readonly margins: Readonly<Record<"left" | "right" | "top" | "bottom", number>>;
  painter(size: Size): Painter | Promise<Painter>;
}
