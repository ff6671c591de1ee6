"""Asks the sidecar for a picture of what a job would give."""

from __future__ import annotations

from contextlib import closing
from dataclasses import dataclass
from typing import Generator

from . import messages
from .grpc_web import ConnectionLost, Endpoint, Heartbeat, call

BYTES_PER_PIXEL = 4
# The next draft waits until a superseded call has been hung up.
_POLL_SECONDS = 0.005


@dataclass(frozen=True)
class Frame:
    view: messages.View
    legend: messages.PreviewLegend
    # Red, green, blue and alpha, row after row from the top.
    pixels: bytes


def fetch_frames(
    endpoint: Endpoint, request: messages.PreviewRequest, heartbeat: Heartbeat
) -> Generator[Frame, None, None]:
    """Yields any draft and then the exact picture, each as soon as it is whole."""
    view = request.view or messages.View()
    size = view.columns * view.rows * BYTES_PER_PIXEL
    legend, is_complete = None, False
    parts: list[bytes] = []
    answer = call(endpoint, messages.PREVIEW, request, heartbeat, _POLL_SECONDS)
    with closing(answer):
        for part in answer:
            if part.legend is not None:
                legend, parts = part.legend, []
            parts.append(part.pixels or b"")
            if legend is not None and sum(map(len, parts)) == size:
                is_complete = not legend.draft
                yield Frame(view, legend, b"".join(parts))
    if not is_complete:
        raise ConnectionLost("its preview was incomplete")


def fetch_preview(
    endpoint: Endpoint, request: messages.PreviewRequest, heartbeat: Heartbeat
) -> Frame:
    """The exact picture alone."""
    return list(fetch_frames(endpoint, request, heartbeat))[-1]
