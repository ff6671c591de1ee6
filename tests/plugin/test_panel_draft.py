"""The quick first picture of a large grid, in the filter panel."""

import time
from contextlib import closing

import numpy as np
import pytest

from geogis_bridge.errors import GeoGisError
from geogis_bridge.gui.filters import preview_worker
from geogis_bridge.sidecar.preview import fetch_frames
from panel_support import choose, settled, type_in
from qgis_support import wait_for
from support import survey_values, write_survey


@pytest.fixture
def survey(tmp_path):
    return write_survey(tmp_path / "large.tif", survey_values(1600, 1400))


@pytest.fixture
def upward(panel):
    choose(panel, "upward")
    assert not settled(panel).legend.draft
    return panel


def after_each_draft(monkeypatch, act):
    """Holds the real answer up, so that a test need not race it."""

    def frames(endpoint, request, heartbeat):
        with closing(fetch_frames(endpoint, request, heartbeat)) as real:
            for frame in real:
                yield frame
                if frame.legend.draft:
                    act(heartbeat)

    monkeypatch.setattr(preview_worker, "fetch_frames", frames)


def wait_until_cancelled(heartbeat):
    while True:
        heartbeat()
        time.sleep(0.005)


def pixels(frame):
    return np.frombuffer(frame.pixels, np.uint8).astype(int)


def is_labelled(canvas):
    screen = canvas.viewport().grab().toImage()
    return screen.pixelColor(10, screen.height() - 10).name() == "#000000"


def test_a_draft_is_marked_until_the_exact_picture_replaces_it(upward, canvas):
    seen = []

    def note():
        marks = is_labelled(canvas), upward.status.text(), upward.colour_bar.isEnabled()
        seen.append((upward.preview.overlay.frame, upward.preview.is_waiting, *marks))

    upward.preview.drafted.connect(note)
    earlier = settled(upward)

    type_in(upward, "height", "9000")

    exact = settled(upward)
    draft, was_waiting, was_labelled, status, had_legend = seen[-1]
    assert was_waiting and was_labelled and status.startswith("Draft")
    assert not had_legend and upward.colour_bar.isEnabled()
    assert not (exact.legend.draft or is_labelled(canvas) or upward.status.text())
    assert np.abs(pixels(draft) - pixels(exact)).mean() < 1
    assert np.abs(pixels(draft) - pixels(earlier)).mean() > 3


def test_a_new_value_does_not_wait_for_the_last_ones_exact_picture(upward, monkeypatch):
    after_each_draft(monkeypatch, wait_until_cancelled)
    monkeypatch.setattr(preview_worker, "_GRACE_SECONDS", 3600)
    drafts = []
    upward.preview.drafted.connect(lambda: drafts.append(upward.preview.overlay.frame))

    for count, height in enumerate(["3000", "6000", "9000"], 1):
        type_in(upward, "height", height)
        wait_for(lambda: len(drafts) == count)

    assert len({frame.pixels for frame in drafts}) == 3
    upward.live.setChecked(False)
    assert settled(upward) is None and not upward.status.text()


def test_an_error_takes_the_draft_off_the_map(upward, monkeypatch):
    def fail(_):
        raise GeoGisError("The sidecar has gone.")

    after_each_draft(monkeypatch, fail)

    type_in(upward, "height", "9000")

    assert settled(upward) is None
    assert upward.status.text() == "The sidecar has gone."
