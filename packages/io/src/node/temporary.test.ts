import { expect, it } from "vitest";
import { makeTemporary, removeTemporary } from "./temporary";

it("listens for Ctrl-C before the path exists", async () => {
  const before = process.listenerCount("SIGINT");
  const during = makeTemporary("never-made", () => process.listenerCount("SIGINT"));
  await removeTemporary("never-made");
  expect([during, process.listenerCount("SIGINT")]).toEqual([before + 1, before]);
});

it("does not take over a path that it could not make", () => {
  const before = process.listenerCount("SIGINT");
  const refuse = () => {
    throw new Error("it exists");
  };
  expect(() => makeTemporary("never-made", refuse)).toThrow("it exists");
  expect(process.listenerCount("SIGINT")).toBe(before);
});
