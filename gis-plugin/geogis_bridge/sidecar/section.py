"""Asks the sidecar for a section's curves. Its text is sent only when it is new."""

from __future__ import annotations

from dataclasses import replace

from . import messages
from .client import Client
from .grpc_web import RpcError

_NOT_FOUND = 5


class HeldSection:
    """One state of a model. Use it from one thread at a time."""

    def __init__(self, text: str, name: str) -> None:
        self._request = messages.ComputeSectionRequest(model=text, name=name)
        self._first: messages.ComputeSectionResponse | None = None

    def compute(
        self, client: Client, move: messages.VertexMove | None = None
    ) -> messages.ComputeSectionResponse:
        if self._first is not None:
            brief = messages.ComputeSectionRequest(
                section_id=self._first.section_id, move=move
            )
            try:
                answer = client.unary(messages.COMPUTE_SECTION, brief)
                return replace(self._first, curves=answer.curves, fault=answer.fault)
            except RpcError as error:
                # A sidecar that was started anew has forgotten it.
                if error.status != _NOT_FOUND:
                    raise
        whole = replace(self._request, move=move)
        self._first = client.unary(messages.COMPUTE_SECTION, whole)
        return self._first
