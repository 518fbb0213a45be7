import {
  existsSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { conformance, scratchFolder } from "../environment";
import { heldAt, message, shell } from "./commands.fixture";

const series = (value) => Buffer.concat([0, 6, 12].map((hour) => message(hour, value, 60)));

conformance(
  "pictures, weights, copies and split outputs under stress",
  { commands: ["bash"] },
  () => {
    const root = scratchFolder();

    /** A folder with an input, and earlier files of these names. */
    function setUp(...earlier) {
      const folder = mkdtempSync(join(root, "case-"));
      const path = (name) => join(folder, name);
      writeFileSync(path("in.grib"), series(200));
      for (const name of earlier) writeFileSync(path(name), "earlier");
      const listing = () =>
        readdirSync(folder)
          .filter((name) => name !== "in.grib")
          .sort();
      const contents = () => listing().map((name) => readFileSync(path(name), "latin1"));
      return { folder, path, listing, contents };
    }

    // Weights that exist are read, so they never replace a file.
    describe.concurrent.each([
      ["a plot", "plot -q in.grib --time 2020-01-01T00 -o out.svg", "out.svg", ["out.svg"]],
      ["copied messages", "set -q centre=7 in.grib -o out.grib", "out.grib", ["out.grib"]],
      ["weights", "regrid -q in.grib --to 1x1 --weights w --format csv -o /dev/null", "w", []],
    ])("%s", (_, line, target, earlier) => {
      const untouched = earlier.map(() => "earlier");

      it("leaves things as they were when the disk fills", async () => {
        const { folder, contents } = setUp(...earlier);
        const { status, stderr } = await shell(`trap '' XFSZ; ulimit -f 1; grib ${line}`, folder);
        expect(stderr).toContain(`${target}: cannot write: the file is larger than`);
        expect([status, contents()]).toEqual([1, untouched]);
      });

      it("leaves things as they were after Ctrl-C", async () => {
        const { folder, contents } = setUp(...earlier);
        const goOn = await heldAt("write", line.split(" "), folder);
        expect([(await goOn("SIGINT")).signal, contents()]).toEqual(["SIGINT", untouched]);
      });

      it("has no name while it is written, and then goes through a link, flushed", async () => {
        const { folder, path } = setUp();
        symlinkSync("real", path(target));
        const goOn = await heldAt("write", line.split(" "), folder);
        expect(existsSync(path("real"))).toBe(false);
        expect(await goOn()).toMatchObject({ status: 0, stderr: "" });
        expect([lstatSync(path(target)).isSymbolicLink(), existsSync(path("real"))]).toEqual([
          true,
          true,
        ]);
      });
    });

    describe.concurrent("a split output", () => {
      const words = "convert -q in.grib -o {hour}.grib2".split(" ");

      it("replaces no file if Ctrl-C comes during the last", async () => {
        const { folder, contents } = setUp("00.grib2");
        const goOn = await heldAt("open", words, folder, 2);
        expect([(await goOn("SIGINT")).signal, contents()]).toEqual(["SIGINT", ["earlier"]]);
      });

      it("replaces no file if the input changes before the last", async () => {
        const { folder, path, contents } = setUp("00.grib2");
        const goOn = await heldAt("open", words, folder, 2);
        writeFileSync(path("in.grib"), series(300));
        expect([(await goOn()).status, contents()]).toEqual([1, ["earlier"]]);
      });

      it.each(["grib2", "zarr"])(
        "is whole as .%s if Ctrl-C comes between two renames",
        async (ending) => {
          const { folder, listing } = setUp();
          const goOn = await heldAt("rename", words.with(-1, `{hour}.${ending}`), folder);
          expect((await goOn("SIGINT")).signal).toBe("SIGINT");
          expect(listing()).toEqual(["00", "06", "12"].map((hour) => `${hour}.${ending}`));
        },
      );
    });

    it("makes no further frame after a Ctrl-C that comes as one takes its name", async () => {
      const { folder, listing } = setUp();
      const goOn = await heldAt("rename", "plot in.grib -o {frame}.svg".split(" "), folder);
      expect([(await goOn("SIGINT")).signal, listing()]).toEqual(["SIGINT", ["001.svg"]]);
    });
  },
);
