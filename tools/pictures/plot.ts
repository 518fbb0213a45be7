// Makes docs/images/plot.png. Run it with: npx tsx --conditions=@grib/source tools/pictures/plot.ts
import { resolve } from "node:path";
import { loadCube, saveBytes } from "@grib/io";
import { convertUnits } from "@grib/model";
import type { Cube } from "@grib/model";
import { plot } from "@grib/plot";
import { toPng } from "@grib/plot/node";
import { globeSample } from "../samples/globe";

const sample = globeSample();
const variable = (name: string): Promise<Cube> => loadCube(sample, name);

const svg = await plot(convertUnits(await variable("2t"), "degC"), {
  title: "Synthetic sample: temperature, pressure and wind",
  style: "filled",
  colours: "blue-red",
  diverging: true,
  contours: convertUnits(await variable("msl"), "hPa"),
  wind: [await variable("10u"), await variable("10v")],
});
await saveBytes([await toPng(svg)], resolve(import.meta.dirname, "../../docs/images/plot.png"));
