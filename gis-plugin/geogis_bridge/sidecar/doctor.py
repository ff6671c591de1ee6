"""What the Check button reports, as plain text."""

from __future__ import annotations

import json
import subprocess

from ..errors import GeoGisError
from . import executable, messages
from .client import Client
from .gdal_environment import sidecar_environment
from .grpc_web import POLL_SECONDS, Heartbeat
from .preferences import Preferences
from .version import compare_versions, plugin_version


def examine(preferences: Preferences, heartbeat: Heartbeat) -> str:
    lines = [f"plugin: {plugin_version()}"]
    problems: list[str] = []
    try:
        if preferences.remote_address:
            client = Client(preferences.remote_endpoint(), heartbeat)
            answer = client.unary(messages.GET_VERSION, messages.GetVersionRequest())
            facts = {"version": answer.version, "address": preferences.remote_address}
        else:
            facts, problems = _ask_doctor(preferences, heartbeat)
        lines += [f"{key.replace('_', ' ')}: {value}" for key, value in facts.items()]
        lines.append(compare_versions(facts["version"]))
    except GeoGisError as error:
        problems.append(str(error))
    verdict = [f"Problem: {each}" for each in problems] or ["No problem was found."]
    return "\n".join([*verdict, "", *filter(None, lines)])


def _ask_doctor(
    preferences: Preferences, heartbeat: Heartbeat
) -> tuple[dict[str, str], list[str]]:
    arguments = ["doctor", "--json"]
    process = executable.start(arguments, sidecar_environment(), preferences.executable)
    with process:
        try:
            while True:
                heartbeat()
                try:
                    answer, complaint = process.communicate(timeout=POLL_SECONDS)
                    break
                except subprocess.TimeoutExpired:
                    continue
        finally:
            process.kill()
    try:
        report = json.loads(answer)
        return report["results"], report["warnings"]
    except (ValueError, KeyError, TypeError):
        said = complaint.decode("utf-8", "replace").strip()
        raise executable.failed_to_start(said) from None
