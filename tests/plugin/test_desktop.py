"""A user's first day in the real QGIS desktop. desktop_tour.py does the clicking."""

import pytest

from qgis_support import Profile
from support import (
    assert_same_grid,
    eventually,
    is_running,
    survey_values,
    write_survey,
)

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("desktop")


@pytest.fixture(scope="module")
def seen(plugin_zip, folder):
    write_survey(folder / "north.tif")
    write_survey(folder / "south.tif", -survey_values(60, 50))
    return Profile(folder).tour("desktop_tour.py", TOUR_ZIP=str(plugin_zip))


def test_the_menu_opens_a_dialog_that_runs_and_loads_a_styled_layer(seen):
    assert seen["after dialog"] == {"Tilt angle – north": "singlebandpseudocolor"}


def test_the_dialog_shows_a_refusal_once_and_loads_nothing(seen):
    assert seen["refusal log"].count("Choose another name") == 1
    assert "Traceback" not in seen["refusal log"]
    assert "not correctly generated" not in seen["refusal log"]
    assert seen["after refusal"] == seen["after dialog"]


def test_batch_mode_runs_and_styles_every_row(seen, cli, folder):
    for name in "north", "south":
        cli("tilt", folder / f"{name}.tif", folder / f"cli-{name}.tif")
        assert_same_grid(folder / f"batch-{name}.tif", folder / f"cli-{name}.tif")
    assert seen["after batch"] == {
        "Tilt angle – north": "singlebandpseudocolor",
        "Tilt angle – south": "singlebandpseudocolor",
    }


def test_columns_can_be_chosen_in_a_batch_and_in_a_model(seen):
    assert seen["batch value"] == "tmi"
    assert {"VALUE", "CELL"} <= set(seen["model inputs"])


def test_unloading_removes_the_menu_the_provider_and_the_sidecar(seen):
    assert seen["after unload"] == {"menu": False, "provider": False}
    assert eventually(lambda: not is_running(seen["sidecar"]))
