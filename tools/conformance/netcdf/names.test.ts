import { join } from "node:path";
import { load, save } from "@grib/io";
import { expect, it } from "vitest";
import { conformance, currentPython, scratchFolder } from "../environment";

const WRITE = `
import eccodes, json, sys
given = json.load(sys.stdin)
with open(given["path"], "wb") as file:
    for paramId in given["ids"]:
        message = eccodes.codes_grib_new_from_samples("regular_ll_sfc_grib1")
        eccodes.codes_set(message, "paramId", paramId)
        eccodes.codes_write(message, file)
import cfgrib
sets = cfgrib.open_datasets(given["path"], backend_kwargs={"indexpath": ""})
print(json.dumps(sorted(name for each in sets for name in each.data_vars)))`;

conformance("cfgrib's names", { currentEccodes: true }, () => {
  const folder = scratchFolder();

  it("are those that cfgrib gives the same GRIB", async () => {
    const path = join(folder, "a.grib");
    const ids = [31, 34, 151, 165, 166, 167, 168, 207, 171167, 228246, 228247, 228249];
    const expected = currentPython(WRITE, { path, ids });
    const [{ cubes }] = await save(await load(path), join(folder, "a.nc"), { names: "cfgrib" });
    expect(expected).toHaveLength(ids.length);
    expect(cubes.map(({ details }) => / (\w+)\(/.exec(details[0])[1]).sort()).toEqual(expected);
  });
});
