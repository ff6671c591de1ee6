"""Finding a tool, and typing into it, as users of other habits do."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from qgis.gui import QgsProcessingToolboxProxyModel
from qgis.PyQt.QtCore import QLocale, Qt
from qgis.PyQt.QtTest import QTest

from geogis_bridge.gui.number_field import NumberField
from geogis_bridge.sidecar.messages import Option, OptionKind
from support import assert_same_grid


def test_a_decimal_comma_in_qgis_changes_nothing(run, cli, survey, out):
    usual = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    try:
        run("upward", INPUT=survey, HEIGHT=62.5, CONTINUE_UP=0.5, OUTPUT=out / "de.tif")
    finally:
        QLocale.setDefault(usual)
    cli("upward", survey, out / "c.tif", "--height", "62.5", "--continue-up", "0.5")
    assert_same_grid(out / "de.tif", out / "c.tif")


@pytest.mark.parametrize(
    "alias, tool", [("THDR-TDR", "tahg"), ("TDR", "tilt"), ("THA", "tha")]
)
def test_the_toolbox_finds_a_filter_by_its_other_name(plugin, alias, tool):
    toolbox = QgsProcessingToolboxProxyModel()
    toolbox.setFilterString(alias)
    role = toolbox.toolboxModel().RoleAlgorithmId
    top = toolbox.index(0, 0)

    assert toolbox.match(top, role, f"geogis:{tool}", 1, Qt.MatchFlag.MatchRecursive)
    assert not toolbox.match(top, role, "geogis:upward", 1, Qt.MatchFlag.MatchRecursive)


@pytest.fixture
def speak(qgis_app):
    usual = QLocale()
    yield lambda name: QLocale.setDefault(QLocale(name))
    QLocale.setDefault(usual)


@pytest.mark.parametrize(
    "locale, typed, meant",
    [
        ("de_DE", "1.000", "1000"),
        ("de_DE", "12.500,5", "12500.5"),
        ("de_DE", "1,125", "1.125"),
        ("de_DE", "0.002", "0.002"),
        ("de_DE", "1.5", "1.5"),
        ("fr_FR", "1 000,5", "1000.5"),
        ("en_US", "1,000", "1000"),
        ("en_US", "1.000", "1.000"),
        ("en_US", "1,5", "1,5"),
    ],
)
def test_a_typed_number_is_read_as_the_locale_writes_it(speak, locale, typed, meant):
    speak(locale)
    field = NumberField(Option(kind=OptionKind.NUMBER), None)

    QTest.keyClicks(field.edit, f"{typed}\r")

    assert field.text() == meant


@pytest.mark.parametrize("locale", ["de_DE", "en_US", "fr_FR", "fa_IR"])
@pytest.mark.parametrize("kind", [OptionKind.NUMBER, OptionKind.TEXT])
@given(st.lists(st.decimals(0, 99999, places=3), min_size=1, max_size=3))
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
def test_what_a_field_shows_is_read_back_the_same(speak, locale, kind, numbers):
    speak(locale)
    field = NumberField(Option(kind=kind, unit="m"), None)
    text = ",".join(map(str, numbers if kind == OptionKind.TEXT else numbers[:1]))

    field.setText(text)

    assert field.text() == text


def test_spaces_part_the_numbers_of_a_list(qgis_app):
    field = NumberField(Option(kind=OptionKind.TEXT, unit="m"), None)

    QTest.keyClicks(field.edit, "100 200 500\r")

    assert field.text() == "100,200,500"
