"""Draws layers side by side, in the styles that the plugin gave them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path

from qgis.core import (
    QgsColorRampShader,
    QgsDistanceArea,
    QgsHillshadeRenderer,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsPointXY,
    QgsProject,
    QgsRasterDataProvider,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QRect, QSize, Qt
from qgis.PyQt.QtGui import QColor, QFont, QImage, QLinearGradient, QPainter

_MAP_WIDTH, _MARGIN, _HEADER, _FOOTER = 600, 24, 78, 100
_INK, _FAINT_INK = QColor("#1c2230"), QColor("#5d6575")


@dataclass(frozen=True)
class Panel:
    layer: QgsRasterLayer
    title: str
    caption: str
    sun_shaded: bool = False


def draw_map(panels: list[Panel], note: str, path: Path) -> None:
    extent = panels[0].layer.extent()
    height = round(_MAP_WIDTH * min(max(extent.height() / extent.width(), 0.4), 1.5))
    width = len(panels) * (_MAP_WIDTH + _MARGIN) + _MARGIN
    image = QImage(width, _HEADER + height + _FOOTER, QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    painter = QPainter(image)
    for index, panel in enumerate(panels):
        left = _MARGIN + index * (_MAP_WIDTH + _MARGIN)
        _draw_panel(painter, panel, QRect(left, _HEADER, _MAP_WIDTH, height))
    foot = QRect(_MARGIN, image.height() - 32, width - 2 * _MARGIN, 20)
    _write(painter, foot, note, 14, _FAINT_INK)
    painter.end()
    if not image.save(str(path)):
        raise OSError(f"{path} cannot be written.")


def _draw_panel(painter: QPainter, panel: Panel, frame: QRect) -> None:
    layers = (
        [_sun_shading(panel.layer), panel.layer] if panel.sun_shaded else [panel.layer]
    )
    for layer in layers:
        layer.setResamplingStage(layer.pipe().ResamplingStage.Provider)
        smooth = QgsRasterDataProvider.ResamplingMethod.Bilinear
        layer.dataProvider().setZoomedInResamplingMethod(smooth)
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(panel.layer.crs())
    settings.setOutputSize(QSize(frame.width(), frame.height()))
    settings.setExtent(panel.layer.extent())
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    painter.drawImage(frame, job.renderedImage())
    painter.setPen(_INK)
    painter.drawRect(frame)
    heading = QRect(frame.left(), 18, frame.width(), 28)
    colours = panel.layer.renderer().shader().rasterShaderFunction()
    unit = colours.legendSettings().suffix().strip()
    title = f"{panel.title} ({unit})" if unit else panel.title
    _write(painter, heading, title, 22, _INK, bold=True)
    _write(painter, heading.translated(0, 27), panel.caption, 15, _FAINT_INK)
    _draw_scale_bar(painter, settings, frame)
    bar = QRect(frame.left(), frame.bottom() + 14, frame.width(), 14)
    _draw_colour_bar(painter, colours, bar)


def _sun_shading(layer: QgsRasterLayer) -> QgsRasterLayer:
    shading = QgsRasterLayer(layer.source(), "Sun shading")
    renderer = QgsHillshadeRenderer(shading.dataProvider(), 1, 45, 45)
    colours = layer.renderer()
    spread = colours.classificationMax() - colours.classificationMin()
    # Whatever the unit, the relief stands a fortieth as high as the map is wide.
    renderer.setZFactor(layer.extent().width() / 40 / (spread or 1))
    shading.setRenderer(renderer)
    # Lifts level ground to white, so that it keeps the colour of the colour bar.
    shading.brightnessFilter().setBrightness(75)
    shading.setBlendMode(QPainter.CompositionMode.CompositionMode_Multiply)
    return shading


def _draw_colour_bar(
    painter: QPainter, colours: QgsColorRampShader, bar: QRect
) -> None:
    """Spaces the stops evenly, as the colours are, so the values are not linear."""
    items = colours.colorRampItemList()
    last = max(len(items) - 1, 1)
    gradient = QLinearGradient(bar.left(), 0, bar.right(), 0)
    gradient.setStops([(index / last, item.color) for index, item in enumerate(items)])
    painter.fillRect(bar, gradient)
    for index in sorted(
        {round(quarter * (len(items) - 1) / 4) for quarter in range(5)}
    ):
        x = bar.left() + round(index / last * (bar.width() - 1))
        painter.fillRect(x, bar.bottom(), 1, 6, _INK)
        text = f"{float(f'{items[index].value:.3g}'):g}".replace("-", "−")
        width = painter.fontMetrics().horizontalAdvance(text)
        left = min(max(x - width // 2, bar.left()), bar.right() - width)
        _write(painter, QRect(left, bar.bottom() + 7, width + 9, 20), text, 14, _INK)


def _draw_scale_bar(painter: QPainter, settings: QgsMapSettings, frame: QRect) -> None:
    if not settings.destinationCrs().isValid():
        return
    ruler = QgsDistanceArea()
    ruler.setSourceCrs(
        settings.destinationCrs(), QgsProject.instance().transformContext()
    )
    ruler.setEllipsoid("WGS84")
    view = settings.visibleExtent()
    ends = [
        QgsPointXY(x, view.center().y()) for x in (view.xMinimum(), view.xMaximum())
    ]
    across = ruler.measureLine(ends) / 1000
    if not across > 0:
        return
    power = 10 ** math.floor(math.log10(across / 4))
    kilometres = max(step * power for step in (1, 2, 5) if step * power <= across / 4)
    length = round(frame.width() * kilometres / across)
    box = QRect(frame.right() - length - 28, frame.bottom() - 44, length + 18, 34)
    painter.fillRect(box, QColor(255, 255, 255, 215))
    painter.fillRect(box.left() + 9, box.bottom() - 9, length, 4, _INK)
    _write(painter, box.adjusted(9, 2, 0, -12), f"{kilometres:g} km", 14, _INK)


def _write(
    painter: QPainter, box: QRect, text: str, size: int, ink: QColor, bold: bool = False
) -> None:
    font = QFont("DejaVu Sans")
    font.setPixelSize(size)
    font.setBold(bold)
    painter.setFont(font)
    painter.setPen(ink)
    painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)
