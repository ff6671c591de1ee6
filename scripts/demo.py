"""Runs the main job through QGIS, with the plugin from its zip. See `make demo`."""

from __future__ import annotations

import argparse
import json
import os
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingFeedback
from qgis.core import QgsProject

from demo_map import Panel, draw_map
from demo_survey import DECLINATION, INCLINATION, survey_model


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
    if grid is None:
        model = folder / "model.json"
        model.write_text(json.dumps(survey_model(), indent=1), encoding="utf-8")
        survey = run("model", model, folder / "survey.tif", FIELD="magnetic")
        direction = {"INCLINATION": INCLINATION, "DECLINATION": DECLINATION}
        field = run("rtp", survey, folder / "rtp.tif", **direction)
        first = Panel(
            survey, "Total magnetic anomaly", "Skewed by an inclined main field", True
        )
        note = "A generated survey, reduced to the pole for both filters."
    else:
        field = grid
        slope = run("derivative", grid, folder / "derivative.tif", DIRECTION="z")
        first = Panel(slope, "Vertical derivative", "Sharpens shallow sources")
        note = f"{grid.name}, filtered as it is."
    signal = run("analytic-signal", field, folder / "analytic-signal.tif")
    tilt = run("tilt", field, folder / "tilt.tif")
    panels = [
        first,
        Panel(signal, "Analytic signal", "Peaks over the sources"),
        Panel(
            tilt, "Tilt angle", "Weak and strong sources alike; zero near their edges"
        ),
    ]
    note += " Processed by GeoGisBridge, drawn by QGIS. Grid north is up."
    draw_map(panels, note, folder / "map.png")
    print(f"{'The map':24}{folder / 'map.png'}")


def run(operation: str, source: Any, target: Path, **options: object) -> Any:
    """Runs an algorithm as its dialog would, and returns the styled layer."""
    import processing

    parameters = {
        "INPUT": str(source.resolve()) if isinstance(source, Path) else source,
        "OUTPUT": str(target.resolve()),
        **options,
    }
    before = set(QgsProject.instance().mapLayers())
    results = processing.runAndLoadResults(
        f"geogis:{operation}", parameters, QgsProcessingFeedback()
    )
    print(f"{'geogis:' + operation:24}{target}")
    for warning in json.loads(results["RESULT_JSON"])["warnings"]:
        print(f"  Warning: {warning}")
    (added,) = set(QgsProject.instance().mapLayers()) - before
    return QgsProject.instance().mapLayer(added)


if __name__ == "__main__":
    sys.exit(main())
