// Loaded before the command, to hold it at a known moment: when it has made a temporary output
// (PAUSE_AT=open), written to one (write) or renamed one (rename). PAUSE_AFTER such moments are let
// pass first. It goes on when its standard input ends. It also complains of any file that takes its
// name before it has been flushed to the disk.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";

const { fsync, fsyncSync, mkdirSync, openSync, renameSync, writeSync } = fs;
const paths = new Map();
const flushed = new Set();
let toPass = Number(process.env.PAUSE_AFTER);

function reach(moment, path) {
  if (!/\.tmp($|\/)/.test(String(path)) || moment !== process.env.PAUSE_AT || toPass-- !== 0)
    return;
  writeSync(3, "paused");
  fs.readSync(0, Buffer.alloc(1));
}

function filesAt(path) {
  if (fs.statSync(path).isFile()) return [path];
  return fs.readdirSync(path).flatMap((name) => filesAt(join(path, name)));
}

fs.openSync = (path, ...rest) => {
  const fd = openSync(path, ...rest);
  paths.set(fd, path);
  reach("open", path);
  return fd;
};
fs.mkdirSync = (path, ...rest) => {
  const made = mkdirSync(path, ...rest);
  reach("open", path);
  return made;
};
fs.writeSync = (fd, ...rest) => {
  const count = writeSync(fd, ...rest);
  reach("write", paths.get(fd));
  return count;
};
fs.fsync = (fd, done) => fsync(fd, (error) => (flushed.add(paths.get(fd)), done(error)));
fs.fsyncSync = (fd) => (fsyncSync(fd), void flushed.add(paths.get(fd)));
fs.renameSync = (from, to) => {
  const hasty = from.endsWith(".tmp") ? filesAt(from).filter((file) => !flushed.has(file)) : [];
  if (hasty.length > 0) writeSync(2, `not flushed: ${hasty}\n`);
  renameSync(from, to);
  reach("rename", from);
};
syncBuiltinESMExports();
