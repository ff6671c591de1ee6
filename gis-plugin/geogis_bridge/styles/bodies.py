"""Outlines the bodies of a voxel model, and labels them with their depth and size."""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol,
    QgsMapLayer,
    QgsPalLayerSettings,
    QgsRuleBasedRenderer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)

_FIELDS = {"body", "top_depth", "base_depth", "volume", "mass", "peak", "open"}
_KINDS = (
    ('"peak" > 0', "Above the threshold", "#3d0010"),
    ('"peak" < 0', "Below the threshold", "#061a4a"),
)
_LABEL = """
    concat(
        "body", ': ', round("top_depth"), ' to ', round("base_depth"), ' m deep\\n',
        if("mass" > 0, '+', ''),
        with_variable('size', coalesce("mass", "volume") / 1e6,
            round(@size, max(0, 1 - floor(log10(abs(@size)))))),
        if("mass" IS NULL, ' million m³', ' Mt'),
        if(coalesce("open", '') = '', '', ', cut off')
    )
"""


def holds_bodies(layer: QgsMapLayer) -> bool:
    return (
        isinstance(layer, QgsVectorLayer)
        and layer.geometryType() != QgsWkbTypes.GeometryType.PointGeometry
        and _FIELDS <= set(layer.fields().names())
    )


def style_bodies(layer: QgsVectorLayer) -> None:
    """Hollow, so that the slices show through."""
    rules = QgsRuleBasedRenderer.Rule(None)
    for condition, label, colour in _KINDS:
        if next(layer.getFeatures(condition), None) is not None:
            outline = {"style": "no", "outline_color": colour, "outline_width": "0.6"}
            symbol = QgsFillSymbol.createSimple(outline)
            rules.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))
    layer.setRenderer(QgsRuleBasedRenderer(rules))

    halo = QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(0.8)
    text = QgsTextFormat()
    text.setSize(8)
    text.setBuffer(halo)
    labels = QgsPalLayerSettings()
    labels.fieldName = _LABEL
    labels.isExpression = True
    labels.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)
