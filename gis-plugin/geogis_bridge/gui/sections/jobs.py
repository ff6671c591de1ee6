"""The operations behind the panel's buttons. Each runs on a worker's thread."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any, Mapping

from ...layers.source import FileSource, LayerSource
from ...sidecar.messages import Result
from ..worker import Bench
from .document import read_result, write_model
from .model import Model

_MADE = "made.json"


@dataclass(frozen=True)
class Outcome:
    model: Model
    warnings: list[str]
    results: dict[str, Any] = field(default_factory=dict)


def read_survey(
    bench: Bench,
    sources: Mapping[str, LayerSource],
    options: Mapping[str, str],
    earlier: Model | None,
) -> Outcome:
    if earlier is not None:
        sources = {**sources, "model": _as_source(bench, earlier)}
    return _outcome(
        bench, bench.run("make-section", sources, {"output": _MADE}, options)
    )


def fit(bench: Bench, model: Model, which: str) -> Outcome:
    sources = {"input": _as_source(bench, model)}
    result = bench.run("fit-section", sources, {"output": _MADE}, {"field": which})
    return _outcome(bench, result)


def export(bench: Bench, model: Model, port: str, path: str) -> Result:
    """`path` is absolute, so it lies outside the bench's folder."""
    outputs = {"output": "bodies.gpkg", port: path}
    return bench.run("export-section", {"input": _as_source(bench, model)}, outputs, {})


def _as_source(bench: Bench, model: Model) -> LayerSource:
    path = bench.folder / "section.json"
    write_model(path, model)
    return FileSource("the section", str(path))


def _outcome(bench: Bench, result: Result) -> Outcome:
    results = json.loads(result.json)["results"]
    return Outcome(read_result(bench.folder / _MADE), result.warnings, results)
