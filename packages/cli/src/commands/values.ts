import type { Scalar } from "@grib/array";
import { cubeRows, positionColumns } from "@grib/io/rows";
import type { Column } from "@grib/io/rows";
import { horizontalGrid } from "@grib/model";
import { cubeFromField } from "@grib/model/internal";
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
    const cube = cubeFromField(field);
    const positions = positionColumns(cube);
    if (positions.length === 0) {
      const message =
        horizontalGrid(cube)?.grid.kind === "spectral"
          ? "these are spherical harmonic coefficients, not points"
          : "the field does not state where its points are";
      terminal.onWarning({ code: "no-positions", file, field: field.number, message });
    }
    const columns = positions.length > 0 ? positions : [BLANK, BLANK];
    // The heading waits for the first rows, so that a field that cannot be read prints nothing.
    let heading = "latitude,longitude,value\n";
    for await (const rows of cubeRows(cube, { columns, value })) {
      await terminal.print(heading + rows.map((cells) => `${cells.join(",")}\n`).join(""));
      heading = "";
    }
  },
};
