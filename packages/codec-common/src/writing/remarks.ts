import type { Warning } from "@grib/errors";
import type { Cube } from "@grib/model";
import type { Warn } from "./options";

const MOST_NAMED = 5;

/** Gathers the warnings of a write, so that each is said once, for all the cubes that it is about. */
export class Remarks {
  private readonly byText = new Map<string, { code: string; names: Set<string> }>();

  /** The function through which one cube warns. */
  about(cube: Cube): Warn {
    return (code, text) => {
      const remark = this.byText.get(text) ?? { code, names: new Set() };
      remark.names.add(cube.varName ?? cube.name);
      this.byText.set(text, remark);
    };
  }

  get warnings(): Warning[] {
    return [...this.byText].map(([text, { code, names }]) => {
      const more = names.size > MOST_NAMED ? ` and ${names.size - MOST_NAMED} more` : "";
      return { code, message: `${[...names].slice(0, MOST_NAMED).join(", ")}${more}: ${text}` };
    });
  }
}
