import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { GRIB, run } from "../environment";

/** Runs `grib view` until the test ends, and gives its address. */
export async function gribView(...files) {
  const child = spawn(GRIB[0], [GRIB[1], "view", ...files], { stdio: ["ignore", "pipe", "pipe"] });
  const exit = once(child, "exit");
  onTestFinished(async () => {
    child.kill("SIGINT");
    expect(await exit).toEqual([0, null]);
  });
  const failure = exit.then(async () => [`failed: ${await child.stderr.toArray()}`]);
  const [line] = await Promise.race([once(child.stdout, "data"), failure]);
  expect(String(line)).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\n$/);
  return String(line).trim();
}

/** One browser for a group of tests. Each visit must end with no error and no foreign request. */
export function visitor() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: run("which", ["chromium"]).trim() });
  });
  afterAll(() => browser?.close());

  return async (url, options = {}) => {
    const context = await browser.newContext(options);
    const [requests, faults] = [[], []];
    context.on("request", (request) => requests.push(request));
    context.on("weberror", (event) => faults.push(event.error().message));
    context.on("console", (message) => {
      if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
      const origins = requests.map((request) => new URL(request.url()).origin);
      expect(new Set(origins)).toEqual(new Set([new URL(url).origin]));
      expect(requests.filter((request) => !/^(GET|HEAD)$/.test(request.method()))).toEqual([]);
      // The worker's own requests are among those seen.
      expect(requests.some((request) => request.url().includes("/chunks/land-"))).toBe(true);
    });
    const page = await context.newPage();
    await page.goto(url);
    await page.getByRole("button", { name: "Open files" }).waitFor();
    return { page, requests };
  };
}

/** Drags files from the disk onto the page, as the system does. */
export async function drop(page, ...files) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: 200, y: 200, data });
  }
}

/** Waits for the map. */
export const drawn = (page) => page.locator(".map[aria-busy=false]").waitFor();

/** The text of an element, to assert on once it has settled. */
export const textOf = (page, selector) =>
  expect.poll(async () => (await page.locator(selector).allInnerTexts()).join("\n"), {
    timeout: 30_000,
  });

/** Runs a job with some choices, by their labels, and gives the downloaded bytes. */
export async function computed(page, choices) {
  await page.getByRole("tab", { name: "Compute" }).click();
  for (const [name, label] of Object.entries(choices)) {
    await page.getByRole("combobox", { name, exact: true }).selectOption({ label });
  }
  await page.getByRole("button", { name: "Compute" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Download" }).click(),
  ]);
  return readFileSync(await download.path());
}
