"""The filter panel on a real map canvas. test_panel_desktop.py uses the desktop."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsSettings
from qgis.core import QgsRasterRange

from panel_support import apply, choose, picture, settled, type_in
from qgis_support import add_raster, render
from support import NO_DATA, assert_same_grid, survey_values, write_survey


@pytest.mark.parametrize(
    "operation, sun, crs, rotation",
    [
        ("tilt", False, "EPSG:32753", 0),
        ("thg", False, "EPSG:4326", 0),
        ("upward", True, "EPSG:32753", 0),
        ("export", True, "EPSG:3577", 30),
    ],
)
def test_the_preview_is_what_qgis_draws_after_apply(
    panel, project, canvas, layer, operation, sun, crs, rotation
):
    crs = QgsCoordinateReferenceSystem(crs)
    canvas.setDestinationCrs(crs)
    to_map = QgsCoordinateTransform(layer.crs(), crs, project)
    canvas.setExtent(to_map.transformBoundingBox(layer.extent()))
    canvas.setRotation(rotation)
    choose(panel, operation)
    panel.sun.setChecked(sun)
    previewed, legend = picture(panel), settled(panel).legend

    added = apply(panel, project)

    assert len(added) == 1 + sun and settled(panel) is None
    items = added[-1].renderer().shader().rasterShaderFunction().colorRampItemList()
    assert [item.value for item in items] == legend.display.stops
    drawn = render(canvas.mapSettings(), added)
    assert np.mean((drawn[..., 3] > 127) == (previewed[..., 3] > 127)) > 0.98
    both = (drawn[..., 3] == 255) & (previewed[..., 3] == 255)
    assert both.mean() > 0.3
    assert np.abs(drawn - previewed)[both].mean() < 2


def test_one_tick_veils_the_preview_as_apply_does(panel, project, canvas):
    choose(panel, "rtp")
    type_in(panel, "inclination", "-10")
    type_in(panel, "declination", "0")
    plain = picture(panel)

    panel.veil.click()

    veiled = picture(panel)
    washed = (veiled != plain).any(axis=2)
    assert 0.01 < washed.mean() < 0.9 and "Mostly guess" in panel.status.text()
    added = apply(panel, project)
    assert [layer.name() for layer in added[:-1]] == ["Uncertain ground"]
    drawn = render(canvas.mapSettings(), added)
    assert np.abs(drawn - veiled)[washed & (drawn[..., 3] == 255)].mean() < 2


def test_the_veil_is_passed_over_where_a_filter_has_none(panel, project):
    panel.veil.click()

    choose(panel, "export")

    assert settled(panel) and not panel.veil.isEnabled()
    assert len(apply(panel, project)) == 1


def test_apply_saves_what_the_command_line_would(panel, project, cli, survey, out):
    type_in(panel, "continue-up", "120")
    panel.target.setFilePath(str(out / "panel.tif"))

    (added,) = apply(panel, project)

    cli("tilt", survey, out / "cli.tif", "--continue-up", 120)
    assert_same_grid(out / "panel.tif", out / "cli.tif")
    assert added.name() == "panel"
    assert not panel.target.filePath()


def test_apply_never_replaces_its_input(panel, project, survey):
    before = survey.read_bytes()
    panel.target.setFilePath(str(survey))

    assert apply(panel, project) == []

    assert settled(panel)
    assert "also an input" in panel.outcome.text() and survey.read_bytes() == before


def test_a_drag_ends_on_its_last_value_and_skips_most_others(panel):
    choose(panel, "upward")
    settled(panel)
    answers = []
    panel.preview.answered.connect(answers.append)
    height = panel.chain.form.fields["height"]

    for position in range(20, 120):
        height.slider.setValue(position)
        panel._refresh()

    assert settled(panel).legend.title == f"Continued up {height.text()} m"
    assert 0 < len(answers) < 100
    assert all(answer.legend.reused_input for answer in answers)


def test_the_preview_follows_the_view(panel, canvas):
    before = settled(panel).view.transform

    canvas.zoomByFactor(0.5)

    assert settled(panel).view.transform[1] == pytest.approx(before[1] / 2)


def test_a_changed_file_is_read_again(panel, survey, layer):
    choose(panel, "export")
    before = settled(panel).legend.display.stops

    write_survey(survey, 2 * survey_values())
    layer.triggerRepaint()

    legend = settled(panel).legend
    assert not legend.reused_input
    assert legend.display.stops == pytest.approx([2 * stop for stop in before])


def test_a_layer_that_is_not_its_file_is_sent_once(panel, project, out):
    layer = add_raster(project, write_survey(out / "dummies.tif", no_data=None))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(NO_DATA, NO_DATA)])
    declared = picture(panel)

    panel.layers.setLayer(layer)

    np.testing.assert_array_equal(picture(panel), declared)
    type_in(panel, "continue-up", "50")
    assert settled(panel).legend.reused_input


def test_a_refusal_takes_the_old_picture_away(panel):
    assert settled(panel)

    type_in(panel, "continue-up", "-5")

    assert settled(panel) is None
    assert "must be a number of 0 or more" in panel.status.text()


def test_every_filter_previews_or_asks_for_what_only_the_user_knows(panel):
    shown, asking = set(), set()
    for row in range(panel.chain.filters.count()):
        if operation := panel.chain.filters.itemData(row):
            choose(panel, operation)
            (shown if settled(panel) else asking).add(operation)
            assert settled(panel) or 'needs "' in panel.status.text()

    assert shown >= {"export", "tilt", "upward", "derivative", "analytic-signal"}
    assert "rtp" in asking


def test_settings_are_remembered_but_not_one_surveys_field_for_another(
    panel, open_panel, project, out
):
    choose(panel, "rtp")
    for option, text in (
        ("inclination", "-55"),
        ("declination", "5"),
        ("damping", "0.1"),
    ):
        type_in(panel, option, text)
    panel.sun.setChecked(True)

    again = open_panel()

    assert again.chain.filters.currentData() == "rtp" and again.sun.isChecked()
    assert (
        again.chain.form.values() == panel.chain.form.values()
        and len(again.chain.form.values()) == 3
    )
    assert not again.chain.form.advanced.isCollapsed()
    again.layers.setLayer(add_raster(project, write_survey(out / "other.tif")))
    assert again.chain.form.values() == {"damping": "0.1"}
    again.reset.click()
    assert again.chain.form.values() == {}


@pytest.mark.parametrize("option", ["date", "inclination-ne", "crs"])
def test_other_facts_of_a_survey_stay_with_its_layer(
    panel, layer, project, out, option
):
    from geogis_bridge.gui.filters.settings import recall_options, remember_options

    other = add_raster(project, write_survey(out / "other.tif"))

    remember_options("rtp-differential", layer, [option], {option: "1990"})

    assert recall_options("rtp-differential", layer) == {option: "1990"}
    assert recall_options("rtp-differential", other) == {}


def test_values_picked_from_the_data_are_shown(panel):
    choose(panel, "downward")

    assert settled(panel) and "Chosen: damping" in panel.status.text()


def test_damaged_settings_are_ignored(open_panel):
    for key in "operation", "options/export":
        QgsSettings().setValue(f"geogis_bridge/filter_panel/v1/{key}", "[1, ")

    assert settled(open_panel())


def test_closing_the_panel_or_removing_the_layer_clears_the_map(panel, project):
    assert settled(panel)
    panel.hide()
    assert settled(panel) is None
    panel.show()
    assert settled(panel)

    project.removeAllMapLayers()

    assert settled(panel) is None and not panel.apply.isEnabled()


def test_it_outlives_its_sidecar(panel, plugin):
    assert settled(panel)
    plugin.sidecar.stop()

    type_in(panel, "continue-up", "50")

    assert settled(panel)


def test_messages_name_the_panels_labels_and_the_layer(panel, project, survey, out):
    gdal.Translate(str(out / "two.tif"), str(survey), bandList=[1, 1])
    panel.layers.setLayer(add_raster(project, out / "two.tif", "North block"))
    warning = '"North block" has 2 bands, and the first is used.'

    assert settled(panel) and warning in panel.status.text()
    apply(panel, project)
    assert f'{warning} Choose another with "Band".' in panel.outcome.text()

    choose(panel, "rtp")
    assert not settled(panel) and 'needs "Inclination"' in panel.status.text()
