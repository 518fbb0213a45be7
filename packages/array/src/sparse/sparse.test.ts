import fc from "fast-check";
import { expect, it } from "vitest";
import { shapes, eagerAndLazy } from "../arrays.fixture";
import {
  dense,
  findDifference,
  fromSparse,
  index,
  lazy,
  toCompressedRows,
  toNested,
  toSparse,
} from "../index";

const matrix = [
  [0, 5, 0, 0],
  [0, 0, 0, 0],
  [7, 0, null, 9],
];
const lists = ({ positions, values }) => [...positions.map((list) => [...list]), toNested(values)];

it("lists what is not the background in row-major order, whatever the chunks", async () => {
  const array = lazy(dense(matrix, undefined, "int16"), [2, 1]);
  expect(lists(await toSparse(array, { memory: 64 }))).toEqual([
    [0, 2, 2, 2],
    [1, 0, 2, 3],
    [5, 7, null, 9],
  ]);
  const { rowStarts, columns } = await toCompressedRows(array);
  expect([[...rowStarts], [...columns]]).toEqual([
    [0, 1, 1, 4],
    [1, 0, 2, 3],
  ]);
  expect(lists(await toSparse(dense([NaN, 0, NaN]), { background: null }))).toEqual([[1], [0]]);
});

it("takes entries in any order, and compressed rows", async () => {
  const values = dense([9, 5, null, 7], [4], "int16");
  const positions = [
    [2, 0, 2, 2],
    [3, 1, 2, 0],
  ];
  expect(toNested(await fromSparse({ shape: [3, 4], positions, values }).read())).toEqual(matrix);
  const rows = { shape: [2, 2], rowStarts: [0, 0, 1], columns: [1], values: [3], background: -1 };
  expect(toNested(await fromSparse(rows).read())).toEqual([
    [-1, -1],
    [-1, 3],
  ]);
});

it("holds and returns an array far larger than memory without visiting its background", async () => {
  const positions = [[999_998], [5]];
  const huge = fromSparse({ shape: [1e6, 1e6], positions, values: [2] });
  expect(toNested(await index(huge, [-2, { start: 4, stop: 7 }]).read())).toEqual([0, 2, 0]);
  expect(lists(await toSparse(huge))).toEqual([...positions, [2]]);
});

it("restores any array, and any part of it, from its sparse form", async () => {
  await fc.assert(
    fc.asyncProperty(
      shapes.chain((shape) => eagerAndLazy(shape)),
      fc.boolean(),
      async (pair, isMissing) => {
        const [eager, deferred] = Object.values(pair);
        const sparse = await toSparse(deferred, { background: isMissing ? null : undefined });
        const back = fromSparse(sparse, deferred.chunks);
        const corner = eager.shape.map((length) => ({ start: length >> 1 }));
        expect(await findDifference(back, eager, { sameType: true })).toBeUndefined();
        expect(
          await findDifference(await index(back, corner).read(), index(eager, corner)),
        ).toBeUndefined();
      },
    ),
  );
});

it.each([
  [
    {
      positions: [
        [0, 0],
        [1, 1],
      ],
    },
    "values 0 and 1 at one position",
  ],
  [
    {
      positions: [
        [0, 0],
        [1, 2],
      ],
    },
    "no position 2 on axis 1",
  ],
  [{ positions: [[0, 1]] }, "as many positions on each axis"],
  [{ rowStarts: [0, 3, 2], columns: [0, 1] }, "3 row starts that rise from 0 to 2"],
])("refuses %j", (parts, reason) => {
  expect(() => fromSparse({ shape: [2, 2], values: [1, 2], ...parts })).toThrow(reason);
});
