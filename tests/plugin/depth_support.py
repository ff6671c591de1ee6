"""A cylinder whose NFG result is published, as a grid, a line and a table."""

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QMainWindow

from support import write_survey

# Cell centres at both ends of a row. The cylinder lies 3 km under the middle.
WEST, EAST, MIDDLE, NORTHING = 485000, 515000, 500000, 7000000
LEVELS = {"MAX_DEPTH": 5000, "DEPTH_STEP": 100}
UTM = "EPSG:32753"


class Window(QMainWindow):
    """The parts of the QGIS window that the panel uses."""

    def __init__(self):
        super().__init__()
        self.active = None
        self.canvas = QgsMapCanvas()
        self.canvas.setDestinationCrs(QgsCoordinateReferenceSystem(UTM))
        self.setCentralWidget(self.canvas)
        self.resize(1400, 900)
        self.show()

    def mainWindow(self):
        return self

    def mapCanvas(self):
        return self.canvas

    def activeLayer(self):
        return self.active

    def pixel(self, x, y=NORTHING):
        """Of a place in UTM, whatever the map's CRS."""
        settings = self.canvas.mapSettings()
        to_map = QgsCoordinateTransform(
            QgsCoordinateReferenceSystem(UTM),
            settings.destinationCrs(),
            settings.transformContext(),
        )
        place = to_map.transform(QgsPointXY(x, y))
        return settings.mapToPixel().transform(place).toQPointF()


def cylinder(x):
    return 1e4 * 3000 / (3000**2 + (x - MIDDLE) ** 2)


def write_cylinder_grid(path, gap_column=None):
    values = np.tile(cylinder(np.arange(WEST, EAST + 1, 100.0)), (41, 1))
    if gap_column is not None:
        values[:, gap_column] = np.nan
    corner = (WEST - 50, 100, 0, NORTHING + 2050, 0, -100)
    return write_survey(path, values, transform=corner)


def write_cylinder_table(path, header="distance,value"):
    rows = [f"{x - WEST},{cylinder(x)}" for x in range(WEST, EAST + 1, 100)]
    path.write_text("\n".join([header, *rows]))
    return path


def line_layer():
    layer = QgsVectorLayer("LineString?crs=EPSG:32753", "traverse", "memory")
    feature = QgsFeature()
    ends = [QgsPointXY(x, NORTHING) for x in (WEST, EAST)]
    feature.setGeometry(QgsGeometry.fromPolylineXY(ends))
    layer.dataProvider().addFeatures([feature])
    return layer
