import { GribError } from "@grib/errors";
import { MAXIMUM_POWER, times, toThe } from "./grammar";
import type { Expression } from "./grammar";
import { read } from "./parse";
import { formatProduct, gather } from "./product";

/** Undefined stands for unknown units, which make any result unknown. */
function operand(text: string): Expression | undefined {
  const reading = read(text);
  if (reading.kind === "measure") return reading.expression;
  if (reading.kind === "unknown") return undefined;
  const what = reading.kind === "no-unit" ? "codes, flags and text" : "reference times";
  const reason = `${what} (${JSON.stringify(text)}) cannot be multiplied, divided or raised`;
  throw new GribError("mismatch", reason);
}

function product(a: Expression | undefined, b: Expression | undefined): string {
  if (!a || !b) return "unknown";
  const { factor, terms } = times(a, b);
  // A pure number leaves `kg kg-1` as it is.
  const cancel = a.terms.length > 0 && b.terms.length > 0;
  return formatProduct({ factor, terms: gather(terms, cancel) });
}

/** The unit of a product. Equal symbols cancel, and no value needs rescaling: `mm h-1` × `s`. */
export function multiplyUnits(a: string, b: string): string {
  return product(operand(a), operand(b));
}

/** The unit of a quotient. */
export function divideUnits(a: string, b: string): string {
  const [dividend, divisor] = [operand(a), operand(b)];
  return product(dividend, divisor && toThe(divisor, -1));
}

/** The unit of a power or, with a fraction, of a root. */
export function powerUnits(text: string, power: number): string {
  if (!(Math.abs(power) <= MAXIMUM_POWER)) {
    const reason = `a unit's power must be within ±${MAXIMUM_POWER}, not ${power}`;
    throw new GribError("invalid-argument", reason);
  }
  const base = operand(text);
  if (!base) return "unknown";
  const result = toThe(base, power);
  if (!Number.isFinite(result.quantity.scale)) {
    throw new GribError("invalid-argument", `${JSON.stringify(text)} has no power ${power}`);
  }
  return formatProduct(result);
}
