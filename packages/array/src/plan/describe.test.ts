import { describe, expect, it } from "vitest";
import { allocate, copyBlock } from "../copy";
import { lazy, LazyArray } from "../lazy";
import { arrayOperations } from "../operations";
import { reduceGroups, reducers } from "../reduce";
import { reduceOperation } from "../reduce/operation";
import { fromChunks } from "../source";
import { concatenate } from "../structure/concatenate";
import { dense } from "../values";
import { describePlan, revivePlan } from "./describe";
import { execute } from "./execute";
import { wholeRegion } from "./region";
import { splitTask } from "./split";
import { runsOfIndices, storedFields, storedOperation } from "./stored.fixture";

const library = [...arrayOperations, reduceOperation, ...Object.values(reducers), storedOperation];
const reduce = (array, reducer, groups = runsOfIndices(2, 2)) =>
  reduceGroups(array, { axis: 0, groups, reducer });

describe("describePlan and revivePlan", () => {
  it("carry a plan through structuredClone, with shared steps and sources shared", async () => {
    const { array, source } = storedFields([4, 2, 2]);
    const tuned = { ...reducers.maximum, setting: 3 };
    const result = concatenate(
      [
        reduce(array, reducers.mean),
        reduce(array, tuned),
        lazy(dense(new Float64Array(4), [1, 2, 2])),
      ],
      0,
    );
    const { description } = structuredClone(describePlan(result.plan, library));
    const opened = [];
    const plan = revivePlan(description, {
      library,
      openSource: (each) => (opened.push(each), source),
    });
    expect(opened).toEqual([{ kind: "test" }]);
    expect(plan.inputs[0].inputs[0]).toBe(plan.inputs[1].inputs[0]);
    expect(plan.inputs[1].parameters.reducer).toEqual(tuned);
    expect(await new LazyArray(plan).read()).toEqual(await result.read());
  });

  it("send a store by its descriptor", () => {
    const store = { name: "a.zarr", descriptor: { kind: "folder" }, get() {}, open() {} };
    const plan = { ...storedFields([1, 1, 1]).array.plan, parameters: { store } };
    const { description } = structuredClone(describePlan(plan, library));
    const revived = revivePlan(description, { library, openSource: ({ kind }) => kind });
    expect(revived.parameters).toEqual({ store: "folder" });
  });

  it("say why a plan must run inline", () => {
    const { array, source } = storedFields([4, 2, 2]);
    const reason = ({ plan }, known = library) => describePlan(plan, known).reason;
    expect(reason(reduce(array, { ...reducers.sum, finish() {} }))).toBe(
      "it holds a user's function, in sum",
    );
    expect(reason(fromChunks({ dtype: "float64", shape: [1] }, () => dense([1])))).toBe(
      "it holds a user's function",
    );
    expect(reason(array, [])).toBe("its operation test.stored is known to this thread only");
    source.descriptor = undefined;
    expect(reason(array)).toBe("fields.grib can be read on this thread only");
  });

  it("refuse unknown code and versions", () => {
    const { description } = describePlan(storedFields([1, 1, 1]).array.plan, library);
    const options = { library: [], openSource() {} };
    expect(() => revivePlan(description, options)).toThrow("the plan needs test.stored");
    expect(() => revivePlan({ ...description, version: 2 }, options)).toThrow("version 2");
  });
});

describe("splitTask", () => {
  const split = (decodedOnly) => {
    const means = reduce(storedFields([4, 300, 256], decodedOnly).array, reducers.mean);
    return {
      means,
      tasks: splitTask({ plan: means.plan, region: wholeRegion(means.shape) }, 70_000),
    };
  };

  it("cuts packed fields into groups and bands that give the bytes of the whole", async () => {
    const { means, tasks } = split([]);
    expect(tasks).toHaveLength(6);
    const result = allocate("float64", means.shape);
    let next = 0;
    for await (const block of execute(tasks)) copyBlock(block, result, tasks[next++].region.start);
    const { data } = await means.read();
    expect(result.data.every((value, at) => value === data[at])).toBe(true);
  });

  it("cuts fields that must be decoded whole into groups only", () => {
    expect(split([0, 1, 2, 3]).tasks.map(({ region }) => region.stop)).toEqual([
      [1, 300, 256],
      [2, 300, 256],
    ]);
  });
});
