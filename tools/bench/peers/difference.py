"""Prints the largest difference between the values of two files, and the largest of the second's.

Each file is GRIB, netCDF or raw float64. Values that only one of them lacks give nan.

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
            eccodes.codes_set(message, "missingValue", 1e30)
            rows = eccodes.codes_get_values(message).reshape(eccodes.codes_get(message, "Nj"), -1)
            rows[rows > 9e29] = np.nan
            yield rows[::-1] if eccodes.codes_get(message, "jScansPositively") else rows
            eccodes.codes_release(message)


def netcdf_fields(path):
    with netCDF4.Dataset(path) as dataset:
        named = " ".join(getattr(each, "bounds", "") + " " + getattr(each, "coordinates", "") for each in dataset.variables.values())
        data = [each for name, each in dataset.variables.items() if name not in named.split() and name not in dataset.dimensions]
        yield np.ma.filled(max(data, key=lambda variable: variable.size)[...].astype("f4"), np.nan)


def fields(path):
    if path.endswith(".f64"):
        return [np.fromfile(path)]
    return netcdf_fields(path) if path.endswith(".nc") else grib_fields(path)


count = int(sys.argv[3]) if len(sys.argv) > 3 else None
ours, theirs = (
    np.concatenate([field.ravel() for field in itertools.islice(fields(path), count)]) for path in sys.argv[1:3]
)
is_alike = ours.size == theirs.size and np.array_equal(np.isnan(ours), np.isnan(theirs))
print(np.nanmax(np.abs(ours - theirs)) if is_alike else "nan", np.nanmax(np.abs(theirs)))
