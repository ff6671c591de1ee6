"""Opens whatever the plugin's menu offers, and paints each page and choice of it."""

import itertools
from unittest.mock import MagicMock

import pytest
from PyQt6 import sip
from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtWidgets import (
    QApplication,
    QComboBox,
    QDockWidget,
    QLabel,
    QMainWindow,
    QTabWidget,
)

from fake_qgis import fake_class
from geogis_bridge import classFactory


@pytest.fixture
def iface(grids):
    window = QMainWindow()
    window.setCentralWidget(fake_class("QgsMapCanvas")())
    window.resize(1366, 768)
    window.show()
    iface = MagicMock()
    iface.mainWindow.return_value = window
    iface.mapCanvas.return_value = window.centralWidget()
    iface.rasterMenu.return_value = window.menuBar().addMenu("Raster")
    iface.activeLayer = lambda: next(iter(grids), None)
    iface.addDockWidget = window.addDockWidget
    iface.removeDockWidget = window.removeDockWidget
    yield iface
    window.close()


@pytest.fixture
def dialogs():
    """Paints and closes each dialog that waits for the user. Gives their titles."""
    titles = []

    def dismiss():
        if dialog := QApplication.activeModalWidget():
            titles.append(dialog.windowTitle())
            dialog.grab()
            dialog.close()

    timer = QTimer()
    timer.timeout.connect(dismiss)
    timer.start(10)
    yield titles
    timer.stop()


@pytest.fixture
def plugin(iface, geogis, monkeypatch):
    monkeypatch.setenv("GEOGIS_SIDECAR", str(geogis))
    # The Help entries would open a browser.
    monkeypatch.setattr("PyQt6.QtGui.QDesktopServices.openUrl", MagicMock())
    loaded = classFactory(iface)
    loaded.initGui()
    yield loaded
    loaded.unload()


def actions_in(menu):
    for action in menu.actions():
        yield from actions_in(action.menu()) if action.menu() else [action]


def choices_of(chooser):
    for index in itertools.count():
        # A choice may rebuild the form, and delete the boxes in it.
        if sip.isdeleted(chooser) or index >= chooser.count():
            return
        if isinstance(chooser, QTabWidget) or is_enabled(chooser.model(), index):
            yield index


def is_enabled(model, row):
    return Qt.ItemFlag.ItemIsEnabled in model.flags(model.index(row, 0))


def browse(panel):
    """Returns the text of every label that it has shown."""
    labels = set()
    for chooser in panel.findChildren((QTabWidget, QComboBox)):
        for index in choices_of(chooser):
            chooser.setCurrentIndex(index)
            QApplication.processEvents()
            assert not panel.grab().isNull()
            labels.update(label.text() for label in panel.findChildren(QLabel))
    return labels


def tour(iface):
    for action in list(actions_in(iface.rasterMenu())):
        action.trigger()
    panels = iface.mainWindow().findChildren(QDockWidget)
    return {panel.objectName(): browse(panel) for panel in panels}


def test_every_panel_and_dialog_opens_in_an_empty_project(plugin, iface, dialogs):
    panels = tour(iface)

    assert {"GeoGisBridgeFilters", "GeoGisBridgeDepthPanel"} <= panels.keys()
    assert "GeoGisBridge sidecar" in dialogs


def test_with_a_grid_each_filter_shows_its_options(plugin, iface, dialogs, grids):
    grids.append(fake_class("QgsRasterLayer")())

    labels = tour(iface)["GeoGisBridgeFilters"]

    operations = {each.id: each for each in plugin.provider.operations}
    for name in "rtp", "upward", "bandpass", "directional":
        title = operations[name].options[0].title
        assert any(label.startswith(title) for label in labels), title
