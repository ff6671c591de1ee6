"""Structures in their symbols, the review panel, and the map."""

import json
import shutil
from types import SimpleNamespace

import pytest
from qgis.core import QgsRenderContext, QgsExpressionContextUtils, QgsVectorLayer
from qgis.PyQt import sip

from qgis_support import Profile
from test_map import MAP, assert_all_on_the_page, layout_of, legend_rows

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def ground(cli, tmp_path_factory):
    folder = tmp_path_factory.mktemp("ground")
    preset = ["--preset", "faulted-ground", "--seed", "5"]
    cli("model", *preset, folder / "field.tif", "--truth", folder / "truth.gpkg")
    return folder


@pytest.fixture
def trace(run, project, ground, out):
    def trace(name, **options):
        before = set(project.mapLayers())
        field = ground / "field.tif"
        run("structures", load=True, INPUT=field, OUTPUT=out / name, **options)
        (added,) = set(project.mapLayers()) - before
        return project.mapLayer(added)

    return trace


@pytest.fixture
def review(plugin, canvas):
    from geogis_bridge.gui.review.panel import ReviewPanel

    panel = ReviewPanel(SimpleNamespace(mapCanvas=lambda: canvas, activeLayer=dict))
    yield panel
    sip.delete(panel)


def drawn(layer):
    """The lines that have a symbol, each with the labels of its rules."""
    context, renderer = QgsRenderContext(), layer.renderer().clone()
    context.expressionContext().appendScope(QgsExpressionContextUtils.layerScope(layer))
    labels = {row.ruleKey(): row.label() for row in renderer.legendSymbolItems()}
    renderer.startRender(context, layer.fields())
    found = []
    for line in layer.getFeatures():
        context.expressionContext().setFeature(line)
        keys = renderer.legendKeysForFeature(line, context)
        found += [(line, labels[key]) for key in keys if key in labels]
    renderer.stopRender(context)
    return found


def selected_ranks(layer):
    return [line["rank"] for line in layer.selectedFeatures()]


def test_each_line_has_the_one_symbol_of_its_kind_and_sense(trace):
    layer = trace("a.gpkg")

    lines = drawn(layer)

    assert len(lines) == layer.featureCount()
    assert {line["kind"] for line, _ in lines} >= {"fault", "dike", "band"}
    for line, label in lines:
        assert label.lower().startswith(line["kind"])
        assert (line["sense"] or "") in label


def test_the_best_few_are_shown_also_after_the_project_is_reopened(
    review, trace, project, out
):
    layer = trace("a.gpkg")

    review.slider.setValue(4)
    project.write(str(out / "day.qgz"))
    project.read(str(out / "day.qgz"))

    (layer,) = project.mapLayers().values()
    assert sorted(line["rank"] for line, _ in drawn(layer)) == [1, 2, 3, 4]
    assert review.best.value() == 4
    review.best.setValue(0)
    assert len(drawn(layer)) == layer.featureCount()


def test_decisions_are_saved_at_once_and_hold_for_a_new_run(review, trace, out):
    first = trace("a.gpkg")
    review.next.click()
    assert selected_ranks(first) == [1]

    review.accept.click()
    review.reject.click()
    second = trace("b.gpkg", CONTINUE_UP=20)
    review.next.click()

    on_disk = QgsVectorLayer(str(out / "geogis_results" / "my_structures.gpkg"))
    decided = list(on_disk.getFeatures())
    assert [line["decision"] for line in decided] == ["accepted", "rejected"]
    assert decided[0]["kind"] == next(first.getFeatures())["kind"]
    (shown,) = second.selectedFeatures()
    for line in decided:
        assert line.geometry().hausdorffDistance(shown.geometry()) > 500


def test_a_change_of_mind_keeps_the_line_and_the_users_note(review, trace):
    layer = trace("a.gpkg")
    review.next.click()
    review.accept.click()
    kept = review.kept.currentLayer()
    kept.startEditing()
    kept.changeAttributeValue(1, kept.fields().indexOf("note"), "seen in the creek")

    layer.selectByExpression('"rank" = 1')
    review.reject.click()

    (line,) = kept.getFeatures()
    assert (line["decision"], line["note"]) == ("rejected", "seen in the creek")
    assert kept.isModified()
    kept.rollBack()


def test_with_nothing_to_decide_the_panel_says_what_to_do(review, trace, project):
    assert not review.accept.isEnabled() and "first" in review.status.text()
    trace("a.gpkg")

    review.accept.click()

    assert "No line is selected" in review.status.text()
    assert len(project.mapLayers()) == 1


def test_the_map_draws_the_best_structures_and_gives_chance(run, project, ground):
    results = run(
        MAP,
        INPUT=ground / "field.tif",
        FAULTS=ground / "truth.gpkg",
        LINES="structures",
        BEST=5,
    )

    layout = layout_of(project, results)
    rows = legend_rows(layout.itemById("Legend"))
    assert any(row.startswith("Fault, ") for row in rows) and "Artefact" not in rows
    assert_all_on_the_page(layout)
    compared = json.loads(results["RESULT_JSON"])["compare-faults"]["results"]
    assert compared["found_share"] > 0.85 > 0.3 > compared["found_by_chance"]
    notes = layout.itemById("Notes").currentText()
    assert f"chance gives {compared['found_by_chance']:.0%}" in notes
    assert f"{compared['on_fault_share']:.0%} lies on a mapped fault" in notes
    assert "The best 5 of" in notes
    assert len(drawn(project.mapLayersByName("Structures")[0])) == 5


@pytest.mark.parametrize(
    "given, words",
    [
        ({"LINES": "structures", "WAVELENGTH": 900}, "only to lineaments"),
        ({"BEST": 5}, "only to structures"),
    ],
)
def test_an_option_of_the_other_method_is_refused(refusal, ground, given, words):
    assert words in refusal(MAP, INPUT=ground / "field.tif", **given)


def test_from_the_menu_to_a_decision_in_the_desktop(plugin_zip, ground, tmp_path):
    shutil.copy(ground / "field.tif", tmp_path / "survey.tif")
    profile = Profile(tmp_path)
    profile.unpack(plugin_zip)

    seen = profile.tour("review_tour.py")

    assert seen["decided"] == ["accepted", "rejected"]
    assert seen["status"].startswith("Rank 3: ")
    assert seen["size"] == [1366, 700]
