"""Layers that are no plain local file must give the answer that the file would."""

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsRasterDataProvider,
    QgsRasterRange,
    QgsVectorLayer,
)

from geogis_bridge.errors import GeoGisError
from geogis_bridge.layers.rasters import raster_source
from geogis_bridge.processing.inputs import input_parameter, input_source
from geogis_bridge.sidecar.delivery import Delivery
from geogis_bridge.sidecar.messages import DataKind, Port
from qgis_support import Log, add_raster
from support import (
    NO_DATA,
    NORTH_UP,
    Grid,
    assert_same_grid,
    survey_values,
    write_survey,
)

ROTATED = (500000.0, 40.0, 30.0, 7010000.0, 30.0, -40.0)
SOUTH_UP = (500000.0, 50.0, 0.0, 7000000.0, 0.0, 50.0)


@pytest.fixture
def expected(cli, tmp_path):
    """The command line's tilt of a grid that is written to an ordinary file."""

    def tilt(values=None, **how):
        cli(
            "tilt",
            write_survey(tmp_path / "plain.tif", values, **how),
            tmp_path / "cli.tif",
        )
        return tmp_path / "cli.tif"

    return tilt


def test_a_local_file_goes_by_path(project, survey, out):
    sent = raster_source(add_raster(project, survey)).as_input(out, lambda: None)

    assert (sent.path, sent.crs, sent.upload) == (str(survey), "EPSG:32753", False)


def test_a_subdataset_goes_by_name(run, project, survey, tmp_path, out):
    gdal.Translate(str(tmp_path / "survey.nc"), str(survey))
    name = f'NETCDF:"{tmp_path}/survey.nc":Band1'

    run("tilt", INPUT=name, OUTPUT=out / "tilt.tif")

    layer = add_raster(project, name)
    assert raster_source(layer).as_input(out, lambda: None).path == name
    np.testing.assert_array_equal(Grid(out / "tilt.tif").gaps, Grid(survey).gaps)


def test_a_unit_that_qgis_overlooks_is_applied_or_mentioned(
    run, project, tmp_path, out
):
    path = tmp_path / "km.gxf"
    path.write_text(
        "#POINTS\n4\n#ROWS\n4\n#PTSEPARATION\n0.25\n#RWSEPARATION\n0.25\n"
        "#XORIGIN\n400\n#YORIGIN\n4500\n#UNIT_LENGTH\nkm,1000\n#GRID\n"
        + "1 2 3 4\n5 6 7 8\n" * 2
    )
    layer = add_raster(project, path)
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:32613"))

    run("convert", INPUT=layer, OUTPUT=out / "by-path.tif")
    transform = gdal.Open(str(out / "by-path.tif")).GetGeoTransform()
    assert transform[:2] == pytest.approx((399875, 250))

    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(8, 8)])
    log = Log()
    run("convert", feedback=log, INPUT=layer, OUTPUT=out / "copied.tif")
    assert any("sent as QGIS draws it" in warning for warning in log.warnings)


@pytest.mark.parametrize("transform", [NORTH_UP, ROTATED, SOUTH_UP])
def test_a_layer_in_memory_is_uploaded_cell_for_cell(
    run, project, expected, out, transform
):
    layer = add_raster(project, write_survey("/vsimem/survey.tif", transform=transform))

    run("tilt", INPUT=layer, OUTPUT=out / "tilt.tif")

    assert_same_grid(out / "tilt.tif", expected(transform=transform))
    assert [each.name for each in out.iterdir()] == ["tilt.tif"]


def test_many_chunks_go_up_and_down_and_are_released(
    run, fresh_sidecar, monkeypatch, expected, out
):
    monkeypatch.setenv("TMPDIR", str(out))
    values = survey_values(1100, 1000)

    run(
        "tilt",
        INPUT=write_survey("/vsimem/large.tif", values),
        OUTPUT="/vsimem/tilt.tif",
    )

    assert_same_grid("/vsimem/tilt.tif", expected(values))
    assert [each for each in out.rglob("*") if each.is_file()] == []


@pytest.mark.parametrize(
    "gap_range",
    [(NO_DATA, NO_DATA), (float("nan"), -50000)],
    ids=["one value", "open range"],
)
def test_no_data_values_set_in_qgis_become_gaps(run, project, expected, out, gap_range):
    layer = add_raster(project, write_survey(out / "dummies.tif", no_data=None))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(*gap_range)])

    run("tilt", INPUT=layer, OUTPUT=out / "tilt.tif")

    assert_same_grid(out / "tilt.tif", expected())


