"""Real QGIS in this process, with the plugin loaded from the source tree."""

import os
import sys

import pytest
from hypothesis import HealthCheck, settings

from package_plugin import package

# Seeded, so that a pass today is a pass tomorrow.
settings.register_profile(
    "suite",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("GEOGIS_FUZZ_ROUNDS", 40)),
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("suite")


@pytest.fixture(scope="session")
def qgis_app(tmp_path_factory):
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = str(tmp_path_factory.mktemp("qgis"))
    from qgis.core import QgsApplication

    application = QgsApplication([], True)
    application.initQgis()
    sys.path.append(os.path.join(application.pkgDataPath(), "python", "plugins"))
    from processing.core.Processing import Processing

    Processing.initialize()
    yield application
    Processing.deinitialize()
    application.exitQgis()


@pytest.fixture(scope="session")
def plugin(qgis_app, geogis):
    from geogis_bridge import classFactory

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GEOGIS_SIDECAR", str(geogis))
        loaded = classFactory(None)
        loaded.initProcessing()
        yield loaded
        loaded.unload()


@pytest.fixture
def project(qgis_app):
    from qgis.core import QgsProject

    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture
def fresh_sidecar(plugin):
    """The plugin's sidecar, stopped, so the next run sees a changed environment."""
    plugin.sidecar.stop()
    yield plugin.sidecar
    plugin.sidecar.stop()


@pytest.fixture
def run(plugin, project):
    """`run("tilt", INPUT=..., OUTPUT=...)` gives results; `load=True` loads them."""
    import processing

    def run(operation, feedback=None, load=False, **parameters):
        start = processing.runAndLoadResults if load else processing.run
        texts = {
            name: str(value) if isinstance(value, os.PathLike) else value
            for name, value in parameters.items()
        }
        return start(f"geogis:{operation}", texts, feedback=feedback)

    return run


@pytest.fixture
def refusal(run):
    """Like `run`, but the run must fail with one message, which is returned."""
    from qgis.core import QgsProcessingException

    from qgis_support import Log

    def refusal(operation, feedback=None, **parameters):
        log = feedback or Log()
        with pytest.raises(QgsProcessingException) as raised:
            run(operation, log, **parameters)
        message = str(raised.value)
        assert "Traceback" not in message
        assert log.errors in ([], [message])
        return message

    return refusal


@pytest.fixture(scope="session")
def plugin_zip(geogis, tmp_path_factory):
    path = tmp_path_factory.mktemp("dist") / "geogis_bridge.zip"
    package(path, catalogue_from=geogis, sidecar=geogis)
    return path


@pytest.fixture(scope="session")
def profile(plugin_zip, tmp_path_factory):
    """A new QGIS profile with the zip unpacked and enabled, for other processes."""
    from qgis_support import Profile

    made = Profile(tmp_path_factory.mktemp("profile"))
    made.unpack(plugin_zip)
    return made


@pytest.fixture
def canvas(project):
    from qgis.gui import QgsMapCanvas
    from qgis.PyQt import sip

    canvas = QgsMapCanvas()
    canvas.resize(400, 340)
    canvas.show()
    yield canvas
    sip.delete(canvas)


@pytest.fixture
def layer(project, canvas, survey):
    from qgis_support import add_raster

    layer = add_raster(project, survey)
    canvas.setDestinationCrs(layer.crs())
    canvas.setExtent(layer.extent())
    return layer


@pytest.fixture
def open_panel(plugin, canvas, layer):
    from qgis.core import QgsSettings
    from qgis.PyQt import sip

    from geogis_bridge.gui.filters.panel import FilterPanel

    QgsSettings().remove("geogis_bridge/filter_panel")
    panels = []

    def open_panel():
        panels.append(FilterPanel(canvas, plugin.provider, plugin.sidecar))
        panels[-1].show()
        return panels[-1]

    yield open_panel
    for each in panels:
        each.shut_down()
        sip.delete(each)


@pytest.fixture
def panel(open_panel):
    return open_panel()
