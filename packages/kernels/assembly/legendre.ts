// Sums of normalised associated Legendre functions of one order, at four latitudes at a time.
// All arguments that are `usize` are addresses of float64 values.

/**
 * `terms` holds, for each of an even `count` of degrees: the real and imaginary coefficient, and the
 * two factors of the recurrence that leads to the next degree. `sines` and `firsts` hold the sine of
 * each latitude and the function's value there at the first degree. `sums` gets four arrays, `gap`
 * bytes apart: the real and imaginary sums over even steps, and then those over odd steps.
 */
export function sumOrder(
  terms: usize,
  count: i32,
  sines: usize,
  firsts: usize,
  latitudes: i32,
  sums: usize,
  gap: usize,
): void {
  const end = terms + usize(count) * 32;
  for (let at: usize = 0; at < usize(latitudes) * 8; at += 32) {
    const sineA = v128.load(sines + at);
    const sineB = v128.load(sines + at, 16);
    let evenA = v128.load(firsts + at);
    let evenB = v128.load(firsts + at, 16);
    let oddA = f64x2.splat(0);
    let oddB = oddA;
    let evenRealA = oddA;
    let evenRealB = oddA;
    let evenImaginaryA = oddA;
    let evenImaginaryB = oddA;
    let oddRealA = oddA;
    let oddRealB = oddA;
    let oddImaginaryA = oddA;
    let oddImaginaryB = oddA;
    for (let term = terms; term < end; term += 64) {
      let factor = v128.load64_splat(term);
      evenRealA = f64x2.add(evenRealA, f64x2.mul(factor, evenA));
      evenRealB = f64x2.add(evenRealB, f64x2.mul(factor, evenB));
      factor = v128.load64_splat(term, 8);
      evenImaginaryA = f64x2.add(evenImaginaryA, f64x2.mul(factor, evenA));
      evenImaginaryB = f64x2.add(evenImaginaryB, f64x2.mul(factor, evenB));
      factor = v128.load64_splat(term, 16);
      let back = v128.load64_splat(term, 24);
      oddA = f64x2.sub(f64x2.mul(f64x2.mul(factor, sineA), evenA), f64x2.mul(back, oddA));
      oddB = f64x2.sub(f64x2.mul(f64x2.mul(factor, sineB), evenB), f64x2.mul(back, oddB));

      factor = v128.load64_splat(term, 32);
      oddRealA = f64x2.add(oddRealA, f64x2.mul(factor, oddA));
      oddRealB = f64x2.add(oddRealB, f64x2.mul(factor, oddB));
      factor = v128.load64_splat(term, 40);
      oddImaginaryA = f64x2.add(oddImaginaryA, f64x2.mul(factor, oddA));
      oddImaginaryB = f64x2.add(oddImaginaryB, f64x2.mul(factor, oddB));
      factor = v128.load64_splat(term, 48);
      back = v128.load64_splat(term, 56);
      evenA = f64x2.sub(f64x2.mul(f64x2.mul(factor, sineA), oddA), f64x2.mul(back, evenA));
      evenB = f64x2.sub(f64x2.mul(f64x2.mul(factor, sineB), oddB), f64x2.mul(back, evenB));
    }
    v128.store(sums + at, evenRealA);
    v128.store(sums + at, evenRealB, 16);
    v128.store(sums + gap + at, evenImaginaryA);
    v128.store(sums + gap + at, evenImaginaryB, 16);
    v128.store(sums + 2 * gap + at, oddRealA);
    v128.store(sums + 2 * gap + at, oddRealB, 16);
    v128.store(sums + 3 * gap + at, oddImaginaryA);
    v128.store(sums + 3 * gap + at, oddImaginaryB, 16);
  }
}
