"""Runs inside the QGIS desktop: uses the panel and the map dialog."""

import json
import os
import time
import traceback

import qgis.utils
from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDialogButtonBox

iface = qgis.utils.iface
project = QgsProject.instance()
seen = {}


def wait_for(condition):
    deadline = time.monotonic() + 120
    QTest.qWait(50)
    while not condition():
        assert time.monotonic() < deadline
        QTest.qWait(20)


def menu_item(text):
    (menu,) = [a.menu() for a in iface.rasterMenu().actions() if "GeoGis" in a.text()]
    return next(action for action in menu.actions() if action.text().startswith(text))


def photograph(panel, name):
    wait_for(lambda: not (panel.preview.is_waiting or iface.mapCanvas().isDrawing()))
    iface.mapCanvas().viewport().grab().save(f"{name}.png")


def use_panel():
    menu_item("Filter panel").trigger()
    panel = qgis.utils.plugins["geogis_bridge"].filter_tool.panel
    iface.mainWindow().resizeDocks([panel], [380], Qt.Orientation.Horizontal)
    QTest.qWait(200)
    iface.mapCanvas().zoomToFullExtent()
    photograph(panel, "first")
    slider = panel.form.fields["continue-up"].slider
    for _ in range(12):
        QTest.keyClick(slider, Qt.Key.Key_PageUp)
    photograph(panel, "slid")
    seen["options"] = panel.form.values()
    panel.target.setFilePath(os.path.abspath("applied.tif"))
    QTest.mouseClick(panel.apply, Qt.MouseButton.LeftButton)
    wait_for(panel.apply.isEnabled)
    QTest.qWait(500)
    photograph(panel, "applied")
    seen["status"] = panel.outcome.text()


def use_map_dialog():
    widgets = QApplication.topLevelWidgets()
    (dialog,) = [w for w in widgets if type(w).__name__ == "AlgorithmDialog"]
    try:
        (grid,) = project.mapLayersByName("survey")
        dialog.setParameters({"INPUT": grid.id(), "OUTPUT": os.path.abspath("map.pdf")})
        button = dialog.buttonBox().button(QDialogButtonBox.Ok)
        button.click()
        wait_for(button.isEnabled)
        seen["layouts"] = [each.name() for each in project.layoutManager().layouts()]
        seen["top group"] = project.layerTreeRoot().children()[0].name()
    except Exception:
        seen["crash"] = traceback.format_exc()
    dialog.close()


def main():
    try:
        iface.mainWindow().resize(1400, 860)
        iface.addRasterLayer(os.path.abspath("survey.tif"), "survey")
        use_panel()
        QTimer.singleShot(0, use_map_dialog)
        menu_item("Lineaments over geology").trigger()
        qgis.utils.unloadPlugin("geogis_bridge")
        QTest.qWait(100)
        items = iface.mapCanvas().scene().items()
        seen["overlays left"] = sum("Preview" in type(i).__name__ for i in items)
    except Exception:
        seen["crash"] = traceback.format_exc()
    with open("seen.json", "w") as file:
        json.dump(seen, file)
    os._exit(0)


QTimer.singleShot(0, main)
