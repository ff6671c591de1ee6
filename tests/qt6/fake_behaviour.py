"""The few things that the fakes must really do, for the forms to fill themselves."""

import functools

from PyQt6.QtWidgets import QGraphicsScene, QLineEdit

from fake_qgis import BEHAVIOUR, fake_class

# The raster layers of the project.
GRIDS = []
SETTINGS = {}


def behaviour(kind):
    """Gives the methods of a class below to the fake of its name."""
    members = vars(kind).items()
    BEHAVIOUR[kind.__name__] = {n: m for n, m in members if not n.startswith("__")}


@behaviour
class QgsSettings:
    def value(self, key, defaultValue=None, *_, **__):
        return SETTINGS.get(key, defaultValue)

    def setValue(self, key, value):
        SETTINGS[key] = value


@behaviour
class QgsProject:
    @staticmethod
    @functools.cache
    def instance():
        return fake_class("QgsProject")()

    def mapLayers(self):
        return {str(number): grid for number, grid in enumerate(GRIDS)}


@behaviour
class QgsProcessingRegistry:
    def addProvider(self, provider):
        provider.added = {}
        provider.loadAlgorithms()


@behaviour
class QgsProcessingProvider:
    def addAlgorithm(self, algorithm):
        self.added[algorithm.name()] = algorithm

    def algorithm(self, name):
        return self.added.get(name)


@behaviour
class QgsMapLayer:
    def isValid(self):
        return True

    def customProperty(self, key, defaultValue=None):
        return defaultValue


@behaviour
class QgsRasterLayer:
    def width(self):
        return 100

    height = width


@behaviour
class QgsMapLayerComboBox:
    def currentLayer(self):
        return next(iter(GRIDS), None)


@behaviour
class QgsMapCanvas:
    @functools.cache
    def scene(self):
        return QGraphicsScene(self)


@behaviour
class QgsFileWidget:
    @functools.cache
    def lineEdit(self):
        return QLineEdit(self)


@behaviour
class QgsDockWidget:
    def setUserVisible(self, visible):
        self.setVisible(visible)

    def isUserVisible(self):
        return self.isVisible()
