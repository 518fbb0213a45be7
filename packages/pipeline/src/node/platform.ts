import { existsSync } from "node:fs";
import type { Platform } from "../platform";
import { clusterOf } from "./cluster";
import { readOptionFile } from "./files";
import { reserve, runOptions } from "./running";

/** Node has files, threads and clusters. */
export const platform: Platform = {
  exists: existsSync,
  readFile: readOptionFile,
  runOptions,
  cluster: clusterOf,
  reserve,
};
