"""Lineaments, contacts, worms and mapped faults."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsLineSymbol,
    QgsRendererCategory,
    QgsVectorLayer,
)

from ..sidecar.messages import Ramp
from .fading import fade_guesses
from .ramps import colour_ramp
from .strokes import INK, line, set_rules
from .structures import holds_structures, style_structures


class Kind(NamedTuple):
    value: str
    label: str
    colour: str


class Confidence(NamedTuple):
    label: str
    condition: str
    # Millimetres.
    width: float
    # As on a geological map: solid if certain, dashed if inferred.
    dashes: tuple[float, ...] = ()


KINDS = (
    Kind("matching", "Follows a mapped fault", "#0b4fd8"),
    Kind("continuing", "Continues a mapped fault", "#a312b8"),
    Kind("new", "Not on the fault map", INK),
)
CONFIDENCES = (
    Confidence("High", '"confidence" >= 0.75', 0.42),
    Confidence(
        "Medium", '"confidence" >= 0.5 AND "confidence" < 0.75', 0.26, (1.5, 0.5)
    ),
    Confidence("Low", '"confidence" < 0.5', 0.18, (0.4, 0.5)),
)
# Lines of a finished map have no confidence.
_UNRATED = Confidence("", '"confidence" IS NULL', 0.34)
_OUTLINES = (
    ("\"encloses\" = 'high'", "Around a high", "#b3001b"),
    ("\"encloses\" = 'low'", "Around a low", "#0b4fd8"),
    ("ELSE", "Open", INK),
)


def style_lines(layer: QgsVectorLayer) -> None:
    """Knows the sidecar's lines by their fields, and leaves any other layer alone."""
    fields = set(layer.fields().names())
    if holds_structures(layer):
        style_structures(layer)
    elif fields >= {"height_m", "high_side"}:
        _style_worms(layer)
    elif fields >= {"encloses", "high_side"} and "class" not in fields:
        set_rules(layer, [(c, name, line(ink, 0.3)) for c, name, ink in _OUTLINES])
        fade_guesses(layer)
    elif fields >= {"class", "fault_m"} or fields >= {"confidence", "high_side"}:
        _style_lineaments(layer, fields)


def confidence_levels(layer: QgsVectorLayer) -> list[Confidence]:
    """Those that the layer's style tells apart, in the order of its rules."""
    index = layer.fields().indexOf("confidence")
    if index < 0:
        return [_UNRATED._replace(condition="TRUE")]
    rated = {isinstance(value, float) for value in layer.uniqueValues(index)}
    return [*CONFIDENCES] * (rated != {False}) + [_UNRATED] * (False in rated)


def fault_symbol() -> QgsLineSymbol:
    """Broad, so that a lineament on top of it leaves it in sight."""
    stroke = {"color": "222,20,35,215", "width": "1.25", "joinstyle": "round"}
    return QgsLineSymbol.createSimple({**stroke, "capstyle": "flat"})


def _style_lineaments(layer: QgsVectorLayer, fields: set[str]) -> None:
    is_classed = fields >= {"class", "fault_m"}
    levels = confidence_levels(layer)
    rules = []
    for kind in KINDS if is_classed else (Kind("", "", INK),):
        of_kind = f"\"class\" = '{kind.value}' AND " if is_classed else ""
        # The few lines on known faults must not be lost among the many new ones.
        weight = 1 if kind.colour == INK else 1.35
        for level in levels:
            words = [
                kind.label,
                f"{level.label} confidence" if level.label else "unrated",
            ]
            label = ", ".join(filter(None, words)).capitalize()
            symbol = line(kind.colour, weight * level.width, level.dashes)
            rules.append((of_kind + level.condition, label, symbol))
    set_rules(layer, rules)


def _style_worms(layer: QgsVectorLayer) -> None:
    heights = sorted(layer.uniqueValues(layer.fields().indexOf("height_m")))
    ramp, last = colour_ramp(Ramp.FIELD), max(len(heights) - 1, 1)
    categories = [
        # The ramp's pale end would not show as a line.
        QgsRendererCategory(
            height, line(ramp.color(0.8 * index / last).name(), 0.3), f"{height:g} m up"
        )
        for index, height in enumerate(heights)
    ]
    renderer = QgsCategorizedSymbolRenderer("height_m", categories)
    renderer.setUsingSymbolLevels(True)
    layer.setRenderer(renderer)
