import { ramp, variable } from "../files.fixture";

/** Every DAP2 type, as grids, arrays and scalars. */
export function dapDataset() {
  const sizes = { time: 6, lat: 30, lon: 40 };
  const packing = { scale_factor: Float64Array.of(0.5), _FillValue: Int16Array.of(-3), units: "K" };
  return {
    name: "",
    attributes: { title: 'A "quoted" title; with {marks} and a \\' },
    dimensions: Object.entries({ ...sizes, site: 3 }).map(([name, size]) => ({ name, size })),
    variables: [
      variable("time", { time: 6 }, ramp(Float64Array, 6), { units: "days since 2000-01-01" }),
      variable("lat", { lat: 30 }, ramp(Float32Array, 30), { units: "degrees_north" }),
      variable("lon", { lon: 40 }, ramp(Int32Array, 40), { units: "degrees_east" }),
      variable("t2m", sizes, ramp(Int16Array, 7200), packing),
      variable("flags", { site: 3 }, Uint8Array.of(1, 2, 100)),
      variable("counts", { site: 3 }, Uint16Array.of(1, 2, 30000)),
      variable("names", { site: 3 }, ["Oslo", "Mo", "Tromso"]),
      variable("height", {}, Float64Array.of(1.5)),
    ],
  };
}

export const fetchBytes = async (url) => new Uint8Array(await (await fetch(url)).arrayBuffer());
