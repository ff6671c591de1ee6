"""The executable as a user or a script meets it."""

import json
import os
import pty
import resource
import shutil
import signal
import subprocess

import pytest

from support import (
    Grid,
    assert_same_grid,
    eventually,
    hard_at_work,
    survey_values,
    write_survey,
)


@pytest.fixture
def attempt(geogis):
    def attempt(*arguments, before=None, **environment):
        return subprocess.run(
            [geogis, *map(str, arguments)],
            capture_output=True,
            text=True,
            env=os.environ | environment,
            preexec_fn=before,
        )

    return attempt


def assert_refused(done, *words):
    assert done.returncode == 2, done.stderr
    (message,) = done.stderr.splitlines()
    assert all(word in message for word in words), message


def test_help_has_an_example_and_works_without_gdal(attempt):
    done = attempt("rtp", "--help", GEOGIS_GDAL="/absent")
    assert done.returncode == 0
    assert "--inclination" in done.stdout and "geogis rtp tmi.tif" in done.stdout
    assert "tilt" in attempt().stdout and "tilt" in attempt("list").stdout


def test_json_is_one_object_and_negative_values_are_values(attempt, survey, out):
    directions = ["--inclination", "-5", "--declination", "-3"]
    done = attempt("rtp", survey, out / "rtp.tif", *directions, "--json")
    printed = json.loads(done.stdout)
    assert printed["files"][0]["path"] == str(out / "rtp.tif")
    assert printed["chosen"]["damping"] > 0
    assert printed["warnings"][0] in done.stderr


@pytest.mark.parametrize(
    "arguments, words",
    [
        (["tilt", "absent.tif", "OUT"], ["absent.tif", "does not exist"]),
        (["tilt", "IN"], ["needs its output"]),
        (["tilt", "IN", "OUT", "--heigth", "5"], ["--heigth", "geogis tilt --help"]),
        (["tilt", "--denoize", "IN", "OUT"], ["not expected"]),
        (["upward", "IN", "OUT", "--height", "tall"], ["--height", "tall"]),
        (["tlit", "IN", "OUT"], ["tlit", "geogis list"]),
        (["run", "", "IN", "OUT"], ["recipe is empty"]),
        (["model", "", "OUT"], ["input is empty"]),
        (["split", "IN", "--work", ""], ["work folder is empty"]),
        (["serve", "--listen", "nowhere"], ["--listen"]),
    ],
)
def test_bad_usage_gives_one_message(attempt, survey, out, arguments, words):
    files = {"IN": survey, "OUT": out / "a.tif"}
    assert_refused(attempt(*(files.get(word, word) for word in arguments)), *words)
    assert not os.listdir(out)


def test_a_missing_gdal_names_its_mend(attempt, survey, out):
    done = attempt("tilt", survey, out / "a.tif", "--json", GEOGIS_GDAL="/absent.so")
    assert_refused(done, "GDAL was not found", "/absent.so", "GEOGIS_GDAL")
    assert "GDAL was not found" in json.loads(done.stdout)["error"]


def test_a_terminal_gets_a_progress_bar(geogis, survey, out):
    ours, theirs = pty.openpty()
    subprocess.run([geogis, "tilt", survey, out / "a.tif"], stderr=theirs, check=True)
    assert b"] 100% Done" in os.read(ours, 1 << 16)
    os.close(ours), os.close(theirs)


def test_residual_writes_the_regional_too(cli, survey, out):
    cli("residual", survey, out / "local.tif")
    assert sorted(os.listdir(out)) == ["local-regional.tif", "local.tif"]


def test_a_second_word_after_a_recipe_is_its_input(attempt, cli, survey, out):
    recipe = {"version": 1, "output": "b.tif", "steps": [{"operation": "tilt"}]}
    (out / "recipe.json").write_text(json.dumps(recipe))
    cli("run", out / "recipe.json", survey, "--overwrite")
    cli("run", out / "b.tif", "--output", out / "c.tif")
    cli("tilt", survey, out / "a.tif")
    assert_same_grid(out / "b.tif", out / "a.tif")
    assert_same_grid(out / "c.tif", out / "a.tif")


def test_any_letters_and_a_decimal_comma_locale(attempt, cli, survey, out):
    odd = shutil.copyfile(survey, out / "میدان مغناطیسی 磁 é @1.tif")
    result = out / "نتیجه 1,5.tif"
    german = dict.fromkeys(["LANG", "LC_ALL", "LC_NUMERIC"], "de_DE.UTF-8")
    assert attempt("upward", odd, result, "--height", "62.5", **german).returncode == 0
    cli("upward", survey, out / "plain.tif", "--height", "62.5")
    assert_same_grid(result, out / "plain.tif")