def test_a_no_data_value_switched_off_in_qgis_is_data(run, project, expected, out):
    values = np.round(survey_values(), -1)
    values[np.isnan(values)] = 0
    layer = add_raster(project, write_survey(out / "zeros.tif", values, no_data=0))
    layer.dataProvider().setUseSourceNoDataValue(1, False)

    run("tilt", INPUT=layer, OUTPUT=out / "tilt.tif")

    assert_same_grid(out / "tilt.tif", expected(values))


def test_a_layer_of_another_provider_is_uploaded(run, project, survey, expected, out):
    base = add_raster(project, survey)
    part = QgsRasterDataProvider.VirtualRasterInputLayers()
    part.name, part.uri, part.provider = "survey", str(survey), "gdal"
    recipe = QgsRasterDataProvider.VirtualRasterParameters()
    recipe.crs, recipe.extent = base.crs(), base.extent()
    recipe.width, recipe.height = base.width(), base.height()
    recipe.formula, recipe.rInputLayers = '"survey@1" * -1', [part]
    uri = QgsRasterDataProvider.encodeVirtualRasterProviderUri(recipe)

    run(
        "tilt",
        INPUT=add_raster(project, uri, "negated", "virtualraster"),
        OUTPUT=out / "t.tif",
    )

    result, wanted = Grid(out / "t.tif"), Grid(expected(-survey_values()))
    assert result.transform == wanted.transform
    np.testing.assert_allclose(result.values, wanted.values, atol=0.01)


def test_map_tiles_are_refused(refusal, project, out):
    uri = f"type=xyz&url=file://{out}/{{z}}/{{x}}/{{y}}.png"
    tiles = add_raster(project, uri, "Basemap", "wms")

    message = refusal("tilt", INPUT=tiles, OUTPUT=out / "tilt.tif")

    assert '"Basemap" is a picture' in message


def test_a_failed_download_keeps_the_earlier_files(out):
    def cut_short():
        yield b"half"
        raise GeoGisError("lost")

    (out / "a.tif").write_text("earlier")

    with pytest.raises(GeoGisError), Delivery() as delivery:
        delivery.write(str(out / "a.tif"), [b"whole"])
        delivery.write(str(out / "b.tif"), cut_short())

    assert {each.name: each.read_text() for each in out.iterdir()} == {
        "a.tif": "earlier"
    }


@pytest.fixture
def stations(project, tmp_path):
    path = tmp_path / "stations.csv"
    path.write_text('WKT,fid,name\n"POINT (1 2)",7,Ås\n"POINT (3 4)",7,Bø\n')
    return project.addMapLayer(QgsVectorLayer(str(path), "stations"))


def send_rows(project, folder, value, kind=DataKind.VECTOR):
    """What would be sent for a vector or table port, and the rows that it holds."""
    port, context = Port(id="input", kind=kind), QgsProcessingContext()
    context.setProject(project)
    source = input_source(port, input_parameter(port), {"INPUT": value}, context)
    sent = source.as_input(folder, lambda: None)
    dataset = ogr.Open(sent.path)
    return sent, [(f["name"], f.geometry().GetX()) for f in dataset.GetLayer(0)]


def test_a_whole_vector_file_goes_by_path(project, stations, out):
    sent, _ = send_rows(project, out, stations.id())

    assert (sent.path, sent.upload) == (stations.source(), False)


def test_only_selected_features_are_sent(project, stations, out):
    stations.selectByExpression("name = 'Bø'")
    selection = QgsProcessingFeatureSourceDefinition(stations.id(), True)

    sent, rows = send_rows(project, out, selection)

    assert sent.upload and rows == [("Bø", 3)]


def test_a_filter_is_honoured(project, stations, out):
    stations.setSubsetString("name = 'Ås'")

    assert send_rows(project, out, stations, DataKind.TABLE)[1] == [("Ås", 1)]


def test_unsaved_edits_are_sent(project, stations, out):
    stations.startEditing()
    stations.changeAttributeValue(1, stations.fields().indexOf("name"), "New")

    _, rows = send_rows(project, out, stations)

    stations.rollBack()
    assert rows == [("New", 1), ("Bø", 3)]
