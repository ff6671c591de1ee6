"""The map's layers, styled and stacked in a group of their own."""

from __future__ import annotations

import math
from dataclasses import dataclass

from qgis.core import (
    QgsColorRampShader,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsRasterShader,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ..sidecar.messages import OutputFile
from ..styles import apply_style
from ..styles.geology import colour_units
from ..styles.lines import fault_symbol
from ..styles.shading import shading_layer
from .interpretation import Interpretation

# The backdrop is paled, so that the lines stand out.
FIELD_OPACITY = 0.6
_SHADING_OPACITY = 0.5


@dataclass(frozen=True)
class MapLayers:
    lines: QgsVectorLayer
    faults: QgsVectorLayer | None
    shading: QgsRasterLayer
    unsurveyed: QgsRasterLayer | None
    geology: QgsMapLayer | None
    field: QgsRasterLayer
    tilt: QgsRasterLayer

    @property
    def stack(self) -> list[QgsMapLayer]:
        """From the top down. The field shows only where there is no geology layer."""
        backdrop = self.field if self.geology is None else self.geology
        layers = self.lines, self.faults, self.shading, self.unsurveyed, backdrop
        return [layer for layer in layers if layer is not None]


def map_layers(
    found: Interpretation,
    geology: QgsMapLayer | None,
    unit_field: str,
    faults: QgsVectorLayer | None,
) -> MapLayers:
    """The user's layers are copied, so that theirs keep their style and place."""
    lines = QgsVectorLayer(found.lines.path, "Lineaments", "ogr")
    apply_style(lines, found.lines)
    field, tilt = _grid_layer(found.field), _grid_layer(found.tilt)
    unsurveyed = None if geology is None else _gaps_paled(found.field)
    shading = shading_layer(found.shading.path or "")
    shading.setOpacity(_SHADING_OPACITY)
    if geology is None:
        field.setOpacity(FIELD_OPACITY)
    else:
        geology = geology.clone()
        if unit_field and isinstance(geology, QgsVectorLayer):
            colour_units(geology, unit_field)
    if faults is not None:
        faults = faults.clone()
        is_lines = faults.geometryType() == QgsWkbTypes.GeometryType.LineGeometry
        # Faults that are drawn by type have a style that somebody chose.
        if is_lines and isinstance(faults.renderer(), QgsSingleSymbolRenderer):
            faults.setRenderer(QgsSingleSymbolRenderer(fault_symbol()))
    return MapLayers(lines, faults, shading, unsurveyed, geology, field, tilt)


def add_group(project: QgsProject, name: str, layers: MapLayers) -> None:
    group = project.layerTreeRoot().insertGroup(0, name)
    hidden = [each for each in (layers.field, layers.tilt) if each not in layers.stack]
    for layer in layers.stack + hidden:
        node = group.addLayer(project.addMapLayer(layer, False))
        node.setItemVisibilityChecked(layer not in hidden)
        node.setExpanded(layer not in (layers.shading, layers.unsurveyed, *hidden))


def _grid_layer(file: OutputFile) -> QgsRasterLayer:
    layer = QgsRasterLayer(file.path, file.title, "gdal")
    apply_style(layer, file)
    return layer


def _gaps_paled(field: OutputFile) -> QgsRasterLayer:
    """Or ground without data would pass for ground without lineaments."""
    layer = QgsRasterLayer(field.path, "Not surveyed", "gdal")
    clear = QgsColorRampShader(0, 1, None, QgsColorRampShader.Type.Discrete)
    every_value = QgsColorRampShader.ColorRampItem(math.inf, QColor(0, 0, 0, 0), "")
    clear.setColorRampItemList([every_value])
    shader = QgsRasterShader()
    shader.setRasterShaderFunction(clear)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setNodataColor(QColor(255, 255, 255, 160))
    layer.setRenderer(renderer)
    return layer
