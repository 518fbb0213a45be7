import { expect, it } from "vitest";
import { dense, halo, lazy, sequence, toNested } from "../index";

const grid = dense(sequence(12), [3, 4]);
const rows = async (...given) => {
  const eager = toNested(halo(grid, ...given));
  expect(toNested(await halo(lazy(grid, [2, 3]), ...given).read())).toEqual(eager);
  return eager.map((row) => row.join(" "));
};

it("reverses the halo at the fold of a tripolar grid, at either end", async () => {
  const body = ["0 0 1 2 3 3", "4 4 5 6 7 7", "8 8 9 10 11 11"];
  expect(await rows([1, 1], { tripolar: { x: 1, y: 0 } })).toEqual([
    body[0],
    ...body,
    "11 11 10 9 8 8",
  ]);
  expect(await rows([1, 1], { tripolar: { x: 1, y: 0, fold: "first" } })).toEqual([
    "3 3 2 1 0 0",
    ...body,
    body[2],
  ]);
});

it("gives each cell of a wide halo the one that lies there across the fold and the seam", async () => {
  const folded = await rows([[0, 2], 1], { tripolar: { x: 1, y: 0 }, cyclic: [1] });
  expect(folded.slice(2)).toEqual(["11 8 9 10 11 8", "8 11 10 9 8 11", "4 7 6 5 4 7"]);
});

it("refuses a fold on a cyclic axis, or along itself", () => {
  expect(() => halo(grid, [1], { tripolar: { x: 1, y: 0 }, cyclic: [0] })).toThrow("not cyclic");
  expect(() => halo(grid, [1], { tripolar: { x: 0, y: 0 } })).toThrow("one axis twice");
});
