"""Runs inside the QGIS desktop: uses the panel and the map dialog."""

import os

import qgis.utils
from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

from touring import in_dialog, menu_item, press_run, seen, start, wait_for

iface = qgis.utils.iface
project = QgsProject.instance()


def photograph(panel, name):
    wait_for(lambda: not (panel.preview.is_waiting or iface.mapCanvas().isDrawing()))
    iface.mapCanvas().viewport().grab().save(f"{name}.png")


def use_panel():
    menu_item("Filter panel").trigger()
    panel = qgis.utils.plugins["geogis_bridge"].filter_tool.panel
    QTest.qWait(200)
    iface.mapCanvas().zoomToFullExtent()
    photograph(panel, "first")
    slider = panel.chain.form.fields["continue-up"].slider
    for _ in range(12):
        QTest.keyClick(slider, Qt.Key.Key_PageUp)
    photograph(panel, "slid")
    seen["options"] = panel.chain.form.values()
    panel.target.setFilePath(os.path.abspath("applied.tif"))
    QTest.mouseClick(panel.apply, Qt.MouseButton.LeftButton)
    wait_for(panel.apply.isEnabled)
    QTest.qWait(500)
    photograph(panel, "applied")
    seen["status"] = panel.outcome.text()


def use_map_dialog(dialog):
    (grid,) = project.mapLayersByName("survey")
    dialog.setParameters({"INPUT": grid.id(), "OUTPUT": os.path.abspath("map.pdf")})
    press_run(dialog)
    seen["layouts"] = [each.name() for each in project.layoutManager().layouts()]
    seen["top group"] = project.layerTreeRoot().children()[0].name()


def tour():
    iface.mainWindow().resize(1366, 700)
    iface.addRasterLayer(os.path.abspath("survey.tif"), "survey")
    use_panel()
    in_dialog(menu_item("Lineaments over geology"), use_map_dialog)
    qgis.utils.unloadPlugin("geogis_bridge")
    QTest.qWait(100)
    items = iface.mapCanvas().scene().items()
    seen["overlays left"] = sum("Preview" in type(i).__name__ for i in items)


start(tour)
