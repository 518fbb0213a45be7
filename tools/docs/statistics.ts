import { definitions } from "../../packages/analysis/src/statistics/table";
import { table } from "./markdown";

const WEIGHTED = { usual: "By default", asked: "If asked", size: "Always", never: "No" };
/** The options without which some statistics cannot be made. */
const REQUIRED = { percent: 50, above: 0 };

/** The manual's table of statistics. */
export function statisticsTable(): string {
  const rows = Array.from(definitions(), ([name, definition]) => [
    `\`${name}\``,
    definition.summary,
    (definition.options ?? [])
      .map((each) => `\`${each}\``)
      .join(", ")
      .replace("`condition`", "A [condition](#counts)"),
    WEIGHTED[definition.create(REQUIRED).weighs],
    definition.keepsConstants ? "Yes" : "",
  ]);
  return table(["Function", "Does", "Own options", "Weighted", "Copies constants"], rows);
}
