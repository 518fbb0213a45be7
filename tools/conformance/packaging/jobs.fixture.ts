import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";

const start = (user, name) => readFileSync(join(user.folder, name)).toString("latin1", 0, 4);

/** Runs the main job with the installed command, and the parts that load files of their own. */
export async function expectCommandToWork(user) {
  await Promise.all([
    user.grib("mean --by month era.grib -o monthly.grib2"),
    user.grib("median --by month --jobs 2 era.grib -o threads.nc"),
    user.grib("plot --var 2t --time 2020-01-01T00 era.grib -o map.png"),
  ]);
  const listed = await user.run("grib_get", "-p", "edition,stepType,dataDate", "monthly.grib2");
  expect(listed.split("\n").sort()).toEqual(
    ["0101", "0101", "0201", "0201"].map((day) => `2 avg 2020${day}`),
  );
  expect([start(user, "threads.nc"), start(user, "map.png")]).toEqual(["\x89HDF", "\x89PNG"]);
}

/** Runs the main job from CommonJS, through each library that is ESM only or loads late. */
export async function expectCommonJsToWork(user, scope) {
  const program = `
    const { mean } = require("${scope}/analysis");
    const { loadCube, save } = require("${scope}/io");
    const { plot } = require("${scope}/plot");
    const { toPng } = require("${scope}/plot/node");
    const { threadExecutor } = require("${scope}/threads");
    const workers = require("node:url").pathToFileURL(require.resolve("${scope}/io/workers"));
    (async () => {
      await save(mean(await loadCube("era.grib", { name: "2t" }), { by: "month" }), "cjs.grib2");
      const executor = threadExecutor({ module: workers, jobs: 2 });
      await save(await loadCube("cjs.grib2"), "cjs.nc", { executor });
      await save(await loadCube("cjs.nc"), "cjs.zarr");
      const cube = await loadCube("cjs.zarr");
      console.log(cube.shape.join(), String.fromCharCode(...(await toPng(await plot(cube))).slice(1, 4)));
    })();`;
  expect(await user.node("job.cjs", program)).toBe("2,6,9 PNG");
}
