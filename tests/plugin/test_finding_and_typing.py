"""Finding a tool, and typing into it, as users of other habits do."""

import pytest
from qgis.gui import QgsProcessingToolboxProxyModel
from qgis.PyQt.QtCore import QLocale, Qt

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
