// The workers' module of the bundled commands, which look for it beside their script.
import { runScript } from "./script";

const commands = runScript(new URL("./commands.cjs", import.meta.url), "threads");

/** As in `../library.ts`. */
export const { library, openSource, version } = await commands.loadLibrary();
