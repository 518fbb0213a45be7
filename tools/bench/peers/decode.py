"""Times ecCodes as it decodes the first messages of a file, from memory into one array.

usage: decode.py FILE COUNT PASSES OUTPUT.f64
"""
import json
import sys
import time

import eccodes
import numpy as np
from gribapi.bindings import ffi, lib
from gribapi.gribapi import get_handle

with open(sys.argv[1], "rb") as file:
    messages = [eccodes.codes_grib_new_from_file(file) for _ in range(int(sys.argv[2]))]
values = np.empty(eccodes.codes_get_size(messages[0], "values"))
target, length = ffi.cast("double *", values.ctypes.data), ffi.new("size_t *", values.size)


def decode(message):
    # The C function itself: the Python wrapper would make a new array for each field.
    if lib.grib_get_double_array(get_handle(message), b"values", target, length) != 0:
        sys.exit("ecCodes cannot decode a field")


for message in messages:
    decode(message)
start = time.perf_counter()
for message in messages * int(sys.argv[3]):
    decode(message)
print(json.dumps({"seconds": time.perf_counter() - start}))
values.tofile(sys.argv[4])
