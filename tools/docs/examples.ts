import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

/** A fenced block of a Markdown page. */
export interface Example {
  /** The page's path from the top of the checkout. */
  readonly page: string;
  readonly line: number;
  readonly code: string;
}

/** The README, the packages' READMEs and every page under `docs`. */
export function pages(root: string): string[] {
  const docs = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" });
  return [
    "README.md",
    ...readdirSync(join(root, "packages")).map((name) => `packages/${name}/README.md`),
    ...docs.filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
  ];
}

/** The blocks of a page whose fence says exactly `language`. */
export function examples(root: string, page: string, language: string): Example[] {
  const text = readFileSync(join(root, page), "utf8");
  const blocks = [...text.matchAll(/^```(.*)\n([^]*?)^```$/gm)];
  return blocks
    .filter(([, fence]) => fence === language)
    .map(({ index, 2: code }) => ({ page, line: text.slice(0, index).split("\n").length, code }));
}

/** An example as a TypeScript module in which each `expression; // => value` is an assertion. */
export function withAssertions(code: string): string {
  const source = ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest, true);
  const statements = source.statements.map((statement) => {
    const expected = /^ *\/\/ => (.*)/.exec(code.slice(statement.end))?.[1];
    if (expected === undefined) return statement.getText();
    if (!ts.isExpressionStatement(statement))
      throw new Error(`"// => ${expected}" follows no expression`);
    return `$assert.deepEqual($plain(${statement.expression.getText()}), ${expected}\n);`;
  });
  return [
    'import $assert from "node:assert/strict";',
    "const $plain = (value) => (ArrayBuffer.isView(value) ? Array.from(value) : value);",
    ...statements,
  ].join("\n");
}
