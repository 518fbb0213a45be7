"""Prints the largest difference between the fields of two files, each GRIB, netCDF or raw float64.

With a third argument, only that many fields of each are compared.
"""
import itertools
import sys

import eccodes
import netCDF4
import numpy as np


def grib_fields(path):
    with open(path, "rb") as file:
        while (message := eccodes.codes_grib_new_from_file(file)) is not None:
            rows = eccodes.codes_get_values(message).reshape(eccodes.codes_get(message, "Nj"), -1)
            yield rows[::-1] if eccodes.codes_get(message, "jScansPositively") else rows
            eccodes.codes_release(message)


def netcdf_fields(path):
    with netCDF4.Dataset(path) as dataset:
        for field in max(dataset.variables.values(), key=lambda variable: variable.size):
            yield np.ma.filled(field.astype(float), np.nan)


def fields(path):
    if path.endswith(".f64"):
        return [np.fromfile(path)]
    return netcdf_fields(path) if path.endswith(".nc") else grib_fields(path)


count = int(sys.argv[3]) if len(sys.argv) > 3 else None
ours, theirs = (itertools.islice(fields(path), count) for path in sys.argv[1:3])
print(np.max([np.abs(a.ravel() - b.ravel()).max() for a, b in zip(ours, theirs, strict=True)]))
