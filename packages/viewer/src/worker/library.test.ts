import { encode } from "@grib/codec-grib1";
import { transposeCube } from "@grib/model";
import { describe, expect, it } from "vitest";
import { compute } from "./compute";
import { Library } from "./library";
import { Subject } from "./subject";

const task = { signal: new AbortController().signal, report() {} };
const axis = (...values) => Float64Array.from(values);
const crs = { kind: "latitude_longitude" };
const grid = { kind: "rectilinear", crs, x: axis(-1, 0, 1), y: axis(51, 50) };

/** One field for each day of January, in which cell `i` holds `100 × day + i + bias`. */
function file(name, days, bias = 0) {
  const parts = days.map((day) =>
    encode({
      grid,
      values: [0, 1, 2, 3, 4, 5].map((cell) => 100 * day + cell + bias),
      date: `2020-01-0${day}`,
      keys: { indicatorOfParameter: 167 },
    }),
  );
  return { kind: "blob", name, blob: new Blob(parts) };
}

async function opened(...inputs) {
  const library = new Library();
  return { library, catalogue: await library.open({ inputs }, task) };
}

describe("the open files", () => {
  it("are joined, and part again when one is closed", async () => {
    const { library, catalogue } = await opened(file("a", [1, 2]), file("b", [3]));
    expect(library.all().map(({ shape }) => shape)).toEqual([[3, 2, 3]]);
    await library.close(catalogue.files[1].id);
    expect(library.all().map(({ shape }) => shape)).toEqual([[2, 2, 3]]);
  });

  it("outlive a cut file, of which the sound fields can be had", async () => {
    const whole = file("cut", [2, 3]);
    const cut = { ...whole, blob: whole.blob.slice(0, -9) };
    const { library, catalogue } = await opened(cut, file("a", [1]));
    expect(catalogue.files.map(({ name }) => name)).toEqual(["a"]);
    expect(catalogue.failures).toMatchObject([
      { text: expect.stringMatching(/^cut/), canSalvage: true },
    ]);
    const { notices } = await library.open({ inputs: [cut], salvage: true }, task);
    expect(notices).toMatchObject([{ severity: "warning" }]);
    expect(library.all()[0].shape).toEqual([2, 2, 3]);
  });

  it("are shown apart where they conflict, and refused as a whole job", async () => {
    const { library, catalogue } = await opened(file("a", [1, 2]), file("b", [1, 2], 0.5));
    expect(catalogue.cubes).toHaveLength(2);
    expect(catalogue.notices[0].text).toContain("shown apart");
    expect(() => library.all()).toThrow(expect.objectContaining({ code: "duplicate" }));
  });

  it("never include the sample beside real data", async () => {
    const sample = { kind: "sample", name: "sample" };
    const { catalogue } = await opened(file("a", [1]), sample);
    expect(catalogue.files.map(({ name }) => name)).toEqual(["a"]);
  });
});

it("reads the same cell on the map and in its series, whatever the order of axes", async () => {
  const [cube] = (await opened(file("a", [1, 2, 3]))).library.all();
  for (const each of [cube, transposeCube(cube, ["longitude", "time", "latitude"])]) {
    const subject = await Subject.of(each);
    const slice = { cube: 0, indices: { time: 1 } };
    const reading = await subject.read({ ...slice, spot: { x: 0.1, y: 0.9 } });
    expect(reading).toEqual({ cell: 3, value: "203 K", place: "50°N, 1°W" });
    const { values } = await subject.series({ ...slice, cell: 3, along: "time" }, task);
    expect([...values]).toEqual([103, 203, 303]);
    expect(await subject.read({ ...slice, spot: { x: 1.1, y: 0.5 } })).toBeUndefined();
  }
});

it("has a sample whose month is complete", async () => {
  const { library, catalogue } = await opened({ kind: "sample", name: "sample" });
  expect(catalogue.cubes.map(({ shortName }) => shortName)).toEqual(["2t", "msl", "tp"]);
  const job = { statistic: "mean", by: "month", incomplete: "error", format: "grib2" };
  const { lines, notices } = await compute(library.all(), job, task);
  expect(lines).toHaveLength(3);
  expect([...catalogue.notices, ...notices].filter((each) => each.severity !== "note")).toEqual([]);
});

it("passes on a job's warnings, and stops when told to", async () => {
  const cubes = (await opened(file("a", [1, 2, 3]))).library.all();
  const job = { statistic: "mean", by: "month", incomplete: "keep", format: "csv" };
  const { name, blob, notices } = await compute(cubes, job, task);
  expect(name).toBe("2t-month-mean.csv");
  expect(await blob.text()).toMatch(/,205\s*$/);
  expect(notices[0].text).toContain("3 of 31");
  const stopped = { ...task, signal: AbortSignal.abort() };
  await expect(compute(cubes, job, stopped)).rejects.toThrow("cancelled");
});
