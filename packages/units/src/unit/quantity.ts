/** Powers of base units by symbol, without zeros: `{ m: 1, s: -1 }`. */
export type Dimensions = Readonly<Record<string, number>>;

/** What a unit means: a value x in it is `x * scale + offset` in the base units. */
export interface Quantity {
  readonly scale: number;
  readonly offset: number;
  readonly dimensions: Dimensions;
}

const LOGARITHM = "lg(re ";

/** Removes the noise that a chain of factors leaves on a short decimal: 0.001, not 0.00100…02. */
export function tidy(value: number): number {
  const short = Number(value.toPrecision(12));
  return Math.abs(short - value) <= 1e-14 * Math.abs(value) ? short + 0 : value;
}

/** Snaps a power to the nearest simple fraction, so that three thirds make one. */
export function tidyPower(power: number): number {
  const nearest = Math.round(power * 720) / 720;
  return Math.abs(nearest - power) < 1e-9 ? nearest + 0 : power;
}

/** A pure number. */
export function scalar(scale: number): Quantity {
  return { scale, offset: 0, dimensions: {} };
}

/** A base unit. */
export function baseUnit(symbol: string): Quantity {
  return { scale: 1, offset: 0, dimensions: { [symbol]: 1 } };
}

function isScalar(quantity: Quantity): boolean {
  return Object.keys(quantity.dimensions).length === 0;
}

/** The product. An offset survives only a pure number: `degC s-1` is `K s-1`. */
export function multiply(a: Quantity, b: Quantity): Quantity {
  const dimensions = { ...a.dimensions };
  for (const [symbol, power] of Object.entries(b.dimensions)) {
    dimensions[symbol] = tidyPower((dimensions[symbol] ?? 0) + power);
    if (dimensions[symbol] === 0) delete dimensions[symbol];
  }
  const offset = (isScalar(b) ? a.offset : 0) + (isScalar(a) ? b.offset : 0);
  return { scale: a.scale * b.scale, offset, dimensions };
}

/** A power. Any but the first loses the offset. */
export function raise(quantity: Quantity, power: number): Quantity {
  if (power === 1) return quantity;
  if (power === 0) return scalar(1);
  const powers = Object.entries(quantity.dimensions).map(
    ([symbol, own]) => [symbol, tidyPower(own * power)] as const,
  );
  return { scale: quantity.scale ** power, offset: 0, dimensions: Object.fromEntries(powers) };
}

/** Text that is equal for convertible dimensions. As in UDUNITS, an angle counts as a number. */
export function signature(dimensions: Dimensions): string {
  const powers = Object.entries(dimensions).filter(([symbol]) => symbol !== "rad");
  const words = powers.map(([symbol, power]) => (power === 1 ? symbol : `${symbol}${power}`));
  return words.sort().join(" ") || "1";
}

/**
 * The logarithm of a ratio to `reference`. It is a dimension of its own, the bel of the base units,
 * so that it converts to logarithms of the same quantity (a linear change) and to nothing else.
 */
export function logarithm(base: number, reference: Quantity): Quantity {
  return {
    ...baseUnit(`${LOGARITHM}${signature(reference.dimensions)})`),
    scale: Math.log10(base),
    offset: Math.log10(reference.scale),
  };
}

/** Whether a logarithm is among the dimensions. */
export function isLogarithmic({ dimensions }: Quantity): boolean {
  return Object.keys(dimensions).some((symbol) => symbol.startsWith(LOGARITHM));
}
