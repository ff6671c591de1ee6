"""The printed map: an A4 sheet with the map on the left and its key on the right."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsLayoutItemMap,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QPointF, QRectF

from ..sidecar.messages import OutputFile
from ..styles.structures import best_shown
from . import map_frame
from .group import FIELD_OPACITY, MapLayers
from .interpretation import Interpretation, method_note
from .legends import add_geology_legend, add_line_legend, fit_height
from .projection import is_on_earth
from .sheet import COLOUR_BAR_HEIGHT, add_colour_bar, add_svg, add_text, font

# Millimetres.
_PAGE_WIDTH, _PAGE_HEIGHT, _MARGIN, _GAP = 297, 210, 8, 4
_MAP = QRectF(13, 11, 180, 178)
_LEFT, _WIDTH = 200, 89
_ROSE, _SMALLEST_PICTURE = 44, 28


@dataclass(frozen=True)
class Wording:
    title: str
    # The grid's name, for a field that has no title of its own.
    grid: str
    credits: str


def build_layout(
    project: QgsProject, layers: MapLayers, found: Interpretation, words: Wording
) -> QgsPrintLayout:
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(
        QgsLayoutSize(_PAGE_WIDTH, _PAGE_HEIGHT)
    )
    frame = map_frame.add_map(layout, "Map", layers.stack, layers.field, _MAP)
    frame.attemptMoveBy((_MAP.width() - frame.rect().width()) / 2, 0)
    layout.setReferenceMap(frame)
    map_frame.add_coordinates(frame)
    # Under the map itself, so that nobody takes them for the inset's.
    left = min(frame.pos().x(), _right(frame) - 70)
    map_frame.add_scale_bar(frame, QPointF(left, _bottom(frame) + 7))
    map_frame.add_north_arrow(
        frame, QRectF(_right(frame) - 4, _bottom(frame) + 5, 3.6, 9)
    )

    top = _add_head(frame, layers, found, words.title)
    pale = "" if layers.geology is None else " Ground that was not surveyed is paled."
    note = method_note(found, best_shown(layers.lines))
    foot = _add_foot(frame, [note + pale, words.credits])
    name = found.field.title if "rtp" in found.reports else words.grid
    field = dataclasses.replace(found.field, title=name)
    # The inset shows the evidence for the lines that the main map does not.
    if layers.geology is None:
        top = _add_key(frame, field, FIELD_OPACITY, top)
        _add_inset(frame, [layers.tilt], found.tilt, top, foot)
        return layout
    units = add_geology_legend(frame, layers.geology, QPointF(_LEFT, top), _WIDTH)
    if units is not None:
        if _bottom(units) > foot or _right(units) > _LEFT + _WIDTH + 2:
            _widen_page_for(units)
        else:
            top = _bottom(units) + _GAP
    _add_inset(frame, [layers.shading, layers.field], field, top, foot)
    return layout


def _add_head(
    frame: QgsLayoutItemMap, layers: MapLayers, found: Interpretation, title: str
) -> float:
    """The title, the lines' legend and the rose. Returns where the next item may go."""
    heading = _text(frame, "Title", title, _MAP.top() - 1, font(13, bold=True))
    subject = f"{layers.lines.name()} over geology, sun-shaded by the field"
    if layers.geology is None:
        subject = f"{layers.lines.name()} over the sun-shaded field"
    top = _bottom(_text(frame, "Subtitle", subject, _bottom(heading), font(8))) + 2
    legend = add_line_legend(frame, layers, QPointF(_LEFT, top + 2))
    size = _LEFT + _WIDTH - _right(legend)
    box = QRectF(
        _LEFT + _WIDTH - min(size, _ROSE), top, min(size, _ROSE), min(size, _ROSE)
    )
    if size < _SMALLEST_PICTURE:
        box = QRectF(_LEFT, _bottom(legend), _ROSE, _ROSE)
    add_svg(frame.layout(), "Rose", Path(found.rose.path or "").read_bytes(), box)
    return float(max(_bottom(legend), box.bottom()) + _GAP)


def _add_foot(frame: QgsLayoutItemMap, notes: list[str]) -> float:
    """The scale and the small print. Returns where the items above must end."""
    crs, scale = frame.crs(), map_frame.printed_scale(frame)
    system = (crs.description() or "Custom CRS") if is_on_earth(crs) else "No CRS"
    code = f" ({crs.authid()})" if crs.authid().startswith("EPSG:") else ""
    facts = f"Main map 1:{scale:,}. ".replace(",", " ") + f"{system}{code}."
    note = _text(frame, "Notes", "\n".join(filter(None, [facts, *notes])), 0, font(6.5))
    top = _PAGE_HEIGHT - _MARGIN - note.rect().height()
    note.attemptMoveBy(0, top)
    return float(top - _GAP)


def _add_inset(
    frame: QgsLayoutItemMap,
    shown: list[QgsRasterLayer],
    grid: OutputFile,
    top: float,
    bottom: float,
) -> None:
    """Left out where the legends leave no room."""
    if bottom - top >= _SMALLEST_PICTURE + COLOUR_BAR_HEIGHT + _GAP:
        titled = dataclasses.replace(grid, title=f"Inset: {grid.title}")
        top = _add_key(frame, titled, 1, top) - _GAP / 2
        box = QRectF(_LEFT, top, _WIDTH, bottom - top)
        inset = map_frame.add_map(frame.layout(), "Inset", shown, shown[-1], box)
        inset.attemptMoveBy((_WIDTH - inset.rect().width()) / 2, 0)


def _add_key(
    frame: QgsLayoutItemMap, grid: OutputFile, opacity: float, top: float
) -> float:
    text = f"{grid.title} ({grid.unit})" if grid.unit else grid.title
    top = _bottom(_text(frame, text, text, top, font(7.5, bold=True))) + 0.4
    if grid.display is not None:
        add_colour_bar(
            frame.layout(), grid.display, opacity, QPointF(_LEFT, top), _WIDTH
        )
    return top + COLOUR_BAR_HEIGHT + _GAP


def _widen_page_for(legend: Any) -> None:
    """A legend that is too long gets columns of its own."""
    fit_height(legend, _MAP.height())
    beside = QPointF(_LEFT + _WIDTH + 2 * _GAP, _MAP.top()) - legend.pos()
    legend.attemptMoveBy(beside.x(), beside.y())
    page = legend.layout().pageCollection().page(0)
    page.setPageSize(QgsLayoutSize(_right(legend) + _MARGIN, _PAGE_HEIGHT))


def _text(frame: QgsLayoutItemMap, name: str, text: str, top: float, face: Any) -> Any:
    return add_text(frame.layout(), name, text, QPointF(_LEFT, top), _WIDTH, face)


def _bottom(item: Any) -> float:
    return float(item.pos().y() + item.rect().height())


def _right(item: Any) -> float:
    return float(item.pos().x() + item.rect().width())
