"""Runs inside a new QGIS desktop: opens the project that day_tour.py saved."""

import os

import qgis.utils
from qgis.core import QgsProject

from touring import layers_and_styles, seen, start


def tour():
    qgis.utils.iface.addProject(os.path.abspath("day.qgz"))
    seen["layers"] = layers_and_styles()
    (layout,) = QgsProject.instance().layoutManager().printLayouts()
    seen["on the map"] = [layer.isValid() for layer in layout.referenceMap().layers()]


start(tour)
