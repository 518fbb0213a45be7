import { once } from "node:events";
import { mkdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { conformance, scratchFolder } from "../environment";
import { contentOf, writeArchive } from "./archive.fixture";
import { freePort, processesIn } from "./processes.fixture";

conformance("a cluster that reads URLs", { commands: ["redis-server"] }, () => {
  const folder = scratchFolder();
  const { finish, redis, worker } = processesIn(folder);
  let [cluster, site, requests] = ["", "", []];
  const server = createServer(({ url, headers }, response) => {
    requests.push(`${url} ${headers.range}`);
    if (url.startsWith("/open/moved"))
      return response.writeHead(302, { location: "/shut/1.grib" }).end();
    const bytes = readFileSync(join(folder, "archive", url.split("/").at(-1)));
    const [first, last] = headers.range.match(/\d+/g).map(Number);
    const range = `bytes ${first}-${last}/${bytes.length}`;
    response
      .writeHead(206, { "content-range": range, etag: "1" })
      .end(bytes.subarray(first, last + 1));
  });

  beforeAll(async () => {
    writeArchive(join(folder, "archive"), 2);
    mkdirSync(join(folder, "scratch"));
    await once(server.listen(0, "127.0.0.1"), "listening");
    site = `http://127.0.0.1:${server.address().port}`;
    const port = await freePort();
    cluster = `--cluster redis://127.0.0.1:${port}`;
    await redis(port);
    await worker(`${cluster} --allow-url ${site}/open/ --scratch scratch --jobs 1`);
  });
  afterAll(() => server.close().closeAllConnections());

  it("gives the bytes of a local run, and fetches each header once", async () => {
    await finish("mean --by month archive -o local.grib2");
    await finish(
      `mean --by month ${site}/open/1.grib ${site}/open/2.grib -o remote.grib2 ${cluster}`,
    );
    expect(contentOf(join(folder, "remote.grib2"))).toBe(contentOf(join(folder, "local.grib2")));
    expect(requests.filter((request) => request === "/open/1.grib bytes=0-1023")).toHaveLength(1);
  });

  it.each(["shut/1.grib", "open/moved.grib"])("refuses %s while it scans", async (path) => {
    requests = [];
    expect(await finish(`mean ${site}/${path} -o x.grib2 ${cluster}`, 1)).toContain("--allow-url");
    // The client asked for its size, and nobody for more.
    expect(requests.filter((request) => request.startsWith("/shut"))).toEqual([
      "/shut/1.grib bytes=0-0",
    ]);
  });
});
