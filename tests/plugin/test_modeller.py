"""A saved model that chains two of our algorithms."""

import pytest
from qgis.core import QgsProcessingModelChildAlgorithm as Child
from qgis.core import QgsProcessingModelChildParameterSource as From
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
)

from qgis_support import Log
from support import assert_same_grid, eventually

RESULT = "slope:Northward slope"


def child(name, algorithm, **sources):
    step = Child(algorithm)
    step.setChildId(name)
    for parameter, source in sources.items():
        step.addParameterSources(parameter, [source])
    return step


@pytest.fixture
def saved_model(plugin, tmp_path):
    model = QgsProcessingModelAlgorithm("Smooth slope", "Tests")
    for parameter in (
        QgsProcessingParameterRasterLayer("grid"),
        QgsProcessingParameterNumber(
            "height", type=QgsProcessingParameterNumber.Double
        ),
    ):
        model.addModelParameter(
            parameter, QgsProcessingModelParameter(parameter.name())
        )
    grid, height = From.fromModelParameter("grid"), From.fromModelParameter("height")
    # The modeller stores every default. The second step has none, like a model saved
    # before those options were added.
    defaults = {
        each.name(): From.fromStaticValue(each.defaultValue())
        for each in plugin.provider.algorithm("upward").parameterDefinitions()
        if not each.isDestination()
    }
    sources = defaults | {"INPUT": grid, "HEIGHT": height}
    model.addChildAlgorithm(child("smooth", "geogis:upward", **sources))
    slope = child(
        "slope",
        "geogis:derivative",
        INPUT=From.fromChildOutput("smooth", "OUTPUT"),
        DIRECTION=From.fromStaticValue("y"),
        TRANSFORM=From.fromStaticValue("dct"),
    )
    output = QgsProcessingModelOutput("Northward slope", "Northward slope")
    output.setChildId("slope")
    output.setChildOutputName("OUTPUT")
    slope.setModelOutputs({"Northward slope": output})
    model.addChildAlgorithm(slope)
    model.updateDestinationParameters()
    assert model.validateChildAlgorithm("smooth") == (True, [])
    assert model.toFile(str(tmp_path / "slope.model3"))
    return tmp_path / "slope.model3"


@pytest.fixture
def expected(cli, survey, tmp_path):
    up, slope = tmp_path / "up.tif", tmp_path / "cli.tif"
    cli("upward", survey, up, "--height", 150)
    cli("derivative", up, slope, "--direction", "y", "--transform", "dct")
    return slope


def test_a_saved_model_runs_in_the_background_and_loads_only_its_result(
    saved_model, expected, project, survey, out
):
    from processing.gui.Postprocessing import handleAlgorithmResults

    model, context = QgsProcessingModelAlgorithm(), QgsProcessingContext()
    assert model.fromFile(str(saved_model))
    context.setProject(project)
    target = QgsProcessingOutputLayerDefinition(str(out / "slope.tif"), project)
    parameters = {"grid": str(survey), "height": 150, RESULT: target}
    log, outcomes = Log(), []
    task = QgsProcessingAlgRunnerTask(model, parameters, context, log)
    task.executed.connect(lambda succeeded, _: outcomes.append(succeeded))

    QgsApplication.taskManager().addTask(task)
    assert eventually(lambda: QgsApplication.processEvents() or outcomes)

    assert outcomes == [True] and handleAlgorithmResults(model, context), log.errors
    assert 'value="dct"' in saved_model.read_text()
    assert_same_grid(out / "slope.tif", expected)
    (layer,) = project.mapLayers().values()
    assert layer.renderer().type() == "singlebandpseudocolor"
    assert layer.name() in ("Northward slope", "slope")


def test_qgis_process_runs_a_saved_model(saved_model, expected, profile, survey, out):
    values = [f"grid={survey}", "height=150", f"{RESULT}={out}/slope.tif"]

    done = profile.qgis_process("run", saved_model, "--", *values)

    assert done.returncode == 0, done.stderr
    assert_same_grid(out / "slope.tif", expected)
