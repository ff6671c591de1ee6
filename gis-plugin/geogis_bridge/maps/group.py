"""The map's layers, styled and stacked in a group of their own."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import (
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..layers.results import add_layer, grid_layer
from ..styles import apply_style
from ..styles.geology import colour_units
from ..styles.lines import fault_symbol
from ..styles.shading import shading_layer
from ..styles.structures import show_best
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
    best: int,
) -> MapLayers:
    """The user's layers are copied, so that theirs keep their style and place."""
    lines = QgsVectorLayer(found.lines.path, found.method.capitalize(), "ogr")
    apply_style(lines, found.lines)
    if best:
        show_best(lines, best)
    field = grid_layer(found.field, found.field.title)
    tilt = grid_layer(found.tilt, found.tilt.title)
    # Or ground without data would pass for ground without lineaments.
    unsurveyed = None if geology is None else grid_layer(found.gaps, found.gaps.title)
    shading = shading_layer(found.shading.path or "")
    shading.setOpacity(_SHADING_OPACITY)
    if geology is None:
        _pale(field)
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
        is_open = layer not in (layers.shading, layers.unsurveyed, *hidden)
        add_layer(project, group, layer, at=-1, is_open=is_open)
        group.children()[-1].setItemVisibilityChecked(layer not in hidden)


def _pale(grid: QgsRasterLayer) -> None:
    """As if see-through on white. Real transparency would mix in the layers beneath."""
    # QGIS multiplies the contrast by (1 + contrast / 100)², about mid-grey.
    grid.brightnessFilter().setContrast(round(100 * (FIELD_OPACITY**0.5 - 1)))
    grid.brightnessFilter().setBrightness(round(255 * (1 - FIELD_OPACITY) / 2))
