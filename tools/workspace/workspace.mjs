// Plain JavaScript with no dependencies: it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** The top folder of the checkout. */
export const root = resolve(import.meta.dirname, "../..");

// When npm installs the repository, it hands down settings that are meant for that install alone.
const OUTER_SETTING =
  /^npm_config_(global|location|prefix|local_prefix|omit|package_lock|save.*)$/i;

const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_SETTING.test(name))),
  TURBO_TELEMETRY_DISABLED: "1",
  TURBO_TELEMETRY_MESSAGE_DISABLED: "1",
  npm_config_update_notifier: "false",
};

function run(command, words, { quiet = false } = {}) {
  const result = spawnSync(command, words, {
    cwd: root,
    env: environment,
    // Standard output is left to the command that the user asked for.
    stdio: quiet ? "pipe" : ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
  if (result.status === 0) return;
  if (quiet) process.stderr.write(`${result.stdout ?? ""}${result.stderr ?? ""}`);
  console.error(`\`${command} ${words.join(" ")}\` failed. ${result.error?.message ?? ""}`);
  process.exit(result.status ?? 1);
}

function isInstalled() {
  const installed = join(root, "node_modules/.pnpm/lock.yaml");
  const wanted = readFileSync(join(root, "pnpm-lock.yaml"), "utf8");
  // A later `npm install` puts versions of its own choice in the place of pnpm's links.
  const isLinked = lstatSync(join(root, "node_modules/turbo"), {
    throwIfNoEntry: false,
  })?.isSymbolicLink();
  return isLinked && existsSync(installed) && readFileSync(installed, "utf8") === wanted;
}

/** Without a lock file of its own, `npm install` starts from pnpm's links, and crashes on them. */
function allowNpmInstall() {
  const lock = join(root, "package-lock.json");
  if (!existsSync(lock)) writeFileSync(lock, '{ "lockfileVersion": 3, "packages": { "": {} } }\n');
}

/** Installs the locked dependencies, unless they are there, and builds what has changed. */
export function setUp({ quiet = false, types = false } = {}) {
  const fresh = !isInstalled();
  if (fresh) {
    const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    const unattended = "--config.confirmModulesPurge=false";
    run("npx", [
      "--yes",
      packageManager,
      "install",
      "--frozen-lockfile",
      "--prod=false",
      unattended,
    ]);
  }
  allowNpmInstall();
  const turbo = join(root, "node_modules/turbo/bin/turbo");
  run("node", [turbo, "run", "build", "--concurrency=100%"], {
    quiet: quiet && !fresh,
  });
  if (types)
    run("node", [join(root, "node_modules/tsx/dist/cli.mjs"), "tools/api/declarations.ts"]);
}
