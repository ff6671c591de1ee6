"""The user's own layer of accepted and rejected lines. No tool writes to it."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateTransform,
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...errors import GeoGisError
from ...layers.keeping import results_folder, unused_path
from ...layers.results import add_layer
from ...layers.source import file_behind
from ...styles.structures import style_decisions

# A rank means nothing outside its own run.
_LEFT_OUT = ("fid", "rank")
_OWN_FIELDS = ("decision", "note")

# A later run's line is the same structure if this much of it lies along a decided one,
# within this share of its own length. Nearer than that, two lines are one to the eye.
_SHARED_LENGTH, _NEARNESS = 0.7, 0.02


def new_decisions(project: QgsProject, structures: QgsVectorLayer) -> QgsVectorLayer:
    """An empty layer in a lasting file, added to the project."""
    folder = results_folder(project, file_behind(structures))
    path = str(unused_path(folder, "my_structures", ".gpkg"))
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "GPKG"
    writer = QgsVectorFileWriter.create(
        path,
        _fields_like(structures),
        QgsWkbTypes.Type.LineString,
        structures.crs(),
        project.transformContext(),
        options,
    )
    fault = writer.errorMessage()
    # The file is complete only once its writer is gone.
    del writer
    layer = QgsVectorLayer(path, "My structures", "ogr")
    if fault or not layer.isValid():
        raise GeoGisError(
            f"{path} cannot be written ({fault}). "
            "Save the project in a folder that you may write to."
        )
    style_decisions(layer)
    add_layer(project, project.layerTreeRoot(), layer, is_open=False)
    return layer


class Decisions:
    def __init__(self, layer: QgsVectorLayer, structures: QgsVectorLayer) -> None:
        self._layer = layer
        self._to_layer = QgsCoordinateTransform(
            structures.crs(), layer.crs(), QgsProject.instance()
        )

    def on(self, line: QgsFeature) -> QgsFeature | None:
        """What the user has decided of this line, or of its like in an earlier run."""
        shape = self._placed(line)
        reach = _NEARNESS * shape.length()
        # A long bed must not stand for its neighbour.
        if line["length_m"] and line["width_m"]:
            reach = min(reach, shape.length() * line["width_m"] / line["length_m"] / 2)
        near = QgsFeatureRequest(shape.boundingBox().buffered(reach))
        for decided in self._layer.getFeatures(near):
            along = shape.intersection(decided.geometry().buffer(reach, 2))
            if along.length() > _SHARED_LENGTH * shape.length():
                return decided
        return None

    def record(self, lines: list[QgsFeature], decision: str) -> None:
        """A line that was decided before keeps its shape and the user's note."""
        was_editing = self._layer.isEditable()
        if not was_editing and not self._layer.startEditing():
            raise self._refusal("it is read-only")
        for line in lines:
            earlier = self.on(line)
            if earlier is None:
                self._layer.addFeature(self._copy(line, decision))
            else:
                earlier["decision"] = decision
                self._layer.updateFeature(earlier)
        # The user's own unsaved edits are theirs to save.
        if not was_editing and not self._layer.commitChanges():
            raise self._refusal(" ".join(self._layer.commitErrors()))
        self._layer.triggerRepaint()

    def _placed(self, line: QgsFeature) -> QgsGeometry:
        shape = QgsGeometry(line.geometry())
        if self._to_layer.isValid():
            shape.transform(self._to_layer)
        return shape

    def _copy(self, line: QgsFeature, decision: str) -> QgsFeature:
        copy = QgsFeature(self._layer.fields())
        copy.setGeometry(self._placed(line))
        shared = set(line.fields().names()) & set(copy.fields().names())
        for name in shared.difference(_LEFT_OUT):
            copy[name] = line[name]
        copy["decision"] = decision
        return copy

    def _refusal(self, cause: str) -> GeoGisError:
        return GeoGisError(
            f'"{self._layer.name()}" cannot be saved: {cause}. '
            "Close other programs that use its file, or choose another layer."
        )


def _fields_like(structures: QgsVectorLayer) -> QgsFields:
    fields = QgsFields()
    for field in structures.fields():
        if field.name() not in _LEFT_OUT + _OWN_FIELDS:
            fields.append(field)
    for name in _OWN_FIELDS:
        # A copy of a text field, as QGIS 3 and 4 spell the type differently.
        text = QgsField(structures.fields().field("kind"))
        text.setName(name)
        text.setLength(0)
        fields.append(text)
    return fields
