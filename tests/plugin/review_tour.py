"""Runs inside the QGIS desktop: draws structures, and reviews them."""

import os

import qgis.utils
from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

from touring import in_dialog, menu_item, press_run, seen, start, wait_for

iface = qgis.utils.iface


def use_dialog(dialog):
    (grid,) = QgsProject.instance().mapLayersByName("survey")
    dialog.setParameters({"INPUT": grid.id(), "OUTPUT": os.path.abspath("lines.gpkg")})
    press_run(dialog)


def tour():
    iface.mainWindow().resize(1366, 700)
    iface.addRasterLayer(os.path.abspath("survey.tif"), "survey")
    in_dialog(menu_item("Structures"), use_dialog)
    menu_item("Review structures").trigger()
    panel = qgis.utils.plugins["geogis_bridge"].review.panel
    panel.best.setValue(30)
    for button in panel.next, panel.accept, panel.reject:
        QTest.mouseClick(button, Qt.MouseButton.LeftButton)
    wait_for(lambda: not iface.mapCanvas().isDrawing())
    QTest.qWait(1000)
    iface.mainWindow().grab().save("review.png")
    seen["status"] = panel.status.text()
    seen["decided"] = [
        line["decision"] for line in panel.kept.currentLayer().getFeatures()
    ]
    seen["size"] = [iface.mainWindow().width(), iface.mainWindow().height()]


start(tour)
