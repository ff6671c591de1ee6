"""Saves the bodies of a model as outlines, and adds them to the map."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...layers.keeping import results_folder, short_name, unused_path
from ...layers.rasters import raster_source
from ...layers.results import add_layer
from ...layers.source import file_behind
from ...sidecar.messages import OutputFile
from ...styles import apply_style
from ...styles.voxels import unit_of
from ..worker import Bench, Task


@dataclass(frozen=True)
class Bodies:
    # None where there are none.
    path: Path | None
    name: str
    crs: QgsCoordinateReferenceSystem
    messages: list[str]

    def add_to_map(self) -> None:
        if self.path is not None:
            project = QgsProject.instance()
            layer = QgsVectorLayer(str(self.path), self.name, "ogr")
            # Or a GeoPackage's "undefined" system would pass for a CRS.
            layer.setCrs(self.crs)
            apply_style(layer, OutputFile())
            add_layer(project, project.layerTreeRoot(), layer)


def search_for_bodies(model: QgsRasterLayer, options: Mapping[str, str]) -> Task:
    """Takes what it needs from the layer now, since the task runs on another thread."""
    name, unit, crs = model.name(), unit_of(model), model.crs()
    source = raster_source(model)
    folder = results_folder(QgsProject.instance(), file_behind(model))

    def search(bench: Bench) -> Bodies:
        path = unused_path(folder, short_name(f"{name} bodies"), ".gpkg")
        outputs = {"output": str(path)}
        result = bench.run("model-bodies", {"input": source}, outputs, options)
        report = json.loads(result.json)
        count, share = report["results"]["bodies"], report["results"]["share"]
        if count == 0:
            path.unlink()
            return Bodies(None, "", crs, result.warnings)
        threshold = float(options.get("threshold") or report["chosen"]["threshold"])
        beyond = f"beyond ±{threshold:g} {unit}"
        what = "excess mass" if unit != "SI" else "magnetisation"
        summary = f"Bodies {beyond}: {count}, with {share:.0%} of the model's {what}."
        return Bodies(
            path, f"Bodies {beyond} – {name}", crs, [summary, *result.warnings]
        )

    return search
