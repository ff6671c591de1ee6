"""The depth panel on a real map canvas, worked with the mouse."""

import xml.etree.ElementTree as ElementTree

import re

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEvent, Qt
from qgis.PyQt.QtGui import QImage, QMouseEvent
from qgis.PyQt.QtTest import QTest

from depth_support import (
    EAST,
    MIDDLE,
    NORTHING,
    UTM,
    WEST,
    Window,
    line_layer,
    write_cylinder_grid,
    write_cylinder_table,
)
from geogis_bridge.errors import GeoGisError
from geogis_bridge.gui.depth.panel import DepthTools
from qgis_support import add_raster
from support import eventually, write_survey


@pytest.fixture
def window(qgis_app):
    made = Window()
    yield made
    made.close()


@pytest.fixture
def tools(window, plugin, project):
    made = DepthTools(window, plugin.sidecar)
    yield made
    made.remove()


@pytest.fixture
def page(tools, window):
    tools.action.trigger()
    QgsApplication.processEvents()
    window.canvas.setExtent(QgsRectangle(480000, 6995000, 520000, 7005000))
    form = tools.panel.section.form
    form.max_depth.setValue(5000)
    form.depth_step.setValue(100)
    form.detrend.setChecked(False)
    return tools.panel.section


@pytest.fixture
def grid(project, tmp_path):
    return add_raster(project, write_cylinder_grid(tmp_path / "grid.tif"), "a <b> & c")


@pytest.fixture
def shown(page, window, grid):
    """The page with the published section, from a line layer."""
    window.active = line_layer()
    page.form.take_selected.click()
    settle(page)
    return page


def settle(page):
    assert eventually(lambda: QgsApplication.processEvents() or not page.worker.busy)


def draw(page, window, *eastings):
    if not page.form.draw.isChecked():
        page.form.draw.click()
    viewport, plain = window.canvas.viewport(), Qt.KeyboardModifier.NoModifier
    for x in eastings:
        place = window.pixel(x).toPoint()
        QTest.mouseClick(viewport, Qt.MouseButton.LeftButton, plain, place)
    QTest.mouseClick(viewport, Qt.MouseButton.RightButton, plain, place)
    settle(page)


def move_mouse(widget, place):
    none, plain = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
    event = QMouseEvent(QEvent.Type.MouseMove, place, none, none, plain)
    QgsApplication.sendEvent(widget, event)


def peak_of(page):
    picture = page.figure.section.picture
    return picture.harmonics, picture.peaks[0]["depth"]


def test_a_line_drawn_on_a_map_in_degrees_gives_a_section(page, window, grid):
    window.canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    window.canvas.setExtent(QgsRectangle(134.8, -27.2, 135.2, -27.05))

    draw(page, window, WEST + 20, EAST - 20)

    assert peak_of(page) == (9, pytest.approx(3100, abs=100))
    assert page.figure.section.points[-1][0] == pytest.approx(30000, abs=200)
    assert page.link.band.asGeometry().centroid().asPoint().x() == pytest.approx(
        135, abs=0.002
    )


