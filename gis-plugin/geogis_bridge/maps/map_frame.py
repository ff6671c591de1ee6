"""A layout's map, with its coordinate grid, scale bar and north arrow."""

from __future__ import annotations

import math

from qgis.core import (
    QgsCoordinateTransform,
    QgsLayout,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLineSymbol,
    QgsMapLayer,
    QgsRasterLayer,
    QgsTextFormat,
    QgsUnitTypes,
)
from qgis.PyQt.QtCore import QPointF, QRectF, QSizeF
from qgis.PyQt.QtGui import QColor

from ..styles.strokes import INK
from .projection import is_on_earth, map_crs, metres_in
from .sheet import add_frame, add_svg, font, place

_ROUND_SCALES = (
    1,
    1.1,
    1.25,
    1.4,
    1.5,
    1.75,
    2,
    2.25,
    2.5,
    3,
    3.5,
    4,
    4.5,
    5,
    6,
    7,
    8,
    9,
    10,
)
_NORTH_ARROW = f"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 100">
<g stroke="{INK}" stroke-width="2" stroke-linejoin="round">
<path d="M20 30L6 96L20 82Z" fill="{INK}"/><path d="M20 30L34 96L20 82Z" fill="white"/>
<path d="M12 23V3L28 23V3" fill="none" stroke-width="3.5"/></g></svg>"""


def add_map(
    layout: QgsLayout,
    name: str,
    layers: list[QgsMapLayer],
    grid: QgsRasterLayer,
    box: QRectF,
) -> QgsLayoutItemMap:
    """Shows just `grid`, at the top left of `box`, at a scale that a ruler can use."""
    frame = QgsLayoutItemMap(layout)
    frame.setCrs(map_crs(grid, layout.project()))
    to_map = QgsCoordinateTransform(grid.crs(), frame.crs(), layout.project())
    extent = to_map.transformBoundingBox(grid.extent())
    ground = QSizeF(extent.width(), extent.height()) * 1000 * metres_in(frame.crs())
    least = max(ground.width() / box.width(), ground.height() / box.height())
    place(
        layout, frame, name, QRectF(box.topLeft(), ground / _next(least, _ROUND_SCALES))
    )
    frame.setLayers(layers)
    frame.setKeepLayerSet(True)
    frame.zoomToExtent(extent)
    add_frame(frame)
    return frame


def printed_scale(frame: QgsLayoutItemMap) -> int:
    return round(
        float(
            1000
            * metres_in(frame.crs())
            * frame.extent().width()
            / frame.rect().width()
        )
    )


def add_coordinates(frame: QgsLayoutItemMap) -> None:
    grid = QgsLayoutItemMapGrid("Coordinates", frame)
    frame.grids().addGrid(grid)
    interval = _next(_long_side(frame) / 8, (1, 2, 5, 10))
    grid.setIntervalX(interval)
    grid.setIntervalY(interval)
    grid.setStyle(grid.GridStyle.Cross)
    grid.setCrossLength(1)
    thin = {"color": "22,24,29,150", "width": "0.12"}
    grid.setLineSymbol(QgsLineSymbol.createSimple(thin))
    grid.setFrameStyle(grid.FrameStyle.ExteriorTicks)
    grid.setFrameWidth(1.2)
    grid.setFramePenSize(0.2)
    grid.setAnnotationEnabled(True)
    grid.setAnnotationPrecision(0 if interval >= 1 else 2)
    grid.setAnnotationFrameDistance(0.6)
    grid.setAnnotationTextFormat(_lettering())
    for side in grid.BorderSide.Left, grid.BorderSide.Right:
        grid.setAnnotationDirection(grid.AnnotationDirection.Vertical, side)
    grid.setAnnotationDisplay(grid.DisplayMode.HideAll, grid.BorderSide.Right)
    frame.updateBoundingRect()


def add_scale_bar(frame: QgsLayoutItemMap, at: QPointF) -> None:
    """Up to a quarter of the map long."""
    bar = QgsLayoutItemScaleBar(frame.layout())
    bar.setStyle("Single Box")
    bar.setLinkedMap(frame)
    step = _next(metres_in(frame.crs()) * _long_side(frame) / 40, (1, 2, 5, 10))
    per_label = 1000 if step >= 500 else 1
    # In map units. In metres QGIS would measure on the project's ellipsoid, which it
    # cannot do on every one.
    bar.setUnits(QgsUnitTypes.DistanceUnit.DistanceUnknownUnit)
    bar.setMapUnitsPerScaleBarUnit(per_label / metres_in(frame.crs()))
    bar.setUnitLabel("km" if per_label > 1 else "m")
    bar.setUnitsPerSegment(step / metres_in(frame.crs()))
    bar.setNumberOfSegments(4)
    bar.setNumberOfSegmentsLeft(0)
    bar.setHeight(1.3)
    bar.setLabelBarSpace(0.8)
    bar.setBoxContentSpace(0)
    bar.setLineSymbol(QgsLineSymbol.createSimple({"color": INK, "width": "0.2"}))
    bar.setTextFormat(_lettering())
    place(frame.layout(), bar, "Scale bar", QRectF(at.x(), at.y(), 1, 1))
    bar.resizeToMinimumWidth()


def add_north_arrow(frame: QgsLayoutItemMap, box: QRectF) -> None:
    """To true north, from which the rose and the azimuths are measured."""
    arrow = add_svg(frame.layout(), "North arrow", _NORTH_ARROW.encode(), box)
    arrow.setLinkedMap(frame)
    if is_on_earth(frame.crs()):
        arrow.setNorthMode(QgsLayoutItemPicture.NorthMode.TrueNorth)


def _long_side(frame: QgsLayoutItemMap) -> float:
    return float(max(frame.extent().width(), frame.extent().height()))


def _next(value: float, steps: tuple[float, ...]) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return min(step * power for step in steps if step * power >= value * (1 - 1e-9))


def _lettering() -> QgsTextFormat:
    lettering = QgsTextFormat()
    lettering.setFont(font(6.5))
    lettering.setSize(6.5)
    lettering.setColor(QColor(INK))
    return lettering
