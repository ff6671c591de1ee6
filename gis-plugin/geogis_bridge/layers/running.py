"""Runs a job whose inputs are layers."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path
from typing import Callable

from qgis.core import QgsProcessingUtils

from ..sidecar.grpc_web import Heartbeat
from ..sidecar.job import Job, run_job
from ..sidecar.messages import Progress, Result
from ..sidecar.process import Sidecar
from .source import LayerSource


def new_folder() -> Path:
    """QGIS deletes it when it closes."""
    return Path(tempfile.mkdtemp(dir=QgsProcessingUtils.tempFolder()))


def run_on_layers(
    sidecar: Sidecar,
    job: Job,
    sources: dict[str, LayerSource],
    heartbeat: Heartbeat,
    on_progress: Callable[[Progress], None],
) -> Result:
    client = sidecar.connect(heartbeat)
    copies = new_folder()
    try:
        for port, source in sources.items():
            (copies / port).mkdir()
            job.inputs[port] = source.as_input(copies / port, heartbeat)
        return run_job(client, job, on_progress)
    finally:
        shutil.rmtree(copies, ignore_errors=True)
