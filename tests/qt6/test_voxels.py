"""The panel for voxel models under Qt 6: opened, and its section painted and read."""

from unittest.mock import MagicMock

import numpy as np
import pytest
from PyQt6.QtGui import QColor
from PyQt6.QtWidgets import QMainWindow

from fake_qgis import fake_class
from geogis_bridge.gui.voxels.colours import Colours
from geogis_bridge.gui.voxels.cut import Cut, Hole
from geogis_bridge.gui.voxels.figure import CutFigure
from geogis_bridge.gui.voxels.panel import VoxelTools
from geogis_bridge.sidecar.process import Sidecar
from geogis_bridge.styles.voxels import Slice


@pytest.fixture
def page(grids):
    window = QMainWindow()
    window.setCentralWidget(fake_class("QgsMapCanvas")())
    window.resize(1366, 768)
    window.show()
    iface = MagicMock(addDockWidget=window.addDockWidget)
    iface.mainWindow.return_value = window
    iface.mapCanvas.return_value = window.centralWidget()
    tools = VoxelTools(iface, Sidecar(print))
    tools.action.trigger()
    yield tools.panel.page
    tools.remove()
    window.close()


def test_without_a_model_the_panel_says_how_to_get_one(page):
    assert not page.grab().isNull()
    assert "no voxel model" in page.messages.toPlainText()


@pytest.mark.parametrize("has_elevations", [False, True])
def test_a_section_is_painted_read_and_saved(page, has_elevations, tmp_path):
    cells = np.array([[np.nan, 0], [0, 254]])
    hole = Hole("DD1", [(100, 0), (200, -300)], 5)
    cut = Cut(cells, (0, 1000), (-400, 0), has_elevations, [(0, 0)] * 2, [hole], [])
    reds = Colours((0, 254), "SI", [QColor(shade, 0, 0).rgba() for shade in range(256)])
    page.figure = CutFigure(cut, "model", reds, Slice(0, -200, has_elevations))
    page.view.show_figure(page.figure)

    place = page.figure.axes(page.view.page()).place(900, -300)
    page.view.hovered.emit(place)

    assert page.figure.caption(page.view.page()).startswith("254 SI at 750 m")
    assert page.view.grab().toImage().pixelColor(place.toPoint()) == QColor(254, 0, 0)
    page.view.save(str(tmp_path / "section.pdf"))
    assert (tmp_path / "section.pdf").stat().st_size > 0
