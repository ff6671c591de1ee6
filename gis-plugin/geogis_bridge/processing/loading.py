"""Asks Processing to load a job's results, named and styled."""

from __future__ import annotations

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsProject,
)
from qgis.PyQt import sip

from ..layers.results import raise_to_top, unfold
from ..sidecar.messages import DataKind, OutputFile, Port
from ..styles import apply_style
from ..styles.raster import arrange_legend
from .naming import parameter_name

_HINTS = {
    DataKind.RASTER: QgsProcessingUtils.LayerHint.Raster,
    DataKind.VECTOR: QgsProcessingUtils.LayerHint.Vector,
    DataKind.TABLE: QgsProcessingUtils.LayerHint.Vector,
}

# The context owns each styler's C++ half, but nothing in QGIS keeps its Python half.
_stylers: list[_Styler] = []


def load_on_completion(
    context: QgsProcessingContext, port: Port, reference: str, file: OutputFile, of: str
) -> None:
    """`reference` is the port's value, and `of` the name of the job's main input."""
    if port.kind == DataKind.FOLDER or not reference:
        # A folder, or an output that a recipe named, has no "Open output file" box.
        if file.kind not in _HINTS or context.project() is None:
            return
        reference = file.path or ""
        details = QgsProcessingContext.LayerDetails(
            port.title, context.project(), parameter_name(port), _HINTS[file.kind]
        )
        context.addLayerToLoadOnCompletion(reference, details)
    if not context.willLoadLayerOnCompletion(reference):
        return
    details = context.layerToLoadOnCompletionDetails(reference)
    # A raster port may yield a table: a model's profile.
    details.layerTypeHint = _HINTS.get(file.kind, details.layerTypeHint)
    # Any other name is the user's own, from a model.
    if details.name in ("", port.title):
        details.name = " – ".join(filter(None, [file.title or port.title, of]))
    # Or QGIS may name it after its file.
    details.forceName = True
    # From QGIS 3.32 on, a model may name a group for its results.
    styler = _Styler(file, bool(getattr(details, "groupName", "")))
    _stylers[:] = [each for each in _stylers if not sip.isdeleted(each)] + [styler]
    details.setPostProcessor(styler)


def load_with(
    context: QgsProcessingContext, main: str, port: Port, reference: str
) -> None:
    """Has an output loaded above the one at `main`, if that one is to be loaded."""
    if not context.willLoadLayerOnCompletion(main):
        return
    project = context.layerToLoadOnCompletionDetails(main).project
    details = QgsProcessingContext.LayerDetails(
        port.title, project, parameter_name(port), _HINTS[port.kind]
    )
    # From QGIS 3.32 on, this decides the order in place of the paths.
    details.layerSortKey = 1
    context.addLayerToLoadOnCompletion(reference, details)


def cancel_loading(context: QgsProcessingContext, references: list[str]) -> None:
    """After a failure, an older file of the same name must not pass for the result."""
    layers = context.layersToLoadOnCompletion()
    kept = {key: details for key, details in layers.items() if key not in references}
    context.setLayersToLoadOnCompletion(kept)


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, file: OutputFile, has_group: bool) -> None:
        super().__init__()
        self._has_group = has_group
        self._file = file

    def postProcessLayer(
        self,
        layer: QgsMapLayer,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        apply_style(layer, self._file)
        node = QgsProject.instance().layerTreeRoot().findLayer(layer.id())
        if node is not None:
            # Processing puts it above the selected layer, where others may hide it.
            node = node if self._has_group else raise_to_top(node)
            arrange_legend(node)
            unfold(node)
