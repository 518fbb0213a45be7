/**
 * Two edges for each of some monotonic points, in the points' own direction: their bounds, or else
 * half way between them. A lone point's cell is `width` wide.
 */
export function cellEdges(points: Float64Array, bounds?: Float64Array, width = 1): Float64Array {
  const last = points.length - 1;
  const sign = points[last] < points[0] ? -1 : 1;
  const edges = new Float64Array(2 * points.length);
  points.forEach((point, at) => {
    const before = at > 0 ? point - points[at - 1] : last > 0 ? points[1] - point : width;
    const after = at < last ? points[at + 1] - point : before;
    const stated = bounds && [bounds[2 * at], bounds[2 * at + 1]];
    const ends = stated && Math.abs(stated[1] - stated[0]) > 0 ? stated : undefined;
    edges.set(
      ends?.sort((a, b) => sign * (a - b)) ?? [point - before / 2, point + after / 2],
      2 * at,
    );
  });
  return edges;
}

/** Makes the function that gives the cell that holds a value, or -1. Values repeat after `period`. */
export function axisCells(edges: Float64Array, period?: number): (value: number) => number {
  const count = edges.length / 2;
  const sign = edges[edges.length - 1] < edges[0] ? -1 : 1;
  const sorted = edges.map((edge) => sign * edge);
  // Rounded coordinates leave slivers between cells, and where a global grid closes.
  const holds = (cell: number, value: number): boolean =>
    value <= sorted[2 * cell + 1] + (sorted[2 * cell + 1] - sorted[2 * cell]) / 20;
  let last = 0;
  return (given) => {
    let value = sign * given;
    if (period) value -= period * Math.floor((value - sorted[0]) / period);
    if (value >= sorted[2 * last] && value < (sorted[2 * last + 2] ?? -Infinity)) {
      return holds(last, value) ? last : -1;
    }
    if (!(value >= sorted[0])) return -1;
    let low = 0;
    for (let high = count - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (sorted[2 * middle] <= value) low = middle;
      else high = middle - 1;
    }
    last = low;
    return holds(low, value) ? low : -1;
  };
}
