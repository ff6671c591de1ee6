"""The section panel on a real map canvas, worked with the mouse."""

import json
import sys

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox

from benchmarks.bench_invert import write_field
from depth_support import NORTHING, WEST, Window, line_layer
from geogis_bridge.gui.sections.freedom import DIKE
from geogis_bridge.gui.sections.panel import SectionTools
from qgis_support import add_raster, pixels_of
from section_support import (
    LEFT,
    PLAIN,
    RIGHT,
    block_gravity,
    choose,
    click,
    drag,
    draw_body,
    is_settled,
    mouse,
    points,
    type_number,
)
from support import eventually, write_survey

# Metres on the ground in one of the map, on UTM's central meridian.
SCALE = 1 / 0.9996
BLOCK = {"left": 13000, "right": 17000, "top": 1000, "base": 4000, "density": 300}
SKETCH = [(11000, 2000), (16000, 2000), (16000, 4000), (11000, 4000)]
CORNER = (WEST - 50, 100, 0, NORTHING + 250, 0, -100)
Button = QMessageBox.StandardButton


def settle(page):
    assert eventually(lambda: is_settled(page))


def grid_of(project, path, row):
    """It states no unit."""
    write_survey(path, np.tile(row, (5, 1)), transform=CORNER)
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.GetRasterBand(1).SetUnitType("")
    del dataset
    return add_raster(project, path, path.stem)


def layer_of(project, layout, *rows):
    layer = QgsVectorLayer(layout, "layer", "memory")
    for wkt, *values in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature.setAttributes(values)
        layer.dataProvider().addFeatures([feature])
    return project.addMapLayer(layer)


def answer(monkeypatch, button):
    monkeypatch.setattr(QMessageBox, "question", lambda *_: button)


def pick_file(monkeypatch, path):
    for name in "getOpenFileName", "getSaveFileName":
        monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))


def computed(page):
    return np.array(page.editor.section.answer.curves[0].computed)


def add_dem(page, project, tmp_path):
    """It rises from 200 m to 500 m."""
    dem = grid_of(project, tmp_path / "dem.tif", np.linspace(200, 500, 301))
    page.readings.source.setLayer(project.mapLayersByName("gravity")[0])
    choose(page.readings.kind, "Gravity, mGal")
    page.readings.dem.setLayer(dem)
    page.readings.add.click()
    settle(page)
    assert page.editor.section.terrain.is_above_sea, page.messages.toPlainText()


@pytest.fixture
def window(qgis_app):
    made = Window()
    yield made
    made.close()


@pytest.fixture
def tools(window, plugin, project, monkeypatch):
    """PyQt hands what a slot raises to a hook, and without one it aborts."""
    raised = []
    monkeypatch.setattr(sys, "excepthook", lambda _, error, __: raised.append(error))
    made = SectionTools(window, plugin.sidecar)
    yield made
    made.remove()
    if raised:
        raise raised[0]


@pytest.fixture
def empty(tools, window, project, tmp_path):
    row = block_gravity(SCALE * np.arange(0, 30001, 100.0), **BLOCK) - 20
    window.active = grid_of(project, tmp_path / "gravity.tif", row)
    page = tools.open().page
    choose(page.readings.kind, "Gravity, mGal")
    return page


@pytest.fixture
def page(empty, window):
    """With the readings of the block, and a sketch beside it."""
    window.active = line_layer()
    empty.readings.take_selected.click()
    settle(empty)
    draw_body(empty, *SKETCH)
    settle(empty)
    return empty


def test_a_line_drawn_on_the_map_starts_a_section(empty, window):
    window.canvas.setExtent(QgsRectangle(480000, 6995000, 520000, 7005000))
    empty.readings.draw.click()
    for x, button in (490000, LEFT), (510000, RIGHT):
        place = window.pixel(x).toPoint()
        QTest.mouseClick(window.canvas.viewport(), button, PLAIN, place)
    settle(empty)

    (readings,) = empty.editor.section.answer.readings
    assert readings.distances[-1] == pytest.approx(20000, abs=150)
    peak = block_gravity([15000], **BLOCK)[0] - 20
    assert max(readings.values) == pytest.approx(peak, abs=0.01)
    assert empty.map.link.band.numberOfVertices() > 1
    assert empty.session.document.path.exists()


