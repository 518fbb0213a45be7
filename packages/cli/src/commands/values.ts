import { gridPositions, hasPositions } from "@grib/geo";
import { cubeFromField, horizontalGrid, readField } from "@grib/model";
import { defineCommand } from "../command";
import { fieldNumberOption, loadField } from "../options/field-number";
import type { OneFieldFlags } from "../options/field-number";
import { fieldOptions } from "../options/input";

const ROWS_AT_ONCE = 20_000;

const text = (value: number): string => (Number.isNaN(value) ? "" : String(value));
/** A millionth of a degree is the finest that GRIB states. */
const degrees = (value = NaN): string => text(Math.round(value * 1e6) / 1e6);

/** `grib values`. */
export const values = defineCommand<OneFieldFlags>({
  name: "values",
  summary: "Print one field as CSV: latitude, longitude and value",
  arguments: { "<file>": "a GRIB or PP file" },
  options: [fieldNumberOption(), ...fieldOptions()],
  examples: ["values era5.grib --field 3", "values gfs.grib2 --var t --level 850 > t850.csv"],
  async run([file], flags, terminal) {
    const field = await loadField(file, flags, terminal);
    const data = await readField(field);
    const grid = horizontalGrid(cubeFromField(field))?.grid;
    const placed = grid && hasPositions(grid) ? grid : undefined;
    if (!placed) {
      const message =
        grid?.kind === "spectral"
          ? "these are spherical harmonic coefficients, not points"
          : "the field does not state where its points are";
      terminal.onWarning({ code: "no-positions", file, field: field.number, message });
    }
    await terminal.print("latitude,longitude,value\n");
    for (let start = 0; start < data.length; start += ROWS_AT_ONCE) {
      const part = data.subarray(start, start + ROWS_AT_ONCE);
      const at = placed && gridPositions(placed, start, start + part.length);
      const rows = Array.from(
        part,
        (value, i) => `${degrees(at?.latitudes[i])},${degrees(at?.longitudes[i])},${text(value)}\n`,
      );
      await terminal.print(rows.join(""));
    }
  },
});
