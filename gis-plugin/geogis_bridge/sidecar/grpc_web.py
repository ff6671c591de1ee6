"""gRPC-Web over HTTP/1.1, on the standard library alone."""

from __future__ import annotations

import http.client
import io
import socket
import ssl
import struct
from contextlib import closing
from dataclasses import dataclass, field
from typing import Any, BinaryIO, Callable, Generator, Generic, Iterator, TypeVar
from urllib.parse import unquote

from ..errors import GeoGisError
from .wire import DecodeError, Message

Request = TypeVar("Request", bound=Message)
Response = TypeVar("Response", bound=Message)

# Called at least every POLL_SECONDS while a call waits. It raises to cancel the call.
Heartbeat = Callable[[], None]
POLL_SECONDS = 0.05

_SEND_TIMEOUT_SECONDS = 30
_FRAME_HEADER = struct.Struct(">BI")
_TRAILERS_FLAG = 0x80
_MAX_FRAME_BYTES = 256 << 20
_STATUS_UNKNOWN = 2


@dataclass(frozen=True)
class Method(Generic[Request, Response]):
    path: str
    request: type[Request]
    response: type[Response]


@dataclass(frozen=True)
class Endpoint:
    host: str
    port: int
    token: str = field(repr=False)
    tls: ssl.SSLContext | None = None
    # The process number of a sidecar that we started.
    pid: int | None = None

    @property
    def is_remote(self) -> bool:
        """Such a sidecar takes no paths: every file goes by upload and download."""
        return self.tls is not None


class RpcError(GeoGisError):
    """The sidecar ended a call with a gRPC status other than OK."""

    def __init__(
        self, status: int, message: str, trailers: dict[str, str] | None = None
    ) -> None:
        super().__init__(message or f"The geogis sidecar failed with status {status}.")
        self.status = status
        self.trailers = trailers or {}


class ConnectionLost(GeoGisError):
    def __init__(self, cause: object) -> None:
        super().__init__(
            f"The geogis sidecar stopped answering ({cause}). Run the tool again to "
            "restart it. If this repeats, the grid may be too large for the memory; "
            "see the GeoGisBridge tab of View > Panels > Log Messages."
        )


class RemoteLost(GeoGisError):
    def __init__(self, endpoint: Endpoint, cause: object) -> None:
        super().__init__(
            f"The remote sidecar at {endpoint.host}:{endpoint.port} cannot be reached "
            f"({cause}). Check that it runs, and check its address and certificate in "
            "Raster > GeoGisBridge > Sidecar."
        )


def call(
    endpoint: Endpoint,
    method: Method[Request, Response],
    request: Request,
    heartbeat: Heartbeat,
    poll_seconds: float = POLL_SECONDS,
) -> Generator[Response, None, None]:
    """Yields the responses. Closing the generator hangs up, which cancels the work."""
    payload = request.encode()
    connection = _connection(endpoint)
    try:
        heartbeat()
        connection.request(
            "POST",
            method.path,
            body=_FRAME_HEADER.pack(0, len(payload)) + payload,
            headers={
                "authorization": f"Bearer {endpoint.token}",
                "content-type": "application/grpc-web+proto",
            },
        )
        reader: Any = _PollingReader(connection.sock, heartbeat, poll_seconds)
        with closing(http.client.HTTPResponse(reader, method="POST")) as response:
            response.begin()
            for message in _messages(response):
                yield method.response.decode(message)
    except (OSError, http.client.HTTPException, DecodeError) as error:
        if endpoint.is_remote:
            raise RemoteLost(endpoint, error) from error
        raise ConnectionLost(error) from error
    finally:
        connection.close()


def _connection(endpoint: Endpoint) -> http.client.HTTPConnection:
    # Unlike urllib and Qt, http.client never goes through a proxy.
    host, port, timeout = endpoint.host, endpoint.port, _SEND_TIMEOUT_SECONDS
    if endpoint.tls is None:
        return http.client.HTTPConnection(host, port, timeout=timeout)
    return http.client.HTTPSConnection(
        host, port, timeout=timeout, context=endpoint.tls
    )


def _messages(response: http.client.HTTPResponse) -> Iterator[bytes]:
    headers = {name.lower(): value for name, value in response.getheaders()}
    if "grpc-status" in headers:
        # A call that fails before its first message has no body.
        _check_status(headers)
    elif response.status != http.client.OK:
        raise GeoGisError(
            f"The geogis sidecar refused the call (HTTP {response.status} "
            f"{response.reason}). Restart QGIS and try again."
        )
    else:
        yield from read_frames(response)


def read_frames(body: BinaryIO) -> Iterator[bytes]:
    """Yields each message of a response body, then checks its closing status."""
    while True:
        flags, length = _FRAME_HEADER.unpack(_read_exactly(body, _FRAME_HEADER.size))
        if flags not in (0, _TRAILERS_FLAG) or length > _MAX_FRAME_BYTES:
            raise DecodeError("its answer is not gRPC-Web")
        payload = _read_exactly(body, length)
        if flags == _TRAILERS_FLAG:
            lines = payload.decode("utf-8", "replace").split("\r\n")
            pairs = (line.partition(":") for line in lines)
            _check_status({name.lower(): value.strip() for name, _, value in pairs})
            return
        yield payload


def _read_exactly(body: BinaryIO, length: int) -> bytes:
    data = body.read(length)
    if len(data) < length:
        raise DecodeError("its answer ended early")
    return data


def _check_status(trailers: dict[str, str]) -> None:
    try:
        status = int(trailers["grpc-status"])
    except (KeyError, ValueError):
        status = _STATUS_UNKNOWN
    if status != 0:
        raise RpcError(status, unquote(trailers.get("grpc-message", "")), trailers)


class _PollingReader(io.RawIOBase):
    """Reads a socket in short waits. Its own makefile() cannot outlive a timeout."""

    def __init__(
        self, connected: socket.socket, heartbeat: Heartbeat, poll_seconds: float
    ) -> None:
        connected.settimeout(poll_seconds)
        self._socket = connected
        self._heartbeat = heartbeat

    def makefile(self, mode: str) -> io.BufferedReader:
        return io.BufferedReader(self)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while True:
            self._heartbeat()
            try:
                return self._socket.recv_into(buffer)
            except socket.timeout:
                continue
