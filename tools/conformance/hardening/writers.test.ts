import {
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { toFloat64 } from "@grib/array";
import { load, save } from "@grib/io";
import { describe, expect, it } from "vitest";
import { conformance, scratchFolder } from "../environment";
import { heldAt, message, shell } from "./commands.fixture";

const SIDE = 40;
const WRITERS = [
  { name: "GRIB1", format: "grib1", target: "out.grib1" },
  { name: "GRIB2", format: "grib2", target: "out.grib2" },
  { name: "netCDF-3", format: "netcdf", target: "out.nc", flavour: "NETCDF3_64BIT" },
  { name: "netCDF-4", format: "netcdf", target: "out.nc", flavour: "NETCDF4" },
  { name: "Zarr", format: "zarr", target: "out.zarr" },
  { name: "PP", format: "pp", target: "out.pp" },
  { name: "CSV", format: "csv", target: "out.csv" },
  { name: "JSON", format: "json", target: "out.json" },
];

const series = (value) => Buffer.concat([0, 6, 12].map((hour) => message(hour, value, SIDE)));
const sumOf = (value) => 3 * SIDE ** 2 * (value + (SIDE ** 2 - 1) / 2);
const [EARLIER, FIRST, SECOND] = [100, 200, 300];

/** The sum of all the values of an output, which tells whose it is and that it is whole. */
async function total(path) {
  const values = path.endsWith(".csv")
    ? readFileSync(path, "utf8")
        .trim()
        .split("\n")
        .slice(1)
        .map((row) => Number(row.split(",").at(-1)))
    : [...toFloat64(await (await load(path))[0].read())];
  return values.reduce((sum, value) => sum + value);
}

conformance("writing under stress", { commands: ["bash", "mkfifo"] }, () => {
  const root = scratchFolder();

  describe.concurrent.each(WRITERS)("$name", ({ format, target, flavour }) => {
    const convert = (input, output = target) => [
      "convert",
      "-q",
      input,
      "-o",
      output,
      "--format",
      format,
      ...(flavour ? ["--flavour", flavour] : []),
    ];
    const line = (output) => `grib ${convert("first.grib", output).join(" ")}`;

    /** A folder with two inputs and an earlier output. */
    async function setUp() {
      const folder = mkdtempSync(join(root, "case-"));
      const path = (name = target) => join(folder, name);
      writeFileSync(path("first.grib"), series(FIRST));
      writeFileSync(path("second.grib"), series(SECOND));
      await save(await load(series(EARLIER)), path(), { flavour });
      const litter = () => readdirSync(folder).filter((name) => name.startsWith("."));
      return { folder, path, litter };
    }

    it("keeps the earlier output when the disk fills", async () => {
      const { folder, path, litter } = await setUp();
      const { status, stderr } = await shell(`trap '' XFSZ; ulimit -f 4; ${line()}`, folder);
      expect(stderr).toMatch(
        new RegExp(`^grib: error: ${target}: cannot write: .*larger than`, "m"),
      );
      expect([status, await total(path()), litter()]).toEqual([1, sumOf(EARLIER), []]);
    });

    it("keeps it after a kill, which leaves only a hidden file", async () => {
      const { folder, path, litter } = await setUp();
      const goOn = await heldAt("write", convert("first.grib"), folder);
      expect((await goOn("SIGKILL")).signal).toBe("SIGKILL");
      expect([await total(path()), litter()]).toEqual([
        sumOf(EARLIER),
        [expect.stringMatching(/\.tmp$/)],
      ]);
    });

    it("keeps it after Ctrl-C, which leaves nothing", async () => {
      const { folder, path, litter } = await setUp();
      const goOn = await heldAt("write", convert("first.grib"), folder);
      const { signal, status } = await goOn("SIGINT");
      expect([signal ?? status, await total(path()), litter()]).toEqual([
        "SIGINT",
        sumOf(EARLIER),
        [],
      ]);
    });

    it("gives a target to the last of two commands to finish, whole and flushed", async () => {
      const { folder, path, litter } = await setUp();
      const [first, second] = await Promise.all(
        ["first.grib", "second.grib"].map((input) => heldAt("write", convert(input), folder)),
      );
      expect(await second()).toMatchObject({
        status: 0,
        stderr: expect.not.stringContaining("not flushed"),
      });
      expect(await total(path())).toBe(sumOf(SECOND));
      expect([(await first()).status, await total(path()), litter()]).toEqual([
        0,
        sumOf(FIRST),
        [],
      ]);
    });

    it("refuses an input that changes while it is read", async () => {
      const { folder, path, litter } = await setUp();
      const goOn = await heldAt("open", convert("first.grib"), folder);
      writeFileSync(path("first.grib"), series(SECOND));
      const { status, stderr } = await goOn();
      expect(stderr).toMatch(/first\.grib.*the file changed/);
      expect([status, await total(path()), litter()]).toEqual([1, sumOf(EARLIER), []]);
    });

    it("writes through a symbolic link", async () => {
      const { folder, path } = await setUp();
      symlinkSync(target, path("link"));
      expect((await shell(line("link"), folder)).status).toBe(0);
      expect([lstatSync(path("link")).isSymbolicLink(), await total(path())]).toEqual([
        true,
        sumOf(FIRST),
      ]);
    });

    const STREAMS = [
      ["/dev/stdout", `${line("/dev/stdout")} | cat > got.${format}`],
      [
        "a named pipe",
        `mkfifo pipe; exec 3<>pipe; cat pipe > got.${format} 3>&- & ${line("pipe")}; s=$?; exec 3>&-; wait; test -p pipe && exit $s`,
      ],
    ];

    if (format === "zarr") {
      it.each([...STREAMS, ["-", line("-")]])(
        "says that a folder cannot go to %s",
        async (_, script) => {
          const { status, stderr } = await shell(script, (await setUp()).folder);
          expect([status, stderr]).toEqual([
            1,
            expect.stringMatching(/^grib: error: .*cannot write: .*folder/),
          ]);
        },
      );
    } else {
      it.each(STREAMS)("writes to %s", async (_, script) => {
        const { folder, path } = await setUp();
        expect(await shell(script, folder)).toMatchObject({ status: 0 });
        expect(await total(path(`got.${format}`))).toBe(sumOf(FIRST));
      });
    }
  });

  it("adds to a descriptor that the shell opened, by its name or through a link", async () => {
    const folder = mkdtempSync(join(root, "descriptor-"));
    writeFileSync(join(folder, "all.grib1"), message(0, 0));
    writeFileSync(join(folder, "a.grib"), message(6, 6));
    writeFileSync(join(folder, "b.grib"), message(12, 12));
    symlinkSync("/dev/stdout", join(folder, "link.grib1"));
    const script = `grib convert a.grib --format grib1 -o /dev/fd/3 3>> all.grib1 &&
      grib convert b.grib -o link.grib1 >> all.grib1`;
    expect((await shell(script, folder)).status).toBe(0);
    expect(await total(join(folder, "all.grib1"))).toBe(6 + 30 + 54);
  });

  it("refuses the later of two appends that overlap, and so loses neither", async () => {
    const folder = mkdtempSync(join(root, "append-"));
    for (const [name, hour] of [
      ["all.grib1", 0],
      ["a.grib", 6],
      ["b.grib", 12],
    ])
      writeFileSync(join(folder, name), message(hour, hour));
    const [a, b] = await Promise.all(
      ["a.grib", "b.grib"].map((input) =>
        heldAt("write", ["convert", input, "--append", "-o", "all.grib1"], folder),
      ),
    );
    expect((await a()).status).toBe(0);
    expect(await b()).toMatchObject({ status: 1, stderr: expect.stringContaining("changed") });
    expect(await total(join(folder, "all.grib1"))).toBe(6 + 30);
  });
});
