"""Whether a sidecar can serve this plugin. A later one keeps all of an earlier."""

from __future__ import annotations

import re

from ..errors import GeoGisError
from .executable import PLUGIN_FOLDER
from .preferences import WHERE


def plugin_version() -> str:
    metadata = (PLUGIN_FOLDER / "metadata.txt").read_text(encoding="utf-8")
    return "".join(re.findall(r"(?m)^version=(\S+)", metadata))


def compare_versions(sidecar: str) -> str:
    """Refuses an older sidecar. Returns a note about a newer one, or else nothing."""
    plugin = plugin_version()
    if _numbers(sidecar) < _numbers(plugin):
        raise GeoGisError(
            f"The geogis sidecar is version {sidecar}, older than this plugin "
            f"({plugin}), and may lack its tools. Update the sidecar, or choose "
            f"another in {WHERE}."
        )
    # A source checkout has no number.
    if _numbers(sidecar) > _numbers(plugin) != []:
        return (
            f"The geogis sidecar is version {sidecar}, newer than this plugin "
            f"({plugin}). All works, but its new tools need the newer plugin."
        )
    return ""


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)[:3]]
