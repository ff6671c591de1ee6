"""GDAL 3.11.0 was released without the drivers for Surfer's older grids."""

import os
import subprocess

import pytest
from osgeo import gdal


@pytest.mark.parametrize("driver", ["GSBG", "GSAG"])
def test_the_missing_driver_is_named(geogis, survey, tmp_path, driver):
    grid = str(tmp_path / "surfer.grd")
    gdal.Translate(grid, str(survey), format=driver)
    without = {**os.environ, "GDAL_SKIP": "GSBG GSAG"}

    done = subprocess.run(
        [geogis, "info", grid], capture_output=True, text=True, env=without
    )

    assert done.returncode == 2
    assert f"lacks the driver for it ({driver})" in done.stderr
