"""The section panel in the desktop under Xvfb. section_tour.py does the clicking."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest

import section_support
from qgis_support import Profile
from support import write_survey

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def seen(plugin_zip, tmp_path_factory):
    folder = tmp_path_factory.mktemp("section")
    row = section_support.block_gravity(
        np.arange(0, 30001, 100), 13e3, 17e3, 1e3, 4e3, 300
    )
    corner = (484950, 100, 0, 7002050, 0, -100)
    write_survey(folder / "gravity.tif", np.tile(row, (41, 1)), transform=corner)
    shutil.copy(section_support.__file__, folder)
    profile = Profile(folder)
    profile.unpack(plugin_zip)
    return profile.tour("section_tour.py")


def test_a_dragged_vertex_is_saved_with_the_project_and_found_again(seen):
    assert seen["dragged"][1] == pytest.approx([17000, 800], abs=60)
    assert seen["dragged"][2:] == seen["drawn"][2:]
    saved = json.loads(Path(seen["saved"]).read_text())
    assert saved["bodies"][0]["points"] == seen["dragged"]
    assert seen["closed"]
    assert seen["reopened"] == seen["dragged"]


def test_the_panel_fits_a_small_screen_and_leaves_room_for_the_map(seen):
    assert seen["window"] == [1366, 700]
    map_height, figure_height = seen["heights"]
    assert map_height >= 150
    assert figure_height >= 260


def test_the_panels_under_the_map_are_tabs_that_do_not_widen_the_window(seen):
    assert seen["widths"] == [1366] * 3
    assert seen["on top"]
