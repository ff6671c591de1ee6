"""What the panel remembers. The version is part of every key."""

from __future__ import annotations

import json
from typing import Any

from qgis.core import QgsMapLayer, QgsSettings

from ...sidecar.catalogue import READING_OPTIONS

_PREFIX = "geogis_bridge/filter_panel/v1"
_SURVEY_KEY = f"{_PREFIX}/survey"

# Words in the ids of facts about one survey, which would make a wrong map of the next.
_OF_THE_SURVEY = {"inclination", "declination", "date", *READING_OPTIONS}


def recall(name: str, default: str) -> str:
    return str(QgsSettings().value(f"{_PREFIX}/{name}", default))


def remember(name: str, value: str) -> None:
    QgsSettings().setValue(f"{_PREFIX}/{name}", value)


def recall_options(operation: str, layer: QgsMapLayer) -> dict[str, str]:
    return moved_to(layer, _texts(recall(f"options/{operation}", "")))


def moved_to(layer: QgsMapLayer, values: dict[str, str]) -> dict[str, str]:
    """The same settings, with this layer's facts in place of the last one's."""
    general = {key: text for key, text in values.items() if not is_of_the_survey(key)}
    return {**general, **_texts(layer.customProperty(_SURVEY_KEY, ""))}


def is_of_the_survey(option: str) -> bool:
    return bool(_OF_THE_SURVEY & {*option.split("-")})


def remember_options(
    operation: str, layer: QgsMapLayer, shown: list[str], values: dict[str, str]
) -> None:
    """Facts about the survey stay with its layer, and are saved with the project."""
    before = _texts(layer.customProperty(_SURVEY_KEY, ""))
    survey = {key: text for key, text in before.items() if key not in shown}
    general: dict[str, str] = {}
    for key, text in values.items():
        (survey if is_of_the_survey(key) else general)[key] = text
    remember(f"options/{operation}", json.dumps(general))
    if survey != before:
        layer.setCustomProperty(_SURVEY_KEY, json.dumps(survey))


def _texts(stored: Any) -> dict[str, str]:
    try:
        return {str(key): str(text) for key, text in json.loads(stored).items()}
    except (ValueError, TypeError, AttributeError):
        return {}
