"""Where the sidecar is, and a button that checks it."""

from __future__ import annotations

from typing import Any

from qgis.gui import QgsFileWidget, QgsPasswordLineEdit
from qgis.PyQt.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
)

from ..errors import GeoGisError
from ..settings import load_preferences, save_preferences
from ..sidecar.doctor import examine
from ..sidecar.preferences import Preferences


class SidecarDialog(QDialog):
    def __init__(self, parent: Any = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("GeoGisBridge sidecar")
        self.resize(640, 460)
        self._closed = False
        stored = load_preferences()
        self.program = _file_box(stored.executable, "The plugin's own")
        self.address = QLineEdit(stored.remote_address)
        self.address.setPlaceholderText("https://host:port, or empty to work here")
        self.token = QgsPasswordLineEdit()
        self.token.setText(stored.remote_token)
        self.token.setToolTip("It is saved, unencrypted, in your QGIS profile.")
        self.certificate = _file_box(stored.remote_certificate, "Those of the system")
        self.report = QPlainTextEdit()
        self.report.setReadOnly(True)
        self.check_button = QPushButton("Check")
        self.check_button.clicked.connect(self._check)

        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        buttons.addButton(self.check_button, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow("The geogis program", self.program)
        form.addRow("Remote sidecar", self.address)
        form.addRow("Its token", self.token)
        form.addRow("Certificate to trust", self.certificate)
        form.addRow(self.report)
        form.addRow(buttons)

    def done(self, result: int) -> None:
        self._closed = True
        if result:
            save_preferences(self._preferences())
        super().done(result)

    def _preferences(self) -> Preferences:
        return Preferences(
            self.program.filePath().strip(),
            self.address.text().strip(),
            self.token.text().strip(),
            self.certificate.filePath().strip(),
        )

    def _check(self) -> None:
        self.report.setPlainText("Checking…")
        self.check_button.setEnabled(False)
        try:
            self.report.setPlainText(examine(self._preferences(), self._heartbeat))
        finally:
            self.check_button.setEnabled(True)

    def _heartbeat(self) -> None:
        QApplication.processEvents()
        if self._closed:
            raise GeoGisError("The check was stopped.")


def _file_box(path: str, when_empty: str) -> QgsFileWidget:
    box = QgsFileWidget()
    box.setFilePath(path)
    box.lineEdit().setPlaceholderText(when_empty)
    return box
