"""Colours a grid at the stops that the sidecar chose."""

from __future__ import annotations

from qgis.core import (
    QgsBasicNumericFormat,
    QgsColorRampLegendNodeSettings,
    QgsColorRampShader,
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
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(colours)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)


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
