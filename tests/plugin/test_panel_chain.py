"""The filter panel's chain of steps, recipes, facts, colours and standard maps."""

import json

import numpy as np
import pytest
from osgeo import gdal
from qgis.PyQt.QtTest import QTest

from panel_support import apply, choose, picture, settled, type_in
from qgis_support import add_raster, render, wait_for
from support import assert_same_grid, write_survey

ANGLES = "--inclination", -40, "--declination", 5


@pytest.fixture
def reducing(panel):
    choose(panel, "rtp")
    type_in(panel, "inclination", "-40")
    type_in(panel, "declination", "5")
    return panel


@pytest.fixture
def chained(reducing):
    for operation in "residual", "derivative":
        reducing.chain.steps.add.click()
        choose(reducing, operation)
    return reducing


def tabs_of(panel):
    tabs = panel.chain.steps.tabs
    return [tabs.tabText(index) for index in range(tabs.count())]


def load(panel, path):
    panel.recipe.load(str(path))
    wait_for(lambda: not panel.recipe.worker.busy)


def test_a_chain_is_previewed_and_saved_as_its_commands_would_run(
    chained, project, canvas, cli, survey, out
):
    chained.veil.click()
    chained.colours.ramp.setCurrentText("Grey")
    chained.colours.stretch.setCurrentText("Linear")
    chained.sun.setChecked(True)
    chained.sun.fields["sun-elevation"].slider.setValue(70)
    previewed = picture(chained)

    added = apply(chained, project)

    cli("rtp", survey, out / "1.tif", *ANGLES)
    cli("residual", out / "1.tif", out / "2.tif")
    cli("derivative", out / "2.tif", out / "3.tif")
    saved = survey.parent / "geogis_results" / "survey_rtp_residual_1vd.tif"
    assert_same_grid(saved, out / "3.tif")
    assert [each.name() for each in added] == [
        "Uncertain ground",
        "Sun shading",
        saved.stem,
    ]
    drawn = render(canvas.mapSettings(), added)
    both = (drawn[..., 3] == 255) & (previewed[..., 3] == 255)
    assert np.abs(drawn - previewed)[both].mean() < 2
    assert np.ptp(previewed[both][:, :3], axis=1).max() == 0


def test_after_apply_the_next_filter_takes_the_reduced_field(reducing, project):
    apply(reducing, project)
    choose(reducing, "tilt")
    (tilt,) = apply(reducing, project)
    choose(reducing, "thg")

    assert tilt.name() == "survey_rtp_tilt"
    assert tabs_of(reducing) == ["RTP", "THDR"]


def test_apply_twice_replaces_nothing(panel, project):
    names = [apply(panel, project)[0].name() for _ in range(2)]

    assert names == ["survey_tilt", "survey_tilt_2"]


def test_steps_can_be_moved_and_removed(chained):
    steps = chained.chain.steps

    steps.tabs.moveTab(2, 1)
    assert tabs_of(chained) == ["RTP", "1VD", "Residual"]
    assert settled(chained).legend.title.startswith("Residual")
    steps.drop.click()
    assert tabs_of(chained) == ["RTP", "Residual"]


def test_another_grid_does_not_get_the_last_ones_angles(chained, project, out):
    chained.layers.setLayer(add_raster(project, write_survey(out / "other.tif")))

    assert not settled(chained)
    assert chained.status.text().startswith('Step 1 (rtp): rtp needs "Inclination"')


def test_a_saved_recipe_runs_on_the_command_line_and_loads_again(
    chained, open_panel, project, cli, survey, out
):
    chained.recipe.save(str(out / "steps.json"))
    (added,) = apply(chained, project)

    cli("run", out / "steps.json", survey, out / "cli.tif")
    assert_same_grid(added.source(), out / "cli.tif")
    for source in out / "steps.json", added.source():
        again = open_panel()
        load(again, source)
        assert tabs_of(again) == ["RTP", "Residual", "1VD"]
        assert again.chain.links[0].values == {"inclination": "-40", "declination": "5"}
        assert "suit this grid" in again.outcome.text()


