import { spawn } from "node:child_process";
import { serveViewer } from "@grib/viewer";
import { InvalidArgumentError, Option } from "commander";
import type { CommandSpec } from "../command";

interface Flags {
  readonly port?: number;
  readonly open: boolean;
}

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("Give a number from 0 to 65535.");
}

/** The program that opens an address, where a person sits at this machine's own screen. */
function opener(): string | undefined {
  const { env, platform, stdout } = process;
  if (!stdout.isTTY || env.SSH_CONNECTION) return undefined;
  if (platform === "darwin") return "open";
  if (platform === "win32") return "explorer";
  return env.DISPLAY || env.WAYLAND_DISPLAY ? "xdg-open" : undefined;
}

/** `grib view`. */
export const view: CommandSpec<Flags> = {
  name: "view",
  summary: "Look at files in a browser",
  arguments: { "[file...]": "files or globs; more can be dropped on the page" },
  options: [
    new Option("--port <n>", "the port on 127.0.0.1 (default: any free one)").argParser(port),
    new Option("--no-open", "print the address, and start no browser"),
  ],
  examples: ["view era5.grib", "view --port 8080 --no-open 'era5/*.grib'"],
  async run(files, flags, { terminal }) {
    const viewer = await serveViewer({ files, port: flags.port });
    const stopped = new Promise((stop) => process.once("SIGINT", stop).once("SIGTERM", stop));
    await terminal.print(`${viewer.url}\n`);
    terminal.say("Open this address in a browser. Ctrl-C stops the viewer.");
    const program = flags.open ? opener() : undefined;
    if (program) {
      spawn(program, [viewer.url], { stdio: "ignore", detached: true })
        .on("error", () => terminal.say(`No browser was started: ${program} cannot be run.`))
        .unref();
    }
    await stopped;
    await viewer.close();
  },
};
