"""The panel and the map in the desktop under Xvfb. panel_tour.py does the clicking."""

import numpy as np
import pytest
from osgeo import gdal

from qgis_support import Profile
from support import assert_same_grid, write_survey

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("panel")


@pytest.fixture(scope="module")
def seen(plugin_zip, folder):
    write_survey(folder / "survey.tif")
    profile = Profile(folder)
    profile.unpack(plugin_zip)
    return profile.tour("panel_tour.py")


def test_the_screen_follows_the_slider_and_stays_so_after_apply(seen, folder):
    first, slid, applied = (
        gdal.Open(str(folder / f"{name}.png")).ReadAsArray()[:3].astype(int)
        for name in ("first", "slid", "applied")
    )

    assert (np.ptp(first, axis=0) > 30).mean() > 0.3
    assert (np.abs(first - slid).max(axis=0) > 10).mean() > 0.1
    # QGIS widens gaps by half a cell when it interpolates, so their rims differ.
    assert (np.abs(applied - slid).max(axis=0) > 10).mean() < 0.02
    assert seen["status"].startswith("Added applied.")


def test_apply_uses_the_sliders_value(seen, folder, cli):
    height = seen["options"]["continue-up"]

    cli("tilt", folder / "survey.tif", folder / "cli.tif", "--continue-up", height)

    assert_same_grid(folder / "applied.tif", folder / "cli.tif")


def test_the_map_dialog_leaves_a_group_a_layout_and_a_pdf(seen, folder):
    assert seen["layouts"] == [seen["top group"]] == ["Lineaments – survey"]
    assert gdal.Open(str(folder / "map.pdf")).GetSpatialRef().GetName().endswith("53S")


def test_unloading_takes_the_preview_off_the_map(seen):
    assert seen["overlays left"] == 0