@pytest.mark.parametrize(
    "steps, words",
    [
        ([{"operation": "lineaments"}], "cannot show the step lineaments"),
        ([{"operation": "upward", "options": {"height": -1}}], "Step 1 (upward)"),
    ],
)
def test_a_recipe_that_cannot_be_shown_leaves_the_steps_alone(
    chained, out, steps, words
):
    (out / "bad.json").write_text(json.dumps({"version": 1, "steps": steps}))

    load(chained, out / "bad.json")

    assert words in chained.outcome.text() and len(tabs_of(chained)) == 3


def test_the_grids_facts_are_shown_and_a_stated_date_serves_a_later_step(panel):
    wait_for(lambda: not panel.facts.worker.busy)
    assert panel.facts.title() == "quantity?, nT, date?"
    choose(panel, "upward")
    panel.chain.steps.add.click()
    choose(panel, "rtp")
    assert not settled(panel) and not panel.facts.isCollapsed()

    QTest.keyClicks(panel.facts.form.fields["date"], "1990-07-01\r")

    assert settled(panel) and "inclination -59" in panel.status.text()
    assert panel.facts.title() == "quantity?, nT, 1990-07-01"


def test_one_click_makes_the_standard_maps_in_a_group(reducing, project):
    reducing.map_set.click()
    wait_for(reducing.map_set.isEnabled)

    group = project.layerTreeRoot().children()[0]
    names = [node.name() for node in group.children()]
    assert names[:2] == ["survey", "survey_rtp"] and len(names) == 8
    assert names[-1] == "Ternary: red 1VD, green THDR, blue tilt"
    assert [node.name() for node in group.children() if node.isVisible()] == [
        "survey_rtp"
    ]


def test_the_standard_maps_come_in_a_group_from_processing_too(
    run, project, survey, out
):
    run("standard-maps", INPUT=survey, QUANTITY="gravity", OUTPUT=out / "maps")

    (group,) = project.layerTreeRoot().children()
    assert (group.name(), len(group.children())) == ("Standard maps – survey", 7)


def test_a_new_layer_is_not_hidden_by_the_preview(panel, run, survey):
    assert settled(panel)

    run("euler", load=True, INPUT=survey, INDEX=1, OUTPUT="TEMPORARY_OUTPUT")

    assert settled(panel) is None


def test_a_result_that_is_chosen_as_the_grid_is_not_filtered_twice(panel, project):
    choose(panel, "upward")
    (continued,) = apply(panel, project)

    panel.layers.setLayer(continued)
    choose(panel, "tilt")

    assert tabs_of(panel) == ["Tilt"]


def test_a_recipes_angles_become_the_layers(reducing, project, layer, out):
    step = {"operation": "rtp", "options": {"inclination": -65, "declination": 12}}
    (out / "steep.json").write_text(json.dumps({"version": 1, "steps": [step]}))
    load(reducing, out / "steep.json")

    reducing.layers.setLayer(add_raster(project, write_survey(out / "other.tif")))
    reducing.layers.setLayer(layer)

    assert reducing.chain.form.values() == {"inclination": "-65", "declination": "12"}


def test_a_recipe_is_saved_without_the_grids_facts(panel, out):
    QTest.keyClicks(panel.facts.form.fields["date"], "1990-07-01\r")

    panel.recipe.save(str(out / "steps.json"))

    steps = json.loads((out / "steps.json").read_text())["steps"]
    assert steps == [{"operation": "tilt", "options": {}}]


def test_the_facts_follow_the_band(panel, project, survey, out):
    two = gdal.Translate(str(out / "two.tif"), str(survey), bandList=[1, 1])
    two.GetRasterBand(2).SetUnitType("mGal")
    del two
    panel.layers.setLayer(add_raster(project, out / "two.tif"))
    band = panel.facts.form.fields["band"].edit

    for typed, unit in ("2", "mGal"), ("", "nT"):
        band.setText(typed)
        band.editingFinished.emit()
        wait_for(lambda: not panel.facts.worker.busy)
        assert panel.facts.title() == f"quantity?, {unit}, date?"


def test_a_result_does_not_stray_into_the_next_project(panel, project):
    panel.apply.click()

    project.clear()

    wait_for(lambda: panel.outcome.text() == "Cancelled.")
    assert not project.mapLayers()
