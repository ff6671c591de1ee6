"""The scoreboard of structures: layered ground, null cases, and mapped faults."""

import json
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr
from scipy import fft
from scipy.spatial import cKDTree

from benchmarks import harness, outlines
from benchmarks.surveys import CELL, write_survey

# None was used to choose a rule.
SEEDS = range(1001, 1013)
TOLERANCE_IN_CELLS = {"fault": 3, "dike": 1.5}
SQUARE_CELLS = 384**2
SURVEYS = [
    "magnetic/TMI.GRD",
    "magnetic/brtpgrd.gxf",
    "magnetic/Wittichica Creek Residual Total Field.grd",
    "magnetic/mag_aligned.tif",
    "gravity/FSF_gD_2P67_final.ERS",
    "gravity/Gravmap2019-grid-grv_cscba.ers",
]


def run(folder: Path) -> None:
    _faulted_ground(folder)
    if harness.SHARED_DATA.is_dir():
        _null_cases(folder)
        _mapped_faults(folder)


def _geogis(*arguments: object) -> Any:
    command = [harness.GEOGIS, *map(str, arguments), "--overwrite", "--json"]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def _points(path: Path, kind: str) -> Any:
    source = ogr.Open(str(path))
    wanted = (line for line in source.GetLayer() if line["kind"] == kind)
    lines = [np.array(line.GetGeometryRef().GetPoints()) for line in wanted]
    return outlines.along(lines, CELL)


def _f1(found: Path, truth: Path, kind: str) -> float:
    ours, real = _points(found, kind), _points(truth, kind)
    reach = TOLERANCE_IN_CELLS[kind] * CELL
    if not len(ours):
        return 0
    precision = (cKDTree(real).query(ours)[0] <= reach).mean()
    recall = (cKDTree(ours).query(real)[0] <= reach).mean()
    return float(2 * precision * recall / max(precision + recall, 1e-9))


def _flown(field: Path) -> Path:
    """Read along every fourth row, and gridded again."""
    dataset = gdal.Open(str(field))
    values, (west, _, _, north, _, _) = dataset.ReadAsArray(), dataset.GetGeoTransform()
    rows, columns = np.mgrid[1 : len(values) : 4, : values.shape[1]].reshape(2, -1)
    x, y = west + CELL * (columns + 0.5), north - CELL * (rows + 0.5)
    table, grid = field.with_name("flown.csv"), field.with_name("flown.tif")
    readings = np.column_stack([x, y, values[rows, columns]])
    np.savetxt(table, readings, "%.3f", ",", header="x,y,nt", comments="")
    layout = ["--cell", CELL, "--crs", "EPSG:32753"]
    _geogis("grid", table, grid, "--value", "nt", "--unit", "nT", *layout)
    return grid


def _faulted_ground(folder: Path) -> None:
    field, truth, found = folder / "field.tif", folder / "true.gpkg", folder / "f.gpkg"
    scores: dict[str, list[list[float]]] = {"as modelled": [], "flown": []}
    for seed in SEEDS:
        preset = ["--preset", "faulted-ground", "--seed", seed, "--truth", truth]
        _geogis("model", *preset, field)
        for case, grid in ("as modelled", field), ("flown", _flown(field)):
            _geogis("structures", grid, found)
            scores[case].append([_f1(found, truth, k) for k in TOLERANCE_IN_CELLS])
    harness.print_header("F1: mean (worst)", "Faults", "Dikes")
    for case, rows in scores.items():
        cells = (f"{each.mean():.2f} ({each.min():.2f})" for each in np.array(rows).T)
        harness.print_row([case, *cells])
    faults, dikes = np.mean(scores["as modelled"], axis=0)
    harness.print_target("Faults", faults, "0.8", faults >= 0.8)
    harness.print_target("Dikes", dikes, "0.85", dikes >= 0.85)


def _scrambled(survey: Path, folder: Path) -> Iterator[Path]:
    """With the survey's spectrum and random phases. Its gaps are filled first."""
    _geogis("convert", survey, folder / "real.tif")
    copy = gdal.GetDriverByName("MEM").CreateCopy("", gdal.Open(f"{folder}/real.tif"))
    gdal.FillNodata(copy.GetRasterBand(1), None, 1000, 5)
    values = copy.ReadAsArray()
    sizes = abs(fft.rfft2(np.nan_to_num(values - np.nanmean(values))))
    for seed in SEEDS[-3:]:
        phases = fft.rfft2(np.random.default_rng(seed).standard_normal(values.shape))
        grid = write_survey(folder / "null.tif", *values.shape[::-1])
        dataset = gdal.Open(str(grid), gdal.GA_Update)
        cells = fft.irfft2(sizes * phases / abs(phases), values.shape)
        dataset.GetRasterBand(1).WriteArray(cells)
        del dataset
        yield grid


def _unfaulted(folder: Path) -> Iterator[Path]:
    for seed in SEEDS[:6]:
        _geogis("model", "--preset", "folded-ground", "--seed", seed, folder / "u.tif")
        yield folder / "u.tif"


def _null_cases(folder: Path) -> None:
    def kilometres(grid: Path) -> list[float]:
        options = ["--quantity", "reduced-to-pole"]
        kinds = _geogis("structures", grid, folder / "f.gpkg", *options)["results"]
        dataset = gdal.Open(str(grid))
        squares = dataset.RasterXSize * dataset.RasterYSize / SQUARE_CELLS
        of = {k: v["length_m"] / 1000 / squares for k, v in kinds["kinds"].items()}
        return [of["fault"] + of["dike"], of["contact"] + of["band"]]

    cases = {"unfaulted ground": _unfaulted(folder)}
    for name in SURVEYS:
        cases[f"{Path(name).name}, scrambled"] = _scrambled(
            harness.SHARED_DATA / name, folder
        )
    titles = "Fault and dike: mean (worst)", "Contact and band"
    harness.print_header("Km in a 19 km square", *titles)
    worst = 0.0
    for case, grids in cases.items():
        false, others = np.array([kilometres(grid) for grid in grids]).T
        worst = max(worst, false.max())
        harness.print_row(
            [case, f"{false.mean():.1f} ({false.max():.1f})", f"{others.mean():.0f}"]
        )
    harness.print_target("Worst null case, km", worst, "under 4", worst < 4)


def _mapped_faults(folder: Path) -> None:
    grid = harness.SHARED_DATA / SURVEYS[0]
    faults = harness.SHARED_DATA / "faults" / "south-australia-faults.geojson"
    titles = "Length", "Faults found (chance)", "Length on a fault (chance)"
    harness.print_header("TMI.GRD, within 300 m", *titles)
    for name in "lineaments", "structures":
        lines, angles = folder / "f.gpkg", ["--inclination=-66.8", "--declination=8.1"]
        length = _geogis(name, grid, lines, *angles)["results"]["total_length_m"]
        against = ["--faults", faults, "--grid", grid, "--distance", 300]
        of = _geogis("compare-faults", lines, folder / "c.gpkg", *against)["results"]
        shares = (
            f"{of[f'{what}_share']:.0%} ({of[f'{what}_by_chance']:.0%})"
            for what in ("found", "on_fault")
        )
        harness.print_row([name, f"{length / 1000:.0f} km", *shares])
