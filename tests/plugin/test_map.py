"""Lineaments over geology, and the files that it exports."""

import json

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsFillSymbol,
    QgsGeometry,
    QgsLayoutItem,
    QgsRectangle,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from qgis_support import Log, add_raster, render, settings_on_cells
from support import model_text, write_survey

pytestmark = pytest.mark.slow

MAP = "lineaments-over-geology"
UTM = "EPSG:32753"
# The west side of the model's prism, and a patch of ground far from it.
FAULT = "LineString(501000 7001000, 501000 7002200)"
PATCH = QgsRectangle(502500, 7000200, 502900, 7000500)


@pytest.fixture(scope="module")
def gravity(cli, tmp_path_factory):
    folder = tmp_path_factory.mktemp("prism")
    (folder / "model.json").write_text(model_text())
    cli("model", folder / "model.json", folder / "gravity.tif")
    return folder / "gravity.tif"


def memory_layer(project, kind, shapes, crs="EPSG:4326"):
    """`shapes` are in UTM, by name."""
    layer = QgsVectorLayer(f"{kind}?crs={crs}&field=unit:string", kind, "memory")
    move = QgsCoordinateTransform(
        QgsCoordinateReferenceSystem(UTM), layer.crs(), project
    )
    for name, shape in shapes.items():
        feature = QgsFeature(layer.fields())
        shape.transform(move)
        feature.setGeometry(shape)
        feature["unit"] = name
        layer.dataProvider().addFeature(feature)
    return project.addMapLayer(layer)


@pytest.fixture
def faults(project):
    return memory_layer(project, "LineString", {"F": QgsGeometry.fromWkt(FAULT)})


@pytest.fixture
def geology(project):
    layer = memory_layer(project, "Polygon", {"Patch": QgsGeometry.fromRect(PATCH)})
    green = QgsFillSymbol.createSimple({"color": "0,255,0", "outline_style": "no"})
    layer.setRenderer(QgsSingleSymbolRenderer(green))
    return layer


def layout_of(project, results):
    return project.layoutManager().layoutByName(results["LAYOUT"])


def legend_rows(legend):
    model = legend.model()
    nodes = model.rootGroup().findLayers()
    rows = [row for node in nodes for row in model.layerLegendNodes(node)]
    return [row.data(0) for row in rows]


def assert_all_on_the_page(layout):
    page = layout.pageCollection().page(0).rect()
    for item in layout.items():
        if isinstance(item, QgsLayoutItem) and item.id():
            assert page.contains(item.mapRectToScene(item.rect())), item.id()


@pytest.mark.parametrize("ending", ["pdf", "tif", "png"])
def test_the_exported_map_lands_on_the_right_coordinates(
    run, gravity, geology, faults, out, ending
):
    run(
        MAP, INPUT=gravity, GEOLOGY=geology, FAULTS=faults, OUTPUT=out / f"map.{ending}"
    )

    sheet = gdal.Open(str(out / f"map.{ending}"))
    red, green, blue = sheet.ReadAsArray()[:3].astype(int)
    west, width, _, north, _, height = sheet.GetGeoTransform()
    x = west + (np.arange(sheet.RasterXSize) + 0.5) * width
    y = north + (np.arange(sheet.RasterYSize) + 0.5) * height
    on_map = (x > 500000) & (x < 503200)
    rows, columns = np.nonzero((green - np.maximum(red, blue) > 90) & on_map)
    found = x[columns].min(), y[rows].min(), x[columns].max(), y[rows].max()
    assert found == pytest.approx((502500, 7000200, 502900, 7000500), abs=2 * width)
    if ending != "png":
        utm = osr.SpatialReference()
        utm.SetFromUserInput(UTM)
        assert sheet.GetSpatialRef().ExportToProj4() == utm.ExportToProj4()
    assert not [file for file in out.iterdir() if file.name.startswith(".")]


