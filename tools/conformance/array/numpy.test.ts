import {
  dense,
  elementwise,
  fromSparse,
  index,
  pad,
  sequence,
  toCompressedRows,
  toFloat64,
  toNested,
  toScalars,
} from "@grib/array";
import { promoteTypes } from "@grib/array/internal";
import { expect, it } from "vitest";
import { conformance, python } from "../environment";

const NUMPY_NAMES = {
  floorDivide: "floor_divide",
  modulo: "mod",
  negate: "negative",
  round: "rint",
  lessEqual: "less_equal",
  greaterEqual: "greater_equal",
  notEqual: "not_equal",
  ...Object.fromEntries(
    ["sin", "cos", "tan", "sinh", "cosh", "tanh", "tan2"].map((f) => [`a${f}`, `arc${f}`]),
  ),
  ...Object.fromEntries(["and", "or", "xor", "not"].map((f) => [f, `logical_${f}`])),
};
const UNARY =
  `negate abs sign square floor ceil trunc round sqrt cbrt exp expm1 log log1p log2 log10
  sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh not`.split(/\s+/);
const BINARY = `add subtract multiply divide floorDivide modulo power minimum maximum hypot atan2
  equal notEqual less lessEqual greater greaterEqual and or xor`.split(/\s+/);
const VALUES = [-361.25, -7, -2.5, -1, -0.1, 0, 0.1, 0.5, 1, 1.5, 2.5, 3, 360];

conformance("arrays agree with NumPy", { python: ["numpy"] }, () => {
  it("in every elementwise function of floats", () => {
    const names = [...UNARY, ...BINARY];
    const expected = python<string[][]>(
      `import json, sys, numpy as np
names, values = json.load(sys.stdin)
x = np.array(values, float)
run = lambda f: f(x) if f.nin == 1 else f(x[:, None], x)
text = lambda v: repr(float(v)).replace("inf", "Infinity")
print(json.dumps([[text(v) for v in run(getattr(np, name)).flat] for name in names]))`,
      [names.map((name) => NUMPY_NAMES[name] ?? name), VALUES],
    );
    names.forEach((name, number) => {
      const operands = UNARY.includes(name)
        ? [VALUES]
        : [dense(VALUES, [VALUES.length, 1]), VALUES];
      const ours = toFloat64(elementwise(name, ...operands));
      const wrong = expected[number].map(Number).filter((value, at) => {
        if (!Number.isFinite(value)) return !Object.is(value, ours[at]);
        return !(Math.abs(value - ours[at]) <= 1e-15 * Math.abs(value));
      });
      expect(wrong, name).toEqual([]);
    });
  });

  it("in the promotion of every pair of types", () => {
    const types = "bool int8 int16 int32 int64 uint8 uint16 uint32 uint64 float32 float64".split(
      " ",
    );
    const expected = python(
      `import json, sys, numpy as np
types = json.load(sys.stdin)
print(json.dumps([[np.promote_types(a, b).name for b in types] for a in types]))`,
      types,
    );
    expect(types.map((a) => types.map((b) => promoteTypes(a, b)))).toEqual(expected);
  });

  it("in every slice of a short axis", () => {
    const ends = [undefined, -7, -5, -2, -1, 0, 1, 4, 5, 7];
    const slices = ends.flatMap((start) =>
      ends.flatMap((stop) => [1, 2, -1, -3].map((step) => ({ start, stop, step }))),
    );
    const expected = python(
      `import json, sys, numpy as np
cut = lambda s: np.arange(5)[s.get("start"):s.get("stop"):s["step"]].tolist()
print(json.dumps([cut(s) for s in json.load(sys.stdin)]))`,
      slices,
    );
    expect(slices.map((slice) => toScalars(index(sequence(5), [slice])))).toEqual(expected);
  });

  it("in padding wider than the array", () => {
    const modes = ["edge", "wrap", "reflect", "symmetric"];
    const expected = python(
      `import json, sys, numpy as np
print(json.dumps([np.pad(np.arange(3), 7, mode).tolist() for mode in json.load(sys.stdin)]))`,
      modes,
    );
    expect(modes.map((mode) => toScalars(pad(sequence(3), [7], { mode })))).toEqual(expected);
  });
});

conformance("sparse arrays agree with SciPy", { python: ["scipy"] }, () => {
  it("in compressed rows, both ways", async () => {
    const [matrix, rowStarts, columns, values] = python<number[][]>(
      `import json, scipy.sparse
m = scipy.sparse.random(40, 30, density=0.05, format="csr", random_state=1).sorted_indices()
print(json.dumps([each.tolist() for each in (m.toarray(), m.indptr, m.indices, m.data)]))`,
    );
    const ours = await toCompressedRows(dense(matrix));
    expect([[...ours.rowStarts], [...ours.columns], toNested(ours.values)]).toEqual([
      rowStarts,
      columns,
      values,
    ]);
    const array = fromSparse({ shape: [40, 30], rowStarts, columns, values }, [7, 11]);
    expect(toNested(await array.read())).toEqual(matrix);
  });
});
