"""The sidecar's jobs behind the map, and what they found."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass
from typing import Any, Callable

from ..layers.running import new_folder
from ..layers.source import FileSource, LayerSource
from ..sidecar.catalogue import READING_OPTIONS
from ..sidecar.job import Job, Output
from ..sidecar.messages import OutputFile, Result, Sun
from ..styles.shading import shading_job

Run = Callable[[Job, "dict[str, LayerSource]"], Result]

LINEAMENTS, STRUCTURES = "lineaments", "structures"
_SHARED_FILES = ("field.tif", "tilt.tif", "shading.tif", "rose.svg", "gaps.tif")
FILE_NAMES = (*_SHARED_FILES, f"{LINEAMENTS}.gpkg", f"{STRUCTURES}.gpkg")
MOST_JOBS = 7

_SUN = Sun(azimuth=45, relief=1)
DIRECTION = ("inclination", "declination", "date")


@dataclass(frozen=True)
class Interpretation:
    field: OutputFile
    tilt: OutputFile
    shading: OutputFile
    lines: OutputFile
    rose: OutputFile
    gaps: OutputFile
    # As given to `interpret`.
    method: str
    options: dict[str, str]
    fault_distance: str | None
    # What the command line prints with --json, by operation.
    reports: dict[str, Any]

    @property
    def files(self) -> list[OutputFile]:
        return [self.field, self.tilt, self.shading, self.lines, self.rose, self.gaps]


def interpret(
    run: Run,
    grid: LayerSource,
    faults: LayerSource | None,
    method: str,
    options: dict[str, str],
    fault_distance: str | None,
    folder: str,
) -> Interpretation:
    """`method` is the operation that draws the lines, and `options` are its own.

    The files are written into `folder`.
    """
    reports: dict[str, Any] = {}
    field_path, tilt_path, shading_path, rose_path, gaps_path, lines_path = (
        os.path.join(folder, name) for name in (*_SHARED_FILES, f"{method}.gpkg")
    )

    def make(job: Job, **sources: LayerSource) -> OutputFile:
        result = run(job, sources)
        reports.setdefault(job.operation, json.loads(result.json))
        return result.files[0]

    # Tracing comes first, as it is the one to refuse a bad option.
    traced = str(new_folder() / "lineaments.gpkg") if faults else lines_path
    lines = make(_job(method, traced, options), input=grid)
    # The lines are drawn over the field that they were traced on.
    operation = "rtp" if options.keys() & DIRECTION else "export"
    shared = {
        key: options[key] for key in READING_OPTIONS + DIRECTION if key in options
    }
    field = make(_job(operation, field_path, shared), input=grid)
    on_disk = FileSource.at(field_path)
    if faults:
        distance = {"distance": fault_distance} if fault_distance else {}
        compare = _job("compare-faults", lines_path, distance)
        lines = make(compare, input=FileSource.at(traced), faults=faults, grid=on_disk)
    tilt = make(_job("tilt", tilt_path, {"degrees": "true"}), input=on_disk)
    shading = make(shading_job(shading_path, _SUN), input=on_disk)
    rose = make(_job("rose", rose_path, {}), input=FileSource.at(lines_path))
    gaps = make(_job("export", gaps_path, {"style": "gaps"}), input=on_disk)
    return Interpretation(
        field,
        tilt,
        shading,
        lines,
        rose,
        gaps,
        method,
        options,
        fault_distance,
        reports,
    )


def method_note(found: Interpretation, best: int) -> str:
    """What a reader needs to judge the lines. `best` are drawn of them, or 0: all."""
    traced = found.reports[found.method]
    used = {**found.options, **traced["chosen"]}
    note = "Lineaments are edges in the field, traced automatically"
    caution = "Each may be a fault, a contact or a man-made source."
    if found.method == STRUCTURES:
        note = "Structures are traced and classed automatically"
        caution = "Offsets are apparent, and a fault along the grain is not named."
    if "inclination" in used:
        note += " after reduction to the pole"
        note += f" (I = {used['inclination']}°, D = {used['declination']}°)"
    if used.get("wavelength", "auto") != "auto":
        note += f", at wavelengths above {used['wavelength']} m"
    count = traced["results"]["count"]
    if 0 < best < count:
        caution += f" The best {best} of {count} are drawn; figures and rose count all."
    sun = "Sun from the north-east; colours are histogram-equalised."
    return " ".join(filter(None, [f"{note}.", caution, _agreement(found), sun]))


def _agreement(found: Interpretation) -> str:
    compared = found.reports.get("compare-faults")
    if not compared or compared["results"]["found_share"] is None:
        return ""
    results = compared["results"]
    distance = found.fault_distance or compared["chosen"].get("distance")
    note = (
        f"They follow {_percent(results['found_share'])} of the"
        f" {results['mapped_length_m'] / 1000:.1f} km of mapped faults in the survey,"
        f" to within {distance} m,"
        f" where chance gives {_percent(results['found_by_chance'])}."
    )
    if results["on_fault_share"] is not None:
        note += (
            f" Of their length, {_percent(results['on_fault_share'])} lies on a mapped"
            f" fault, where chance gives {_percent(results['on_fault_by_chance'])}."
        )
    return note


def _percent(share: float) -> str:
    return f"{share:.1%}" if 0 < share < 0.01 else f"{share:.0%}"


def _job(operation: str, path: str, options: dict[str, str]) -> Job:
    return Job(operation, outputs={"output": Output(path)}, options=options)
