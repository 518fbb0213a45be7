import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { serveViewer } from "./server";

const folder = mkdtempSync(join(tmpdir(), "grib-viewer-"));
const path = (name) => join(folder, name);
const DATA = "/files/0/a%20%23%C3%A9.html";
let viewer;

/** Sends the address as it is written, which `fetch` would tidy. */
function get(address, headers = {}, method = "GET") {
  return new Promise((resolve, reject) => {
    request(viewer.url, { path: address, headers, method }, async (response) => {
      const body = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, body });
    })
      .on("error", reject)
      .end();
  });
}

beforeAll(async () => {
  writeFileSync(path("a #é.html"), "0123456789");
  for (const name of ["b.grib", "c.grib", "unnamed.txt"]) writeFileSync(path(name), "");
  viewer = await serveViewer({ files: [path("a #é.html"), path("*.grib"), path("b.grib")] });
});

afterAll(async () => {
  await viewer.close();
  rmSync(folder, { recursive: true });
});

it("serves the page on loopback, under a policy that names no other host", async () => {
  expect(viewer.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const { status, headers, body } = await get("/");
  expect([status, headers["content-type"]]).toEqual([200, "text/html; charset=utf-8"]);
  const policy = headers["content-security-policy"];
  expect(policy).toMatch(/^default-src 'none';/);
  expect(policy).not.toMatch(/[*:]|'unsafe-/);
  // Other file hosts send no such header, so the page states the same policy itself.
  expect(body).toContain(`"${policy.replace("; frame-ancestors 'none'", "")}"`);
});

it("lists each named file once, without its folder", async () => {
  const { files } = JSON.parse((await get("/files.json")).body);
  expect(files.map(({ name }) => name)).toEqual(["a #é.html", "b.grib", "c.grib"]);
  expect(files[0].url).toBe(`.${DATA}`);
});

it("never lets a data file be taken for a page", async () => {
  expect((await get(DATA)).headers).toMatchObject({
    "content-type": "application/octet-stream",
    "x-content-type-options": "nosniff",
  });
});

it.each([
  ["bytes=2-4", 206, "234", "bytes 2-4/10"],
  ["bytes=7-", 206, "789", "bytes 7-9/10"],
  ["bytes=-2", 206, "89", "bytes 8-9/10"],
  ["bytes=8-99", 206, "89", "bytes 8-9/10"],
  ["bytes=10-", 416, "The range lies outside the file.\n", "bytes */10"],
  ["lines=1-2", 200, "0123456789", undefined],
])("answers the range %s", async (range, ...expected) => {
  const { status, body, headers } = await get(DATA, { range });
  expect([status, body, headers["content-range"]]).toEqual(expected);
});

it.each(["/files/0/unnamed.txt", `${DATA}/../unnamed.txt`, "/files/3", "/../index.js", "/chunks"])(
  "has nothing at %s",
  async (address) => expect((await get(address)).status).toBe(404),
);

it.each([
  ["localhost:9000", 200],
  ["viewer.example", 403],
  ["localhost.example", 403],
  ["127.0.0.1.example:80", 403],
])("answers the Host header %s with %i", async (host, status) => {
  expect((await get(DATA, { host })).status).toBe(status);
});

it("only reads", async () => {
  expect((await get(DATA, {}, "PUT")).status).toBe(405);
});

it("serves an empty file, and outlives one that is removed", async () => {
  expect(await get("/files/2/c.grib")).toMatchObject({ status: 200, body: "" });
  rmSync(path("c.grib"));
  expect((await get("/files/2/c.grib")).status).toBe(404);
  expect((await get(DATA)).status).toBe(200);
});

it("says why it cannot start", async () => {
  const port = Number(new URL(viewer.url).port);
  await expect(serveViewer({ port })).rejects.toThrow("in use");
  await expect(serveViewer({ port: 70000 })).rejects.toThrow("0 to 65535");
  await expect(serveViewer({ files: [folder] })).rejects.toThrow("is a folder");
  await expect(serveViewer({ files: [path("absent")] })).rejects.toThrow("no such file");
  await expect(serveViewer({ files: [path("*.nc")] })).rejects.toThrow("no file matches");
  await expect(serveViewer({ files: ["-"] })).rejects.toThrow("opens local files");
});
