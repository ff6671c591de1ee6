"""A buried block's gravity, and the mouse on a section panel."""

import numpy as np
from qgis.PyQt.QtCore import QEvent, QPointF, Qt
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtWidgets import QApplication

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PLAIN = Qt.KeyboardModifier.NoModifier


def block_gravity(distances, left, right, top, base, density):
    """In mGal, of an endless rectangle: the textbook's closed form."""

    def corner(x, z):
        return x * np.log(np.hypot(x, z)) + z * np.arctan2(x, z)

    x1, x2 = left - np.asarray(distances), right - np.asarray(distances)
    sums = corner(x2, base) - corner(x1, base) - corner(x2, top) + corner(x1, top)
    return 2 * 6.6743e-6 * density * sums


def is_settled(page):
    QApplication.processEvents()
    return not (page.session.worker.busy or page.curves.busy)


def mouse(page, kind, place, button=LEFT, keys=PLAIN):
    """At a distance and depth of the section."""
    editor = page.editor
    pixel = editor.section.section_axes(editor.page()).place(*place)
    held = Qt.MouseButton.NoButton if kind == "MouseButtonRelease" else button
    changed = Qt.MouseButton.NoButton if kind == "MouseMove" else button
    at = QPointF(pixel.toPoint())
    event = QMouseEvent(getattr(QEvent.Type, kind), at, changed, held, keys)
    QApplication.sendEvent(editor, event)


def click(page, place, button=LEFT):
    mouse(page, "MouseButtonPress", place, button)
    mouse(page, "MouseButtonRelease", place, button)


def drag(page, start, end, keys=PLAIN):
    mouse(page, "MouseButtonPress", start, keys=keys)
    mouse(page, "MouseMove", end)
    mouse(page, "MouseButtonRelease", end)


def draw_body(page, *corners):
    page.toolbar.draw.trigger()
    for corner in corners:
        click(page, corner)
    click(page, corners[-1], RIGHT)


def type_number(box, text):
    box.setText(text)
    box.setModified(True)
    box.editingFinished.emit()


def choose(box, text):
    box.setCurrentText(text)
    box.activated.emit(box.currentIndex())


def points(page, body=0):
    return [tuple(each) for each in page.session.model["bodies"][body]["points"]]
