import { once } from "node:events";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { save } from "@grib/io";
import { Coordinate, Cube } from "@grib/model";
import { expect, it, onTestFinished } from "vitest";
import { eraSample } from "../../samples/era";
import { conformance, GRIB, run, scratchFolder, shared } from "../environment";
import { computed, drawn, drop, gribView, textOf, visitor } from "./page.fixture";

const ERA5 = shared("corpus/grib/era5-2mt-2019-03-uk.grib");
const PAGE = resolve(import.meta.dirname, "../../../packages/viewer/dist/page");
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** The plainest of file hosts, with the page in a folder. */
async function staticHost() {
  const server = createServer(({ url }, response) => {
    const path = join(PAGE, url.replace("/some/folder/", ""));
    if (!existsSync(path)) return response.writeHead(404).end();
    response.setHeader("Content-Type", TYPES[extname(path)] ?? "text/plain");
    return response.end(readFileSync(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/some/folder/index.html`;
}

/** What ecCodes reads in the ERA5 month at a place, in its nth message. */
function known(latitude, longitude, count) {
  const words = ["-F", "%.4f", "-l", `${latitude},${longitude},1`, "-w", `count=${count}`, ERA5];
  return Number(run("grib_get", words));
}

conformance("the viewer", { shared: true, commands: ["chromium", "grib_get", "ncdump"] }, () => {
  const folder = scratchFolder();
  const visit = visitor();
  const command = (output, ...words) => {
    run(GRIB[0], [GRIB[1], ...words, "-o", join(folder, output)]);
    return readFileSync(join(folder, output));
  };

  it("does the main job on a dropped ERA5 month, from a plain file host", async () => {
    const { page } = await visit(await staticHost());
    await drop(page, ERA5);
    await drawn(page);
    // The grid's 49 × 33 cells start at 58°N, 10°W, and fill the map's height.
    const { width, height } = await page.locator("canvas").boundingBox();
    const cell = height / 33;
    const across = cell * Math.cos((54 * Math.PI) / 180);
    const london = { x: width / 2 + 16 * across, y: 26.5 * cell };
    await page.locator("canvas").hover({ position: london });
    await textOf(page, ".readout").toBe(`${known(51.5, 0, 1)} K at 51.5°N, 0°`);

    // The colours run from dark to yellow: the sea off Cornwall is warm, and the Highlands are cold.
    const greenAt = (latitude, longitude) =>
      page
        .locator("canvas")
        .evaluate(
          (canvas, [x, y]) => canvas.getContext("2d").getImageData(x, y, 1, 1).data[1],
          [width / 2 + 4 * (longitude + 4) * across, (4 * (58 - latitude) + 0.5) * cell],
        );
    expect(await greenAt(50.5, -8)).toBeGreaterThan(200);
    expect(await greenAt(56.75, -4)).toBeLessThan(100);

    await page.getByRole("slider", { name: "time" }).fill("348");
    await textOf(page, ".caption").toContain("15 Mar 2019 12:00");
    await textOf(page, ".readout").toBe(`${known(51.5, 0, 349)} K at 51.5°N, 0°`);
    await page.locator("canvas").click({ position: london });
    await textOf(page, ".series output").toBe(`${known(51.5, 0, 349)} K at 2019-03-15 12:00`);

    const bytes = await computed(page, { Statistic: "Mean", Period: "Each month" });
    expect(bytes.equals(command("march.grib2", "mean", "--by", "month", ERA5))).toBe(true);
  });

  it("reads served files by range, and shows warnings and conversions", async () => {
    const path = join(folder, "two months #1.grib");
    const sample = eraSample();
    // The last six-hourly pair of fields is left out.
    writeFileSync(
      path,
      sample.subarray(0, sample.lastIndexOf("GRIB", sample.lastIndexOf("GRIB") - 1)),
    );
    const { page, requests } = await visit(await gribView(path));
    await drawn(page);
    const grib2 = await computed(page, {});
    expect(grib2.equals(command("both.grib2", "mean", "--by", "month", path))).toBe(true);
    await textOf(page, ".outcome .warning").toContain("115 of 116");
    await textOf(page, ".outcome").toContain("kg m-2 s-1");

    const csv = await computed(page, { Statistic: "Maximum", Format: "CSV" });
    expect(String(csv)).toBe(String(command("max.csv", "max", "--by", "month", path)));
    writeFileSync(join(folder, "page.nc"), await computed(page, { Format: "netCDF" }));
    command("max.nc", "max", "--by", "month", path);
    const data = (name) => run("ncdump", [join(folder, name)]).split("\ndata:\n")[1];
    expect(data("page.nc")).toMatch(/\d/);
    expect(data("page.nc")).toBe(data("max.nc"));

    const reads = requests.filter(
      (each) => each.url().includes("/files/0/") && each.method() === "GET",
    );
    expect(reads.length).toBeGreaterThan(0);
    for (const read of reads) expect(read.headers().range).toMatch(/^bytes=/);
  });

  it("opens netCDF-4 and PP beside bad files, and shows their words as text", async () => {
    const markup = `<img src="x"><b>bold</b>`;
    const [cut, foreign, marked] = ["cut.grib", "<b>x.grib", "marked.nc"].map((name) =>
      join(folder, name),
    );
    writeFileSync(cut, readFileSync(ERA5).subarray(0, Math.floor(statSync(ERA5).size / 100)));
    writeFileSync(foreign, "<html>Please sign in</html>");
    const site = new Coordinate({ name: "site", points: [markup, "b"], dimensions: ["site"] });
    const names = { varName: "v", longName: markup, attributes: { comment: markup } };
    await save(
      new Cube({ ...names, data: [1, 2], dimensions: ["site"], coordinates: [site] }),
      marked,
    );
    expect(readFileSync(marked).subarray(1, 4).toString()).toBe("HDF");

    const { page } = await visit(await staticHost());
    await drop(page, shared("corpus/pp/aPPglob1-global.pp"));
    await drawn(page);
    await drop(page, cut, foreign, marked);
    await textOf(page, ".messages").toContain("<b>x.grib: the file is a web page");
    await textOf(page, ".messages").toMatch(/cut\.grib.* at byte \d+/);
    await textOf(page, ".files span").toBe("aPPglob1-global.pp\nmarked.nc");
    await page.getByRole("searchbox").fill("BOLD");
    await page.keyboard.press("Enter");
    await textOf(page, ".stage h1").toBe(markup);
    await textOf(page, ".series output").toBe(`1 at ${markup}`);
    expect(await page.locator(".chart svg").textContent()).toContain(markup);
    await page.getByRole("tab", { name: "Metadata" }).click();
    await textOf(page, ".metadata").toContain(`comment\t${markup}`);
    expect(await page.locator("b, img[src=x]").count()).toBe(0);

    await page.getByRole("button", { name: "Open what is sound" }).click();
    await textOf(page, ".files span").toContain("cut.grib");
    await textOf(page, ".messages .warning").toContain("cut.grib");
  });

  it("moves through members and levels, and draws spherical harmonics", async () => {
    const file = shared("corpus/grib/era5-levels-members.grib");
    const { page } = await visit(await staticHost());
    await drop(page, file);
    await page.getByRole("searchbox").fill("temperature");
    await page.keyboard.press("Enter");
    await page.getByRole("slider", { name: "member" }).fill("3");
    await page.getByRole("slider", { name: "air pressure" }).fill("1");
    await page.locator("canvas").hover();
    const where = "shortName=t,number=3,level=850,dataDate=20170101,dataTime=0";
    const value = Number(run("grib_get", ["-F", "%.4f", "-l", "0,0,1", "-w", where, file]));
    await textOf(page, ".readout").toBe(`${value} K at 0°, 0°`);

    // Dragging the globe 30° to the right and doubling its size puts 15°W where 0° was.
    const { x, y, width, height } = await page.locator("canvas").boundingBox();
    const [middle, level] = [x + width / 2, y + height / 2];
    const thirty = Math.min(width, 2 * height) / 12;
    await page.mouse.down();
    await page.mouse.move(middle + thirty, level);
    await page.mouse.up();
    await page.mouse.move(middle, level);
    await page.mouse.wheel(0, -300);
    await page.mouse.move(middle + thirty, level);
    await textOf(page, ".readout").toContain("at 0°, 15°W");

    await page.getByRole("button", { name: "Close era5" }).click();
    await page.getByRole("heading", { name: "Drop weather data here" }).waitFor();
    await drop(page, shared("corpus/grib/spherical_harmonics.grib"));
    await textOf(page, ".view .note").toContain("on a 1° grid");
    await textOf(page, ".legend").toMatch(/This field: \S+ to \S+ m² s⁻²/);
  });

  it("works by keyboard alone, on a narrow dark screen, with the sample", async () => {
    const options = { viewport: { width: 360, height: 700 }, colorScheme: "dark" };
    const { page } = await visit(await staticHost(), options);
    const tabTo = async (selector) => {
      for (let presses = 0; presses < 25; presses++) {
        await page.keyboard.press("Tab");
        if (await page.locator(`${selector}:focus`).count()) return;
      }
      throw new Error(`Tab does not reach ${selector}`);
    };
    const brightness = () =>
      page.evaluate("Number(getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0])");
    expect(await brightness()).toBeLessThan(50);
    await tabTo("[title^=Switch]");
    await page.keyboard.press("Enter");
    expect(await brightness()).toBeGreaterThan(200);

    await tabTo("button:text('Try the sample')");
    await page.keyboard.press("Enter");
    await drawn(page);
    await tabTo("canvas");
    // Half the world is then in view, and each step is a twentieth of that.
    for (const key of ["+", "ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    await textOf(page, ".series h2").toBe("Series at 0°, 18°E");
    await tabTo("[title='Play time']");
    await page.keyboard.press("Space");
    await textOf(page, ".step").not.toContain("2020-01-01");
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  });
});
