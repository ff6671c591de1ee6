"""The model panel in the desktop under Xvfb. voxel_tour.py does the clicking."""

import numpy as np
import pytest

from qgis_support import Profile
from support import write_survey

pytestmark = pytest.mark.slow

HOLES = """\
hole_id,x,y,length,azimuth,dip
DD1,500380,7009420,380,90,-65
DD2,501180,7009380,260,0,-90
"""


@pytest.fixture(scope="module")
def seen(plugin_zip, tmp_path_factory):
    folder = tmp_path_factory.mktemp("voxels")
    y, x = 50.0 * (np.mgrid[:24, :32] + 0.5)

    def ball(east, depth, peak):
        return (
            peak * depth**3 / ((x - east) ** 2 + (y - 600) ** 2 + depth**2) ** 1.5
        )

    write_survey(folder / "gravity.tif", ball(500, 220, 1.0) + ball(1180, 160, -0.7))
    (folder / "holes.csv").write_text(HOLES)
    profile = Profile(folder)
    profile.unpack(plugin_zip)
    return profile.tour("voxel_tour.py")


def test_an_inversion_ends_with_a_slice_a_section_holes_and_bodies(seen):
    assert seen["on top"].startswith("Density contrast")
    assert seen["legend"].endswith("-50 to -75 m")
    assert seen["holes"] == ["DD1", "DD2"]
    assert seen["bodies"] == 2


def test_the_panel_fits_a_small_screen_and_leaves_room_for_the_map(seen):
    assert seen["window"] == [1366, 700]
    assert min(seen["heights"]) >= 150
    assert seen["form is whole"]
