import { pathToFileURL } from "node:url";
import { beforeAll, expect, it } from "vitest";
import { conformance, scratchFolder } from "../environment";
import { expectCommandToWork, expectCommonJsToWork } from "./jobs.fixture";
import { project, ROOT } from "./project.fixture";

// npm installs the last commit, not the working tree.
conformance("the repository, installed from git", { commands: ["git", "grib_get"] }, () => {
  const user = project(scratchFolder());
  beforeAll(() => user.run("npm", "install", `git+${pathToFileURL(ROOT)}`));

  it.concurrent("gives the command", () => expectCommandToWork(user));

  it.concurrent("gives the libraries to CommonJS", () => expectCommonJsToWork(user, "grib"));

  it.concurrent("gives the libraries to ES modules, with types", async () => {
    const program = `import { load } from "grib/io";
      void load("era.grib").then((cubes) => console.log(cubes[0].shape.join()));`;
    expect(await user.node("job.mjs", program)).toBe("240,6,9");
    await user.typeCheck(program);
  });
});
