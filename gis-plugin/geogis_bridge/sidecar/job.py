"""Runs one operation from files to files, by path or by upload and download."""

from __future__ import annotations

import dataclasses
import os
import shutil
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable

from ..errors import GeoGisError
from .client import Client
from .delivery import Delivery, is_virtual
from .grpc_web import ConnectionLost
from .messages import Colouring, Progress, Result, RunRequest, Source, Target

_COMPANION_ENDINGS = {
    ".grd": (".grd.xml",),
    ".dat": (".dfn", ".met", ".prj"),
    ".dfn": (".dat", ".met", ".prj"),
}


@dataclass(frozen=True)
class Input:
    # An absolute path, or a GDAL subdataset name.
    path: str
    # Replaces the file's own CRS.
    crs: str = ""
    # Send the file's bytes: it is a temporary copy of a layer.
    upload: bool = False
    # The file that such a copy was made from, if any.
    original: str = ""


@dataclass(frozen=True)
class Output:
    path: str
    is_folder: bool = False


@dataclass
class Job:
    """Inputs, outputs and options are keyed by their ids in the catalogue."""

    operation: str
    inputs: dict[str, Input] = field(default_factory=dict)
    outputs: dict[str, Output] = field(default_factory=dict)
    options: dict[str, str] = field(default_factory=dict)
    colouring: Colouring | None = None


def run_job(
    client: Client, job: Job, on_progress: Callable[[Progress], None]
) -> Result:
    """Replaces existing outputs, as all of QGIS does. Each file gets its local path."""
    for output in job.outputs.values():
        _refuse_to_replace_input(job, output.path)
    download = (
        client.endpoint.is_remote
        or any(each.upload for each in job.inputs.values())
        or any(is_virtual(each.path) for each in job.outputs.values())
    )
    held: list[str] = []
    try:
        # A recipe may name its own output, which the user has not agreed to replace.
        overwrite = bool(job.outputs)
        request = RunRequest(job.operation, options=job.options, overwrite=overwrite)
        request.colouring = job.colouring
        for port, source in job.inputs.items():
            request.inputs[port] = send_source(client, source, held.append)
        for port, output in job.outputs.items():
            if download:
                request.outputs[port] = Target(file_name=Path(output.path).name)
            else:
                request.outputs[port] = Target(path=output.path)
        result = client.run(request, on_progress)
        for file in result.files:
            held += [file.file_id] if file.file_id else []
            held += [companion.file_id for companion in file.companions]
        return _download(client, job, result) if download else result
    except ConnectionLost:
        _remove_drafts(job, client.endpoint.pid)
        raise
    except OSError as error:
        raise GeoGisError(
            f"A layer could not be sent to the sidecar: {error}"
        ) from error
    finally:
        if held:
            # A dead sidecar holds nothing, and the first error is the one to show.
            with suppress(GeoGisError):
                client.release(held)


def send_source(
    client: Client, source: Input, on_held: Callable[[str], None]
) -> Source:
    """Uploads the file where a path will not do. `on_held` gets each id to release."""
    if not (source.upload or client.endpoint.is_remote):
        return Source(path=source.path, crs=source.crs)
    path = Path(source.path)
    if path.is_dir():
        raise GeoGisError(
            f"{path} is a folder, which cannot be sent to a remote sidecar. Run the "
            "tool as a batch process over its files."
        )
    file_id = client.upload(path, on_held)
    for other in _companions(path):
        client.upload(other, on_held, beside=file_id)
    return Source(file_id=file_id, crs=source.crs)


def _companions(path: Path) -> list[Path]:
    """A Geosoft grid keeps its CRS in another file, and ASEG-GDF2 its columns too."""
    endings = _COMPANION_ENDINGS.get(path.suffix.lower(), ())
    names = {f"{path.stem}{ending}".lower() for ending in endings}
    if not names:
        return []
    beside = {other.name.lower(): other for other in path.parent.iterdir()}
    if path.suffix.lower() == ".grd" and not names & beside.keys():
        # Only as a last resort, since an older sidecar refuses it.
        names = {f"{path.name}.gi".lower()}
    return [other for name, other in beside.items() if name in names]


def _remove_drafts(job: Job, pid: int | None) -> None:
    """A sidecar that was killed leaves its half-written files, named after it."""
    for output in job.outputs.values():
        folder = Path(output.path) if output.is_folder else Path(output.path).parent
        for draft in folder.glob(f".geogis-partial-*-{pid}-*"):
            shutil.rmtree(draft, ignore_errors=True)


def _download(client: Client, job: Job, result: Result) -> Result:
    files = [file for file in result.files if file.path]
    with Delivery() as delivery:
        for file in (file for file in result.files if not file.path):
            output = job.outputs[file.port]
            folder = output.path if output.is_folder else os.path.dirname(output.path)
            path = _inside(folder, file.file_name) if output.is_folder else output.path
            parts = {path: file.file_id or ""}
            parts.update(
                {_inside(folder, c.file_name): c.file_id for c in file.companions}
            )
            for target, file_id in parts.items():
                _refuse_to_replace_input(job, target)
                delivery.write(target, client.download(file_id))
            files.append(
                dataclasses.replace(file, path=path, file_id=None, companions=[])
            )
    return dataclasses.replace(result, files=files)


def _inside(folder: str, file_name: str) -> str:
    # Forward slashes suit Windows too, and GDAL's virtual folders need them.
    return f"{folder.rstrip('/')}/{Path(file_name).name}"


def _refuse_to_replace_input(job: Job, output: str) -> None:
    """The sidecar checks this too, but cannot know where an upload came from."""
    for source in job.inputs.values():
        if any(same_file(f, output) for f in _files_in(source.original or source.path)):
            raise GeoGisError(
                f"The output {output} is also an input, and would replace it. "
                "Choose another name for the output."
            )


def _files_in(path: str) -> set[str]:
    """The file itself and, if it is a mosaic, every file that it draws on."""
    found, mosaics = {path}, [path]
    for mosaic in mosaics:
        if mosaic.lower().endswith(".vrt") and os.path.isfile(mosaic):
            from osgeo import gdal

            with suppress(RuntimeError, AttributeError):
                listed: list[str] = gdal.Open(mosaic).GetFileList()
                parts = {os.path.realpath(each) for each in listed}
                mosaics += parts - found
                found |= parts
    return found


def same_file(first: str, second: str) -> bool:
    try:
        return first == second or os.path.samefile(first, second)
    except (OSError, ValueError):
        return False
