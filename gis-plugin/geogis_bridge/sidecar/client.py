"""The sidecar's calls as plain methods."""

from __future__ import annotations

from contextlib import closing
from pathlib import Path
from typing import Callable, Iterator

from . import messages
from .grpc_web import ConnectionLost, Endpoint, Heartbeat, Method, Request, Response
from .grpc_web import call

_UPLOAD_CHUNK_BYTES = 2 << 20


class Client:
    """Cheap to make: each call opens its own connection, on the calling thread."""

    def __init__(self, endpoint: Endpoint, heartbeat: Heartbeat = lambda: None) -> None:
        self.endpoint = endpoint
        self._heartbeat = heartbeat

    def run(
        self,
        request: messages.RunRequest,
        on_progress: Callable[[messages.Progress], None],
    ) -> messages.Result:
        result = None
        events = call(self.endpoint, messages.RUN, request, self._heartbeat)
        with closing(events):
            for event in events:
                if event.progress is not None:
                    on_progress(event.progress)
                result = event.result or result
        if result is None:
            raise ConnectionLost("it sent no result")
        return result

    def upload(
        self, path: Path, on_created: Callable[[str], None], beside: str = ""
    ) -> str:
        """Returns the file's id. `on_created` gets it early, in case of a failure."""
        with path.open("rb") as file:
            first = messages.UploadRequest(
                file_name=path.name,
                data=file.read(_UPLOAD_CHUNK_BYTES),
                beside_file_id=beside,
            )
            held = self.unary(messages.UPLOAD, first)
            on_created(held.file_id)
            while chunk := file.read(_UPLOAD_CHUNK_BYTES):
                held = self.unary(
                    messages.UPLOAD,
                    messages.UploadRequest(held.file_id, offset=held.size, data=chunk),
                )
        return held.file_id

    def download(self, file_id: str) -> Iterator[bytes]:
        request = messages.DownloadRequest(file_id)
        for chunk in call(self.endpoint, messages.DOWNLOAD, request, self._heartbeat):
            yield chunk.data

    def release(self, file_ids: list[str]) -> None:
        """Skips the heartbeat, as it must also work after a cancellation."""
        Client(self.endpoint).unary(messages.RELEASE, messages.ReleaseRequest(file_ids))

    def unary(self, method: Method[Request, Response], request: Request) -> Response:
        responses = list(call(self.endpoint, method, request, self._heartbeat))
        if len(responses) != 1:
            raise ConnectionLost(f"it sent {len(responses)} answers to one question")
        return responses[0]
