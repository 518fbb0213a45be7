import { colourScale } from "@grib/plot/parts";
import type { ColourScale, Quantity, Range } from "@grib/plot/parts";

/** A field's colours, and what is known of its values. */
export interface Colouring {
  readonly scale: ColourScale;
  /** Absent where all are missing. */
  readonly extremes?: Range;
  readonly hasMissing: boolean;
  /** The range that later fields start from. */
  readonly kept?: { readonly range: Range; readonly diverging: boolean };
}

/** Colours a field on a scale that covers the earlier ones too, so that a film does not flicker. */
export function colouringOf(
  values: Float64Array,
  quantity: Quantity,
  earlier?: Colouring,
): Colouring {
  let [low, high, hasMissing] = [Infinity, -Infinity, false];
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value < low) low = value;
    if (value > high) high = value;
    hasMissing ||= Number.isNaN(value);
  }
  const facts = { hasMissing, extremes: low <= high ? ([low, high] as const) : undefined };
  const own = colourScale(values, quantity);
  // The scale of a constant, such as a dry hour, is made up, and says nothing of other times.
  const varies = low < high;
  const kept = earlier?.kept;
  if (!kept || own.categorical) return { ...facts, scale: own, kept: varies ? own : undefined };

  const ends = [...kept.range, ...(varies ? own.range : (facts.extremes ?? []))].filter(
    Number.isFinite,
  );
  const diverging = kept.diverging || (varies && own.diverging);
  const reach = Math.max(...ends.map(Math.abs));
  const range: Range = diverging ? [-reach, reach] : [Math.min(...ends), Math.max(...ends)];
  const scale = colourScale(values, quantity, { range, diverging });
  return { ...facts, scale, kept: scale };
}