def test_the_curve_follows_a_vertex_while_the_mouse_is_held(page, cli, tmp_path):
    choose(page.fit.regionals["gravity"], "None")
    settle(page)
    (left, top), (right, _), (_, base), _ = before = points(page)
    distances = page.editor.section.answer.readings[0].distances
    exact = block_gravity(distances, left, right, top, base, 200)
    np.testing.assert_allclose(computed(page), exact, atol=1e-5)

    mouse(page, "MouseButtonPress", before[1])
    mouse(page, "MouseMove", (19000, 600))
    settle(page)
    held = computed(page)
    assert points(page) == before
    mouse(page, "MouseButtonRelease", (19000, 600))
    settle(page)

    assert points(page)[1] == pytest.approx((19000, 600), abs=40)
    assert (held - exact).max() > 3
    np.testing.assert_allclose(held, computed(page), atol=1e-8)
    page.toolbar.save.trigger()
    cli("model", page.session.document.path, tmp_path / "field.csv")
    theirs = np.loadtxt(tmp_path / "field.csv", delimiter=",", skiprows=1)[:, 1]
    np.testing.assert_allclose(held, theirs, atol=1e-6)


def test_dragging_goes_on_after_the_sidecar_has_restarted(page, plugin):
    mouse(page, "MouseButtonPress", SKETCH[1])
    mouse(page, "MouseMove", (19000, 600))
    settle(page)
    first = computed(page)
    plugin.sidecar.stop()
    mouse(page, "MouseMove", (19000, 600))
    settle(page)

    np.testing.assert_allclose(computed(page), first, atol=1e-8)


def test_a_table_starts_a_section_without_the_last_line(page, project, tmp_path):
    page.toolbar.save.trigger()
    path = tmp_path / "traverse.csv"
    path.write_text("distance (km),gravity (um/s2)\n0,10\n1,20\n2,40\n3,30\n")
    table = project.addMapLayer(QgsVectorLayer(str(path), "traverse", "ogr"))
    page.readings.source.setLayer(table)
    page.readings.start.click()
    settle(page)

    (readings,) = page.editor.section.answer.readings
    assert readings.distances == [0, 1000, 2000, 3000]
    assert readings.values == [1, 2, 4, 3]
    assert "line" not in page.session.model["profile"]


