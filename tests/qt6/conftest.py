"""The plugin under PyQt6, with QGIS faked. It cannot share a process with Qt 5."""

import os
import sys

import pytest
from PyQt6.QtWidgets import QApplication

import fake_behaviour
import fake_qgis

fake_qgis.install()


@pytest.fixture(scope="session", autouse=True)
def application():
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    yield QApplication([])


@pytest.fixture(autouse=True)
def slots_raise_nothing(monkeypatch):
    """PyQt hands what a slot or a paintEvent raises to this hook, not to the caller."""
    raised = []
    monkeypatch.setattr(sys, "excepthook", lambda _, error, __: raised.append(error))
    yield
    if raised:
        raise raised[0]


@pytest.fixture
def grids():
    yield fake_behaviour.GRIDS
    fake_behaviour.GRIDS.clear()
    fake_behaviour.SETTINGS.clear()