def test_the_picture_is_hottest_where_the_peak_is_marked(shown):
    image = shown.figure.section.picture.image
    _, axes = shown.figure.profile_axes(shown.view.page())

    def colour(distance, depth):
        return shown.view.grab().toImage().pixel(axes.place(distance, depth).toPoint())

    assert shown.figure.title().startswith("a <b> & c: N = 9 (rule: energy)")
    assert (image.width(), image.height()) == (301, 51)
    assert image.pixelColor(150, 31).name() == "#ffb0f0"
    assert colour(15000, 3100) == 0xFFFFFFFF
    for distance, depth in (12000, 1000), (12000, 4500), (24000, 2000):
        expected = image.pixel(distance // 100, depth // 100).to_bytes(4, "big")
        drawn = colour(distance, depth).to_bytes(4, "big")
        assert list(drawn) == pytest.approx(list(expected), abs=20)


def test_the_slider_ends_on_its_last_position_and_a_rule_moves_it(shown):
    for harmonics in range(10, 25):
        shown.slider.setValue(harmonics)
    settle(shown)

    assert peak_of(shown) == (24, 2600)
    assert "set by hand" in shown.figure.title()
    assert len(shown.figure.section.curves["energy"]) == 199

    QTest.keyClick(shown.form.rule, Qt.Key.Key_Home)
    settle(shown)

    assert (peak_of(shown), shown.slider.value()) == ((9, 3100), 9)


def test_a_click_on_a_curve_chooses_that_n(shown):
    place = shown.figure.curve_axes(shown.view.page())[0].place(24, 0.5).toPoint()

    QTest.mouseClick(shown.view, Qt.MouseButton.LeftButton, pos=place)
    settle(shown)

    assert peak_of(shown) == (24, 2600)


def test_the_cursor_is_linked_both_ways(shown, window):
    _, axes = shown.figure.profile_axes(shown.view.page())

    move_mouse(shown.view, axes.place(6000, 2000))

    assert shown.link.marker.isVisible()
    assert tuple(shown.link.marker.center()) == pytest.approx(
        (WEST + 6000, NORTHING), abs=100
    )

    move_mouse(window.canvas.viewport(), window.pixel(WEST + 20000))
    assert shown.figure.cursor == pytest.approx(200, abs=1)

    move_mouse(window.canvas.viewport(), window.pixel(MIDDLE, NORTHING + 4000))
    assert shown.figure.cursor is None and not shown.link.marker.isVisible()


def test_the_figure_saves_in_three_formats(shown, out):
    for ending in "png", "svg", "pdf":
        shown.view.save(str(out / f"figure.{ending}"))

    picture = QImage(str(out / "figure.png"))
    assert picture.width() == 3300 and not picture.allGray()
    words = "".join(ElementTree.parse(out / "figure.svg").getroot().itertext())
    assert "a <b> & c" in words and "3100 m" in words
    document = (out / "figure.pdf").read_bytes()
    assert document.startswith(b"%PDF") and b"/Subtype /Image" in document
    with pytest.raises(GeoGisError, match="cannot be written"):
        shown.view.save(str(out / "missing" / "figure.png"))


def test_the_peaks_of_the_chosen_n_go_on_the_map(shown, project):
    shown.slider.setValue(24)
    settle(shown)

    shown.add_peaks.click()

    (layer,) = project.mapLayersByName("NFG peaks, N = 24 – a <b> & c")
    peak = next(layer.getFeatures())
    assert (peak["depth"], layer.crs().authid()) == (2600, UTM)
    assert tuple(peak.geometry().asPoint()) == pytest.approx((MIDDLE, NORTHING))
    assert layer.renderer().type() == "graduatedSymbol"


def test_a_table_needs_no_line(page, project, tmp_path):
    table = write_cylinder_table(tmp_path / "profile.csv")

    project.addMapLayer(QgsVectorLayer(str(table), "profile", "ogr"))
    settle(page)

    assert peak_of(page) == (9, 3100)
    assert not page.form.draw.isVisible() and not page.add_peaks.isEnabled()


def test_without_an_answer_the_curves_show_and_the_user_picks_n(shown):
    shown.form.max_depth.setValue(200)
    settle(shown)

    assert "finds no number of harmonics" in shown.messages.toPlainText()
    assert shown.figure.section.picture is None
    assert not shown.view.grab().isNull()

    shown.slider.setValue(30)
    settle(shown)

    assert shown.figure.section.picture.harmonics == 30


def test_a_gap_or_the_grids_edge_is_explained(page, window, project, tmp_path):
    add_raster(project, write_cylinder_grid(tmp_path / "gap.tif", gap_column=20))

    draw(page, window, WEST + 3000, EAST + 2000)
    assert "lies outside the grid" in page.messages.toPlainText()
    assert page.figure is not None

    draw(page, window, WEST, EAST)
    assert "crosses a gap in the grid at" in page.messages.toPlainText()
    assert page.figure is None and not page.save.isEnabled()


def test_removing_the_grid_or_closing_the_panel_clears_the_map(shown, tools, project):
    tools.panel.hide()
    assert shown.link.band.numberOfVertices() == 0
    tools.open()
    assert shown.link.band.numberOfVertices() == 301

    shown.slider.setValue(30)
    project.removeAllMapLayers()
    settle(shown)

    assert shown.figure is None and shown.link.band.numberOfVertices() == 0


@pytest.fixture
def point_mass(project, tmp_path):
    y, x = 50 * np.mgrid[-64:64, -64:64]
    noise = np.random.default_rng(1).normal(0, 0.002, x.shape)
    values = 300**3 / (x**2 + y**2 + 300**2) ** 1.5 + noise
    return add_raster(project, write_survey(tmp_path / "mass.tif", values))


def assert_finds_the_mass(page):
    source, noise = page.view.figure.labels()
    assert float(source.split(" m deep")[0]) == pytest.approx(300, 0.1)
    assert noise.startswith("Noise")
    assert not page.view.grab().toImage().allGray()


def test_the_spectrum_page_plots_a_grid(tools, point_mass):
    page = tools.open().spectrum

    page.plot.click()
    settle(page)

    assert_finds_the_mass(page)


def test_a_spectrum_from_processing_is_plotted_as_it_loads(tools, run, point_mass):
    run("spectrum", load=True, INPUT=point_mass, OUTPUT="TEMPORARY_OUTPUT")

    assert tools.panel.tabs.currentWidget() is tools.panel.spectrum
    assert_finds_the_mass(tools.panel.spectrum)


def test_messages_name_the_panels_labels(shown, tools, grid):
    shown.form.depth_step.setValue(4000)
    settle(shown)
    assert 'Try "Depth step" set to ' in shown.messages.toPlainText()

    spectrum = tools.panel.spectrum
    spectrum.breaks.setText("soon")
    spectrum.plot.click()
    settle(spectrum)
    assert spectrum.messages.toPlainText().startswith('"Or break at"')


def test_the_title_and_the_message_give_one_range(shown):
    ranges = set()
    for harmonics in range(6, 30, 3):
        shown.slider.setValue(harmonics)
        settle(shown)
        words = r"[\d.]+ to [\d.]+ m for N = \d+ to \d+"
        if told := re.search(words, shown.messages.toPlainText()):
            ranges.add(told[0])
            assert f"({told[0]})" in shown.figure.title()

    assert ranges


def test_a_new_project_starts_without_the_last_spectrum(tools, point_mass, project):
    page = tools.open().spectrum
    page.plot.click()
    settle(page)

    project.clear()

    assert page.view.figure is None and not page.save.isEnabled()
