"""The output that tells where a result is mostly guess. In QGIS it is one tick."""

from __future__ import annotations

import os

from .messages import Operation, Port

VEIL = "veil"


def veil_port(operation: Operation) -> Port | None:
    return next((port for port in operation.outputs if port.id == VEIL), None)


def veil_path(result: str) -> str:
    """Processing stacks layers by their paths, and "_" sorts after the result's dot."""
    return f"{os.path.splitext(result)[0]}_veil.tif"
