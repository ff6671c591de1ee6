"""What every tour needs inside the QGIS desktop. `Profile.tour` starts one."""

import faulthandler
import json
import os
import re
import sys
import time
import traceback

import qgis.utils
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDialogButtonBox
from qgis.PyQt.QtXml import QDomDocument

# What the tour saw, for the tests to judge.
seen = {}
# Seconds, after which a tour that hangs says where.
_PATIENCE = int(os.environ.get("TOUR_PATIENCE", 280))


def start(tour):
    """Runs the tour once QGIS is up, writes seen.json, and ends QGIS."""

    def end():
        with open("seen.json", "w") as file:
            json.dump(seen, file)
        os._exit(0)

    def crash(*error):
        # QGIS would show the traceback in a box, and wait for a click.
        seen["crash"] = "".join(traceback.format_exception(*error))
        end()

    def run():
        sys.excepthook = crash
        faulthandler.dump_traceback_later(_PATIENCE, exit=True, file=sys.__stderr__)
        tour()
        end()

    QTimer.singleShot(0, run)


def in_dialog(menu_item, use):
    """Calls `use` with the Processing dialog that the item opens, then closes it."""

    def visit():
        widgets = QApplication.topLevelWidgets()
        (dialog,) = [w for w in widgets if type(w).__name__ == "AlgorithmDialog"]
        use(dialog)
        dialog.close()

    # The menu item returns only when its dialog closes.
    QTimer.singleShot(0, visit)
    menu_item.trigger()


def our_menu():
    actions = qgis.utils.iface.rasterMenu().actions()
    return next((a.menu() for a in actions if a.text() == "GeoGisBridge"), None)


def menu_item(text):
    """The first that starts so, in our menu or one of its groups."""
    actions = our_menu().actions()
    actions += [
        each for group in actions if group.menu() for each in group.menu().actions()
    ]
    return next(each for each in actions if each.text().startswith(text))


def press_run(dialog):
    button = dialog.buttonBox().button(QDialogButtonBox.Ok)
    button.click()
    wait_for(button.isEnabled)


def wait_for(condition):
    deadline = time.monotonic() + 120
    QTest.qWait(50)
    while not condition():
        assert time.monotonic() < deadline
        QTest.qWait(20)


def layers_and_styles():
    """Each layer of the tree, in order: its name, whether it opens, and its style."""
    found = []
    for node in QgsProject.instance().layerTreeRoot().findLayers():
        layer = node.layer()
        style = QDomDocument()
        if layer.isValid():
            layer.exportNamedStyle(style)
        drawing = re.findall(
            r'(?:color|value|v|filter|opacity)="([^"]*)"', _renderer(style)
        )
        # A project file holds fewer digits than the memory.
        drawing = [re.sub(r"(\.\d{9})\d+", r"\1", each) for each in drawing]
        rows = node.customProperty("legend/node-order")
        found.append(
            [layer.name(), layer.isValid(), node.isVisible(), rows, sorted(drawing)]
        )
    return found


def _renderer(style):
    found = re.search(r"(?s)<(rasterrenderer|renderer-v2).*</\1>", style.toString())
    return found[0] if found else ""
