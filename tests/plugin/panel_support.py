"""Ways to work the filter panel."""

import numpy as np
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

from qgis_support import wait_for


def settled(panel):
    """The frame that is on the map once the newest settings have been answered."""
    QTest.qWait(20)
    wait_for(lambda: not panel.preview.is_waiting)
    return panel.preview.overlay.frame


def picture(panel):
    frame = settled(panel)
    assert frame, panel.status.text()
    shape = frame.view.rows, frame.view.columns, 4
    return np.frombuffer(frame.pixels, np.uint8).reshape(shape).astype(int)


def choose(panel, operation):
    panel.chain.filters.setCurrentIndex(panel.chain.filters.findData(operation))


def type_in(panel, option, text):
    edit = panel.chain.form.fields[option].edit
    edit.clear()
    QTest.keyClicks(edit, text)
    QTest.keyClick(edit, Qt.Key.Key_Return)


def apply(panel, project):
    """Returns the new layers, from the top down."""
    before = set(project.mapLayers())
    panel.apply.click()
    wait_for(panel.apply.isEnabled)
    nodes = project.layerTreeRoot().findLayers()
    return [node.layer() for node in nodes if node.layerId() not in before]
