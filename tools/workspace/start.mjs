import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root, setUp } from "./workspace.mjs";

setUp({ quiet: true });
// npm moves to the top of the checkout, but the user's paths start where the user is.
process.chdir(process.env.INIT_CWD ?? ".");
await import(pathToFileURL(join(root, "packages/cli/dist/bin.cjs")).href);
