"""Reads parameter values as they were given.

QGIS's own readers turn a mistyped number or choice into the default without a word.
"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    NULL,
    QgsProcessingContext,
    QgsProcessingParameterDefinition,
    QgsProperty,
)


def given_value(
    definition: QgsProcessingParameterDefinition,
    parameters: dict[str, Any],
    context: QgsProcessingContext,
) -> Any:
    """The value, or else the default, or else None."""
    value = parameters.get(definition.name())
    if isinstance(value, QgsProperty):
        value = value.value(context.expressionContext())[0]
    if is_blank(value):
        value = definition.defaultValue()
    return None if is_blank(value) else value


def is_blank(value: Any) -> bool:
    if isinstance(value, str):
        return not value.strip()
    if isinstance(value, type(NULL)):
        return value is None or value.isNull()
    return value is None or (isinstance(value, list) and not value)
