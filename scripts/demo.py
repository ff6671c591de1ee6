"""Runs the main job through QGIS, with the plugin from its zip. See `make demo`."""

from __future__ import annotations

import argparse
import os
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingFeedback
from qgis.core import QgsProject

from demo_geology import fault_layer, geology_layer

_SEED = 5
_COLUMN = 32


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("zip", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument(
        "grid", type=Path, nargs="?", help="instead of a generated survey"
    )
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as profile:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=profile)
        os.environ.setdefault("XDG_RUNTIME_DIR", profile)
        application = QgsApplication([], True)
        application.initQgis()
        plugin = load_plugin(arguments.zip, profile)
        try:
            make_maps(arguments.folder, arguments.grid)
        except QgsProcessingException as error:
            print(error, file=sys.stderr)
            return 2
        finally:
            QgsProject.instance().clear()
            plugin.unload()
            application.exitQgis()
    return 0


def load_plugin(plugin_zip: Path, folder: str) -> Any:
    with zipfile.ZipFile(plugin_zip) as archive:
        archive.extractall(folder)
    sys.path[:0] = [folder, f"{QgsApplication.pkgDataPath()}/python/plugins"]
    from processing.core.Processing import Processing

    from geogis_bridge import classFactory

    Processing.initialize()
    plugin = classFactory(None)
    plugin.initProcessing()
    return plugin


def make_maps(folder: Path, grid: Path | None) -> None:
    from geogis_bridge.maps.saving import save_layout

    setting: dict[str, object] = {}
    field = grid or folder / "survey.tif"
    if grid is None:
        rocks, truth = folder / "rocks.tif", folder / "truth.gpkg"
        ground = {"PRESET": "faulted-ground", "SEED": _SEED}
        files = {"ROCKS": str(rocks.resolve()), "TRUTH": str(truth.resolve())}
        run("model", None, field, {**ground, **files})
        setting = {
            "GEOLOGY": geology_layer(folder / "geology.gpkg", rocks, truth),
            "FAULTS": fault_layer(folder / "faults.gpkg", rocks, truth),
            "TITLE": "Structure under cover, from an aeromagnetic survey",
            "CREDITS": "The survey, geology and faults are generated.",
        }
    for operation in "analytic-signal", "tilt":
        make_grid(operation, field, folder / f"{operation}.tif")
    layers = str((folder / "layers").resolve())
    drawing = {"LINES": "structures", "FOLDER": layers}
    run("lineaments-over-geology", field, folder / "map.png", {**setting, **drawing})
    project = QgsProject.instance()
    (layout,) = project.layoutManager().printLayouts()
    save_layout(layout, str(folder / "map.pdf"))
    print(f"{'As a georeferenced PDF':{_COLUMN}}{folder / 'map.pdf'}")
    project.setCrs(layout.referenceMap().crs())
    if not project.write(str(folder / "demo.qgz")):
        raise QgsProcessingException(project.error())
    print(f"{'To open in QGIS':{_COLUMN}}{folder / 'demo.qgz'}")


def make_grid(operation: str, source: Path, target: Path) -> None:
    """Its layer is hidden, so that the map's own are seen."""
    before = set(QgsProject.instance().mapLayers())
    run(operation, source, target, {})
    (added,) = set(QgsProject.instance().mapLayers()) - before
    node = QgsProject.instance().layerTreeRoot().findLayer(added)
    node.setItemVisibilityChecked(False)


def run(
    operation: str, source: Path | None, target: Path, options: dict[str, object]
) -> None:
    """Runs an algorithm as its dialog would. A model, with no source, adds no layer."""
    import processing

    parameters = dict(options)
    parameters["OUTPUT"] = str(target.resolve())
    start = processing.run
    if source is not None:
        parameters["INPUT"] = str(source.resolve())
        start = processing.runAndLoadResults
    start(f"geogis:{operation}", parameters, feedback=_Warnings())
    print(f"{'geogis:' + operation:{_COLUMN}}{target}")


class _Warnings(QgsProcessingFeedback):
    def pushWarning(self, warning: str) -> None:
        print(f"Warning: {warning}")


if __name__ == "__main__":
    sys.exit(main())
