// Loaded before the command, to hold it at a known moment: when it has made its temporary output
// (PAUSE_AT=open) or written to it (PAUSE_AT=write). It goes on when its standard input ends.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const { openSync, writeSync } = fs;
const { mkdir, writeFile } = fs.promises;
const temporaries = new Set();
let hasPaused = false;

function reach(moment, isTemporary) {
  if (hasPaused || !isTemporary || moment !== process.env.PAUSE_AT) return;
  hasPaused = true;
  writeSync(3, "paused");
  fs.readSync(0, Buffer.alloc(1));
}

const isTemporary = (path) => /\.tmp($|\/)/.test(String(path));

fs.openSync = (path, ...rest) => {
  const fd = openSync(path, ...rest);
  if (isTemporary(path)) temporaries.add(fd);
  reach("open", isTemporary(path));
  return fd;
};
fs.writeSync = (fd, ...rest) => {
  const count = writeSync(fd, ...rest);
  reach("write", temporaries.has(fd));
  return count;
};
fs.promises.mkdir = async (path, ...rest) => {
  const made = await mkdir(path, ...rest);
  reach("open", isTemporary(path));
  return made;
};
fs.promises.writeFile = async (path, ...rest) => {
  await writeFile(path, ...rest);
  reach("write", isTemporary(path));
};
syncBuiltinESMExports();
