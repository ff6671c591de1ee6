"""Where results go, and the offer to keep temporary ones."""

import os
from pathlib import Path

import pytest
from qgis.core import QgsProcessingUtils
from qgis.PyQt.QtWidgets import QMessageBox

from geogis_bridge.gui.temporary_layers import TemporaryLayers
from geogis_bridge.layers.keeping import is_temporary, results_folder, short_name
from geogis_bridge.layers.keeping import unused_path
from qgis_support import add_raster
from support import write_survey


@pytest.fixture
def answer(project, monkeypatch):
    """`answer(button)` presses it in every box, and returns the list of their texts."""
    offer, asked = TemporaryLayers(None), []

    def answer(button):
        monkeypatch.setattr(
            QMessageBox, "exec", lambda box: asked.append(box.text()) or button
        )
        return asked

    yield answer
    offer.remove()


def test_results_go_beside_the_project_or_else_the_input(project, survey, out):
    beside_input = results_folder(project, str(survey))
    assert beside_input == survey.parent / "geogis_results"
    assert results_folder(project, str(beside_input / "set" / "a.tif")) == beside_input

    project.setFileName(str(out / "work.qgz"))

    assert results_folder(project, str(survey)) == out / "geogis_results"


def test_a_temporary_or_unwritable_place_is_passed_over(project, out, monkeypatch):
    monkeypatch.setenv("HOME", str(out))
    (out / "share").mkdir()
    (out / "share" / "geogis_results").write_text("A file is in the way.")
    temporary = os.path.join(QgsProcessingUtils.tempFolder(), "grid.tif")

    for grid in temporary, str(out / "share" / "grid.tif"), "":
        assert results_folder(project, grid) == out / "geogis_results"


def test_names_are_safe_on_every_system():
    assert short_name('a/b: "Höhe" <1>') == "a_b_höhe_1"
    assert short_name("???") == "grid"
    assert short_name("long " * 40 + "tilt").endswith("long_tilt")


@pytest.mark.parametrize(
    "present", ["a_veil.tif", "A_veil-shading.tif", "a_veil_veil.tif"]
)
def test_a_name_that_is_in_use_is_numbered(out, present):
    (out / present).touch()

    assert unused_path(out, "a_veil", ".tif") == out / "a_veil_2.tif"


def test_saving_keeps_our_temporary_layers_and_no_others(
    run, project, survey, out, answer
):
    theirs = Path(QgsProcessingUtils.tempFolder(), "theirs.tif")
    add_raster(project, write_survey(theirs), "theirs")
    run("tilt", load=True, INPUT=survey, OUTPUT="TEMPORARY_OUTPUT", VEIL=True)
    run("lineaments-over-geology", INPUT=survey, FOLDER="TEMPORARY_OUTPUT")
    asked = answer(QMessageBox.StandardButton.Yes)

    assert project.write(str(out / "work.qgz")) and project.read(str(out / "work.qgz"))

    layers = list(project.mapLayers().values())
    assert len(asked) == 1 and len(layers) == 7
    assert all(layer.isValid() for layer in layers)
    assert [each.name() for each in layers if is_temporary(each.source())] == ["theirs"]


def test_an_offer_that_was_declined_is_not_made_again(
    run, project, survey, out, answer
):
    run("tilt", load=True, INPUT=survey, OUTPUT="TEMPORARY_OUTPUT")
    asked = answer(QMessageBox.StandardButton.No)

    for _ in range(2):
        project.write(str(out / "work.qgz"))

    assert len(asked) == 1 and not (out / "geogis_results").exists()
