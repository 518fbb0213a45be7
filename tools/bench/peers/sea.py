"""Copies the first ten days of a GRIB file as sea temperature, with a bitmap over made-up land.

usage: sea.py INPUT OUTPUT
"""
import sys

import eccodes
import numpy as np

with open(sys.argv[1], "rb") as source, open(sys.argv[2], "wb") as target:
    for _ in range(240):
        message = eccodes.codes_grib_new_from_file(source)
        values = eccodes.codes_get_values(message).reshape(eccodes.codes_get(message, "Nj"), -1)
        rows, columns = np.indices(values.shape)
        values[np.sin(rows / 37) + np.sin(columns / 53 + rows / 91) > 0.55] = 9999
        for key, value in (("paramId", 34), ("missingValue", 9999), ("bitmapPresent", 1)):
            eccodes.codes_set(message, key, value)
        eccodes.codes_set_values(message, values.ravel())
        eccodes.codes_write(message, target)
        eccodes.codes_release(message)
