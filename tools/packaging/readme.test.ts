import { expect, it } from "vitest";
import { linkedFiles, relink } from "./readme.mjs";

const page = "packages/io/README.md";
const text =
  "[`load`](../../docs/loading.md#globs), [PP](../../docs/pp.md), `a[0](b)`, [x](https://x.org)";

it("finds links to files, but not code or addresses", () => {
  expect(linkedFiles(text, page)).toEqual(["docs/loading.md", "docs/pp.md"]);
});

it("links to pages that travel, and says where the others are", () => {
  const places = new Map([
    [page, "README.md"],
    ["docs/loading.md", "docs/loading.md"],
  ]);
  expect(relink(text, page, places)).toBe(
    "[`load`](docs/loading.md#globs), PP (`docs/pp.md` in the repository), `a[0](b)`, [x](https://x.org)",
  );
});
