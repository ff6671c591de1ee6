"""3-D inversion through Processing, and from its dialog in the desktop."""

import json
import re

import numpy as np
import pytest
from osgeo import gdal

from benchmarks.bench_invert import write_field
from benchmarks.prisms import box_field
from qgis_support import Log, Profile, add_raster

BLOCK = (430, 720, 540, 830, 110, 330)


def assert_holds_the_block(path):
    dataset = gdal.Open(str(path))
    model = dataset.ReadAsArray()
    west, cell, _, north, _, _ = dataset.GetGeoTransform()
    layer, row, column = np.unravel_index(model.argmax(), model.shape)
    top = float(dataset.GetRasterBand(int(layer) + 1).GetMetadataItem("GEOGIS_TOP"))
    assert BLOCK[0] < west + cell * (column + 0.5) < BLOCK[1]
    assert BLOCK[2] < north - cell * (row + 0.5) < BLOCK[3]
    assert BLOCK[4] < -top < BLOCK[5]


@pytest.mark.slow
def test_the_dialog_shows_the_misfit_falling_and_loads_the_model(plugin_zip, tmp_path):
    write_field(tmp_path / "gravity.tif", "gravity", [BLOCK], 24)
    profile = Profile(tmp_path)
    profile.unpack(plugin_zip)

    seen = profile.tour("invert_tour.py")

    misfits = [float(each) for each in re.findall(r"Fitting: misfit (.+)", seen["log"])]
    assert len(misfits) > 2 and misfits == sorted(misfits, reverse=True)
    renderer, last_band = seen["layers"]["Density contrast – gravity"]
    assert renderer == "singlebandpseudocolor"
    assert last_band.endswith("-550 to -600 m")
    assert_holds_the_block(tmp_path / "model.tif")


def test_a_ubc_file_gives_a_model_its_fit_and_files_for_viewers(run, tmp_path, out):
    x, y = 25.0 + 50 * np.indices((24, 24)).reshape(2, -1)
    tmi = 0.05 * box_field("magnetic", BLOCK, x, y, 40)
    rows = np.column_stack([x, y, np.full_like(x, 40), tmi, np.full_like(x, 3)])
    header = f"60 15 50000\n60 15 1\n{len(rows)}"
    np.savetxt(tmp_path / "survey.obs", rows, header=header, comments="")

    results = run(
        "invert",
        READINGS=tmp_path / "survey.obs",
        STYLE="compact",
        OUTPUT=out / "model.tif",
        FIT=out / "fit.csv",
        UBC=out / "model.sus",
    )

    assert json.loads(results["RESULT_JSON"])["results"]["reached_noise"]
    assert_holds_the_block(out / "model.tif")
    residuals = np.loadtxt(out / "fit.csv", delimiter=",", skiprows=1, usecols=6)
    assert np.sqrt(np.mean(residuals**2)) == pytest.approx(3, rel=0.05)
    assert (out / "model.sus.msh").read_text().startswith("24 24 ")


def test_cancel_stops_it_and_leaves_nothing(refusal, project, tmp_path, out):
    grid = write_field(tmp_path / "gravity.tif", "gravity", [BLOCK], 128)
    log = Log()
    log.on_stage = lambda: log.lines[-1].startswith("Fitting") and log.cancel()

    message = refusal(
        "invert",
        log,
        INPUT=add_raster(project, grid),
        STYLE="compact",
        OUTPUT=out / "model.tif",
    )

    assert "ancel" in message
    assert list(out.iterdir()) == []
