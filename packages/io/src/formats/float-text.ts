const [FEWEST_DIGITS, MOST_DIGITS] = [6, 9];
/** A float32 times any of these is exact in a float64. */
const POWERS = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

/** `float32Text` for any value, by trying each number of digits. */
export function plainFloat32Text(value: number): string {
  for (let digits = FEWEST_DIGITS; digits <= MOST_DIGITS; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

/** `whole / 10 ** places` in decimals, without trailing zeros. */
function decimalText(whole: number, places: number): string {
  for (; places > 0 && whole % 10 === 0; places--) whole /= 10;
  const digits = String(whole);
  if (places === 0) return digits;
  const point = digits.length - places;
  if (point <= 0) return `0.${"0".repeat(-point)}${digits}`;
  return `${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** The shortest digits that give back a float32. */
export function float32Text(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (!(size >= 1e-4 && size < 1e6)) return plainFloat32Text(value);
  let places = 0;
  while (size * POWERS[places] < POWERS[FEWEST_DIGITS - 1]) places++;
  for (const last = places + MOST_DIGITS - FEWEST_DIGITS; places <= last; places++) {
    const whole = Math.round(size * POWERS[places]);
    if (Math.fround(whole / POWERS[places]) !== size) continue;
    return value < 0 ? `-${decimalText(whole, places)}` : decimalText(whole, places);
  }
  return String(value);
}
