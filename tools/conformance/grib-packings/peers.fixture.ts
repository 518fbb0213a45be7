import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { python, run } from "../environment";

// ecCodes aborts on some requests, so each one runs in a process of its own.
const ECCODES = `
import base64, json, os, sys, numpy as np, eccodes as ec
MISSING = 1e36
def values_of(message):
    handle = ec.codes_new_from_message(message)
    ec.codes_set(handle, "missingValue", MISSING)
    values = ec.codes_get_values(handle)
    return np.where(values == MISSING, np.nan, values)
def make(job):
    handle = ec.codes_grib_new_from_samples(job["sample"])
    ec.codes_set(handle, "missingValue", MISSING)
    for key, value in job["keys"]: ec.codes_set(handle, key, value)
    if "values" in job:
        values = np.frombuffer(base64.b64decode(job["values"]))
        if np.isnan(values).any(): ec.codes_set(handle, "bitmapPresent", 1)
        ec.codes_set_values(handle, np.nan_to_num(values, nan=MISSING))
    for key, value in job.get("then", []): ec.codes_set(handle, key, value)
    return ec.codes_get_message(handle)
def apart(job):
    reading, writing = os.pipe()
    if os.fork() == 0:
        try:
            os.dup2(2, 1)
            message = base64.b64decode(job["message"]) if "message" in job else make(job)
            parts = [message, values_of(message).tobytes()]
            with os.fdopen(writing, "w") as pipe:
                json.dump([base64.b64encode(part).decode() for part in parts], pipe)
        finally: os._exit(0)
    os.close(writing)
    with os.fdopen(reading) as pipe: text = pipe.read()
    os.wait()
    return json.loads(text or "null")
# The definitions are parsed once, before the first fork.
for edition in "12":
    keys = [["Ni", 1], ["Nj", 2], ["packingType", "grid_simple"]]
    values = base64.b64encode(np.array([1, np.nan]).tobytes())
    values_of(make({"sample": "regular_ll_sfc_grib" + edition, "keys": keys, "values": values}))
print(json.dumps([apart(job) for job in json.load(sys.stdin)]))
`;

const base64 = (array) =>
  array && Buffer.from(array.buffer, array.byteOffset, array.byteLength).toString("base64");
const doubles = (bytes) => new Float64Array(Uint8Array.from(bytes).buffer);

/**
 * Has ecCodes decode each job's `message`, or make one from `sample`, `keys`, `values` and `then`.
 * Gives the message and the values that it reads, or undefined where it fails.
 */
export function eccodes(jobs) {
  const input = jobs.map((job) => ({
    ...job,
    values: base64(job.values),
    message: base64(job.message),
  }));
  return python(ECCODES, input).map((parts) => {
    if (!parts) return undefined;
    const [message, values] = parts.map((part) => Buffer.from(part, "base64"));
    return { message, values: doubles(values) };
  });
}

/** ecCodes' keys for a regular grid from north to south. */
export function gridKeys(rows, columns) {
  const step = 0.01;
  return Object.entries({
    Ni: columns,
    Nj: rows,
    latitudeOfFirstGridPointInDegrees: (rows - 1) * step,
    latitudeOfLastGridPointInDegrees: 0,
    longitudeOfFirstGridPointInDegrees: 0,
    longitudeOfLastGridPointInDegrees: (columns - 1) * step,
    iDirectionIncrementInDegrees: step,
    jDirectionIncrementInDegrees: step,
  });
}

/** Runs gdal_translate on some bytes, and gives the bytes that it writes. */
export function gdalTranslate(folder, bytes, [from, to], options) {
  writeFileSync(join(folder, from), bytes);
  const config = ["--config", "GRIB_NORMALIZE_UNITS", "NO", "--config", "GDAL_PAM_ENABLED", "NO"];
  run("gdal_translate", ["-q", ...config, ...options, join(folder, from), join(folder, to)]);
  return readFileSync(join(folder, to));
}

/** The values that GDAL reads from a GRIB message or an image. It gives 9999 for missing points. */
export function gdalValues(folder, bytes, name = "input.grib2") {
  const raw = gdalTranslate(folder, bytes, [name, "output.raw"], ["-of", "ENVI", "-ot", "Float64"]);
  return doubles(raw);
}

/** A smooth field of both signs, with noise, a flat part and a jump; and with holes if asked. */
export function sampleField(rows, columns, holes = false) {
  return Float64Array.from({ length: rows * columns }, (_, i) => {
    const [x, y] = [i % columns, Math.floor(i / columns)];
    if (holes && (i % 7 === 3 || y === 5)) return NaN;
    if (y > 0.7 * rows) return 3.25;
    const noise = (Math.sin(i * 12.9898) * 43758.5453) % 1;
    return 20 * Math.sin(x / 9) * Math.cos(y / 7) + (y % 9 < 4 ? noise : 0) + (x > 50 ? 30 : 0);
  });
}
