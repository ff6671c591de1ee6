"""The operations on offer, read without waiting for the sidecar."""

from __future__ import annotations

import json
import os

from ..errors import GeoGisError
from . import executable
from .messages import ListOperationsResponse
from .wording import reword_help

# Written at packaging, by `geogis list --json`.
SNAPSHOT = executable.PLUGIN_FOLDER / "catalogue.json"

# The options that say how to read a grid, whichever operation then uses it.
READING_OPTIONS = ("band", "band-name", "crs", "unit", "quantity")


def load_catalogue() -> ListOperationsResponse:
    try:
        text = SNAPSHOT.read_bytes() if SNAPSHOT.is_file() else _ask_sidecar()
        catalogue = ListOperationsResponse.from_json(json.loads(text))
    except (OSError, ValueError) as error:
        raise GeoGisError(
            f"The list of GeoGisBridge's tools cannot be read ({error}). "
            "Install the plugin's zip again."
        ) from error
    for operation in catalogue.operations:
        reword_help(operation)
    return catalogue


def _ask_sidecar() -> bytes:
    """For a plugin that runs from a source checkout."""
    process = executable.start(["list", "--json"], dict(os.environ))
    listing, complaint = process.communicate()
    if process.returncode != 0:
        raise executable.failed_to_start(complaint.decode("utf-8", "replace").strip())
    return listing
