import { readOpendap } from "@grib/codec-netcdf/opendap";
import { useCubes } from "./target";
import type { Target } from "./target";

const DDS = `Dataset {
  Float32 lat[lat = 2];
  Grid { ARRAY: Int16 t[lat = 2][lon = 2]; MAPS: Float32 lat[lat = 2]; Float32 lon[lon = 2]; } t;
  Structure { String label[2]; Byte flag; } site;
  Sequence { Float64 depth; } casts;
} sample.nc;`;

const DAS = `Attributes {
  lat { String units "degrees_north"; }
  lon { String units "degrees_east"; }
  t { String units "K"; Float64 scale_factor 0.5; Int16 _FillValue -3; Int16 valid_range 0, 900;
      String cell_methods "lat: mean"; }
  NC_GLOBAL { String title "a \\"sample\\""; }
}`;

/** An answer that holds one variable, as XDR words. */
function answer(declaration: string, words: readonly number[]): Uint8Array {
  const head = Buffer.from(`Dataset { ${declaration}; } sample.nc;\nData:\n`);
  return Buffer.concat([head, Buffer.from(Uint32Array.from(words).buffer).swap32()]);
}

const ANSWERS: Record<string, Uint8Array> = {
  dds: Buffer.from(DDS),
  das: Buffer.from(DAS),
  lat: answer("Float32 lat[lat = 2]", [2, 2, 0, 0x3f800000]),
  lon: answer("Float32 lon[lon = 2]", [2, 2, 0, 0x3f800000]),
  t: answer("Int16 t[lat = 2][lon = 2]", [4, 4, 1, 2, -3, 4]),
  label: answer("String label[2]", [2, 1, 0x61000000, 2, 0x62630000]),
  flag: answer("Byte flag", [7]),
};

/** A server in memory, one of whose answers is replaced by the input. */
function replacing(name: string): Target {
  return {
    isText: true,
    samples: () => [ANSWERS[name]],
    async run(input) {
      function fetchBytes(url: string) {
        const asked = /(\w+)$/.exec(decodeURIComponent(url).split("[")[0])?.[1] ?? "";
        const known = Object.hasOwn(ANSWERS, asked) ? ANSWERS[asked] : ANSWERS.t;
        return Promise.resolve(asked === name ? input : known);
      }
      await useCubes(await readOpendap("http://127.0.0.1/sample.nc", { fetchBytes }));
    },
  };
}

/** DAP2's two descriptions, and its answers with numbers and with text. */
export const opendap = {
  "dap-dds": replacing("dds"),
  "dap-das": replacing("das"),
  "dap-numbers": replacing("t"),
  "dap-text": replacing("label"),
};