def test_the_group_and_the_layout_hold_all_that_a_map_needs(
    run, project, gravity, geology, faults
):
    style = faults.renderer().symbol().color().name()

    results = run(MAP, INPUT=gravity, GEOLOGY=geology, FAULTS=faults, TITLE="[% 6*7 %]")

    group, layout = project.layerTreeRoot().children()[0], layout_of(project, results)
    shown = [node.name() for node in group.children() if node.isVisible()]
    assert shown == [
        "Lineaments",
        "LineString",
        "Sun shading",
        "Not surveyed",
        "Polygon",
    ]
    for name in "Map", "Inset", "Rose", "Scale bar", "North arrow", "Colour bar":
        assert layout.itemById(name), name
    assert layout.itemById("Map").grid().annotationEnabled()
    assert "42" not in layout.itemById("Title").currentText()
    assert "Follows a mapped fault" in legend_rows(layout.itemById("Legend"))
    assert_all_on_the_page(layout)
    compared = json.loads(results["RESULT_JSON"])["compare-faults"]["results"]
    assert compared["mapped_length_m"] == pytest.approx(1200, abs=5)
    assert faults.renderer().symbol().color().name() == style


def test_the_stated_scale_is_the_maps(run, project, gravity):
    layout = layout_of(project, run(MAP, INPUT=gravity))

    assert layout.itemById("Map").scale() == pytest.approx(20000)
    assert "1:20 000" in layout.itemById("Notes").text()
    assert layout.itemById("Scale bar").unitsPerSegment() == 100


def test_a_long_legend_lists_only_units_in_view_and_widens_the_page(
    run, project, gravity
):
    strips = {
        f"Formation {n:03}": QgsGeometry.fromRect(
            QgsRectangle(500010 + 40 * n, 7000000, 500030 + 40 * n, 7003000)
        )
        for n in range(150)
    }
    geology = memory_layer(project, "Polygon", strips, UTM)

    results = run(MAP, INPUT=gravity, GEOLOGY=geology, UNIT_FIELD="unit")

    layout = layout_of(project, results)
    assert legend_rows(layout.itemById("Geology legend")) == list(strips)[:80]
    assert_all_on_the_page(layout)


def test_layers_that_miss_the_grid_are_named(run, project, gravity, geology, faults):
    log = Log()
    run(MAP, log, INPUT=gravity, GEOLOGY=geology, FAULTS=faults)
    assert log.warnings == []

    # One unit on each side, so that the layer's extent does hold the grid.
    units = {
        "West": QgsGeometry.fromRect(QgsRectangle(400000, 6900000, 410000, 7100000)),
        "East": QgsGeometry.fromRect(QgsRectangle(600000, 6900000, 610000, 7100000)),
    }
    line = QgsGeometry.fromWkt("LineString(400000 7001000, 400000 7002200)")
    far_geology = memory_layer(project, "Polygon", units)
    far_faults = memory_layer(project, "LineString", {"F": line})
    run(MAP, log, INPUT=gravity, GEOLOGY=far_geology, FAULTS=far_faults)

    no_fault, no_geology = log.warnings
    assert no_fault.startswith("No fault of")
    assert no_geology.startswith('Nothing of "Polygon" lies on the grid')


def test_gaps_pale_the_geology(run, project, survey, geology):
    run(MAP, INPUT=survey, GEOLOGY=geology)

    (veil,) = project.mapLayersByName("Not surveyed")
    gaps = gdal.Open(str(survey)).ReadAsArray() < -9e4
    drawn = render(settings_on_cells(veil), [veil])
    np.testing.assert_array_equal(drawn[..., 3] > 0, gaps)


def test_a_grid_in_degrees_is_drawn_in_its_utm_zone(run, project, out):
    cells = 135.0, 0.0005, 0, -27.0, 0, -0.0005
    grid = write_survey(out / "degrees.tif", epsg=4326, transform=cells)

    layout = layout_of(project, run(MAP, INPUT=grid))

    assert layout.itemById("Map").crs().authid() == UTM


def test_a_grid_without_a_crs_gets_a_map_too(run, project, out):
    grid = write_survey(out / "local.tif", epsg=None)

    layout = layout_of(project, run(MAP, INPUT=grid, OUTPUT=out / "map.png"))

    assert "1:30 000. No CRS" in layout.itemById("Notes").text()


def test_a_total_field_is_shown_reduced_as_it_was_traced(run, project, survey):
    results = run(MAP, INPUT=survey, INCLINATION="-55", DECLINATION="5")

    assert "rtp" in json.loads(results["RESULT_JSON"])
    assert "I = -55°" in layout_of(project, results).itemById("Notes").text()


def test_the_layout_survives_saving_the_project(run, project, gravity, out):
    results = run(MAP, INPUT=gravity, FOLDER=out / "layers")
    rows = legend_rows(layout_of(project, results).itemById("Legend"))

    assert project.write(str(out / "saved.qgz")) and project.read(
        str(out / "saved.qgz")
    )

    layout = layout_of(project, results)
    assert legend_rows(layout.itemById("Legend")) == rows == ["High", "Medium", "Low"]
    assert [layer.isValid() for layer in layout.itemById("Map").layers()] == [True] * 3