def test_info_describes_the_grid(cli, survey):
    facts, values = cli("info", survey)["results"], survey_values()
    known = values[values == values]
    assert (facts["columns"], facts["rows"], facts["unit"]) == (96, 80, "nT")
    assert (facts["minimum"], facts["maximum"]) == (known.min(), known.max())
    assert facts["gaps"] == values.size - known.size
    assert facts["crs"] == "WGS 84 / UTM zone 53S"


def test_doctor_reports_what_it_found_and_what_it_did_not(attempt, cli):
    found = cli("doctor")["results"]
    assert os.path.isfile(found["gdal_library"]) and found["trial_job"] == "ok"
    assert_refused(attempt("doctor", GEOGIS_GDAL="/absent.so"), "GEOGIS_GDAL")


@pytest.mark.slow
def test_narrow_vectors_give_the_same_map(attempt, cli, survey, out):
    """As on an ARM processor, whose vectors have 128 bits."""
    narrow = {"DOTNET_MaxVectorTBitWidth": "128"}
    doctor = json.loads(attempt("doctor", "--json", **narrow).stdout)
    assert doctor["results"]["vector_bits"] == 128
    for transform in ("fft", "dct"):
        options = ["--transform", transform, "--overwrite"]
        attempt("tensor", survey, out / "narrow.tif", *options, **narrow)
        cli("tensor", survey, out / "wide.tif", *options)
        wide = Grid(out / "wide.tif")
        difference = abs(Grid(out / "narrow.tif").values - wide.values)[~wide.gaps]
        assert difference.max() < 1e-4 * abs(wide.values[~wide.gaps]).max()


def test_a_grid_beyond_the_memory_is_refused_before_it_is_read(attempt, out):
    band = '<VRTRasterBand dataType="Float32" band="1"/>'
    size = 'rasterXSize="20000" rasterYSize="20000"'
    (out / "big.vrt").write_text(f"<VRTDataset {size}>{band}</VRTDataset>")
    one_gigabyte = {"DOTNET_GCHeapHardLimit": hex(1 << 30)}
    done = attempt("lineaments", out / "big.vrt", out / "a.gpkg", **one_gigabyte)
    assert_refused(done, "20000 × 20000", "GB of memory")


@pytest.mark.parametrize("ending", ["tif", "ers", "grd", "nc"])
def test_a_full_disk_keeps_the_earlier_output(attempt, cli, survey, tmp_path, ending):
    def run_out_of_room():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (1_000_000, 1_000_000))

    large = write_survey(tmp_path / "large.tif", survey_values(700, 700))
    cli("convert", survey, tmp_path / f"a.{ending}")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}

    # The runtime's double mapping of code counts as a file, so it is turned off.
    done = attempt(
        *("convert", large, tmp_path / f"a.{ending}", "--overwrite"),
        before=run_out_of_room,
        DOTNET_EnableWriteXorExecute="0",
    )

    assert_refused(done, "could not be written", "free space")
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_ctrl_c_stops_the_work_and_leaves_nothing(geogis, endless_model, out):
    def heed_ctrl_c():
        # A shell's background job ignores SIGINT, and its children inherit that.
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    command = [geogis, "model", endless_model, out / "a.tif"]
    with subprocess.Popen(command, preexec_fn=heed_ctrl_c) as process:
        try:
            assert eventually(hard_at_work(process.pid))
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 130
        finally:
            process.kill()
    assert not os.listdir(out)


@pytest.mark.slow
def test_the_next_run_clears_what_a_killed_one_left(geogis, cli, survey, stalling, out):
    cli("tilt", survey, out / "earlier.tif")
    earlier = (out / "earlier.tif").read_bytes()
    with subprocess.Popen([geogis, "run", *stalling, out]) as process:
        assert eventually(lambda: any(out.glob(".geogis-partial-*/*.tif")))
        cli("thg", survey, out / "meanwhile.tif")
        assert any(out.glob(".geogis-partial-*/*.tif"))
        process.kill()

    cli("thg", survey, out / "later.tif")

    assert sorted(os.listdir(out)) == ["earlier.tif", "later.tif", "meanwhile.tif"]
    assert (out / "earlier.tif").read_bytes() == earlier
