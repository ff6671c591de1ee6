"""Options of the catalogue as Processing parameters, and their values as text."""

from __future__ import annotations

import math
import re
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsProcessingContext,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameters,
    QgsProcessingParameterString,
)
from qgis.PyQt.QtCore import QLocale

from ..layers.source import crs_text
from ..sidecar.messages import Option, OptionKind, Port
from .naming import escaped, parameter_name
from .values import given_value

_NUMERIC = (OptionKind.NUMBER, OptionKind.INTEGER)
_SPIN_BOX_DECIMALS = 6
_SPIN_BOX_INTEGER_LIMIT = 2**31 - 2
# By name, so that only a dialog imports it.
_OWN_WIDGET = f"{__name__.partition('.')[0]}.gui.parameter_widgets.OwnWidget"


def option_parameter(option: Option) -> QgsProcessingParameterDefinition:
    parameter = _parameter(option)
    parameter.setHelp(escaped(option.help))
    is_typed = isinstance(parameter, QgsProcessingParameterString)
    has_numbers = option.kind in _NUMERIC or option.unit != ""
    if option.kind == OptionKind.COLUMN or (is_typed and has_numbers):
        parameter.setMetadata({"widget_wrapper": {"class": _OWN_WIDGET}})
    flags = QgsProcessingParameterDefinition.Flag
    if option.advanced and not option.required:
        parameter.setFlags(parameter.flags() | flags.FlagAdvanced)
    if not option.required and QgsApplication.platform() == "qgis_process":
        # In QGIS 3.22 it demands every other parameter, even one with a default.
        # In a dialog the flag would add a confusing "Not set" to each list and number.
        parameter.setFlags(parameter.flags() | flags.FlagOptional)
    return parameter


def option_text(
    option: Option,
    definition: QgsProcessingParameterDefinition,
    parameters: dict[str, Any],
    context: QgsProcessingContext,
) -> str | None:
    """None leaves the option out. The sidecar is the one to check the text."""
    value = given_value(definition, parameters, context)
    if value is None:
        return None
    if option.kind == OptionKind.CRS:
        crs = QgsProcessingParameters.parameterAsCrs(definition, value, context)
        if isinstance(value, QgsCoordinateReferenceSystem):
            return crs_text(crs) or None
        return crs_text(crs) or str(value)
    if isinstance(value, (list, tuple)):
        return ",".join(str(each) for each in value)
    if option.kind == OptionKind.FLAG:
        word = str(value).strip().lower()
        return {"1": "true", "0": "false"}.get(word, word)
    if option.kind in (*_NUMERIC, OptionKind.BAND):
        return _number_text(value)
    return str(value)


def _number_text(value: Any) -> str:
    # A model passes every number as a float, which an integer option would refuse.
    text = str(value).strip()
    if isinstance(value, float) and text.endswith(".0"):
        return text[:-2]
    if QLocale().decimalPoint() == "," and re.fullmatch(r"[-+]?\d*,\d+", text):
        return text.replace(",", ".")
    return text


def _parameter(option: Option) -> QgsProcessingParameterDefinition:
    name, label = parameter_name(option), _label(option)
    default = option.default_value or None
    optional = not option.required and default is None
    parent = parameter_name(Port(id=option.input or "input"))
    kind = option.kind
    if kind in _NUMERIC and _suits_spin_box(option):
        return _spin_box(option, name, label)
    if kind == OptionKind.FLAG:
        return QgsProcessingParameterBoolean(name, label, default == "true")
    if kind == OptionKind.CHOICE:
        return QgsProcessingParameterEnum(
            name,
            label,
            option.choices,
            False,
            default,
            optional,
            usesStaticStrings=True,
        )
    if kind == OptionKind.CHOICES:
        chosen = default.split(",") if default else None
        return _Choices(
            name, label, option.choices, True, chosen, optional, usesStaticStrings=True
        )
    if kind == OptionKind.CRS:
        return QgsProcessingParameterCrs(name, label, default, optional)
    if kind == OptionKind.BAND:
        band = int(default) if default else None
        return QgsProcessingParameterBand(name, label, band, parent, optional)
    if kind == OptionKind.COLUMN:
        return QgsProcessingParameterField(
            name, label, default, parent, optional=optional
        )
    return QgsProcessingParameterString(name, label, default, optional=optional)


def _label(option: Option) -> str:
    if option.kind in _NUMERIC and option.choices:
        words = ", ".join(option.choices)
        return f"{option.title} ({words} or {option.unit or 'a number'})"
    return f"{option.title} ({option.unit})" if option.unit else option.title


def _suits_spin_box(option: Option) -> bool:
    """A spin box takes no words, shows 0 for nothing, and rounds small values."""
    if option.choices or not option.default_value:
        return False
    default = float(option.default_value)
    return round(default, _SPIN_BOX_DECIMALS) == default


def _spin_box(option: Option, name: str, label: str) -> QgsProcessingParameterNumber:
    types = QgsProcessingParameterNumber.Type
    if option.kind == OptionKind.INTEGER:
        whole = int(option.default_value)
        parameter = QgsProcessingParameterNumber(name, label, types.Integer, whole)
        limit: float = _SPIN_BOX_INTEGER_LIMIT
    else:
        real = float(option.default_value)
        parameter = QgsProcessingParameterNumber(name, label, types.Double, real)
        limit = math.inf
    if option.minimum is not None and option.minimum > -limit:
        parameter.setMinimum(option.minimum)
    if option.maximum is not None and option.maximum < limit:
        parameter.setMaximum(option.maximum)
    return parameter


class _Choices(QgsProcessingParameterEnum):
    """QGIS 3.22 records several words as '' in the history, so a rerun would differ."""

    def clone(self) -> _Choices:
        return _Choices(self)

    def valueAsPythonString(self, value: Any, context: QgsProcessingContext) -> str:
        if isinstance(value, list):
            return repr([str(each) for each in value])
        return str(super().valueAsPythonString(value, context))
