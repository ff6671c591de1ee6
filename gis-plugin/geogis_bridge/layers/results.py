"""Puts results into the project's layer tree."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsLayerTreeGroup,
    QgsLayerTreeLayer,
    QgsLayerTreeNode,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
)

from ..sidecar.messages import OutputFile
from ..styles import apply_style
from ..styles.raster import arrange_legend

STANDARD_MAPS = "standard-maps"


def grid_layer(file: OutputFile, name: str) -> QgsRasterLayer:
    layer = QgsRasterLayer(file.path, name, "gdal")
    apply_style(layer, file)
    return layer


def add_layer(
    project: QgsProject,
    parent: QgsLayerTreeGroup,
    layer: QgsMapLayer,
    at: int = 0,
    is_open: bool = True,
) -> None:
    """`at` is its place in `parent`, from the top, or -1 for the bottom."""
    node = parent.insertLayer(at, project.addMapLayer(layer, False))
    arrange_legend(node)
    unfold(parent)
    unfold(node)
    node.setExpanded(is_open)


def unfold(node: QgsLayerTreeNode) -> None:
    """A new group, or a layer with a new style, is shown folded though it is open."""
    node.setExpanded(False)
    node.setExpanded(True)


def raise_to_top(node: QgsLayerTreeLayer) -> QgsLayerTreeLayer:
    """Returns the node that takes its place."""
    root, copy = QgsProject.instance().layerTreeRoot(), node.clone()
    root.insertChildNode(0, copy)
    node.parent().removeChildNode(node)
    return copy


def add_map_set(project: QgsProject, grid_name: str, files: list[OutputFile]) -> None:
    """A group that shows one map at a time, since each would hide the others."""
    group = project.layerTreeRoot().insertGroup(0, f"Standard maps – {grid_name}")
    for file in files:
        # Only its title tells what a picture's colours are.
        name = Path(file.path or "").stem if file.display else file.title
        add_layer(project, group, grid_layer(file, name), at=-1, is_open=False)
    reduced = [i for i, file in enumerate(files) if file.quantity == "reduced-to-pole"]
    shown = reduced[-1] if reduced else 0
    group.setIsMutuallyExclusive(True, shown)
    group.children()[shown].setExpanded(True)
