/** Complex numbers, real and imaginary parts in turn. */
type Complex = Float64Array;

const circles = new Map<number, Complex>();

/** The first half of the `size` roots of unity, clockwise. */
function circle(size: number): Complex {
  const turn = (at: number): number => (-2 * Math.PI * (at >> 1)) / size;
  const roots =
    circles.get(size) ??
    new Float64Array(size).map((_, at) => (at & 1 ? Math.sin : Math.cos)(turn(at)));
  circles.set(size, roots);
  return roots;
}

/** The fast Fourier transform in place. It leaves bit-reversed order, which `backward` takes. */
function forward(data: Complex): void {
  const roots = circle(data.length / 2);
  for (let half = data.length / 2, stride = 2; half >= 2; half >>= 1, stride <<= 1) {
    for (let start = 0; start < data.length; start += 2 * half) {
      for (let a = start, root = 0; a < start + half; a += 2, root += stride) {
        const real = data[a] - data[a + half];
        const imaginary = data[a + 1] - data[a + half + 1];
        data[a] += data[a + half];
        data[a + 1] += data[a + half + 1];
        data[a + half] = real * roots[root] - imaginary * roots[root + 1];
        data[a + half + 1] = real * roots[root + 1] + imaginary * roots[root];
      }
    }
  }
}

/** Undoes `forward`, but for a factor of the length. */
function backward(data: Complex): void {
  const roots = circle(data.length / 2);
  for (let half = 2, stride = data.length / 2; half < data.length; half <<= 1, stride >>= 1) {
    for (let start = 0; start < data.length; start += 2 * half) {
      for (let a = start, root = 0; a < start + half; a += 2, root += stride) {
        const real = data[a + half] * roots[root] + data[a + half + 1] * roots[root + 1];
        const imaginary = data[a + half + 1] * roots[root] - data[a + half] * roots[root + 1];
        data[a + half] = data[a] - real;
        data[a + half + 1] = data[a + 1] - imaginary;
        data[a] += real;
        data[a + 1] += imaginary;
      }
    }
  }
}

function multiply(data: Complex, factors: Complex): void {
  for (let at = 0; at < factors.length; at += 2) {
    const real = data[at] * factors[at] - data[at + 1] * factors[at + 1];
    data[at + 1] = data[at] * factors[at + 1] + data[at + 1] * factors[at];
    data[at] = real;
  }
}

function phases(count: number, degreesAt: (at: number) => number): Complex {
  const result = new Float64Array(2 * count);
  for (let at = 0; at < count; at++) {
    const degrees = degreesAt(at);
    const angle = ((degrees - 360 * Math.round(degrees / 360)) * Math.PI) / 180;
    result[2 * at] = Math.cos(angle);
    result[2 * at + 1] = Math.sin(angle);
  }
  return result;
}

/**
 * Evaluates two real Fourier series at once, at any number of evenly spaced longitudes, which need
 * not go round the globe. This is Bluestein's chirp transform.
 */
export class FourierSeries {
  private readonly highest: number;
  private readonly before: Complex;
  private readonly chirp: Complex;
  private readonly after: Complex;
  private readonly work: Complex;

  /** `highest` is the highest order. The longitudes are in degrees. */
  constructor(highest: number, row: { firstLongitude: number; step: number; count: number }) {
    const { firstLongitude, step, count } = row;
    const size = 2 ** Math.ceil(Math.log2(2 * highest + count + 1));
    // The product of an order m and a point j is (m² + j² − (j − m)²) / 2, which makes a convolution.
    const square = (at: number): number => (step * at * at) / 2;
    this.highest = highest;
    this.before = phases(
      2 * highest + 1,
      (at) => (at - highest) * firstLongitude + square(at - highest),
    );
    this.after = phases(count, square).map((part) => part / size);
    this.chirp = new Float64Array(2 * size);
    this.chirp.set(phases(2 * highest + count, (at) => -square(at - highest)));
    forward(this.chirp);
    this.work = new Float64Array(2 * size);
  }

  /**
   * `orders` holds four numbers for each order from 0: the real and imaginary coefficient of one
   * series, then of the other. The result holds both values at each longitude, until the next call.
   */
  evaluate(orders: Float64Array): Float64Array {
    const { highest, work } = this;
    work.fill(0);
    work[2 * highest] = orders[0];
    work[2 * highest + 1] = orders[2];
    for (let order = 1, at = 4; order <= highest; order++, at += 4) {
      work[2 * (highest + order)] = orders[at] - orders[at + 3];
      work[2 * (highest + order) + 1] = orders[at + 1] + orders[at + 2];
      work[2 * (highest - order)] = orders[at] + orders[at + 3];
      work[2 * (highest - order) + 1] = orders[at + 2] - orders[at + 1];
    }
    multiply(work, this.before);
    forward(work);
    multiply(work, this.chirp);
    backward(work);
    const values = work.subarray(4 * highest, 4 * highest + this.after.length);
    multiply(values, this.after);
    return values;
  }
}
