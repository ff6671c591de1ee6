"""An input of several layers."""

import json

import numpy as np
import pytest

from qgis_support import Log, add_raster
from support import NORTH_UP, Grid, write_survey

ROWS, COLUMNS = np.mgrid[:60, :100]
FIELD = (100 * np.sin(COLUMNS / 9) * np.cos(ROWS / 7)).astype(np.float32)


def write_part(path, first, last, offset):
    west, cell, *rest = NORTH_UP
    transform = (west + first * cell, cell, *rest)
    return write_survey(path, FIELD[:, first:last] + offset, transform=transform)


def test_a_file_and_a_layer_in_memory_are_knitted(run, project, plugin, tmp_path, out):
    west = add_raster(project, write_part(tmp_path / "w.tif", 0, 60, 25), "West")
    east = add_raster(project, write_part("/vsimem/e.tif", 45, 100, 0), "East block")

    results = run(
        "knit", INPUT=[west, east.id()], REFERENCE="East block", OUTPUT=out / "all.tif"
    )

    parameter = plugin.provider.algorithm("knit").parameterDefinition("INPUT")
    assert parameter.type() == "multilayer"
    np.testing.assert_allclose(Grid(out / "all.tif").values, FIELD, atol=1e-3)
    surveys = json.loads(results["RESULT_JSON"])["results"]["surveys"]
    assert [each["offset"] for each in surveys] == pytest.approx([-25, 0], abs=1e-3)


def test_a_warning_names_each_layer(run, project, tmp_path, out):
    west = add_raster(project, write_part(tmp_path / "w.tif", 0, 40, 0), "West")
    east = add_raster(project, write_part(tmp_path / "e.tif", 60, 100, 0), "East")
    log = Log()

    run("knit", log, INPUT=[west, east], OUTPUT=out / "all.tif")

    assert sorted(each.split(" touches ")[0] for each in log.warnings) == [
        '"East"',
        '"West"',
    ]
