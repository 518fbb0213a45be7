/** A Markdown table. Cells are text: a bar or an angle bracket in one is not markup. */
export function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  const escaped = (cell: string) =>
    (cell.startsWith("`") ? cell : cell.replace(/[<*_]/g, "\\$&")).replaceAll("|", "\\|");
  const line = (cells: readonly string[]) => `| ${cells.map(escaped).join(" | ")} |`;
  return [heading, heading.map(() => "---"), ...rows].map(line).join("\n");
}
