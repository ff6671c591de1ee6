"""Asks the sidecar for a picture of what a job would give."""

from __future__ import annotations

from contextlib import closing
from dataclasses import dataclass

from . import messages
from .grpc_web import ConnectionLost, Endpoint, Heartbeat, call

BYTES_PER_PIXEL = 4


@dataclass(frozen=True)
class Frame:
    view: messages.View
    legend: messages.PreviewLegend
    # Red, green, blue and alpha, row after row from the top.
    pixels: bytes


def fetch_preview(
    endpoint: Endpoint, request: messages.PreviewRequest, heartbeat: Heartbeat
) -> Frame:
    view = request.view or messages.View()
    with closing(call(endpoint, messages.PREVIEW, request, heartbeat)) as answer:
        parts = list(answer)
    pixels = b"".join(part.pixels or b"" for part in parts)
    legend = parts[0].legend if parts else None
    if legend is None or len(pixels) != view.columns * view.rows * BYTES_PER_PIXEL:
        raise ConnectionLost("its preview was incomplete")
    return Frame(view, legend, pixels)
