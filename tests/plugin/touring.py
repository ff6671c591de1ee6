"""What every tour needs inside the QGIS desktop. `Profile.tour` starts one."""

import json
import os
import time
import traceback
from contextlib import contextmanager

import qgis.utils
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDialogButtonBox

# What the tour saw, for the tests to judge.
seen = {}


def start(tour):
    """Runs the tour once QGIS is up, writes seen.json, and ends QGIS."""

    def run():
        with _noting_crashes():
            tour()
        with open("seen.json", "w") as file:
            json.dump(seen, file)
        os._exit(0)

    QTimer.singleShot(0, run)


def in_dialog(menu_item, use):
    """Calls `use` with the Processing dialog that the item opens, then closes it."""

    def visit():
        widgets = QApplication.topLevelWidgets()
        (dialog,) = [w for w in widgets if type(w).__name__ == "AlgorithmDialog"]
        with _noting_crashes():
            use(dialog)
        dialog.close()

    # The menu item returns only when its dialog closes.
    QTimer.singleShot(0, visit)
    menu_item.trigger()


def our_menu():
    actions = qgis.utils.iface.rasterMenu().actions()
    return next((a.menu() for a in actions if a.text() == "GeoGisBridge"), None)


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


@contextmanager
def _noting_crashes():
    # QGIS would show the traceback in a box, and wait for a click.
    try:
        yield
    except Exception:
        seen["crash"] = traceback.format_exc()
