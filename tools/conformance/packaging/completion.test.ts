import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { conformance, GRIB, python, run, scratchFolder } from "../environment";

// Types each line and a Tab at a real shell on a terminal, and gives the words that `grib` then got.
const TYPIST = `
import json, os, pty, re, select, sys
folder, shell, start, lines = json.load(sys.stdin)
os.chdir(folder)
pid, terminal = pty.fork()
if pid == 0:
    os.execvpe(shell[0], shell, {"PATH": os.environ["PATH"], "HOME": folder, "TERM": "vt100"})
def enter(line):
    os.write(terminal, line.encode() + b"\\n")
    seen = b""
    while not (found := re.search(rb"GOT<(.*?)>.*READY", seen, re.S)):
        assert select.select([terminal], [], [], 30)[0], (line, seen)
        seen += os.read(terminal, 4096)
    return found[1].decode()
enter(start + """; PS1=REA''DY; grib() { local IFS='|'; printf '%s<%s>\\\\n' GOT "$*"; }; grib""")
print(json.dumps([enter(line + "\\t") for line in lines]))
os.close(terminal)
`;

const COMPLETED = {
  "grib regri": "regrid",
  "grib --vers": "--version",
  "grib help anom": "help|anomaly",
  "grib mean --outp": "mean|--output",
  "grib mean era": "mean|era 5.grib",
  "grib mean -o era": "mean|-o|era 5.grib",
  "grib mean --jobs era": "mean|--jobs|era",
  "grib ls --json era": "ls|--json|era 5.grib",
  "grib ls --outp": "ls|--outp",
  "grib convert --packing cc": "convert|--packing|ccsds",
  "grib convert --packing=cc": "convert|--packing=ccsds",
  "grib max x the": "max|x|then",
  "grib max x then anom": "max|x|then|anomaly",
  "grib max x then wor": "max|x|then|wor",
  "grib max x then anomaly --stand": "max|x|then|anomaly|--standardize",
  "grib max x then mean -o era": "max|x|then|mean|-o|era 5.grib",
  "grib completion z": "completion|zsh",
};

const COMPINIT = "autoload -U compinit; compinit -u -D";

conformance("shell completion", { commands: ["bash", "zsh"], python: ["pty"] }, () => {
  const folder = scratchFolder();
  const [node, bin] = GRIB;
  beforeAll(() => {
    writeFileSync(join(folder, "era 5.grib"), "");
    writeFileSync(join(folder, "grib.bash"), run(node, [bin, "completion", "bash"]));
    writeFileSync(join(folder, "_grib"), run(node, [bin, "completion", "zsh"]));
  });

  it.for([
    ["bash", ["bash", "--norc"], "source ./grib.bash"],
    ["zsh, sourced", ["zsh", "-f"], `${COMPINIT}; source ./_grib`],
    ["zsh, from fpath", ["zsh", "-f"], `fpath+=($PWD); ${COMPINIT}`],
  ])("completes commands, options, choices and paths in %s", ([, shell, start]) => {
    const got = python(TYPIST, [folder, shell, start, Object.keys(COMPLETED)]);
    expect(got).toEqual(Object.values(COMPLETED));
  });

  it("names the shells that it knows", () => {
    const { status, stderr } = spawnSync(node, [bin, "completion", "fish"], { encoding: "utf8" });
    expect([status, stderr]).toEqual([2, expect.stringContaining("bash, zsh")]);
  });
});
