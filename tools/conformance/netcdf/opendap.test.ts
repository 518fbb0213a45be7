import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { openOpendap } from "@grib/codec-netcdf/opendap";
import { load } from "@grib/io";
import { afterAll, beforeAll, expect, it } from "vitest";
import { fileOf } from "../../../packages/codec-netcdf/src/files.fixture";
import { dapDataset, fetchBytes } from "../../../packages/codec-netcdf/src/opendap/sample.fixture";
import { serveDap } from "../../../packages/codec-netcdf/src/opendap/server.fixture";
import { conformance, scratchFolder } from "../environment";

/** The values that ncdump prints, by variable. It must not block the server in this process. */
async function dumped(location) {
  const env = { ...process.env, no_proxy: "127.0.0.1" };
  const { stdout } = await promisify(execFile)("ncdump", [location], { env });
  const entries = stdout.split("\ndata:\n")[1].matchAll(/(\w+) =([^;]*);/g);
  return Object.fromEntries(
    Array.from(entries, ([, name, text]) => [name, text.replace(/\s/g, "")]),
  );
}

conformance("OPeNDAP", { commands: ["ncdump"] }, () => {
  const folder = scratchFolder();
  let server;
  beforeAll(async () => (server = await serveDap(dapDataset())));
  afterAll(() => server.close());

  it("gives our client the values that ncdump gets from the same server", async () => {
    const path = join(folder, "fetched.nc");
    writeFileSync(path, await fileOf(await openOpendap(server.url, { fetchBytes })));
    const remote = await dumped(server.url);
    expect(Object.keys(remote)).toHaveLength(8);
    expect(remote.t2m).toMatch(/^_,-2,-1,0,1,.*,7196$/);
    expect(await dumped(path)).toEqual(remote);
  });

  it("is recognised by load", async () => {
    const cube = (await load(server.url)).find(({ varName }) => varName === "t2m");
    expect([...(await cube.isel({ time: 0, lat: 0, lon: [0, 5] }).read()).data]).toEqual([NaN, 1]);
  });
});
