"""Runs inside the QGIS desktop, in the profile's home, and writes what it saw."""

import os

import pyplugin_installer
import qgis.utils
from qgis.core import QgsApplication, QgsProcessingContext, QgsProject
from qgis.PyQt.QtWidgets import QTextEdit

from touring import in_dialog, our_menu, press_run, seen, start

iface = qgis.utils.iface
project = QgsProject.instance()


def results():
    layers = project.mapLayers().values()
    return {
        each.name(): each.renderer().type() for each in layers if each.name() != "north"
    }


def use_dialog(dialog):
    press_run(dialog)
    seen["after dialog"] = results()
    source = os.path.abspath("north.tif")
    dialog.setParameters({"INPUT": source, "OUTPUT": source})
    press_run(dialog)
    seen["refusal log"] = dialog.findChild(QTextEdit, "txtLog").toPlainText()
    seen["after refusal"] = results()


def use_batch_dialog():
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    project.removeAllMapLayers()
    tilt = QgsApplication.processingRegistry().createAlgorithmById("geogis:tilt")
    dialog = BatchAlgorithmDialog(tilt, iface.mainWindow())
    dialog.show()
    panel = dialog.mainWidget()
    panel.addRow()
    panel.checkLoadLayersOnCompletion.setChecked(True)
    for row, name in enumerate(["north", "south"]):
        source = panel.wrappers[row][panel.parameter_to_column["INPUT"]]
        source.setParameterValue(os.path.abspath(f"{name}.tif"), QgsProcessingContext())
        target = panel.tblParameters.cellWidget(
            row + 1, panel.parameter_to_column["OUTPUT"]
        )
        target.setValue(os.path.abspath(f"batch-{name}.tif"))
    press_run(dialog)
    seen["after batch"] = results()


def tour():
    pyplugin_installer.instance().installFromZipFile(os.environ["TOUR_ZIP"])
    iface.addRasterLayer(os.path.abspath("north.tif"), "north")
    groups = [entry.menu() for entry in our_menu().actions() if entry.menu()]
    actions = [action for group in groups for action in group.actions()]
    (tilt,) = [action for action in actions if action.data() == "geogis:tilt"]
    in_dialog(tilt, use_dialog)
    use_batch_dialog()
    seen["sidecar"] = qgis.utils.plugins["geogis_bridge"].sidecar.pid
    qgis.utils.unloadPlugin("geogis_bridge")
    provider = QgsApplication.processingRegistry().providerById("geogis")
    seen["after unload"] = {"menu": bool(our_menu()), "provider": bool(provider)}


start(tour)
