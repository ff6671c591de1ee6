"""The legend of a preview."""

from __future__ import annotations

from qgis.PyQt.QtCore import QRect
from qgis.PyQt.QtGui import QLinearGradient, QPainter
from qgis.PyQt.QtWidgets import QLabel

from ...sidecar.messages import PreviewLegend
from ...styles.ramps import colour_ramp
from ...styles.raster import ticks


class ColourBar(QLabel):
    """A label, since a theme's text colour does not reach a plain widget."""

    def __init__(self) -> None:
        super().__init__()
        self.legend: PreviewLegend | None = None
        self.setFixedHeight(round(3.6 * self.fontMetrics().height()))

    def show_legend(self, legend: PreviewLegend | None) -> None:
        self.legend = legend
        self.update()

    def paintEvent(self, _: object) -> None:
        legend, letters = self.legend, self.fontMetrics()
        if legend is None or legend.display is None:
            return
        bar = QRect(0, letters.height() + 3, self.width(), letters.height())
        gradient = QLinearGradient(0, 0, bar.width(), 0)
        colour_ramp(legend.display.ramp).addStopsToGradient(gradient)
        painter = QPainter(self)
        painter.setPen(self.palette().color(self.foregroundRole()))
        unit = f" ({legend.unit})" if legend.unit else ""
        painter.drawText(0, letters.ascent(), legend.title + unit)
        painter.fillRect(bar, gradient)
        for place, label in ticks(legend.display):
            x = round(place * (bar.width() - 1))
            width = letters.horizontalAdvance(label)
            painter.drawLine(x, bar.bottom(), x, bar.bottom() + 3)
            left = min(max(x - width // 2, 0), bar.width() - width)
            painter.drawText(left, bar.bottom() + 4 + letters.ascent(), label)
        painter.end()
