"""What a QGIS project remembers of the panel: its section, and the backdrops."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from qgis.core import QgsProject

_SCOPE = "geogis_bridge"
_KEY = "v1/section"


def remember(path: Path, backdrops: dict[str, Any]) -> None:
    """The path is kept both ways, since the project may move with or without it."""
    project = QgsProject.instance()
    paths = [project.writePath(str(path)), str(path)]
    project.writeEntry(_SCOPE, _KEY, json.dumps({"paths": paths, "behind": backdrops}))


def recall() -> tuple[Path, dict[str, Any]] | None:
    project = QgsProject.instance()
    try:
        kept = json.loads(project.readEntry(_SCOPE, _KEY)[0])
        paths = [Path(project.readPath(each)) for each in kept["paths"]]
        return next(filter(Path.exists, paths), paths[-1]), dict(kept["behind"])
    except (ValueError, KeyError, TypeError, IndexError):
        return None
