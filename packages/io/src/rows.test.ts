import { expect, it } from "vitest";
import { folderWith, message } from "./era.fixture";
import { loadCube } from "./load";
import { cubeRows } from "./rows";

it("gives each row its own cells, for axes longer than the cells that it keeps", async () => {
  const cube = await loadCube(Buffer.concat([1, 2].map((day) => message({ day, side: 100 }))));
  const columns = [["time"], ["latitude", "longitude"], ["longitude"], []].map((dimensions) => ({
    name: "",
    dimensions,
    cell: String,
  }));
  const lines = [];
  for await (const rows of cubeRows(cube, { columns, value: () => "v" })) lines.push(...rows);
  expect(lines.map(String)).toEqual(
    Array.from({ length: 2e4 }, (_, i) => `${Math.floor(i / 1e4)},${i % 1e4},${i % 100},0,v`),
  );
});

it("stops in the middle of a field when it is told to", async () => {
  const cube = await loadCube(folderWith({ "a.grib": message({ side: 100 }) })("a.grib"));
  const stop = new AbortController();
  const rows = cubeRows(cube, { columns: [], value: String, signal: stop.signal });
  await rows.next();
  stop.abort();
  await expect(rows.next()).rejects.toMatchObject({ code: "aborted" });
});
