"""Runs inside the QGIS desktop, in the profile's home, and writes what it saw."""

import os

import pyplugin_installer
import qgis.utils
from qgis.core import QgsApplication, QgsProcessingContext, QgsProject
from qgis.core import QgsProcessingModelAlgorithm
from qgis.PyQt.QtWidgets import QTextEdit

from touring import in_dialog, our_menu, press_run, seen, start, wait_for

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


def open_other_dialogs():
    """Those that show our widgets in other ways than the usual dialog."""
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
    from processing.modeler.ModelerParametersDialog import ModelerParametersDialog

    registry, model = QgsApplication.processingRegistry(), QgsProcessingModelAlgorithm()
    with open("readings.csv", "w") as file:
        file.write("flight_line,x,y,tmi\n1,0,0,5\n")
    batch = BatchAlgorithmDialog(registry.createAlgorithmById("geogis:grid"), None)
    panel = batch.mainWidget()
    table, value = (
        panel.wrappers[0][panel.parameter_to_column[n]] for n in ("INPUT", "VALUE")
    )
    table.setParameterValue(os.path.abspath("readings.csv"), QgsProcessingContext())
    wait_for(value.parameterValue)
    seen["batch value"] = value.parameterValue()
    step = ModelerParametersDialog(registry.createAlgorithmById("geogis:grid"), model)
    seen["model inputs"] = sorted(step.createAlgorithm().parameterSources())


def tour():
    pyplugin_installer.instance().installFromZipFile(os.environ["TOUR_ZIP"])
    iface.addRasterLayer(os.path.abspath("north.tif"), "north")
    groups = [entry.menu() for entry in our_menu().actions() if entry.menu()]
    actions = [action for group in groups for action in group.actions()]
    (tilt,) = [action for action in actions if action.data() == "geogis:tilt"]
    in_dialog(tilt, use_dialog)
    use_batch_dialog()
    open_other_dialogs()
    seen["sidecar"] = qgis.utils.plugins["geogis_bridge"].sidecar.pid
    qgis.utils.unloadPlugin("geogis_bridge")
    provider = QgsApplication.processingRegistry().providerById("geogis")
    seen["after unload"] = {"menu": bool(our_menu()), "provider": bool(provider)}


start(tour)
