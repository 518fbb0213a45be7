"""Reads GRIB files with ecCodes. Takes jobs as JSON on standard input, and prints what it finds."""
import json
import os
import sys

import eccodes as ec
import numpy as np

MISSING = 1e30


def get(message, key):
    name, _, kind = key.partition(":")
    try:
        if kind == "a":
            return ec.codes_get_array(message, name).tolist()
        if ec.codes_is_missing(message, name) and not kind:
            return None
        return ec.codes_get(message, name, {"i": int, "d": float, "s": str}.get(kind))
    except ec.CodesInternalError:
        return None


def values_near(message, values, places):
    latitudes, longitudes = (ec.codes_get_array(message, key) for key in ("latitudes", "longitudes"))
    found = []
    for latitude, longitude in places:
        row = np.flatnonzero(np.abs(latitudes - latitude) < 3e-3)
        east = np.abs((longitudes[row] - longitude + 180) % 360 - 180) * np.cos(np.radians(latitude))
        found.append([value for value in values[row[east < 3e-3]].tolist() if value != MISSING][:500])
    return found


def describe(message, job):
    found = {key.partition(":")[0]: get(message, key) for key in job["keys"]}
    ec.codes_set(message, "missingValue", MISSING)
    values = ec.codes_get_values(message)
    valid = values[values != MISSING]
    found["missing"] = len(values) - len(valid)
    if len(valid):
        found.update(min=valid.min(), max=valid.max(), mean=valid.mean())
    for wanted in job.get("samples", []):
        if len(valid) and len(values) == wanted["points"] and abs(valid.mean() - wanted["mean"]) <= wanted["tolerance"]:
            found.setdefault("near", {})[wanted["field"]] = values_near(message, values, wanted["places"])
    return found


def read(job):
    fields = []
    with open(job["path"], "rb") as file:
        while (message := ec.codes_grib_new_from_file(file)) is not None:
            fields.append(describe(message, job))
            ec.codes_release(message)
    return fields


def read_apart(job):
    """ecCodes aborts on some files, which must fail their own test and no other."""
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        try:
            result = read(job)
        except Exception as error:
            result = repr(error)
        with open(writer, "w") as pipe:
            json.dump(result, pipe)
        os._exit(0)
    os.close(writer)
    with open(reader) as pipe:
        text = pipe.read()
    os.waitpid(child, 0)
    return json.loads(text) if text else "ecCodes aborted"


print(json.dumps([read_apart(job) for job in json.load(sys.stdin)]))
