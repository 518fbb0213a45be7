"""Prints the positions that other tools find in GRIB grid sections.

Each request names its peer. "eccodes" is ecCodes' own iterator. "proj" is PROJ, given the keys that
ecCodes reads: for grids that ecCodes 2.28 cannot place, misplaces, or would take long over. "gdal"
is GDAL's own reader, for projections. A request may also name keys for ecCodes to read.
"""

import json
import math
import subprocess
import sys
import tempfile

import eccodes
import pyproj

SAMPLES = {
    edition: eccodes.codes_get_message(eccodes.codes_grib_new_from_samples(f"GRIB{edition}"))
    for edition in (1, 2)
}


def number(octets):
    return int.from_bytes(octets, "big")


def message(edition, section):
    """A constant field on the grid."""
    sample = SAMPLES[edition]
    if edition == 1:
        data = bytes([0, 0, 12, 8]) + bytes(8)
        body = sample[8 : 8 + number(sample[8:11])] + section + data + b"7777"
        return b"GRIB" + (8 + len(body)).to_bytes(3, "big") + b"\1" + body
    parts, at = {}, 16
    while at < len(sample) - 4:
        parts[sample[at + 4]] = sample[at : at + number(sample[at : at + 4])]
        at += len(parts[sample[at + 4]])
    packing = bytes([0, 0, 0, 21, 5]) + section[6:10] + bytes(12)
    data = bytes([0, 0, 0, 6, 6, 255, 0, 0, 0, 5, 7])
    body = parts[1] + section + parts[4] + packing + data + b"7777"
    return sample[:8] + (16 + len(body)).to_bytes(8, "big") + body


def by_eccodes(handle, indices):
    triples = eccodes.codes_get_array(handle, "latLonValues").reshape(-1, 3)
    return triples[indices, :2].tolist()


def by_proj(handle, indices):
    def get(key):
        return eccodes.codes_get(handle, key, float)

    def degrees(key):
        if eccodes.codes_is_defined(handle, key + "InDegrees"):
            return get(key + "InDegrees")
        return get(key) / 1e6

    kind = eccodes.codes_get(handle, "gridType")
    columns, rows = (get("Ni"), get("Nj")) if kind == "mercator" else (get("Nx"), get("Ny"))
    east = -1 if get("iScansNegatively") else 1
    north = 1 if get("jScansPositively") else -1
    if get("earthIsOblate"):
        a, b = get("earthMajorAxisInMetres"), get("earthMinorAxisInMetres")
    else:
        a = b = get("radius")

    def make(definition):
        return pyproj.Proj(f"+proj={definition} +a={a} +b={b}")

    if "rotated" in kind:
        pole = f"+o_lat_p={-degrees('latitudeOfSouthernPole')} +lon_0={degrees('longitudeOfSouthernPole')}"
        project = make(f"ob_tran +o_proj=longlat +o_lon_p={-degrees('angleOfRotation')} {pole}")
        # ecCodes 2.28 ignores the pole of a Gaussian grid without being asked.
        if kind == "rotated_ll":
            eccodes.codes_set(handle, "iteratorDisableUnrotate", 1)
        points = [(math.radians(x), math.radians(y)) for y, x in by_eccodes(handle, indices)]
    else:
        if kind == "space_view":
            distance = get("Nr") / 1e6
            height = (distance - 1) * a
            project = make(f"geos +h={height} +lon_0={degrees('longitudeOfSubSatellitePoint')}")
            disc = 2 * math.asin(1 / distance) * height
            dx, dy = east * disc / get("dx"), north * disc * b / a / get("dy")
            x, y = (get("Xo") - get("XpInGridLengths")) * dx, (get("Yo") - get("YpInGridLengths")) * dy
        elif kind == "transverse_mercator":
            origin = f"+lat_0={get('latitudeOfReferencePoint') / 1e6} +lon_0={get('longitudeOfReferencePoint') / 1e6}"
            offset = f"+x_0={get('XR') / 100} +y_0={get('YR') / 100}"
            project = make(f"tmerc {origin} {offset} +k_0={get('scaleFactorAtReferencePoint')}")
            x, y, dx, dy = get("X1") / 100, get("Y1") / 100, east * get("Di") / 100, north * get("Dj") / 100
        else:
            if kind in ("lambert", "albers"):
                cone = f"+lat_1={degrees('Latin1')} +lat_2={degrees('Latin2')} +lon_0={degrees('LoV')}"
                project = make(f"{'lcc' if kind == 'lambert' else 'aea'} {cone}")
            elif kind == "mercator":
                project = make(f"merc +lat_ts={degrees('LaD')}")
            elif kind == "polar_stereographic":
                sign = -1 if get("southPoleOnProjectionPlane") else 1
                scale = f"+lat_0={90 * sign} +lat_ts={abs(degrees('LaD')) * sign}"
                project = make(f"stere {scale} +lon_0={degrees('orientationOfTheGrid')}")
            else:
                project = make(f"laea +lat_0={degrees('standardParallel')} +lon_0={degrees('centralLongitude')}")
            x, y = project(degrees("longitudeOfFirstGridPoint"), degrees("latitudeOfFirstGridPoint"))
            if kind == "albers" and get("edition") == 2:
                dx, dy = get("xDirectionGridLength") / 1000, get("yDirectionGridLength") / 1000
            elif kind == "lambert_azimuthal_equal_area":
                dx, dy = get("xDirectionGridLengthInMetres"), get("yDirectionGridLengthInMetres")
            else:
                dx, dy = get("DxInMetres"), get("DyInMetres")
            dx, dy = east * dx, north * dy
        assert max(indices) < columns * rows
        points = [(x + index % columns * dx, y + index // columns * dy) for index in indices]
    positions = [project(*point, inverse=True) for point in points]
    return [[lat, lon] if math.isfinite(lat) else None for lon, lat in positions]


def by_gdal(handle, indices):
    columns, rows = eccodes.codes_get(handle, "Nx"), eccodes.codes_get(handle, "Ny")
    # GDAL turns every image north up.
    flips = eccodes.codes_get(handle, "jScansPositively")
    lines = [rows - 1 - index // columns if flips else index // columns for index in indices]
    pixels = "".join(f"{index % columns + 0.5} {line + 0.5}\n" for index, line in zip(indices, lines))
    with tempfile.NamedTemporaryFile(suffix=".grib") as file:
        eccodes.codes_write(handle, file)
        file.flush()
        command = ["gdaltransform", "-t_srs", "+proj=longlat +ellps=WGS84", file.name]
        printed = subprocess.run(command, input=pixels, text=True, capture_output=True, check=True)
    return [[float(word) for word in line.split()[1::-1]] for line in printed.stdout.splitlines()]


PEERS = {"eccodes": by_eccodes, "proj": by_proj, "gdal": by_gdal}


def read_key(handle, key):
    if not eccodes.codes_is_defined(handle, key):
        return "not defined"
    return eccodes.codes_get_array(handle, key, float).tolist()


def answer(request):
    handle = eccodes.codes_new_from_message(message(request["edition"], bytes.fromhex(request["section"])))
    try:
        if "keys" in request:
            return {key: read_key(handle, key) for key in request["keys"]}
        return {
            "gridType": eccodes.codes_get(handle, "gridType"),
            "points": eccodes.codes_get(handle, "numberOfDataPoints"),
            "positions": PEERS[request["peer"]](handle, request["indices"]),
        }
    except eccodes.CodesInternalError as error:
        return {"error": str(error)}
    finally:
        eccodes.codes_release(handle)


print(json.dumps([answer(request) for request in json.load(sys.stdin)]))
