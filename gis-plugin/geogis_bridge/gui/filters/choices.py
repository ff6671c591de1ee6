"""Which operations the panel offers, and which of their options."""

from __future__ import annotations

import dataclasses
import re

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox

from ...processing.naming import escaped
from ...sidecar.messages import DataKind, Operation
from .option_form import narrow_list

NO_FILTER = "export"
_ABBREVIATION = re.compile(r"[A-Z0-9][A-Z0-9_-]{1,7}")


def abbreviation(operation: Operation) -> str:
    """What geophysicists call it, such as RTP. Empty if they have no such name."""
    first = operation.aliases[0] if operation.aliases else ""
    return first if _ABBREVIATION.fullmatch(first) else ""


def familiar_title(operation: Operation) -> str:
    short = abbreviation(operation)
    return (
        operation.title if short in operation.title else f"{operation.title} ({short})"
    )


def panel_operations(catalogue: list[Operation]) -> list[Operation]:
    """Every filter from one grid to one grid, after a way to colour the grid itself."""
    plain = [
        dataclasses.replace(
            operation,
            title="No filter",
            group="",
            summary="The grid as it is.",
            aliases=[],
        )
        for operation in catalogue
        if operation.id == NO_FILTER
    ]
    return plain + [operation for operation in catalogue if _is_filter(operation)]


def operation_box(operations: list[Operation]) -> QComboBox:
    """Each item's data is its operation's id. The groups are headings."""
    box = narrow_list()
    box.setMaxVisibleItems(30)
    for group in dict.fromkeys(operation.group for operation in operations):
        if group:
            box.addItem(group.upper())
            box.model().item(box.count() - 1).setEnabled(False)
        for operation in (each for each in operations if each.group == group):
            box.addItem(familiar_title(operation), operation.id)
            tip = f"<p>{escaped(operation.summary)}</p>"
            box.setItemData(box.count() - 1, tip, Qt.ItemDataRole.ToolTipRole)
    return box


def _is_filter(operation: Operation) -> bool:
    ports = [p for p in operation.inputs + operation.outputs if p.required]
    is_grid_to_grid = [(port.id, port.kind) for port in ports] == [
        ("input", DataKind.RASTER),
        ("output", DataKind.RASTER),
    ]
    return is_grid_to_grid and any(o.id == "continue-up" for o in operation.options)
