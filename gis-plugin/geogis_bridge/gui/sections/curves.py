"""Keeps the computed curves up with the edits, off the main thread."""

from __future__ import annotations

import json

from ...errors import GeoGisError
from ...sidecar import messages
from ...sidecar.process import Sidecar
from ...sidecar.section import HeldSection
from ..depth.axes import Point
from ..worker import Bench, Worker
from .model import Model


class Curves(Worker):
    """`done` brings a ComputeSectionResponse."""

    def __init__(self, sidecar: Sidecar) -> None:
        super().__init__(sidecar, {})
        self._model: Model | None = None
        self._held = HeldSection("", "")

    def follow(self, model: Model, move: tuple[Point, Point] | None = None) -> None:
        if model is not self._model:
            self._model = model
            self._held = HeldSection(json.dumps(model), "the section")
        held = self._held
        step = None if move is None else messages.VertexMove(*move[0], *move[1])
        self.submit(
            lambda bench: held.compute(bench.sidecar.connect(bench.heartbeat), step)
        )


def plain_model(bench: Bench, content: bytes, name: str) -> Model:
    """A file that a user wrote may have comments, capitals or UTF-16."""
    try:
        text = content.decode(json.detect_encoding(content))
    except UnicodeDecodeError as error:
        raise GeoGisError(
            f"{name} is not UTF-8 text. If it is the right file, save it again so."
        ) from error
    request = messages.ComputeSectionRequest(text, name, want_plain_model=True)
    client = bench.sidecar.connect(bench.heartbeat)
    return dict(json.loads(client.unary(messages.COMPUTE_SECTION, request).plain_model))
