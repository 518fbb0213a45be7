import { dense } from "@grib/array";
import type { Scalar } from "@grib/array";
import { cubeRows, positionColumns } from "@grib/io/rows";
import type { Column } from "@grib/io/rows";
import { horizontalGrid } from "@grib/model";
import { cubeFromField, readField } from "@grib/model/internal";
import { FIELD_OPTIONS } from "@grib/pipeline/internal";
import { fieldNumberOption, loadField } from "../options/field-number";
import type { OneFieldFlags } from "../options/field-number";
import { flagsOf } from "../options/flags";
import type { CommandSpec } from "../command";

const value = (scalar: Scalar): string => (Number.isNaN(scalar ?? NaN) ? "" : String(scalar));
const BLANK: Column = { name: "", dimensions: [], cell: () => "" };

/** `grib values`. */
export const values: CommandSpec<OneFieldFlags> = {
  name: "values",
  summary: "Print one field as CSV: latitude, longitude and value",
  arguments: { "<file>": "a GRIB or PP file" },
  options: [fieldNumberOption(), ...flagsOf(FIELD_OPTIONS)],
  examples: ["values era5.grib --field 3", "values gfs.grib2 --var t --level 850 > t850.csv"],
  async run([file], flags, { terminal }) {
    const field = await loadField(file, flags, terminal);
    // A cube's own values may be float32, where these are the packed ones in full.
    const data = await readField(field);
    const stored = cubeFromField(field);
    const cube = stored.with({ data: dense(data, stored.shape) });
    const positions = positionColumns(cube);
    if (positions.length === 0) {
      const message =
        horizontalGrid(cube)?.grid.kind === "spectral"
          ? "these are spherical harmonic coefficients, not points"
          : "the field does not state where its points are";
      terminal.onWarning({ code: "no-positions", file, field: field.number, message });
    }
    const columns = positions.length > 0 ? positions : [BLANK, BLANK];
    await terminal.print("latitude,longitude,value\n");
    for await (const rows of cubeRows(cube, { columns, value })) {
      await terminal.print(rows.map((cells) => `${cells.join(",")}\n`).join(""));
    }
  },
};
