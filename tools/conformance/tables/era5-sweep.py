"""Writes two hours of each ERA5 parameter, or says what ecCodes makes of each file in a folder."""
import json, pathlib, sys
import eccodes as ec

RANGE_INDICATORS = {"amount": 4, "rate": 3, "extreme": 2}


def message(paramId, kind, edition, keys, hour, value):
    handle = ec.codes_grib_new_from_samples(f"regular_ll_sfc_grib{edition}")
    is_instant = kind == "instant"
    labels = {"class": "ea", "stream": "oper", "type": "an" if is_instant else "fc", "expver": "0001"}
    when = {"dataDate": 20210201, "dataTime": 600 + 100 * hour * is_instant}
    if edition == 1:
        code = {"table2Version": paramId // 1000 or 128, "indicatorOfParameter": paramId % 1000}
        steps = {"timeRangeIndicator": RANGE_INDICATORS.get(kind), "P1": hour, "P2": hour + 1}
    else:
        labels = {"setLocalDefinition": 1, **labels}
        step_type = {"amount": "accum", "rate": "avg"}.get(kind, "instant")
        code = {"stepType": step_type, "paramId": paramId}
        if kind == "amount":  # ERA5-Land's, under ECMWF's own codes
            code = {"stepType": step_type, "discipline": 192, "parameterCategory": 228,
                    "parameterNumber": paramId % 1000}
        steps = {"stepRange": f"{hour}-{hour + 1}"}
    for key, setting in {**labels, **when, **code, **keys, **({} if is_instant else steps)}.items():
        ec.codes_set(handle, key, setting)
    ec.codes_set_values(handle, [value] * ec.codes_get_size(handle, "values"))
    return ec.codes_get_message(handle)


def described(data):
    handle = ec.codes_new_from_message(data)
    found = {key: ec.codes_get(handle, key, str) for key in ("shortName", "units", "stepType")}
    found["value"] = ec.codes_get_values(handle)[0]
    found["paramId"] = ec.codes_get(handle, "paramId", int)
    found["end"] = ec.codes_get(handle, "validityTime", int)
    if ec.codes_get(handle, "edition") == 2:
        code = [ec.codes_get(handle, k, int) for k in ("discipline", "parameterCategory", "parameterNumber")]
        version = ec.codes_get(handle, "tablesVersion", int)
        table = pathlib.Path(ec.codes_definition_path(), f"grib2/tables/{version}/4.2.{code[0]}.{code[1]}.table")
        lines = table.read_text().splitlines() if table.exists() else []
        found["code"] = code
        found["isInTables"] = any(line.startswith(f"{code[2]} ") for line in lines)
    return found


def first_message(path):
    with open(path, "rb") as file:
        return ec.codes_get_message(ec.codes_grib_new_from_file(file))


request = json.load(sys.stdin)
if "parameters" in request:
    pairs = [[message(**each, hour=hour, value=value) for hour, value in enumerate(request["values"])]
             for each in request["parameters"]]
    pathlib.Path(request["path"]).write_bytes(b"".join(sum(pairs, [])))
    print(json.dumps([described(pair[0]) for pair in pairs]))
else:
    print(json.dumps({path.stem: described(first_message(path)) for path in pathlib.Path(request["folder"]).iterdir()}))
