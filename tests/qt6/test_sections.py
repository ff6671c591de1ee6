"""The section panel under Qt 6: opened, painted, dragged, zoomed and fitted."""

import json
import time
from unittest.mock import MagicMock

import pytest
from PyQt6.QtCore import QEvent, QPoint, QPointF, Qt
from PyQt6.QtGui import QColor, QImage, QMouseEvent, QWheelEvent
from PyQt6.QtTest import QTest
from PyQt6.QtWidgets import QApplication, QMainWindow

from fake_qgis import fake_class
from geogis_bridge.gui.sections import backdrops, document
from geogis_bridge.gui.sections.panel import SectionTools
from geogis_bridge.sidecar.process import Sidecar

MODEL = {
    "version": 1,
    "profile": {"ground": [[0, 100], [1000, 150]]},
    "gravity": {
        "distance": list(range(0, 1001, 100)),
        "value": [0.1, 0.2, 0.3, 0.5, 0.8, 1, 0.8, 0.5, 0.3, 0.2, 0.1],
    },
    "bodies": [
        {
            "type": "polygon",
            "density": 300,
            "points": [[400, 0], [600, 0], [500, 200]],
            "free": [{"what": "density"}, {"what": "depth"}],
        }
    ],
}
LEFT, NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
PLAIN = Qt.KeyboardModifier.NoModifier


@pytest.fixture
def page(grids, geogis, monkeypatch, tmp_path):
    monkeypatch.setenv("GEOGIS_SIDECAR", str(geogis))
    monkeypatch.setattr(document, "_draft_path", lambda _: tmp_path / "draft.json")
    window = QMainWindow()
    window.setCentralWidget(fake_class("QgsMapCanvas")())
    window.resize(1366, 768)
    window.show()
    iface = MagicMock(addDockWidget=window.addDockWidget)
    iface.mainWindow.return_value = window
    iface.mapCanvas.return_value = window.centralWidget()
    sidecar = Sidecar(print)
    tools = SectionTools(iface, sidecar)
    page = tools.open().page
    (tmp_path / "section.json").write_text(json.dumps(MODEL))
    page.session.open(tmp_path / "section.json")
    settle(page)
    yield page
    tools.remove()
    sidecar.stop()
    window.close()


def settle(page):
    deadline = time.monotonic() + 120
    while page.session.worker.busy or page.curves.busy:
        assert time.monotonic() < deadline
        QTest.qWait(10)


def pixel(page, distance, depth):
    return page.editor.section.section_axes(page.editor.page()).place(distance, depth)


def test_a_vertex_is_dragged_saved_and_undone_by_key(page, tmp_path):
    start, end = pixel(page, 500, 200), pixel(page, 700, 120)
    QTest.mousePress(page.editor, LEFT, PLAIN, start.toPoint())
    move = QMouseEvent(QEvent.Type.MouseMove, end, end, NONE, LEFT, PLAIN)
    QApplication.sendEvent(page.editor, move)
    assert not page.grab().isNull()
    QTest.mouseRelease(page.editor, LEFT, PLAIN, end.toPoint())
    page.toolbar.save.trigger()

    saved = json.loads((tmp_path / "section.json").read_text())
    assert saved["bodies"][0]["points"][2] == pytest.approx([700, 120], abs=5)
    QTest.keyClick(page.editor, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert page.session.model == MODEL


def test_a_fit_is_painted_over_backdrops_and_the_wheel_zooms(page, tmp_path):
    figure, red = page.editor.section, QColor("red")
    image = QImage(10, 10, QImage.Format.Format_RGB32)
    image.fill(red)
    figure.behind = [backdrops.Picture(image, (0, 1000), (0, 300), "sensor")]
    figure.in_front = [
        backdrops.Outcrop((0, 400), red, "basalt"),
        backdrops.Outcrop((500, 500), red, "fault"),
        backdrops.Hole([(300, 0), (350, 200)], 300, "ground", red, "DD1"),
        backdrops.Solution(600, 100, "sensor", 10, red),
    ]
    page.toolbar.fit.trigger()
    settle(page)
    assert "density" in page.fit.values.toPlainText()
    painted = page.editor.grab().toImage().pixelColor(pixel(page, 900, 50).toPoint())
    assert painted.red() - painted.blue() > 100
    page.editor.save(str(tmp_path / "figure.svg"))

    at, phase = QPointF(pixel(page, 500, 0)), Qt.ScrollPhase.NoScrollPhase
    wheel = QWheelEvent(at, at, QPoint(), QPoint(0, 120), NONE, PLAIN, phase, False)
    QApplication.sendEvent(page.editor, wheel)
    assert figure.distances == pytest.approx((92, 908))
