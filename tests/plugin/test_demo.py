"""What `make demo` runs."""

import subprocess
import sys

import numpy as np
import pytest
from osgeo import gdal

from support import ROOT, assert_lies_on


@pytest.fixture
def demo(plugin_zip, profile, out):
    def run(*grid):
        command = [sys.executable, ROOT / "scripts" / "demo.py", plugin_zip, out, *grid]
        return subprocess.run(
            command, env=profile.environment, capture_output=True, text=True
        )

    return run


@pytest.mark.parametrize("generated", [True, False])
def test_it_leaves_grids_and_a_map_with_three_coloured_panels(
    demo, survey, out, generated
):
    done = demo() if generated else demo(survey)

    assert done.returncode == 0, done.stderr
    for name in "tilt.tif", "analytic-signal.tif":
        assert_lies_on(out / name, out / "survey.tif" if generated else survey)
    picture = gdal.Open(str(out / "map.png")).ReadAsArray()[:3]
    for panel in np.array_split(picture, 3, axis=2):
        is_coloured = np.ptp(panel, axis=0) > 30
        assert is_coloured.mean() > 0.3


def test_a_bad_grid_gives_one_message(demo, out):
    done = demo(out / "absent.tif")

    assert done.returncode == 2
    assert "absent.tif" in done.stderr and "Traceback" not in done.stderr
