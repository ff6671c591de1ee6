"""Depth to basement and the isostatic residual, through Processing."""

import numpy as np
import pytest
from osgeo import gdal

from support import write_survey
from voxel_support import holes_layer

# mGal for each metre of 1 kg/m³.
SLAB = 4.1936e-5


def values_of(path):
    dataset = gdal.Open(str(path))
    return dataset.ReadAsArray()


def test_a_layer_of_holes_sets_the_level(run, project, tmp_path):
    gravity = write_survey(tmp_path / "gravity.tif", np.full((24, 24), 12.0))
    holes = holes_layer("Point", ["depth:double"], ("POINT (500600 7009400)", 700))
    depths = tmp_path / "depths.tif"

    run(
        "basement",
        INPUT=gravity,
        UNIT="mGal",
        CONTRAST=-400,
        CONTROL=project.addMapLayer(holes),
        OUTPUT=depths,
    )

    assert values_of(depths) == pytest.approx(700, abs=1)


def test_a_floating_plateau_leaves_no_residual(run, tmp_path):
    cells = (200000, 10000, 0, 7300000, 0, -10000)
    bouguer = np.full((60, 60), -SLAB * 2670 * 900)
    gravity = write_survey(tmp_path / "gravity.tif", bouguer, transform=cells)
    dem = write_survey(tmp_path / "dem.tif", np.full((60, 60), 900.0), transform=cells)
    heights = gdal.Open(str(dem), gdal.GA_Update)
    heights.GetRasterBand(1).SetUnitType("m")
    del heights
    residual = tmp_path / "residual.tif"

    run("isostatic", INPUT=gravity, UNIT="mGal", DEM=dem, OUTPUT=residual)

    assert values_of(residual) == pytest.approx(0, abs=0.05)
