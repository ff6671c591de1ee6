"""Runs inside the QGIS desktop: inverts a survey, and looks into the model."""

import os

import qgis.utils
from qgis.core import QgsPointXY, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

from touring import in_dialog, menu_item, press_run, seen, start, wait_for

iface = qgis.utils.iface
project = QgsProject.instance()
LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def photograph(name):
    QTest.qWait(300)
    wait_for(lambda: not iface.mapCanvas().isDrawing())
    iface.mainWindow().grab().save(f"{name}.png")


def invert(dialog):
    (grid,) = project.mapLayersByName("gravity")
    output = os.path.abspath("model.tif")
    dialog.setParameters({"INPUT": grid.id(), "OUTPUT": output, "UNIT": "mGal"})
    press_run(dialog)


def draw_line(page):
    canvas = iface.mapCanvas()
    canvas.zoomToFullExtent()
    QTest.mouseClick(page.form.draw, LEFT)
    for x, button in (500030, LEFT), (501570, Qt.MouseButton.RightButton):
        pixel = canvas.getCoordinateTransform().transform(QgsPointXY(x, 7009400))
        QTest.mouseClick(canvas.viewport(), button, PLAIN, pixel.toQPointF().toPoint())


def tour():
    from geogis_bridge.gui.voxels.panel import VoxelTools

    window, plugin = iface.mainWindow(), qgis.utils.plugins["geogis_bridge"]
    window.resize(1366, 700)
    wired = [each for each in vars(plugin).values() if isinstance(each, VoxelTools)]
    tools = wired[0] if wired else VoxelTools(iface, plugin.sidecar)
    iface.addRasterLayer(os.path.abspath("gravity.tif"), "gravity")
    title = plugin.provider.algorithm("invert").displayName()
    in_dialog(menu_item(title), invert)
    photograph("loaded")
    seen["on top"] = project.layerTreeRoot().children()[0].name()

    page = tools.panel.page
    page.slider.setValue(2)
    tree = iface.layerTreeView().layerTreeModel()
    heading = tree.layerLegendNodes(project.layerTreeRoot().children()[0])[0]
    seen["legend"] = heading.data(Qt.ItemDataRole.DisplayRole)
    page.slider.setValue(8)
    page.form.holes.setLayer(iface.addVectorLayer("holes.csv", "holes", "ogr"))
    draw_line(page)
    QTest.mouseClick(page.form.add_bodies, LEFT)
    wait_for(lambda: not (page.cutter.busy or page.searcher.busy))
    photograph("section")
    seen["holes"] = [hole.name for hole in page.figure.cut.holes]
    seen["bodies"] = project.layerTreeRoot().children()[0].layer().featureCount()
    seen["window"] = [window.width(), window.height()]
    seen["heights"] = [iface.mapCanvas().height(), page.view.height()]
    seen["form is whole"] = not page.form.save.visibleRegion().isEmpty()


start(tour)
