"""Keeps one sidecar running: started on first use, and again if it has died."""

from __future__ import annotations

import json
import secrets
import subprocess
import threading
import time
from collections import deque
from typing import Callable

from . import executable, messages
from .client import Client
from .gdal_environment import sidecar_environment
from .grpc_web import POLL_SECONDS, Endpoint, Heartbeat
from .preferences import Preferences
from .version import compare_versions

# Antivirus software may scan the program for a long while on its first start.
_START_TIMEOUT_SECONDS = 120
_STOP_TIMEOUT_SECONDS = 5


class Sidecar:
    """Safe to share between threads."""

    def __init__(
        self,
        log: Callable[[str], None],
        preferences: Callable[[], Preferences] = Preferences,
    ) -> None:
        self._log = log
        self._preferences = preferences
        self._checked: Endpoint | None = None
        self._lock = threading.Lock()
        self._launch: _Launch | None = None

    @property
    def pid(self) -> int | None:
        """None while no sidecar is running."""
        launch = self._launch
        return launch.process.pid if launch and launch.alive else None

    def connect(self, heartbeat: Heartbeat = lambda: None) -> Client:
        preferences = self._preferences()
        if preferences.remote_address:
            endpoint = preferences.remote_endpoint()
        else:
            endpoint = self._running(preferences.executable).wait_until_ready(heartbeat)
        client = Client(endpoint, heartbeat)
        if endpoint != self._checked:
            answer = client.unary(messages.GET_VERSION, messages.GetVersionRequest())
            if note := compare_versions(answer.version):
                self._log(note)
            self._checked = endpoint
        return client

    def _running(self, program: str) -> _Launch:
        with self._lock:
            launch = self._launch
            if launch is None or not launch.alive or launch.program != program:
                if launch is not None:
                    launch.stop()
                launch = self._launch = _Launch(self._log, program)
            return launch

    def stop(self) -> None:
        with self._lock:
            launch, self._launch = self._launch, None
        if launch is not None:
            launch.stop()


class _Launch:
    def __init__(self, log: Callable[[str], None], program: str) -> None:
        self.program = program
        self._log = log
        self._token = secrets.token_urlsafe(32)
        self._endpoint: Endpoint | None = None
        self._last_lines: deque[str] = deque(maxlen=5)
        self._answered = threading.Event()
        self._deadline = time.monotonic() + _START_TIMEOUT_SECONDS
        # The token stays off the command line, which other users can read.
        environment = {**sidecar_environment(), "GEOGIS_TOKEN": self._token}
        # Its stdin closes however QGIS ends, even in a crash, so no orphan stays.
        self.process = executable.start(
            ["serve", "--exit-with-stdin"], environment, program
        )
        self._log_reader = threading.Thread(target=self._read_log, daemon=True)
        self._log_reader.start()
        threading.Thread(target=self._read_address, daemon=True).start()

    @property
    def alive(self) -> bool:
        return self.process.poll() is None

    def wait_until_ready(self, heartbeat: Heartbeat) -> Endpoint:
        while not self._answered.wait(POLL_SECONDS):
            heartbeat()
            if time.monotonic() > self._deadline:
                break
        if self._endpoint is None:
            self.stop()
            self._log_reader.join(_STOP_TIMEOUT_SECONDS)
            raise executable.failed_to_start(" ".join(list(self._last_lines)))
        return self._endpoint

    def stop(self) -> None:
        assert self.process.stdin is not None
        self.process.stdin.close()
        try:
            self.process.wait(_STOP_TIMEOUT_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()

    def _read_address(self) -> None:
        """Reads to the end, since a full pipe would stall the sidecar."""
        assert self.process.stdout is not None
        with self.process.stdout as lines:
            for line in lines:
                try:
                    port = int(json.loads(line)["web_port"])
                except (ValueError, KeyError, TypeError):
                    self._note(line)
                    continue
                self._endpoint = Endpoint(
                    "127.0.0.1", port, self._token, pid=self.process.pid
                )
                self._answered.set()
        self._answered.set()

    def _read_log(self) -> None:
        assert self.process.stderr is not None
        with self.process.stderr as lines:
            for line in lines:
                self._note(line)

    def _note(self, line: bytes) -> None:
        if text := line.decode("utf-8", "replace").strip():
            self._last_lines.append(text)
            self._log(text)
