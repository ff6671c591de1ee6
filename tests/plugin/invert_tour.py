"""Runs invert from its dialog in the QGIS desktop, and writes what it saw."""

import os

import qgis.utils
from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QTextEdit

from touring import in_dialog, menu_item, press_run, seen, start


def use_dialog(dialog):
    dialog.setParameters(
        {
            "INPUT": "gravity",
            "FIELD": "gravity",
            "STYLE": "compact",
            "HEIGHT": "50",
            "DEPTH": "600",
            "LAYER": "50",
            "NOISE": "0.02",
            "LOWER": "0",
            "OUTPUT": os.path.abspath("model.tif"),
        }
    )
    dialog.grab().save("dialog.png")
    press_run(dialog)
    seen["log"] = dialog.findChild(QTextEdit, "txtLog").toPlainText()


def tour():
    qgis.utils.iface.addRasterLayer(os.path.abspath("gravity.tif"), "gravity")
    in_dialog(menu_item("3-D inversion"), use_dialog)
    seen["layers"] = {
        layer.name(): [layer.renderer().type(), layer.bandName(layer.bandCount())]
        for layer in QgsProject.instance().mapLayers().values()
    }


start(tour)
