"""Runs inside the QGIS desktop: a day's work on a Geosoft grid, on a small screen.

It leaves a picture of each screen. TOUR_THEME names the theme.
"""

import os

import qgis.utils
from qgis.core import QgsApplication, QgsGeometry, QgsPointXY, QgsProject
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QComboBox, QMessageBox, QSlider

from geogis_bridge.gui.geosoft import GeosoftOpener
from touring import in_dialog, layers_and_styles, menu_item, press_run, seen, start
from touring import wait_for

iface = qgis.utils.iface
window, canvas, project = iface.mainWindow(), iface.mapCanvas(), QgsProject.instance()
plugin = qgis.utils.plugins["geogis_bridge"]
# What a title bar and a task bar leave of 1366 by 768.
WIDTH, HEIGHT = 1366, 700


def photograph(name):
    QTest.qWait(300)
    wait_for(lambda: not canvas.isDrawing())
    QApplication.primaryScreen().grabWindow(0).save(f"{name}.png")
    seen.setdefault("window sizes", {})[name] = [window.width(), window.height()]


def settle(panel):
    wait_for(lambda: not (panel.preview.is_waiting or panel.facts.worker.busy))


def choose(panel, operation):
    filters = panel.chain.filters
    filters.setCurrentIndex(filters.findData(operation))
    settle(panel)


def press(panel, button):
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)
    wait_for(button.isEnabled)


def state_the_survey(panel):
    choose(panel, "rtp")
    seen["asked"] = panel.status.text()
    photograph("1-asking")
    fields = panel.facts.form.fields
    fields["quantity"].setCurrentText("total-field")
    QTest.keyClicks(fields["unit"], "nT\r")
    QTest.keyClicks(fields["date"], "2012-07-01\r")
    settle(panel)
    seen["facts"] = panel.facts.title()
    panel.facts.setCollapsed(True)


def use_filter_panel():
    menu_item("Filter panel").trigger()
    panel = plugin.filter_tool.panel
    QTest.qWait(200)
    canvas.zoomToFullExtent()
    state_the_survey(panel)
    press(panel, panel.map_set)
    photograph("2-standard-maps")
    press(panel, panel.apply)
    choose(panel, "residual")
    panel.chain.steps.add.click()
    choose(panel, "derivative")
    panel.sun.setChecked(True)
    settle(panel)
    photograph("3-chain")
    sliders = [each for each in panel.findChildren(QSlider) if each.isVisible()]
    seen["narrowest slider"] = min(each.width() for each in sliders)
    press(panel, panel.apply)
    photograph("4-applied")
    panel.close()


def box_of(dialog, name):
    widget = dialog.mainWidget().wrappers[name].widget
    return widget if isinstance(widget, QComboBox) else widget.findChild(QComboBox)


def reduced_layer():
    return project.mapLayersByName("tmi_rtp")[0]


def use_euler(dialog):
    dialog.setParameters({"INPUT": reduced_layer().id(), "UNIT": "pT"})
    index = box_of(dialog, "INDEX")
    index.setCurrentIndex(index.findText("Magnetic: dike or sill (1)"))
    photograph("5-euler")
    seen["index"] = dialog.createProcessingParameters()["INDEX"]
    seen["help"] = dialog.algorithm().helpUrl()
    press_run(dialog)
    seen["warned"] = [item.text() for item in dialog.messageBar().items()]
    photograph("6-euler-log")


def use_grid_readings(dialog):
    dialog.setParameters({"INPUT": os.path.abspath("EastVicTest.xyz")})
    value = box_of(dialog, "VALUE")
    wait_for(lambda: value.findText("MGA-X") > 0)
    photograph("8-grid-readings")
    seen["value"] = dialog.createProcessingParameters()["VALUE"]


def use_depth_panel():
    menu_item("Depth panel").trigger()
    page = plugin.depth.panel.section
    page.form.source.setLayer(reduced_layer())
    box = reduced_layer().extent()
    middle = box.center()
    ends = [
        QgsPointXY(middle.x() + way * box.width() / 5, middle.y()) for way in (-1, 1)
    ]
    page.tool.drawn.emit(QgsGeometry.fromPolylineXY(ends))
    wait_for(lambda: not page.worker.busy)
    page.slider.setValue(15)
    wait_for(lambda: not page.worker.busy)
    page.add_peaks.click()
    canvas.zoomToFullExtent()
    photograph("9-depth")
    seen["heights"] = [canvas.height(), plugin.depth.panel.height()]
    plugin.depth.panel.close()


def use_map_dialog(dialog):
    dialog.setParameters({"INPUT": reduced_layer().id()})
    photograph("10-map-dialog")
    press_run(dialog)


def save_and_keep():
    def agree():
        box = QApplication.activeModalWidget()
        seen["offer"] = box.text()
        photograph("12-offer")
        box.button(QMessageBox.StandardButton.Yes).click()

    QTimer.singleShot(0, agree)
    project.setFileName(os.path.abspath("day.qgz"))
    iface.actionSaveProject().trigger()


def tour():
    QgsApplication.setUITheme(os.environ["TOUR_THEME"])
    window.setGeometry(0, 0, WIDTH, HEIGHT)
    assert GeosoftOpener(iface).handleFileDrop(os.path.abspath("TMI.grd"))
    use_filter_panel()
    in_dialog(menu_item("Euler"), use_euler)
    photograph("7-depths")
    in_dialog(menu_item("Grid readings"), use_grid_readings)
    use_depth_panel()
    in_dialog(menu_item("Lineaments over geology"), use_map_dialog)
    canvas.zoomToFullExtent()
    photograph("11-map")
    seen["layers"] = layers_and_styles()
    save_and_keep()


start(tour)
