"""The jobs behind the panel's buttons, and where their results go."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import QgsProject, QgsRasterLayer

from ...errors import GeoGisError
from ...layers.keeping import results_folder, short_name, unused_path
from ...layers.open_files import LockedFiles
from ...layers.rasters import raster_source
from ...layers.results import STANDARD_MAPS
from ...layers.running import new_folder
from ...layers.source import FileSource, LayerSource, file_behind
from ...sidecar.job import Job, Output
from ...sidecar.veil import VEIL, veil_path
from . import settings
from .apply_task import shading_path
from .chain import ANGLES, Link, recipe_text, run_options, steps_of


def result_name(layer: QgsRasterLayer, links: list[Link]) -> str:
    """Such as tmi_rtp_1vd."""
    steps = [link.name for link in links if link.is_filter]
    return short_name(" ".join([layer.name(), *steps]))


def chain_job(
    layer: QgsRasterLayer,
    links: list[Link],
    facts: dict[str, str],
    target: str,
    is_veiled: bool,
) -> tuple[Job, dict[str, LayerSource]]:
    """`target` is the user's own choice of file, or empty."""
    path = target or str(_new_path(layer, result_name(layer, links), ".tif"))
    if not os.path.isabs(path):
        raise GeoGisError(f"{path} has no folder. Choose one with the … button.")
    for file in path, shading_path(path), veil_path(path):
        LockedFiles(QgsProject.instance()).refuse(file)
    outputs = {"output": Output(path)}
    if is_veiled:
        outputs[VEIL] = Output(veil_path(path))
    sources = {"input": raster_source(layer)}
    steps = steps_of(links, facts)
    if len(steps) == 1:
        return Job(steps[0].operation, {}, outputs, steps[0].options), sources
    recipe = new_folder() / "steps.json"
    recipe.write_text(recipe_text(steps), encoding="utf-8")
    sources["recipe"] = FileSource.at(str(recipe))
    return Job("run", {}, outputs, run_options(steps)), sources


def map_set_job(
    layer: QgsRasterLayer, facts: dict[str, str]
) -> tuple[Job, dict[str, LayerSource]]:
    """Angles that were entered for this layer's reduction serve here too."""
    stated = settings.moved_to(layer, {})
    angles = {key: stated[key] for key in ANGLES if key in stated}
    folder = _new_path(layer, f"{short_name(layer.name())}_maps")
    outputs = {"output": Output(str(folder), is_folder=True)}
    job = Job(STANDARD_MAPS, {}, outputs, {**facts, **angles})
    return job, {"input": raster_source(layer)}


def _new_path(layer: QgsRasterLayer, name: str, ending: str = "") -> Path:
    folder = results_folder(QgsProject.instance(), file_behind(layer))
    return unused_path(folder, name, ending)
