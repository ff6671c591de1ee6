"""The panel for voxel models on a real map canvas, worked with the mouse."""

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsExpression,
    QgsExpressionContext,
    QgsRectangle,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtTest import QTest

from depth_support import Window
from geogis_bridge.gui.depth.panel import DepthTools
from geogis_bridge.gui.voxels.panel import VoxelTools
from qgis_support import add_raster, pixels_of, render, settings_on_cells, wait_for
from support import write_survey
from voxel_support import collars, holes_layer, two_boxes, write_model

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
# The colours of the ramp's middle and ends.
NEUTRAL, RED, BLUE = [250, 248, 242], [125, 17, 40], [20, 48, 110]


@pytest.fixture
def window(qgis_app):
    made = Window()
    yield made
    made.close()


@pytest.fixture
def tools(window, plugin, project):
    made = VoxelTools(window, plugin.sidecar)
    yield made
    made.remove()


@pytest.fixture
def model(tools, project, tmp_path):
    return add_raster(project, write_model(tmp_path / "model.tif"), "boxes")


@pytest.fixture
def page(model, tools, window):
    QgsApplication.processEvents()
    window.canvas.setExtent(QgsRectangle(499500, 6999500, 502500, 7000500))
    return tools.panel.page


@pytest.fixture
def cut(page, window):
    """The page with a section along the middle of the model, from its west side."""
    page.form.draw.click()
    for x, button in (500000, LEFT), (501990, Qt.MouseButton.RightButton):
        place = window.pixel(x).toPoint()
        QTest.mouseClick(window.canvas.viewport(), button, PLAIN, place)
    settle(page)
    return page


def settle(page):
    wait_for(lambda: not (page.cutter.busy or page.searcher.busy))


def on_map(layer):
    """The colours of the dense box's cells, and of the light one's."""
    pixels = render(settings_on_cells(layer), [layer])
    return [list(pixels[10, column, :3]) for column in (10, 27)]


def pixel(page, distance, elevation):
    return page.figure.axes(page.view.page()).place(distance, elevation)


def in_section(page, distance, elevation):
    at = pixel(page, distance, elevation).toPoint()
    return list(pixels_of(page.view.grab().toImage())[at.y(), at.x(), :3])


def test_a_model_that_is_added_shows_its_sharpest_slice_and_the_panel(model, page):
    assert page.isVisible()
    assert page.slice_name.text() == "100 to 125 m deep"
    assert on_map(model) == [RED, NEUTRAL]


def test_every_slice_has_the_same_colour_scale(model, page):
    for _ in range(3):
        QTest.keyClick(page.slider, Qt.Key.Key_Left)

    assert page.slice_name.text() == "25 to 50 m deep"
    dense, light = on_map(model)
    assert dense == NEUTRAL
    assert light[2] > light[0] > BLUE[0] + 60

    page.form.limit.setValue(200)
    assert on_map(model) == [NEUTRAL, BLUE]


def test_a_band_chosen_in_the_symbology_moves_the_slider(model, page):
    renderer = model.renderer().clone()
    renderer.setBand(12)
    model.setRenderer(renderer)

    assert page.slice_name.text() == "275 to 300 m deep"
    assert page.slider.value() == 11


def test_a_drawn_line_gives_the_section_in_the_maps_colours(cut):
    assert in_section(cut, 550, -160) == pytest.approx(RED, abs=2)
    assert in_section(cut, 1000, -160) == pytest.approx(NEUTRAL, abs=2)
    side = pixel(cut, 100, -100) - pixel(cut, 0, 0)
    assert side.x() == pytest.approx(side.y())

    cut.form.limit.setValue(200)
    assert in_section(cut, 1400, -60) == pytest.approx(BLUE, abs=2)


def test_the_mouse_reads_a_cell_and_a_click_shows_its_slice(cut):
    figure = cut.figure
    cut.view.hovered.emit(pixel(cut, 1400, -60))
    assert figure.caption(cut.view.page()).startswith("-200 kg/m³ at 1")
    assert cut.link.marker.center().x() == pytest.approx(501400, abs=15)

    QTest.mouseClick(cut.view, LEFT, PLAIN, pixel(cut, 1400, -60).toPoint())
    assert cut.slice_name.text() == "50 to 75 m deep"
    assert cut.figure is figure
    assert figure.colours.span == (-500, 500)
    assert in_section(cut, 550, -160) == pytest.approx(RED, abs=2)


def test_a_stretched_section_says_by_how_much(cut, tmp_path):
    cut.form.true_scale.setChecked(False)
    cut.view.save(str(tmp_path / "section.png"))

    assert "vertical exaggeration" in cut.figure.caption(cut.view.page())
    assert not QImage(str(tmp_path / "section.png")).isNull()


def test_collars_near_the_line_are_drawn_down_their_dip(cut, project):
    cut.form.holes.setLayer(project.addMapLayer(collars()))
    settle(cut)

    inclined, upright = cut.figure.cut.holes
    assert (inclined.name, upright.name) == ("DD <1>", "DD2")
    assert inclined.points[-1] == pytest.approx((530, -225.2), abs=3)
    assert max(in_section(cut, *inclined.points[3])) < 150

    cut.form.corridor.setValue(500)
    settle(cut)
    assert len(cut.figure.cut.holes) == 3


