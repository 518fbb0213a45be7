// Makes docs/images/viewer.png from the viewer's synthetic sample. It needs a build, and Chromium.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { serveViewer } from "@grib/viewer";
import { chromium } from "playwright-core";

const path = resolve(import.meta.dirname, "../../docs/images/viewer.png");
const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();

const browser = await chromium.launch({ executablePath });
const viewer = await serveViewer();
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 860 } });
  await page.goto(viewer.url);
  await page.getByRole("button", { name: "Try the sample" }).click();
  await page.getByRole("button", { name: "2 metre temperature" }).click();
  await page.getByRole("slider", { name: "time" }).fill("29");
  await page.locator(".map[aria-busy=false]").waitFor();
  await page.locator("canvas").click({ position: { x: 500, y: 165 } });
  await page.locator(".chart svg").waitFor();
  await page.locator("canvas").hover({ position: { x: 500, y: 120 } });
  await page.locator(".map[aria-busy=false] .readout strong").waitFor();
  await page.screenshot({ path });
  console.log(`Wrote ${path}`);
} finally {
  await viewer.close();
  await browser.close();
}
