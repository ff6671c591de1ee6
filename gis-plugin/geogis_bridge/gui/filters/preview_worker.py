"""Fetches previews on a thread of its own, always working towards the newest."""

from __future__ import annotations

import dataclasses
import math
import shutil
import threading
import time
from contextlib import closing, suppress
from dataclasses import dataclass

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...errors import Cancelled, GeoGisError
from ...layers.running import new_folder
from ...layers.source import LayerSource, name_in_messages
from ...sidecar.client import Client
from ...sidecar.grpc_web import Endpoint, Heartbeat
from ...sidecar.job import send_source
from ...sidecar.messages import PreviewRequest, Source
from ...sidecar.preview import fetch_frames
from ...sidecar.process import Sidecar
from ...sidecar.wording import Labels, Names

# A superseded preview may finish if it is this quick, or a drag would show nothing.
_GRACE_SECONDS = 0.25


@dataclass(frozen=True)
class _Order:
    number: int
    source: LayerSource
    request: PreviewRequest
    labels: Labels | None


@dataclass(frozen=True)
class _Sent:
    source: LayerSource
    endpoint: Endpoint
    message: Source
    held: list[str]

    def is_at(self, endpoint: Endpoint) -> bool:
        # Two TLS contexts never compare equal.
        return dataclasses.replace(endpoint, tls=self.endpoint.tls) == self.endpoint


class PreviewWorker(QObject):
    # The number that `order` returned, and a Frame or a GeoGisError. A draft's Frame
    # is followed by one of those, unless a newer order has come.
    answered = pyqtSignal(int, object)

    def __init__(self, sidecar: Sidecar) -> None:
        super().__init__()
        self._sidecar = sidecar
        self._wake = threading.Condition()
        self._newest: _Order | None = None
        self._count = 0
        self._closed = False
        self._sent: _Sent | None = None
        self._thread = threading.Thread(target=self._work, daemon=True)
        self._thread.start()

    def order(
        self, source: LayerSource, request: PreviewRequest, labels: Labels | None = None
    ) -> int:
        with self._wake:
            self._count += 1
            self._newest = _Order(self._count, source, request, labels)
            self._wake.notify()
            return self._count

    def cancel(self) -> None:
        self._newest = None

    def close(self) -> None:
        with self._wake:
            self._newest, self._closed = None, True
            self._wake.notify()
        self._thread.join()

    def _work(self) -> None:
        done = None
        while True:
            with self._wake:
                while not self._closed and (self._newest is done or not self._newest):
                    self._wake.wait()
                order = done = self._newest
            if self._closed:
                return self._release()
            if order is not None:
                self._answer(order)

    def _answer(self, order: _Order) -> None:
        try:
            self._fetch(order)
        except Cancelled:
            pass
        except GeoGisError as error:
            if "Upload it again" in str(error):
                # A remote sidecar has restarted, or has dropped an idle upload.
                self._sent = None
            self.answered.emit(order.number, error)
        except OSError as error:
            fault = GeoGisError(f"The layer could not be sent to the sidecar: {error}")
            self.answered.emit(order.number, fault)

    def _fetch(self, order: _Order) -> None:
        def while_layer_is_wanted() -> None:
            newest = self._newest
            if newest is None or newest.source is not order.source:
                raise Cancelled()

        def while_wanted() -> None:
            while_layer_is_wanted()
            if self._newest is not order and time.monotonic() > deadline:
                raise Cancelled()

        client = self._sidecar.connect(while_layer_is_wanted)
        source = self._send(client, order.source, while_layer_is_wanted)
        deadline = time.monotonic() + _GRACE_SECONDS
        request = dataclasses.replace(order.request, inputs={"input": source})
        names = Names(order.labels, {"input": name_in_messages(order.source)})
        frames = fetch_frames(client.endpoint, request, while_wanted)
        with names.rewording_refusals(), closing(frames):
            for frame in frames:
                names.reword_warnings(frame.legend)
                self.answered.emit(order.number, frame)
                # The drag has something to show, so the rest gives way at once.
                deadline = -math.inf

    def _send(
        self, client: Client, source: LayerSource, heartbeat: Heartbeat
    ) -> Source:
        """A layer that must be uploaded is so once, not for every preview."""
        sent = self._sent
        if sent and sent.source is source and sent.is_at(client.endpoint):
            return sent.message
        self._release()
        folder = new_folder()
        held: list[str] = []
        try:
            message = send_source(
                client, source.as_input(folder, heartbeat), held.append
            )
        except (GeoGisError, OSError):
            _release(client.endpoint, held)
            raise
        finally:
            shutil.rmtree(folder, ignore_errors=True)
        self._sent = _Sent(source, client.endpoint, message, held)
        return message

    def _release(self) -> None:
        sent, self._sent = self._sent, None
        if sent:
            _release(sent.endpoint, sent.held)


def _release(endpoint: Endpoint, held: list[str]) -> None:
    # A sidecar that has gone holds nothing.
    with suppress(GeoGisError):
        if held:
            Client(endpoint).release(held)
