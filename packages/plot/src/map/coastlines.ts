import type { Topology } from "topojson-specification";

/** A line as `[longitude, latitude]` pairs, with longitudes from -180 to 180. */
export type Line = [number, number][];

/** Cuts a line where it crosses the antimeridian, and drops edges that only close a polygon. */
function withoutSeams(points: readonly number[][]): Line[] {
  const lines: Line[] = [[]];
  points.forEach(([x, y], at) => {
    const [lastX, lastY] = points[Math.max(0, at - 1)];
    const isCut = Math.min(Math.abs(x), Math.abs(lastX)) > 179.999;
    if (isCut || Math.min(y, lastY) < -89) lines.push([]);
    else if (Math.abs(x - lastX) > 180) {
      const edge = 180 * Math.sign(lastX);
      const crossing = lastY + ((y - lastY) * (edge - lastX)) / (x + 2 * edge - lastX);
      lines[lines.length - 1].push([edge, crossing]);
      lines.push([[-edge, crossing]]);
    }
    lines[lines.length - 1].push([x, y]);
  });
  return lines.filter((line) => line.length > 1);
}

/**
 * Natural Earth's coastlines at 1:110 million or 1:50 million, loaded on first use. No line crosses
 * the antimeridian.
 */
export async function coastlines(detail: "110m" | "50m" = "110m"): Promise<Line[]> {
  const [{ mesh }, atlas] = await Promise.all([
    import("topojson-client"),
    detail === "50m"
      ? import("world-atlas/land-50m.json", { with: { type: "json" } })
      : import("world-atlas/land-110m.json", { with: { type: "json" } }),
  ]);
  return mesh(atlas.default as unknown as Topology).coordinates.flatMap(withoutSeams);
}