def test_it_runs_from_a_terminal(profile, gravity, out):
    files = f"INPUT={gravity}", f"FOLDER={out}", f"OUTPUT={out / 'map.pdf'}"

    done = profile.qgis_process("run", f"geogis:{MAP}", "--", *files)

    assert done.returncode == 0, done.stderr
    assert gdal.Open(str(out / "map.pdf")).GetSpatialRef().GetName().endswith("53S")


def test_a_second_run_into_one_folder_leaves_the_first_maps_lines_alone(
    run, project, gravity, survey, out
):
    first = run(MAP, INPUT=gravity, FOLDER=out)
    lines = layout_of(project, first).itemById("Map").layers()[0]
    before = [each.geometry().asWkt() for each in lines.getFeatures()]

    second = run(MAP, INPUT=survey, FOLDER=out)

    assert (first["FOLDER"], second["FOLDER"]) == (str(out), str(out / "next_map"))
    reread = QgsVectorLayer(lines.source())
    assert [each.geometry().asWkt() for each in reread.getFeatures()] == before


def test_a_grid_without_a_crs_is_not_laid_over_geology(refusal, geology, out):
    grid = write_survey(out / "local.tif", epsg=None)

    assert "has no CRS, so it cannot be laid over" in refusal(
        MAP, INPUT=grid, GEOLOGY=geology
    )


def test_web_mercator_gives_way_to_a_crs_with_a_true_scale(run, project, out):
    cells = 15028131.0, 50, 0, -3123471.0, 0, -50
    grid = write_survey(out / "web.tif", epsg=3857, transform=cells)

    layout = layout_of(project, run(MAP, INPUT=grid))

    assert layout.itemById("Map").crs().authid() == UTM


def test_a_continent_stays_in_its_own_crs(run, project, out):
    cells = -2.3e6, 55000, 0, 3.6e6, 0, -55000
    grid = write_survey(out / "canada.tif", epsg=3978, transform=cells)

    layout = layout_of(project, run(MAP, INPUT=grid))

    assert layout.itemById("Map").crs().authid() == "EPSG:3978"


def test_the_paled_field_hides_what_lies_under_it(run, project, gravity):
    layout = layout_of(project, run(MAP, INPUT=gravity))

    field = layout.itemById("Map").layers()[-1]
    pale = render(settings_on_cells(field), [field])
    field.brightnessFilter().setContrast(0)
    field.brightnessFilter().setBrightness(0)
    full = render(settings_on_cells(field), [field])
    assert pale[..., 3].min() == 255
    np.testing.assert_allclose(pale[..., :3], 255 - 0.6 * (255 - full[..., :3]), atol=3)


def test_a_second_run_leaves_the_first_layout_alone(run, project, gravity):
    names = [run(MAP, INPUT=gravity)["LAYOUT"] for _ in range(2)]

    assert names == ["Lineaments – gravity", "Lineaments – gravity (2)"]


@pytest.mark.parametrize(
    "parameters, words",
    [
        ({"OUTPUT": "map.docx"}, "must end with .pdf"),
        ({"OUTPUT": "field.tif"}, "would replace a layer"),
        ({"FOLDER": "."}, "would replace a layer"),
        ({"FAULTS": "absent.shp"}, "Mapped faults (FAULTS) cannot be opened"),
    ],
)
def test_a_bad_request_changes_nothing(refusal, project, out, parameters, words):
    grid = write_survey(out / "field.tif")
    layer, before = add_raster(project, grid), grid.read_bytes()

    message = refusal(MAP, INPUT=layer, **{k: out / v for k, v in parameters.items()})

    assert words in message
    assert grid.read_bytes() == before and not project.layoutManager().layouts()


def test_blanca_against_the_gem_faults(run, project, real_data):
    faults = f"/vsizip/{real_data('faults/gem_active_faults.geojson.zip')}"
    layer = project.addMapLayer(QgsVectorLayer(faults, "GEM", "ogr"))

    results = run(MAP, INPUT=real_data("magnetic/brtpgrd.gxf"), FAULTS=layer)

    classes = json.loads(results["RESULT_JSON"])["compare-faults"]["results"]["classes"]
    assert classes["matching"]["count"] > 0
    assert_all_on_the_page(layout_of(project, results))
