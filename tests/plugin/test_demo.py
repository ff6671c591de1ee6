"""What `make demo` runs."""

import subprocess
import sys

import numpy as np
import pytest
from osgeo import gdal, ogr

from support import ROOT, assert_lies_on

pytestmark = pytest.mark.slow


@pytest.fixture
def demo(plugin_zip, profile, out):
    def run(*grid):
        command = [sys.executable, ROOT / "scripts" / "demo.py", plugin_zip, out, *grid]
        return subprocess.run(
            command, env=profile.environment, capture_output=True, text=True
        )

    return run


@pytest.mark.parametrize("generated", [True, False])
def test_it_leaves_grids_and_a_project_and_a_coloured_map(demo, survey, out, generated):
    done = demo() if generated else demo(survey)

    assert done.returncode == 0, done.stderr
    for name in "tilt.tif", "analytic-signal.tif":
        assert_lies_on(out / name, out / "survey.tif" if generated else survey)
    picture = gdal.Open(str(out / "map.png")).ReadAsArray()[:3]
    is_coloured = np.ptp(picture, axis=0) > 20
    assert is_coloured.mean() > 0.3
    assert gdal.Open(str(out / "map.pdf")).GetSpatialRef().GetName().endswith("53S")
    assert (out / "demo.qgz").is_file()
    if generated:
        source = ogr.Open(str(out / "layers" / "structures.gpkg"))
        lines = [(line["kind"], line["class"]) for line in source.GetLayer()]
        assert {"fault", "dike", "band"} <= {kind for kind, _ in lines}
        assert {kind for kind, found in lines if found == "matching"} == {"fault"}


def test_a_bad_grid_gives_one_message(demo, out):
    done = demo(out / "absent.tif")

    assert done.returncode == 2
    assert "absent.tif" in done.stderr and "Traceback" not in done.stderr
