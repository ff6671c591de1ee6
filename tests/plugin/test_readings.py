"""Points and tables go in from QGIS, with their columns picked from lists."""

import json

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingContext,
    QgsVectorLayer,
)
from qgis.gui import QgsGui, QgsProcessingContextGenerator, QgsProcessingGui

from support import Grid

PLACES = [(500000 + 200 * i, 7000000 + 200 * j) for i in range(9) for j in range(7)]


class Dialog(QgsProcessingContextGenerator):
    def __init__(self, context):
        super().__init__()
        self.context = context

    def processingContext(self):
        return self.context


def slope(x, y):
    return 0.01 * (x - 500000) - 0.02 * (y - 7000000)


def assert_is_the_slope(path):
    grid = Grid(path)
    west, cell, _, north, _, _ = grid.transform
    rows, columns = np.indices(grid.values.shape) + 0.5
    expected = slope(west + cell * columns, north - cell * rows)
    assert (cell, grid.crs.GetAuthorityCode(None)) == (50, "32753")
    np.testing.assert_allclose(grid.values, expected, atol=1e-3)


@pytest.fixture
def stations(project):
    fields = "field=name:string&field=Höhe:double&field=g obs:double&field=slope:double"
    layer = QgsVectorLayer(f"Point?crs=EPSG:32753&{fields}", "Stations", "memory")
    for number, (x, y) in enumerate(PLACES):
        feature = QgsFeature(layer.fields())
        feature.setAttributes([f"S{number}", 100.0, 979100.0, slope(x, y)])
        feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(x, y)))
        layer.dataProvider().addFeature(feature)
    return project.addMapLayer(layer)


def test_the_dialog_lists_the_layers_columns(plugin, project, stations):
    algorithm = QgsApplication.processingRegistry().algorithmById("geogis:grid")
    context = QgsProcessingContext()
    context.setProject(project)
    wrappers = [
        QgsGui.processingGuiRegistry().createParameterWidgetWrapper(
            algorithm.parameterDefinition(name), QgsProcessingGui.WidgetType.Standard
        )
        for name in ("INPUT", "VALUE")
    ]
    _, columns = widgets = [each.createWrappedWidget(context) for each in wrappers]
    dialog = Dialog(context)
    wrappers[1].registerProcessingContextGenerator(dialog)
    wrappers[0].setParameterValue(stations.id(), context)
    wrappers[1].postInitialize(wrappers)

    listed = [columns.itemText(index) for index in range(columns.count())]
    columns.setCurrentIndex(listed.index("slope"))

    assert all(widgets) and listed == ["", "name", "Höhe", "g obs", "slope"]
    assert wrappers[1].parameterValue() == "slope"


def test_a_point_layer_is_gridded_in_its_own_crs(run, stations, out):
    run("grid", INPUT=stations, VALUE="slope", OUTPUT=out / "grid.tif")

    assert_is_the_slope(out / "grid.tif")


@pytest.mark.parametrize("provider", ["ogr", "delimitedtext", None])
def test_a_table_is_gridded_by_the_columns_picked(run, project, out, provider):
    path = out / "table.csv"
    rows = (f"{x};{y};{slope(x, y):.2f}".replace(".", ",") for x, y in PLACES)
    path.write_text("\n".join(["Rechts;Hoch;Wert", *rows]))
    source = f"{path.as_uri()}?delimiter=;&geomType=none"
    address = source if provider == "delimitedtext" else str(path)
    table = QgsVectorLayer(address, "Table", provider) if provider else path

    picked = {"X": "Rechts", "Y": "Hoch", "VALUE": "Wert", "CRS": "EPSG:32753"}
    run("grid", INPUT=table, OUTPUT=out / "grid.tif", **picked)

    assert_is_the_slope(out / "grid.tif")


def test_reduced_stations_come_back_as_points(run, project, stations):
    picked = {"VALUE": "g obs", "HEIGHT": "Höhe", "OUTPUT": "TEMPORARY_OUTPUT"}
    run("gravity-reduce", load=True, INPUT=stations, **picked)

    (layer,) = set(project.mapLayers().values()) - {stations}
    first = next(layer.getFeatures())
    assert (layer.crs(), layer.featureCount()) == (stations.crs(), len(PLACES))
    assert first.geometry().asPoint() == QgsPointXY(*PLACES[0])
    assert first["name"] == "S0"
    assert first["bouguer_correction"] == pytest.approx(-0.04193 * 267, abs=1e-4)


def test_the_main_field_needs_no_layer(run):
    results = run("igrf", LATITUDE=-22, LONGITUDE=140.67, DATE="1990-07-01")

    found = json.loads(results["RESULT_JSON"])["results"]
    assert found["inclination"] == pytest.approx(-53.2, abs=0.1)


def test_a_meter_dump_goes_in_though_qgis_cannot_open_it(run, real_data, out):
    dump = real_data("instruments/CG-6_TestData.dat")

    results = run("gravity-reduce", INPUT=dump, OUTPUT=out / "reduced.csv")

    assert json.loads(results["RESULT_JSON"])["chosen"]["base"] == "RMCL_1"
    assert len((out / "reduced.csv").read_text().splitlines()) == 1 + 43
