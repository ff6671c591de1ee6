"""Runs inside the QGIS desktop: draws a section, drags a vertex, saves and reopens."""

import os

import qgis.utils
from qgis.core import QgsPointXY, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

from section_support import (
    LEFT,
    PLAIN,
    RIGHT,
    choose,
    drag,
    draw_body,
    is_settled,
    points,
)
from touring import menu_item, seen, start, wait_for

iface = qgis.utils.iface
project = QgsProject.instance()


def open_page():
    menu_item("Section panel").trigger()
    return qgis.utils.plugins["geogis_bridge"].sections.panel.page


def widths_with_other_panels(page):
    """The last is of a panel that was closed while the others were docked."""
    page.parent().close()
    widths = []
    for item in "Depth panel", "3-D model panel", "Section panel":
        menu_item(item).trigger()
        QTest.qWait(200)
        widths.append(iface.mainWindow().width())
    return widths


def draw_line(page):
    canvas = iface.mapCanvas()
    canvas.zoomToFullExtent()
    page.readings.draw.click()
    for x, button in (487000, LEFT), (513000, RIGHT):
        pixel = canvas.getCoordinateTransform().transform(QgsPointXY(x, 7000000))
        QTest.mouseClick(canvas.viewport(), button, PLAIN, pixel.toQPointF().toPoint())


def tour():
    window = iface.mainWindow()
    window.resize(1366, 700)
    iface.addRasterLayer(os.path.abspath("gravity.tif"), "gravity")
    QTest.qWait(200)
    page = open_page()
    QTest.qWait(200)
    choose(page.readings.kind, "Gravity, mGal")
    draw_line(page)
    wait_for(lambda: is_settled(page))
    draw_body(page, (9000, 1500), (15000, 1500), (15000, 4000), (9000, 4000))
    seen["drawn"] = points(page)
    drag(page, points(page)[1], (17000, 800))
    dragged = seen["dragged"] = points(page)
    drag(page, dragged[0], (5000, 500))
    window.activateWindow()
    wait_for(page.editor.hasFocus)
    QTest.keyClick(page.editor, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    wait_for(lambda: is_settled(page))
    seen["window"] = [window.width(), window.height()]
    seen["heights"] = [iface.mapCanvas().height(), page.editor.height()]

    project.setFileName(os.path.abspath("study.qgz"))
    iface.actionSaveProject().trigger()
    seen["saved"] = str(page.session.document.path)
    iface.newProject()
    seen["closed"] = page.editor.section is None
    iface.addProject(os.path.abspath("study.qgz"))
    wait_for(lambda: is_settled(page) and page.editor.section is not None)
    seen["reopened"] = points(page)
    seen["widths"] = widths_with_other_panels(page)
    seen["on top"] = not page.visibleRegion().isEmpty()


start(tour)
