export { main } from "../main";

/** The workers' module, with the very operations that this bundle's plans hold. */
export function loadLibrary(): Promise<typeof import("../library")> {
  return import("../library");
}
