"""Saves a section's peaks as a layer of points."""

from __future__ import annotations

from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsMapLayer,
    QgsPointXY,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ...errors import GeoGisError
from ...layers.keeping import results_folder, short_name, unused_path
from ...layers.results import add_layer
from ...layers.source import file_behind
from ...sidecar.messages import OutputFile
from ...styles import apply_style
from .section import Picture, Section

_FIELDS = ("depth", "depth_min", "depth_max", "value", "distance")


def add_peaks(section: Section, source: QgsMapLayer) -> None:
    assert section.picture is not None
    project, harmonics = QgsProject.instance(), section.picture.harmonics
    points = _points(section, section.picture)
    points.setCrs(source.crs())
    folder = results_folder(project, file_behind(source))
    path = unused_path(folder, short_name(f"{source.name()} nfg{harmonics}"), ".gpkg")
    options = QgsVectorFileWriter.SaveVectorOptions()
    fault, reason, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
        points, str(path), project.transformContext(), options
    )
    if fault != QgsVectorFileWriter.WriterError.NoError:
        raise GeoGisError(f"{path} cannot be written ({reason}). Make room there.")
    name = f"NFG peaks, N = {harmonics} – {source.name()}"
    layer = QgsVectorLayer(str(path), name, "ogr")
    # Or a GeoPackage's "undefined" system would pass for a CRS.
    layer.setCrs(source.crs())
    apply_style(layer, OutputFile())
    add_layer(project, project.layerTreeRoot(), layer)


def _points(section: Section, picture: Picture) -> QgsVectorLayer:
    fields = [*(f"{each}:double" for each in _FIELDS), "harmonics:integer"]
    layout = "Point?" + "&".join(f"field={field}" for field in fields)
    layer = QgsVectorLayer(layout, "peaks", "memory")
    for peak in picture.peaks:
        feature = QgsFeature(layer.fields())
        place = section.places[section.nearest(peak["distance"])]
        feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(*place)))
        feature.setAttributes(
            [*(float(peak[key]) for key in _FIELDS), picture.harmonics]
        )
        layer.dataProvider().addFeatures([feature])
    return layer
