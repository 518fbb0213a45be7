import { inflateSync } from "node:zlib";
import { load } from "@grib/io";
import { plot } from "@grib/plot";
import { expect, it } from "vitest";
import { conformance, shared } from "../environment";

/** The embedded image of a map, as a palette entry for each CSS pixel. */
function rasterOf(svg) {
  const png = Buffer.from(/base64,([^"]+)/.exec(svg)[1], "base64");
  const at = png.indexOf("IDAT");
  const rows = inflateSync(png.subarray(at + 4, at + 4 + png.readUInt32BE(at - 4)));
  const width = png.readUInt32BE(16);
  return (x, y) => rows[Math.floor(2 * y) * (width + 1) + 1 + Math.floor(2 * x)];
}

function coastOf(svg) {
  const [, data] = /<path d="([^"]+)"[^>]*class="coast"/.exec(svg);
  return [...data.matchAll(/[ML]([\d.]+) ([\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);
}

/** How many points of the drawn coast, once moved, have both land and sea close by. */
function agreement(raster, coast, [dx, dy]) {
  return coast.filter(([x, y]) =>
    [
      [1.5, 0],
      [0, 1.5],
    ].some(([u, v]) => raster(x + dx - u, y + dy - v) !== raster(x + dx + u, y + dy + v)),
  ).length;
}

/** Fields that tell land from sea, by their values or by where they have none. */
const MASKS = [
  ["regular", "grib/gfs.grb", "lsm", { projection: "latlon", centre: [180] }],
  ["reduced", "grib/reduced_latlon_surface.grib2", undefined, { projection: "orthographic" }],
  ["Mercator", "grib/ds.waveh.5.grib", undefined, {}],
  ["curvilinear", "netcdf/nemo_1m_20150101-20150201_grid-T.nc", "tos", {}],
];

conformance("coastlines on the corpus's masks", { shared: true }, () => {
  it.each(MASKS)(
    "fit a %s grid better than when moved",
    async (_, file, name, options) => {
      const [whole] = await load(shared("corpus", file), { variables: name && [name] });
      const cube = whole.dimensions.includes("time") ? whole.isel({ time: 0 }) : whole;
      const levels = name === "lsm" ? [0, 0.5, 1] : [-1000, 1000];
      const svg = await plot(cube, { ...options, levels, width: 700 });
      const [raster, coast] = [rasterOf(svg), coastOf(svg)];
      const moves = [
        [3, 0],
        [-3, 0],
        [0, 3],
        [0, -3],
      ];
      const moved = Math.max(...moves.map((move) => agreement(raster, coast, move)));
      expect(moved).toBeGreaterThan(0);
      expect(agreement(raster, coast, [0, 0])).toBeGreaterThan(1.1 * moved);
    },
    30_000,
  );
});
