// The workers' module of the bundled commands, with the very operations that their plans hold.
import { runScript } from "./scripts";

/** As in `../library.ts`. */
export const { library, openSource, version } = { ...runScript("library", "threads") };
