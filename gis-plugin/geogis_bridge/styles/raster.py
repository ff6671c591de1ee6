"""Colours a grid at the stops that the sidecar chose."""

from __future__ import annotations

from qgis.core import (
    QgsBasicNumericFormat,
    QgsColorRampLegendNodeSettings,
    QgsColorRampShader,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsRasterShader,
    QgsSingleBandPseudoColorRenderer,
)

from ..sidecar.messages import Display
from .ramps import colour_ramp

_SIGNIFICANT_FIGURES = 4


def style_grid(layer: QgsRasterLayer, display: Display, unit: str) -> None:
    low, high = display.stops[0], display.stops[-1]
    suffix = f" {unit}" if unit else ""
    colours = QgsColorRampShader(low, high)
    colours.setColorRampItemList(_items(display, suffix))
    # The Symbology tab needs a ramp to show.
    colours.setSourceColorRamp(colour_ramp(display.ramp))
    colours.setLegendSettings(_legend(suffix))
    set_colours(layer, colours)


def set_colours(layer: QgsRasterLayer, colours: QgsColorRampShader) -> None:
    low, high = colours.minimumValue(), colours.maximumValue()
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(colours)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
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
    # A total field needs more figures than an anomaly to tell its ticks apart.
    for figures in range(3, 10):
        labels = [f"{float(f'{display.stops[i]:.{figures}g}'):.9g}" for i in indexes]
        if len(set(labels)) == len(labels):
            break
    return [(i / last, label.replace("-", "−")) for i, label in zip(indexes, labels)]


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
            f"{value:.{_SIGNIFICANT_FIGURES}g}{suffix}",
        )
        for value, shared in places.items()
    ]


def _legend(suffix: str) -> QgsColorRampLegendNodeSettings:
    numbers = QgsBasicNumericFormat()
    numbers.setRoundingType(QgsBasicNumericFormat.RoundingType.SignificantFigures)
    numbers.setNumberDecimalPlaces(_SIGNIFICANT_FIGURES)
    numbers.setShowThousandsSeparator(False)
    settings = QgsColorRampLegendNodeSettings()
    settings.setNumericFormat(numbers)
    settings.setSuffix(suffix)
    return settings