def test_lines_in_three_dimensions_serve_as_holes(cut, project):
    trace = "LINESTRINGZ (500600 7000000 310, 500650 7000000 160)", "RC7"
    layer = holes_layer("LineStringZ", ["name:string"], trace)
    cut.form.holes.setLayer(project.addMapLayer(layer))
    settle(cut)

    assert cut.figure.cut.holes[0].points[-1] == pytest.approx((650, -150), abs=3)


def test_holes_without_a_length_are_refused_in_the_panels_words(cut, project):
    layer = holes_layer("Point", ["name:string"], ("POINT (500400 7000000)", "A"))
    cut.form.holes.setLayer(project.addMapLayer(layer))
    settle(cut)

    assert cut.figure is None
    assert '"Length of the hole"' in cut.messages.toPlainText()


def test_a_line_on_a_map_in_degrees_cuts_the_same_cells(page, window):
    window.canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    line = "LINESTRING (500000 7000000, 501990 7000000)"
    window.active = holes_layer("LineString", [], (line,))
    page.form.take_selected.click()
    settle(page)

    assert page.figure.cut.value_at(550, -160) == 500
    assert page.link.band.getPoint(0).x() == pytest.approx(135)


def labels_of(layer):
    text, context = (
        QgsExpression(layer.labeling().settings().fieldName),
        QgsExpressionContext(),
    )
    for feature in layer.getFeatures():
        context.setFeature(feature)
        yield text.evaluate(context)


def test_bodies_are_saved_outlined_and_labelled(page, project, tmp_path):
    page.form.threshold.setValue(100)
    page.form.add_bodies.click()
    settle(page)

    (layer,) = project.mapLayersByName("Bodies beyond ±100 kg/m³ – boxes")
    assert layer.source() == str(tmp_path / "geogis_results" / "boxes_bodies.gpkg")
    assert list(labels_of(layer)) == [
        "1: 100 to 200 m deep\n+6 Mt",
        "2: 25 to 75 m deep\n-0.4 Mt",
    ]
    assert len(layer.renderer().rootRule().children()) == 2
    assert "2, with 100%" in page.messages.toPlainText()


def test_a_threshold_beyond_the_model_adds_nothing(page, project, tmp_path):
    page.form.threshold.setValue(900)
    page.form.add_bodies.click()
    settle(page)

    assert len(project.mapLayers()) == 1
    assert not list((tmp_path / "geogis_results").iterdir())
    assert "-200 to 500 kg/m³" in page.messages.toPlainText()


def test_a_second_model_under_hills_takes_over_the_line(cut, project, tmp_path):
    values = np.maximum(two_boxes(), 0) / 1e4
    values[0] = np.nan
    path = write_model(tmp_path / "hills.tif", values, 400, ("susceptibility", "SI"))
    add_raster(project, path, "hills")
    settle(cut)

    assert cut.slice_name.text() == "elevation 300 to 275 m"
    assert cut.figure.colours.span == (0, 0.05)
    assert np.isnan(cut.figure.cut.value_at(550, 390))
    assert in_section(cut, 550, 240) == pytest.approx(RED, abs=2)


def test_only_models_are_listed_and_the_last_one_may_go(cut, model, project, survey):
    add_raster(project, survey)
    assert cut.form.model.count() == 1

    project.removeMapLayer(model)
    assert cut.figure is None
    assert not cut.slider.isEnabled()
    assert "no voxel model" in cut.messages.toPlainText()


def test_a_few_wild_cells_and_a_deep_blur_do_not_set_the_view(tools, project, tmp_path):
    values = two_boxes()
    values[9:] = 400
    values[5, 0, 0] = 3000
    layer = add_raster(project, write_model(tmp_path / "wild.tif", values))

    assert layer.renderer().classificationMax() == 500
    assert layer.renderer().band() == 6


def test_a_saved_project_keeps_its_slice_and_leaves_the_panel_closed(
    page, tools, project, tmp_path
):
    page.slider.setValue(1)
    project.write(str(tmp_path / "study.qgs"))
    tools.panel.close()
    project.read(str(tmp_path / "study.qgs"))

    assert not tools.panel.isVisible()
    assert tools.open().page.slice_name.text() == "25 to 50 m deep"


def test_the_panel_shares_the_foot_of_the_window_as_a_tab(tools, window, plugin):
    depth = DepthTools(window, plugin.sidecar)
    other = depth.open()
    QgsApplication.processEvents()

    assert window.tabifiedDockWidgets(tools.open()) == [other]
    depth.remove()


def test_what_invert_loads_shows_the_body_at_once(run, project, tmp_path):
    y, x = 50.0 * (np.mgrid[:24, :24] - 11.5)
    ball = 2e7 / (x * x + y * y + 250**2) ** 1.5
    gravity = write_survey(tmp_path / "ball.tif", ball)
    run("invert", load=True, INPUT=gravity, OUTPUT=tmp_path / "model.tif", UNIT="mGal")

    (layer,) = [each for each in project.mapLayers().values() if each.bandCount() > 1]
    assert layer.renderer().band() > 3
    pixels = render(settings_on_cells(layer), [layer])
    assert pixels[12, 12, 1] < 70 < 200 < pixels[0, 0, 1]
