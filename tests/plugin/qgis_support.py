"""Ways to watch QGIS, in this process and in others."""

import json
import os
import shutil
import subprocess
import zipfile
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingFeedback,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QCoreApplication, QSize
from qgis.PyQt.QtGui import QColor, QImage

from support import eventually

# The last two keep the QGIS desktop off the network.
SETTINGS = """\
[PythonPlugins]
processing=true
{enabled}

[qgis]
checkVersion=false

[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
"""

# As on Windows and macOS, whose QGIS has neither package.
WITHOUT_GRPC = """\
import sys
sys.modules.update(dict.fromkeys(["grpc", "google", "google.protobuf"]))
"""


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.errors, self.warnings, self.lines, self.percentages = [], [], [], []
        self.progressChanged.connect(self.percentages.append)
        self.on_stage = lambda: None

    def reportError(self, error, fatalError=False):
        self.errors.append(error)

    def pushWarning(self, warning):
        self.warnings.append(warning)

    def pushInfo(self, info):
        self.lines.append(info)

    def setProgressText(self, text):
        self.lines.append(text)
        self.on_stage()


def add_raster(project, source, name="survey", provider="gdal"):
    layer = QgsRasterLayer(str(source), name, provider)
    assert layer.isValid()
    return project.addMapLayer(layer)


class Profile:
    """A new QGIS user, in whose Python grpc and google.protobuf cannot be imported."""

    def __init__(self, home):
        self.home = home
        self.folder = home / "profiles" / "default"
        self.plugin = self.folder / "python" / "plugins" / "geogis_bridge"
        (home / "sitecustomize.py").write_text(WITHOUT_GRPC)
        self.environment = os.environ | {
            "HOME": str(home),
            "XDG_RUNTIME_DIR": str(home),
            "QGIS_CUSTOM_CONFIG_PATH": str(home),
            "QT_QPA_PLATFORM": "offscreen",
            "PYTHONPATH": str(home),
            "PATH": "/usr/bin:/bin",
        }
        # A development build needs the files beside it. The release runs from the zip.
        if not os.path.exists(self.environment.get("GEOGIS_SIDECAR", "") + ".dll"):
            self.environment.pop("GEOGIS_SIDECAR", None)
        self._write_settings(enabled="")

    def unpack(self, plugin_zip):
        """Like QGIS, this drops the sidecar's run bit."""
        with zipfile.ZipFile(plugin_zip) as archive:
            archive.extractall(self.plugin.parent)
        self._write_settings(enabled="geogis_bridge=true")

    def qgis_process(self, *arguments, **environment):
        return subprocess.run(
            # Debian's qgis_process wrapper script is broken.
            ["qgis_process.bin", *map(str, arguments)],
            env=self.environment | environment,
            cwd=self.home,
            capture_output=True,
            text=True,
            timeout=300,
        )

    def tour(self, name, **environment):
        """Runs the named tour in the QGIS desktop under Xvfb. Returns what it saw."""
        script = Path(__file__).with_name(name)
        shutil.copy(script.with_name("touring.py"), self.home)
        screen = [
            "xvfb-run",
            "--auto-servernum",
            "--server-args=-screen 0 1366x768x24",
        ]
        qgis = ["qgis", "--nologo", "--noversioncheck", "--profiles-path", self.home]
        done = subprocess.run(
            [*screen, "timeout", "300", *qgis, "--code", script],
            env=self.environment | {"QT_QPA_PLATFORM": "xcb"} | environment,
            cwd=self.home,
            capture_output=True,
            text=True,
        )
        assert (self.home / "seen.json").exists(), done.stdout + done.stderr
        seen = json.loads((self.home / "seen.json").read_text())
        assert "crash" not in seen, seen["crash"]
        return seen

    def _write_settings(self, enabled):
        (self.folder / "QGIS").mkdir(parents=True, exist_ok=True)
        (self.folder / "QGIS" / "QGIS3.ini").write_text(
            SETTINGS.format(enabled=enabled)
        )


def wait_for(condition):
    """Keeps Qt's events flowing meanwhile."""

    def holds():
        QCoreApplication.processEvents()
        return condition()

    assert eventually(holds)


def pixels_of(image):
    """Rows, columns, then red, green, blue and alpha."""
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    data = image.constBits().asstring(image.sizeInBytes())
    return np.frombuffer(data, np.uint8).reshape(image.height(), -1, 4).astype(int)


def render(settings, layers):
    settings = QgsMapSettings(settings)
    settings.setLayers(layers)
    settings.setBackgroundColor(QColor(0, 0, 0, 0))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return pixels_of(job.renderedImage())


def settings_on_cells(layer):
    """One pixel to a cell."""
    settings = QgsMapSettings()
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(layer.width(), layer.height()))
    settings.setExtent(layer.extent())
    return settings
