"""The choice of sidecar, kept in the user's QGIS profile."""

from __future__ import annotations

import dataclasses

from qgis.core import QgsSettings

from .sidecar.preferences import Preferences

# A change of meaning gets a new group, and a migration from this one.
_GROUP = "geogis_bridge/sidecar/v1"


def load_preferences() -> Preferences:
    stored = QgsSettings()
    names = (field.name for field in dataclasses.fields(Preferences))
    return Preferences(**{n: stored.value(f"{_GROUP}/{n}", "", str) for n in names})


def save_preferences(preferences: Preferences) -> None:
    stored = QgsSettings()
    for name, value in dataclasses.asdict(preferences).items():
        stored.setValue(f"{_GROUP}/{name}", value)
