import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, it } from "vitest";

const ROOT = resolve(import.meta.dirname, "../..");
const SHARED = process.env.GRIB_SHARED ?? resolve(ROOT, "../shared");
// Debian's Python modules load only in Debian's own interpreter.
const PYTHON = "/usr/bin/python3";
// Debian's ecCodes is too old to know many of WMO's codes. `.ci/run` installs a current one.
const CURRENT_PYTHON = process.env.GRIB_PEERS && join(process.env.GRIB_PEERS, "bin/python");

/** The folder of CDO 2.5's program. Debian's is older, and lacks its own GRIB1 decoder. */
export const CURRENT_CDO = process.env.GRIB_CDO && join(process.env.GRIB_CDO, "bin");

/** The command line that starts the built `grib`. `GRIB_BIN` names another build. */
export const GRIB = [process.execPath, process.env.GRIB_BIN ?? `${ROOT}/packages/cli/dist/bin.cjs`];

/** A path in the folder of reference data: `shared("corpus/grib/gfs.grb")`. */
export function shared(...parts: string[]): string {
  return join(SHARED, ...parts);
}

/** What a group of tests needs from outside the repository. */
export interface Needs {
  /** The corpus, tables and check scripts. */
  readonly shared?: boolean;
  readonly commands?: readonly string[];
  /** Python modules. */
  readonly python?: readonly string[];
  /** ecCodes 2.48 and its Python module, in the conda environment that `GRIB_PEERS` names. */
  readonly currentEccodes?: boolean;
  /** CDO 2.5, in the conda environment that `GRIB_CDO` names. */
  readonly currentCdo?: boolean;
}

function absent(needs: Needs): string[] {
  const fails = (command: string, ...words: string[]) => spawnSync(command, words).status !== 0;
  const finds = "import importlib.util, sys; sys.exit(not importlib.util.find_spec(sys.argv[1]))";
  return [
    ...(needs.shared && !existsSync(shared("corpus")) ? [SHARED] : []),
    ...(needs.commands ?? []).filter((command) => fails("which", command)),
    ...(needs.python ?? []).filter((module) => fails(PYTHON, "-c", finds, module)),
    ...(needs.currentEccodes && (!CURRENT_PYTHON || fails(CURRENT_PYTHON, "-c", finds, "eccodes"))
      ? ["ecCodes 2.48 in the conda environment that GRIB_PEERS names"]
      : []),
    ...(needs.currentCdo && (!CURRENT_CDO || fails(join(CURRENT_CDO, "cdo"), "--version"))
      ? ["CDO 2.5 in the conda environment that GRIB_CDO names"]
      : []),
  ];
}

/** A `describe` that skips with a notice when what it needs is absent, and fails for that in CI. */
export function conformance(name: string, needs: Needs, body: () => void): void {
  const missing = absent(needs);
  if (missing.length === 0) {
    describe(name, body);
    return;
  }
  const notice = `${name} needs ${missing.join(", ")}`;
  it(name, (context) => {
    if (process.env.CI) throw new Error(notice);
    console.warn(`Skipped: ${notice}`);
    context.skip(notice);
  });
}

/** Runs a peer tool and returns its standard output. Throws when it fails. */
export function run(command: string, words: readonly string[], input?: string): string {
  return execFileSync(command, words, {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    stdio: "pipe",
  });
}

/** Runs a Python program that reads JSON on standard input and prints JSON. */
export function python<Result>(program: string, input: unknown = null): Result {
  return JSON.parse(run(PYTHON, ["-c", program], JSON.stringify(input))) as Result;
}

/** The same in the Python that has a current ecCodes. */
export function currentPython<Result>(program: string, input: unknown = null): Result {
  if (!CURRENT_PYTHON) throw new Error("GRIB_PEERS is not set");
  return JSON.parse(run(CURRENT_PYTHON, ["-c", program], JSON.stringify(input))) as Result;
}

/** A temporary folder that is removed after the enclosing group of tests. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "grib-conformance-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
