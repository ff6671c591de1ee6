"""Every kind of port and option in the protos, as QGIS's own widgets fill them in."""

import pytest
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingParameterDefinition,
    QgsProperty,
)
from qgis.gui import QgsGui, QgsProcessingGui
from qgis.PyQt.QtCore import QLocale

from geogis_bridge.processing.inputs import input_parameter
from geogis_bridge.processing.naming import help_text
from geogis_bridge.processing.options import option_parameter, option_text
from geogis_bridge.processing.outputs import output_parameter, output_reference
from geogis_bridge.sidecar.messages import (
    DataKind,
    HelpSection,
    Operation,
    Option,
    OptionKind,
    Port,
)

pytestmark = pytest.mark.usefixtures("qgis_app")

DEFAULTS = {
    OptionKind.NUMBER: "2.5",
    OptionKind.INTEGER: "3",
    OptionKind.FLAG: "true",
    OptionKind.CHOICE: "b",
    OptionKind.CHOICES: "a,c",
    OptionKind.TEXT: "words",
    OptionKind.CRS: "EPSG:32613",
    OptionKind.BAND: "2",
    OptionKind.COLUMN: "height",
}
OPTION_KINDS = [kind for kind in OptionKind if kind]


def an_option(kind, **members):
    if kind in (OptionKind.CHOICE, OptionKind.CHOICES):
        members["choices"] = ["a", "b", "c"]
    return Option(id="some-option", title="Some option", kind=kind, **members)


def text_for(option, value):
    parameters = {"SOME_OPTION": value}
    return option_text(
        option, option_parameter(option), parameters, QgsProcessingContext()
    )


def untouched_widget_value(option, dialog):
    parameter, context = option_parameter(option), QgsProcessingContext()
    registry = QgsGui.processingGuiRegistry()
    wrapper = registry.createParameterWidgetWrapper(parameter, dialog)
    widget = wrapper.createWrappedWidget(context)
    value = wrapper.parameterValue()
    widget.deleteLater()
    return value


DIALOGS = [QgsProcessingGui.Standard, QgsProcessingGui.Batch, QgsProcessingGui.Modeler]


@pytest.mark.parametrize("kind", OPTION_KINDS, ids=lambda kind: kind.name)
def test_an_untouched_widget_sends_the_default_or_nothing(kind):
    with_default = an_option(kind, default_value=DEFAULTS[kind])
    nothing = "false" if kind == OptionKind.FLAG else None

    for dialog in DIALOGS:
        value = untouched_widget_value(with_default, dialog)
        assert text_for(with_default, value) == DEFAULTS[kind]
        for option in an_option(kind), an_option(kind, required=True):
            assert text_for(option, untouched_widget_value(option, dialog)) == nothing


def test_a_tiny_default_is_not_rounded_to_zero():
    option = an_option(OptionKind.NUMBER, default_value="1e-09")

    assert text_for(option, untouched_widget_value(option, DIALOGS[0])) == "1e-09"


@pytest.mark.parametrize(
    "kind, value, text",
    [
        (OptionKind.NUMBER, 0, "0"),
        (OptionKind.NUMBER, 0.1 + 0.2, "0.30000000000000004"),
        (OptionKind.NUMBER, "1,5", "1,5"),
        (OptionKind.INTEGER, 4.0, "4"),
        (OptionKind.INTEGER, 4.5, "4.5"),
        (OptionKind.FLAG, False, "false"),
        (OptionKind.FLAG, "0", "false"),
        (OptionKind.FLAG, "perhaps", "perhaps"),
        (OptionKind.CHOICE, "mistyped", "mistyped"),
        (OptionKind.CHOICES, ["b", "c"], "b,c"),
        (OptionKind.CRS, "EPSG:mistyped", "EPSG:mistyped"),
    ],
)
def test_a_value_is_never_swapped_for_the_default(kind, value, text):
    assert text_for(an_option(kind, default_value=DEFAULTS[kind]), value) == text


def test_an_expression_is_evaluated():
    expression = QgsProperty.fromExpression("100 * 2.5")

    assert text_for(an_option(OptionKind.NUMBER), expression) == "250"


def test_a_decimal_comma_works_where_it_is_the_custom():
    usual = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    try:
        assert text_for(an_option(OptionKind.NUMBER), "-53,2") == "-53.2"
    finally:
        QLocale.setDefault(usual)


def test_limits_unit_and_advanced_reach_the_dialog():
    members = {"unit": "m", "minimum": 0.0, "maximum": 9.0, "advanced": True}

    parameter = option_parameter(
        an_option(OptionKind.NUMBER, default_value="1", **members)
    )

    assert parameter.description() == "Some option (m)"
    assert (parameter.minimum(), parameter.maximum()) == (0, 9)
    assert parameter.flags() & QgsProcessingParameterDefinition.FlagAdvanced


def test_several_choices_survive_in_the_history():
    parameter = option_parameter(an_option(OptionKind.CHOICES)).clone()

    assert (
        parameter.valueAsPythonString(["a", "c"], QgsProcessingContext())
        == "['a', 'c']"
    )


PORT_TYPES = {
    DataKind.RASTER: ("raster", "rasterDestination"),
    DataKind.FILE: ("file", "fileDestination"),
    DataKind.FOLDER: ("file", "folderDestination"),
    DataKind.VECTOR: ("source", "vectorDestination"),
    DataKind.TABLE: ("source", "vectorDestination"),
}


@pytest.mark.parametrize("kind", [k for k in DataKind if k], ids=lambda kind: kind.name)
def test_each_kind_of_port_has_its_parameters(kind):
    port = Port(id="second-file", kind=kind, extensions=["one", "two"])
    source, destination = input_parameter(port), output_parameter(port).clone()
    context = QgsProcessingContext()

    assert (source.type(), destination.type()) == PORT_TYPES[kind]
    assert source.name() == destination.name() == "SECOND_FILE"
    assert not destination.createByDefault()
    assert output_reference(port, destination, {}, context) == ""
    temporary = {"SECOND_FILE": "TEMPORARY_OUTPUT"}
    path = output_reference(port, destination, temporary, context)
    assert path.endswith("SECOND_FILE" if kind == DataKind.FOLDER else ".one")


def test_help_is_escaped():
    operation = Operation(summary="a < b", help=[HelpSection("<b>", "x & y")])

    assert help_text(operation) == "a &lt; b\n\n&lt;b&gt;: x &amp; y"
