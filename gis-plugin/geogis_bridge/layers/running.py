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
from ..sidecar.wording import Labels, Names
from .source import LayerSource, name_in_messages


def new_folder() -> Path:
    """QGIS deletes it when it closes."""
    return Path(tempfile.mkdtemp(dir=QgsProcessingUtils.tempFolder()))


def run_on_layers(
    sidecar: Sidecar,
    job: Job,
    sources: dict[str, LayerSource],
    heartbeat: Heartbeat,
    on_progress: Callable[[Progress], None],
    labels: Labels | None = None,
) -> Result:
    """Warnings and refusals come in the form's `labels` and the layers' names."""
    files = {port: Path(output.path).name for port, output in job.outputs.items()}
    files.update({port: name_in_messages(each) for port, each in sources.items()})
    names = Names(labels, files)
    client = sidecar.connect(heartbeat)
    copies = new_folder()
    try:
        for port, source in sources.items():
            (copies / port).mkdir()
            job.inputs[port] = source.as_input(copies / port, heartbeat)
        with names.rewording_refusals():
            result = run_job(client, job, on_progress)
        names.reword_warnings(result)
        return result
    finally:
        shutil.rmtree(copies, ignore_errors=True)
