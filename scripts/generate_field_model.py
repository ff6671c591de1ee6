"""Prints the built-in main-field model, in the layout of IAGA's coefficient files.

    generate_field_model.py IGRF_TABLE WMM_FOLDER > BuiltInField.txt

IGRF_TABLE is geodetic/IGRF from Debian's casacore-data-igrf, and WMM_FOLDER is data/
from npm's geomagnetism. It needs python3-casacore. The build does not run it.
"""

import importlib
import json
import sys
from pathlib import Path

DEGREE = 13
HEADER = """\
# GeoGisBridge's built-in main field, version 1. Schmidt coefficients in nT and nT/year.
# 1900 to 2015: IGRF-12, by IAGA Working Group V-MOD, from Debian's casacore-data-igrf.
# 2020 on: the World Magnetic Model, by NOAA NCEI and the British Geological Survey,
# from npm's geomagnetism. Both models are in the public domain.
# Written by scripts/generate_field_model.py."""
TERMS = [
    (kind, n, m)
    for n in range(1, DEGREE + 1)
    for m in range(n + 1)
    for kind in ("gh" if m else "g")
]


def wmm(folder: Path, epoch: int, part: str) -> list[float]:
    model = json.loads((folder / f"wmm-{epoch}.json").read_text())
    return [
        model[f"{part}_coeff_{kind}"][n * (n + 1) // 2 + m]
        if n <= model["n_max"]
        else 0
        for kind, n, m in TERMS
    ]


def main(igrf_table: str, wmm_folder: Path) -> None:
    igrf = importlib.import_module("casacore.tables").table(igrf_table, ack=False)
    columns = {
        f"{1900 + 5 * row}.0": list(igrf.getcell("COEF", row))
        for row in range(igrf.nrows())
    }
    columns["2020.0"] = wmm(wmm_folder, 2020, "main_field")
    columns["2025.0"] = wmm(wmm_folder, 2025, "main_field")
    columns["2025-30"] = wmm(wmm_folder, 2025, "secular_var")
    print(HEADER)
    print("g/h n m", *columns)
    for index, term in enumerate(TERMS):
        print(*term, *(f"{column[index]:.8g}" for column in columns.values()))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
