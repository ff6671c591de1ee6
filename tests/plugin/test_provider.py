"""The provider mirrors the catalogue."""

from qgis.core import QgsApplication
from qgis.gui import QgsProcessingToolboxProxyModel


def test_every_operation_is_an_algorithm_with_all_its_parameters(plugin, cli):
    operations = cli("list")["operations"]

    names = {algorithm.name() for algorithm in plugin.provider.algorithms()}
    assert names == {each["id"] for each in operations} | {"lineaments-over-geology"}
    for operation in operations:
        algorithm = plugin.provider.algorithm(operation["id"])
        items = operation["inputs"] + operation["options"] + operation["outputs"]
        names = [each.name() for each in algorithm.parameterDefinitions()]
        assert names == [item["id"].upper().replace("-", "_") for item in items]
        assert algorithm.displayName() == operation["title"]


def test_the_names_that_scripts_rely_on(plugin):
    tilt = QgsApplication.processingRegistry().algorithmById("geogis:tilt")

    names = {each.name() for each in tilt.parameterDefinitions()}

    assert names >= {"INPUT", "OUTPUT", "CONTINUE_UP"}
    assert {each.name() for each in tilt.outputDefinitions()} >= {"RESULT_JSON"}


def test_toolbox_search_finds_an_alias(plugin):
    toolbox = QgsProcessingToolboxProxyModel()

    def found(parent):
        for row in range(toolbox.rowCount(parent)):
            index = toolbox.index(row, 0, parent)
            yield from found(index)
            algorithm = toolbox.toolboxModel().algorithmForIndex(
                toolbox.mapToSource(index)
            )
            yield algorithm and algorithm.id()

    toolbox.setFilterString("THDR")

    assert "geogis:thg" in found(toolbox.index(-1, -1))
