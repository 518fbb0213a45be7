import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, it } from "vitest";
import { FileDevice } from "./file-device";

const folder = fs.mkdtempSync(join(tmpdir(), "grib-device-"));
const path = join(folder, "out.nc");
afterAll(() => fs.rmSync(folder, { recursive: true }));

it("reads and stores what an array would, however long and short writes overlap", async () => {
  const step = fc.record({
    action: fc.constantFrom("write", "write", "read", "drain"),
    offset: fc.nat(400_000),
    length: fc.oneof(fc.integer({ min: 1, max: 9000 }), fc.integer({ min: 2 ** 18, max: 400_000 })),
  });
  const property = fc.asyncProperty(fc.array(step, { maxLength: 20 }), async (steps) => {
    fs.writeFileSync(path, "");
    const device = new FileDevice(fs, "out.nc", path);
    const expected = Buffer.alloc(800_000);
    let size = 0;
    for (const [number, { action, offset, length }] of steps.entries()) {
      const bytes = Buffer.alloc(length, number + 1);
      if (action === "drain") await device.drain();
      else if (action === "read") {
        await device.settle();
        device.read(bytes, offset);
        expect(bytes.equals(expected.subarray(offset, offset + length))).toBe(true);
      } else {
        device.write(bytes, offset);
        expected.set(bytes, offset);
        size = Math.max(size, offset + length);
        bytes.fill(255);
      }
    }
    await device.finish();
    expect(fs.readFileSync(path).equals(expected.subarray(0, size))).toBe(true);
  });
  await fc.assert(property, { numRuns: 30 });
});

it.runIf(process.platform === "linux")(
  "reports a write that failed in the background",
  async () => {
    const device = new FileDevice(fs, "out.nc", "/dev/full");
    device.write(new Uint8Array(2 ** 20), 0);
    await expect(device.finish()).rejects.toThrow("the disk is full");
    await device.close();
  },
);
