"""How results are drawn, in QGIS and by export."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsFeature, QgsLayerTreeModel, QgsRenderContext, QgsVectorLayer

from qgis_support import add_raster, render, settings_on_cells
from support import Grid


def only_layer(project):
    (layer,) = project.mapLayers().values()
    return layer


@pytest.mark.parametrize("operation", ["tilt", "thg", "upward"])
def test_export_has_the_colours_that_qgis_shows(run, project, survey, out, operation):
    options = {"HEIGHT": 100} if operation == "upward" else {}
    run(operation, load=True, INPUT=survey, OUTPUT=out / "grid.tif", **options)
    layer = only_layer(project)

    run("export", INPUT=layer, STYLE="colour", OUTPUT=out / "picture.png")

    exported = np.moveaxis(gdal.Open(str(out / "picture.png")).ReadAsArray(), 0, 2)
    drawn = render(settings_on_cells(layer), [layer])
    np.testing.assert_array_equal(exported[..., 3] == 0, Grid(survey).gaps)
    assert np.abs(drawn - exported).max() <= 2


@pytest.mark.parametrize("operation", ["lineaments", "contacts", "worms"])
def test_every_line_is_drawn_once_and_the_legend_tells_them_apart(
    run, project, survey, out, operation
):
    run(operation, load=True, INPUT=survey, OUTPUT=out / "lines.gpkg")

    layer = only_layer(project)
    labels = [item.label() for item in layer.renderer().legendSymbolItems()]
    assert len(set(labels)) == len(labels) >= 3
    assert layer.featureCount() > 0
    assert all(len(drawn) == 1 for drawn in rules_by_feature(layer))


def test_lineaments_are_drawn_by_class_and_confidence(project):
    from geogis_bridge.styles.lines import style_lines

    rows = [("matching", 0.75), ("continuing", 0.5), ("new", 0.49), ("new", None)]
    fields = "field=class:string&field=confidence:double&field=fault_m:double"
    layer = QgsVectorLayer(f"LineString?{fields}", "lines", "memory")
    for kind, confidence in rows:
        feature = QgsFeature(layer.fields())
        feature.setAttributes([kind, confidence, 0])
        layer.dataProvider().addFeature(feature)

    style_lines(layer)

    assert rules_by_feature(layer) == [
        ["Follows a mapped fault, high confidence"],
        ["Continues a mapped fault, medium confidence"],
        ["Not on the fault map, low confidence"],
        ["Not on the fault map, unrated"],
    ]


def test_ticks_of_a_total_field_differ():
    from geogis_bridge.sidecar.messages import Display
    from geogis_bridge.styles.raster import ticks

    stops = [57000 + 0.5 * step for step in range(33)]

    assert ticks(Display(stops=stops))[1:3] == [(0.25, "57004"), (0.5, "57008")]


def rules_by_feature(layer):
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    labels = {item.ruleKey(): item.label() for item in renderer.legendSymbolItems()}
    context.setExpressionContext(layer.createExpressionContext())
    renderer.startRender(context, layer.fields())
    found = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        keys = renderer.legendKeysForFeature(feature, context)
        found.append([labels[key] for key in keys if key in labels])
    renderer.stopRender(context)
    return found


def test_the_legend_follows_the_stretch_and_carries_the_unit(run, project, survey, out):
    run("upward", load=True, INPUT=survey, HEIGHT=100, OUTPUT=out / "up.tif")

    model = QgsLayerTreeModel(project.layerTreeRoot())
    rows = model.layerLegendNodes(project.layerTreeRoot().findLayers()[0])
    labels = [row.data(0) for row in rows]
    values = [float(label.split()[0].replace("−", "-")) for label in labels]
    grid = Grid(out / "up.tif")
    below = [np.mean(grid.values[~grid.gaps] < value) for value in values]
    assert all(label.endswith(" nT") for label in labels)
    assert below == pytest.approx(np.linspace(1, 0, 9), abs=0.02)


def test_depth_points_load_above_the_grids_in_a_white_ring(run, project, survey):
    add_raster(project, survey)
    project.layerTreeRegistryBridge().setLayerInsertionPoint(project.layerTreeRoot(), 1)

    run("euler", load=True, INPUT=survey, INDEX=1, OUTPUT="TEMPORARY_OUTPUT")

    project.layerTreeRegistryBridge().setLayerInsertionPoint(project.layerTreeRoot(), 0)
    points = project.layerTreeRoot().findLayers()[0].layer()
    symbols = points.renderer().symbols(QgsRenderContext())
    assert {each.symbolLayer(1).strokeColor().name() for each in symbols} == {"#ffffff"}
    assert len({each.color().name() for each in symbols}) == len(symbols)
