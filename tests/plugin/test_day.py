"""A day's work in the real desktop, and the next morning. day_tour.py does the work."""

import os
import shutil
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from osgeo import gdal

from qgis_support import Profile

pytestmark = pytest.mark.slow

SURVEY = "magnetic/Wittichica Creek Residual Total Field.grd"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("day")


@pytest.fixture(scope="module")
def days(plugin_zip, folder, real_data):
    shutil.move(real_data(SURVEY), folder / "TMI.grd")
    shutil.move(real_data(f"{SURVEY}.xml"), folder / "TMI.grd.xml")
    shutil.move(real_data("lines/EastVicTest.xyz"), folder)
    profile, scratch = Profile(folder), folder / "scratch"
    profile.unpack(plugin_zip)
    scratch.mkdir()
    theme = os.environ.get("TOUR_THEME", "Night Mapping")
    first = profile.tour("day_tour.py", TMPDIR=str(scratch), TOUR_THEME=theme)
    # As QGIS does when it closes. The sidecar may still be removing its own files.
    shutil.rmtree(scratch, ignore_errors=True)
    assert not scratch.exists()
    (folder / "seen.json").unlink()
    return first, profile.tour("next_day_tour.py")


@pytest.fixture
def seen(days):
    return days[0]


def test_every_layer_and_style_is_there_after_a_restart(days):
    before, after = days

    assert len(before["layers"]) == 18
    assert after["layers"] == before["layers"]
    assert all(is_valid and drawing for _, is_valid, _, _, drawing in after["layers"])
    assert after["on the map"] == [True] * 3


def test_only_the_one_temporary_layer_is_offered(seen):
    assert seen["offer"].splitlines()[2:-2] == ["Euler depths – tmi_rtp"]


def test_results_last_beside_the_input_under_short_names(seen, folder):
    names = {file.name for file in (folder / "geogis_results").iterdir()}

    assert names >= {"tmi.tif", "tmi_maps", "tmi_rtp.tif", "tmi_rtp_map"}
    assert names >= {"tmi_rtp_residual_1vd.tif", "tmi_rtp_nfg15.gpkg"}


def test_filters_after_apply_act_on_the_reduced_field(seen, folder):
    grid = gdal.Open(str(folder / "geogis_results" / "tmi_rtp_residual_1vd.tif"))

    assert "derivative-of-reduced-to-pole" in grid.GetMetadataItem("GEOGIS_FACTS")


def test_the_panel_asks_for_the_survey_and_shows_what_it_is(seen):
    assert '"Date of the survey"' in seen["asked"] and "--" not in seen["asked"]
    assert seen["facts"] == "total field, nT, 2012-07-01"


def test_all_fits_a_small_screen(seen):
    map_height, depth_panel_height = seen["heights"]

    assert {tuple(size) for size in seen["window sizes"].values()} == {(1366, 700)}
    assert seen["narrowest slider"] >= 100
    assert map_height >= 0.9 * depth_panel_height


def test_a_dialog_shows_its_warnings_above_its_log(seen):
    (warning,) = seen["warned"]

    assert "states the unit" in warning


def test_the_dialogs_offer_lists_and_help(seen):
    assert (seen["index"], seen["value"]) == ("1", "B100s-267_GEOID")
    assert "Euler" in Path(urlsplit(seen["help"]).path).read_text()
