"""Colours a grid at the stops that the sidecar chose."""

from __future__ import annotations

from qgis.core import (
    QgsColorRampLegendNodeSettings,
    QgsColorRampShader,
    QgsLayerTreeLayer,
    QgsMapLayerLegendUtils,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsRasterShader,
    QgsSingleBandPseudoColorRenderer,
)

from ..sidecar.messages import Display
from .ramps import colour_ramp

_LEGEND_ROWS = 9


def style_grid(
    layer: QgsRasterLayer, display: Display, unit: str, band: int = 1
) -> None:
    low, high = display.stops[0], display.stops[-1]
    suffix = f" {unit}" if unit else ""
    colours = QgsColorRampShader(low, high)
    colours.setColorRampItemList(_items(display, suffix))
    # The Symbology tab needs a ramp to show.
    colours.setSourceColorRamp(colour_ramp(display.ramp))
    set_colours(layer, colours, band)


def arrange_legend(node: QgsLayerTreeLayer) -> None:
    """Lists a few evenly spaced colours, highest first, in place of every stop."""
    layer = node.layer()
    renderer = layer.renderer() if isinstance(layer, QgsRasterLayer) else None
    if not isinstance(renderer, QgsSingleBandPseudoColorRenderer):
        return
    last = len(renderer.shader().rasterShaderFunction().colorRampItemList()) - 1
    if last >= _LEGEND_ROWS:
        rows = [round(last * n / (_LEGEND_ROWS - 1)) for n in range(_LEGEND_ROWS)]
        # Later versions of QGIS put the band's name above the colours.
        heading = len(renderer.createLegendNodes(node)) - (last + 1)
        order = [heading + row for row in reversed(rows)]
        QgsMapLayerLegendUtils.setLegendNodeOrder(node, order)
        layer.legend().itemsChanged.emit()


def set_colours(
    layer: QgsRasterLayer, colours: QgsColorRampShader, band: int = 1
) -> None:
    low, high = colours.minimumValue(), colours.maximumValue()
    # QGIS's bar is linear in value and names only its ends, which hides a stretch.
    legend = QgsColorRampLegendNodeSettings()
    legend.setUseContinuousLegend(False)
    colours.setLegendSettings(legend)
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(colours)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)
    smooth(layer)


def smooth(layer: QgsRasterLayer) -> None:
    """Interpolates between cells when zoomed in, as the preview does."""
    layer.setResamplingStage(layer.pipe().ResamplingStage.Provider)
    bilinear = QgsRasterDataProvider.ResamplingMethod.Bilinear
    layer.dataProvider().setZoomedInResamplingMethod(bilinear)


def ticks(display: Display) -> list[tuple[float, str]]:
    """Places from 0 to 1 along a bar of the ramp's colours, and the values there."""
    last = len(display.stops) - 1
    indexes = [round(quarter * last / 4) for quarter in range(5)]
    labels = _labels([display.stops[index] for index in indexes])
    return [(index / last, label) for index, label in zip(indexes, labels)]


def _labels(values: list[float]) -> list[str]:
    """A total field needs more figures than an anomaly to tell its values apart."""
    for figures in range(3, 10):
        labels = [f"{float(f'{value:.{figures}g}'):.9g}" for value in values]
        if len(set(labels)) == len(labels):
            break
    return [label.replace("-", "−") for label in labels]


def _items(display: Display, suffix: str) -> list[QgsColorRampShader.ColorRampItem]:
    ramp = colour_ramp(display.ramp)
    last = max(len(display.stops) - 1, 1)
    places: dict[float, list[float]] = {}
    for index, value in enumerate(display.stops):
        places.setdefault(value, []).append(index / last)
    # A repeated stop takes its colour nearest the middle, which keeps zero neutral.
    return [
        QgsColorRampShader.ColorRampItem(
            value,
            ramp.color(min(shared, key=lambda place: abs(place - 0.5))),
            label + suffix,
        )
        for (value, shared), label in zip(places.items(), _labels(list(places)))
    ]
