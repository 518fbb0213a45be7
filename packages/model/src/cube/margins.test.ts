import { expect, it } from "vitest";
import { Coordinate, haloCube } from "../index";
import { count, cubeOn, pointsOf, valuesOf } from "./cubes.fixture";

const dimensions = ["j", "i"];
const ocean = cubeOn([
  new Coordinate({ name: "j", points: [1, 2] }),
  new Coordinate({ name: "i", points: [1, 2, 3] }),
  new Coordinate({
    name: "place",
    dimensions,
    points: [count(3, 10), count(3, 20)],
    bounds: count(12),
  }),
]);

it("takes a tripolar halo from across the fold, for data, coordinates and bounds", async () => {
  const folded = haloCube(ocean, "j", 1, { tripolar: { x: "i" } });
  expect(await valuesOf(folded)).toEqual([0, 1, 2, 0, 1, 2, 3, 4, 5, 5, 4, 3]);
  expect(pointsOf(folded, "place").slice(-3)).toEqual([22, 21, 20]);
  expect([...folded.coordinate("place").boundValues.slice(-6)]).toEqual([10, 11, 8, 9, 6, 7]);
  expect([pointsOf(folded, "j"), pointsOf(folded, "i")]).toEqual([
    [1, 1, 2, 2],
    [1, 2, 3],
  ]);
});

it("wraps an axis that is said to be cyclic", async () => {
  const wrapped = haloCube(ocean, "i", 1, { cyclic: true });
  expect(await valuesOf(wrapped)).toEqual([2, 0, 1, 2, 0, 5, 3, 4, 5, 3]);
});