def test_undo_redo_and_escape(page):
    before = points(page)
    drag(page, before[0], (9000, 900))
    after = points(page)
    QTest.keyClick(page.editor, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert points(page) == before != after
    page.toolbar.redo.trigger()

    mouse(page, "MouseButtonPress", after[0])
    mouse(page, "MouseMove", (5000, 500))
    QTest.keyClick(page.editor, Qt.Key.Key_Escape)
    mouse(page, "MouseButtonRelease", (5000, 500))

    assert points(page) == after
    assert page.editor.section.model == page.session.model


def test_bodies_share_snapped_vertices_until_shift_parts_them(page):
    draw_body(page, (16050, 2020), (22000, 3000), (16050, 3980))
    shared = points(page)[1:3]
    assert points(page, 1)[::2] == shared

    mouse(page, "MouseButtonDblClick", (16000, 3000))
    assert points(page)[2] == points(page, 1)[3]
    drag(page, shared[0], (17000, -300))
    assert points(page)[1] == points(page, 1)[0]
    assert points(page)[1][1] == 0
    drag(page, shared[1], (18000, 4800), Qt.KeyboardModifier.ShiftModifier)
    assert points(page)[3] == shared[1] != points(page, 1)[2]


def test_what_is_free_stays_with_its_vertex_when_others_come_and_go(page):
    choose(page.body.shape, "Fixed")
    click(page, SKETCH[2])
    page.body.rows["depth"].free.click()
    type_number(page.body.rows["depth"].most, "5000")

    def free():
        return page.session.model["bodies"][0]["free"][1:]

    mouse(page, "MouseButtonDblClick", (13000, 2000))
    assert free() == [{"what": "depth", "points": [4], "max": 5000}]
    click(page, SKETCH[0])
    QTest.keyClick(page.editor, Qt.Key.Key_Delete)
    assert free() == [{"what": "depth", "points": [3], "max": 5000}]


def test_over_a_dem_a_vertex_and_its_bounds_are_typed_as_elevations(
    page, project, tmp_path
):
    add_dem(page, project, tmp_path)
    warning = page.messages.toPlainText()
    click(page, points(page)[0])
    row = page.body.rows["depth"]
    type_number(row.value, "150")
    type_number(row.most, "250")

    assert "from sea level" in warning
    assert row.title.text() == "Elevation, m"
    assert points(page)[0][1] == -150
    free = page.session.model["bodies"][0]["free"]
    assert free[-1] == {"what": "depth", "points": [1], "min": -250}


def test_a_tangled_body_is_named_has_no_curve_and_can_be_reopened(page):
    drag(page, SKETCH[0], (19000, 3000))
    page.toolbar.save.trigger()
    page.session.open(page.session.document.path)
    settle(page)

    assert "'body 1' crosses itself" in page.messages.toPlainText()
    assert page.editor.section.answer.curves == []
    drag(page, points(page)[0], SKETCH[0])
    settle(page)
    assert page.messages.toPlainText() == ""
    assert len(computed(page)) == 301


def test_fit_finds_the_block_and_one_undo_takes_it_back(page):
    click(page, SKETCH[2])
    type_number(page.body.rows["depth"].value, "4000")
    click(page, SKETCH[3])
    type_number(page.body.rows["depth"].value, "4000")
    choose(page.body.shape, DIKE)
    sketch = page.session.model

    page.toolbar.fit.trigger()
    settle(page)

    block = [(13000, 1000), (17000, 1000), (17000, 4000), (13000, 4000)]
    np.testing.assert_allclose(points(page), block, atol=5)
    assert page.session.model["bodies"][0]["density"] == pytest.approx(300, abs=0.5)
    assert "density: " in page.fit.values.toPlainText()
    assert page.editor.section.answer.curves[0].rms < 0.001
    page.toolbar.undo.trigger()
    assert page.session.model == sketch
    assert page.editor.section.fitted == []


def test_an_edit_during_a_fit_is_not_overwritten(page):
    page.toolbar.fit.trigger()
    drag(page, SKETCH[0], (9000, 900))
    edited = page.session.model
    settle(page)

    assert page.session.model == edited


def test_a_saved_project_saves_and_reopens_its_section(page, project, tmp_path):
    drag(page, SKETCH[0], (9000, 900))
    model, path = page.session.model, page.session.document.path
    project.write(str(tmp_path / "study.qgz"))
    assert json.loads(path.read_text()) == model

    project.clear()
    assert page.editor.section is None
    assert not project.readEntry("geogis_bridge", "v1/section")[1]
    moved = tmp_path.rename(tmp_path.with_name(tmp_path.name + " moved"))
    project.read(str(moved / "study.qgz"))
    settle(page)

    assert page.editor.section.model == model
    assert moved in page.session.document.path.parents
    assert not (page.session.document.is_modified or project.isDirty())


@pytest.mark.parametrize("leave", ["project closed", "plugin unloaded", "file deleted"])
def test_unsaved_edits_come_back(page, tools, project, leave):
    model, path = page.session.model, page.session.document.path
    assert project.isDirty()
    if leave == "project closed":
        project.clear()
        page.session.open(path)
    else:
        tools.remove()
        if leave == "file deleted":
            path.unlink()
        page = tools.open().page
    settle(page)

    assert page.session.model == model
    assert "unsaved edits are back" in page.messages.toPlainText()
    assert page.toolbar.save.isEnabled()


@pytest.mark.parametrize("button", [Button.Cancel, Button.Save, Button.Discard])
def test_a_new_section_asks_about_unsaved_edits(page, monkeypatch, button):
    path = page.session.document.path
    answer(monkeypatch, button)
    page.readings.start.click()
    settle(page)
    assert (page.session.document.path == path) == (button == Button.Cancel)

    page.session.open(path)
    settle(page)
    assert len(page.session.model["bodies"]) == (button != Button.Discard)


def test_a_file_changed_by_another_program_is_not_replaced(page, project, tmp_path):
    path = page.session.document.path
    theirs = path.read_text().replace(
        '"version": 1', '"version": 1, "description": "x"'
    )
    path.write_text(theirs)

    project.write(str(tmp_path / "study.qgz"))

    assert path.read_text() == theirs
    assert page.session.document.is_modified


def test_an_old_draft_does_not_replace_a_file_changed_since(page, project, tmp_path):
    path = page.session.document.path
    project.clear()
    theirs = json.dumps({**json.loads(path.read_text()), "description": "theirs"})
    path.write_text(theirs)

    for visit in range(2):
        page.session.open(path)
        settle(page)
        assert "Another program has changed" in page.messages.toPlainText()
        drag(page, points(page)[0], (9000 - 2000 * visit, 900))
        project.write(str(tmp_path / "study.qgz"))
        assert path.read_text() == theirs
        project.clear()


def test_edits_outlive_a_file_that_cannot_be_written(page, monkeypatch):
    model, path = page.session.model, page.session.document.path
    path.unlink()
    # Unlike a read-only file, this stops an administrator too.
    path.mkdir()
    answer(monkeypatch, Button.Save)
    page.readings.start.click()
    settle(page)

    assert "cannot be written" in page.messages.toPlainText()
    assert page.session.model == model
    assert page.session.document.is_modified


def test_one_layers_sensor_height_does_not_pass_to_the_next(page, project):
    type_number(page.readings.numbers["flying-height"], "80")
    rows = [(f"POINT({WEST + 5000 * n} {NORTHING})", n, 300 + n) for n in range(1, 6)]
    layout = "Point?crs=EPSG:32753&field=value:double&field=elevation:double"
    page.readings.source.setLayer(layer_of(project, layout, *rows))
    choose(page.readings.kind, "Gravity, mGal")
    page.readings.add.click()
    settle(page)

    assert page.session.model["gravity"]["elevation"] == [301, 302, 303, 304, 305]
    assert "Depths now count from sea level" in page.messages.toPlainText()


def test_a_written_file_opens_and_a_bad_one_leaves_the_section(
    page, monkeypatch, tmp_path
):
    text = """{ "Version": 1, // by hand
      "profile": {}, "gravity": { "distance": [0, 50, 100], "value": [1, 2, 1] },
      "Bodies": [{ "type": "polygon", "Points": [[0, 9], [50, 9], [9, 40],] }] }"""
    path = tmp_path / "written.json"
    path.write_text(text, encoding="utf-16")
    pick_file(monkeypatch, path)
    answer(monkeypatch, Button.Save)
    page.toolbar.open.trigger()
    settle(page)
    assert points(page) == [(0, 9), (50, 9), (9, 40)]

    path.write_text(text.replace("Points", "Pints"))
    page.toolbar.open.trigger()
    settle(page)
    assert "points is missing" in page.messages.toPlainText()
    assert len(points(page)) == 3


def test_magnetics_join_gravity_once_the_main_field_is_known(page, project, tmp_path):
    page.readings.source.setLayer(grid_of(project, tmp_path / "tmi.tif", np.ones(301)))
    choose(page.readings.kind, "Magnetic, nT")
    type_number(page.readings.numbers["flying-height"], "80")
    page.readings.add.click()
    settle(page)
    assert '"Inclination"' in page.messages.toPlainText()

    page.readings.date.setText("1995-01-01")
    page.readings.add.click()
    settle(page)

    gravity, magnetic = page.editor.section.answer.readings
    assert (gravity.elevations[0], magnetic.elevations[0]) == (0, 80)
    assert len(points(page)) == 4


def test_backdrops_lie_where_their_layers_say(page, project, tmp_path):
    add_dem(page, project, tmp_path)
    utm, y = "crs=EPSG:32753", NORTHING
    square = QgsRectangle(490000, y - 900, 495000, y + 900).asWktPolygon()
    layers = {
        "geology": layer_of(project, f"Polygon?{utm}&field=unit", (square, "basalt")),
        # 135° E is the zone's central meridian, which the line's middle lies on.
        "faults": layer_of(
            project, "LineString?crs=EPSG:4326", ("LINESTRING(135 -28, 135 -26)",)
        ),
        "holes": layer_of(
            project,
            f"Point?{utm}&field=Hole_ID&field=depth&field=azimuth&field=dip",
            (f"POINT(505000 {y + 100})", "DD1", 1000, 270, -60),
            (f"POINT(505000 {y + 700})", "far", 1000, 0, -90),
        ),
        "depths": layer_of(
            project,
            f"Point?{utm}&field=depth:double&field=elevation:double",
            (f"POINT(497000 {y})", 900, -450),
            (f"POINT(498000 {y})", 900, None),
        ),
    }
    for key, layer in layers.items():
        page.backdrops.layers[key].setLayer(layer)

    unit, fault, hole, known, hung = page.editor.section.in_front
    assert unit.name == "basalt"
    assert unit.distances == pytest.approx((5000 * SCALE, 10000 * SCALE), abs=0.1)
    assert unit.colour.name() == layers["geology"].renderer().symbol().color().name()
    assert fault.distances == pytest.approx((15000 * SCALE,) * 2, abs=0.1)
    assert hole.name == "DD1"
    assert hole.path[1] == pytest.approx((20000 * SCALE - 500, 866), abs=0.1)
    assert (known.level, known.depth) == ("datum", 450)
    assert (hung.level, hung.depth) == ("sensor", 900)
    assert not page.editor.grab().isNull()

    project.removeMapLayer(layers["depths"])
    assert len(page.editor.section.in_front) == 3


def test_an_nfg_section_along_the_exported_line_lies_behind(
    page, project, run, tmp_path
):
    (grid,) = project.mapLayersByName("gravity")
    page.toolbar.line.trigger()
    settle(page)
    (line,) = project.mapLayersByName("Line – gravity_section")
    path = tmp_path / "nfg.tif"
    run("nfg", INPUT=grid, LINE=line, OUTPUT=path, MAX_DEPTH=5000, HARMONICS="20")

    page.backdrops.layers["picture"].setLayer(grid)
    assert "is no section" in page.messages.toPlainText()
    page.backdrops.layers["picture"].setLayer(add_raster(project, path, "nfg"))

    (picture,) = page.editor.section.behind
    assert picture.level == "sensor"
    assert picture.distances == pytest.approx((0, 30000), abs=100)
    assert picture.depths == pytest.approx((0, 5000), abs=50)
    assert picture.image.pixel(500, 200) != picture.image.pixel(10, 10)


def test_a_raster_stays_behind_its_own_line_only(
    page, window, project, monkeypatch, tmp_path
):
    path = tmp_path / "behind.tif"
    write_survey(path, np.eye(30), transform=(0, 1000, 0, 0, 0, -100))
    raster = add_raster(project, path, "behind")
    raster.setCrs(QgsCoordinateReferenceSystem())
    page.backdrops.layers["picture"].setLayer(raster)
    answer(monkeypatch, Button.Save)
    page.readings.start.click()
    settle(page)
    assert len(page.editor.section.behind) == 1

    other = f"LINESTRING({WEST + 25000} {NORTHING}, {WEST + 1000} {NORTHING})"
    window.active = layer_of(project, "LineString?crs=EPSG:32753", (other,))
    window.active.selectAll()
    page.readings.take_selected.click()
    settle(page)

    assert page.editor.section.behind == []
    assert "lay behind another line" in page.messages.toPlainText()


def test_an_inversions_section_hangs_from_the_ground(empty, project, cli, tmp_path):
    grid = write_field(
        tmp_path / "g.tif", "gravity", [(430, 720, 540, 830, 110, 330)], 24
    )
    line = ["--line", "25,675,1175,675"]
    cli("make-section", grid, tmp_path / "s.json", "--flying-height", "50", *line)
    cli("invert", grid, tmp_path / "m.tif", "--height", "50", "--depth", "600")
    cli("model-section", tmp_path / "m.tif", tmp_path / "cut.tif", *line)
    empty.session.open(tmp_path / "s.json")
    settle(empty)

    empty.backdrops.layers["picture"].setLayer(
        add_raster(project, tmp_path / "cut.tif")
    )

    (picture,) = empty.editor.section.behind
    assert picture.level == "ground"
    assert picture.depths == pytest.approx((0, 600))
    # Grey, and so lightest over the densest cells.
    shades = pixels_of(picture.image)[:, :, 0]
    row, column = np.argwhere(shades == shades.max()).mean(axis=0) / shades.shape
    assert 110 < 600 * row < 330
    assert 405 < np.interp(column, [0, 1], picture.distances) < 695


def test_the_figure_and_the_bodies_are_exported(page, project, monkeypatch, tmp_path):
    add_dem(page, project, tmp_path)
    drag(page, points(page)[0], (10000, -600))
    settle(page)
    pick_file(monkeypatch, tmp_path / "bodies")
    page.toolbar.bodies.trigger()
    settle(page)
    page.toolbar.figure.trigger()

    file = ogr.Open(str(tmp_path / "bodies.gpkg"))
    feature = file.GetLayer(0).GetNextFeature()
    corner = feature.GetGeometryRef().GetGeometryRef(0).GetPoint(0)
    assert corner[:2] == pytest.approx((WEST + 10000, NORTHING), abs=40)
    assert corner[2] == pytest.approx(300, abs=1)
    assert QImage(str(tmp_path / "bodies.png")).width() == 3300
