"""The stated limits, and many clients over a long time."""

import os
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import grpc
import pytest

from service_support import (
    by_path,
    by_upload,
    download,
    failure,
    refusal,
    release,
    run,
    start_endless_job,
    upload,
)
from support import Grid, assert_same_grid, eventually, survey_values, write_survey

pytestmark = pytest.mark.slow

EXHAUSTED = grpc.StatusCode.RESOURCE_EXHAUSTED


def test_a_job_past_the_limit_is_refused_until_one_ends(
    start_server, pb, endless_model, survey, out
):
    server = start_server("--max-jobs", "1")
    request = by_path(pb, "tilt", survey, out / "tilt.tif")
    endless = start_endless_job(server, pb, endless_model, out)

    code, message = refusal(server, request)
    assert code == EXHAUSTED and "--max-jobs" in message

    def is_admitted():
        try:
            return run(server, request)
        except grpc.RpcError:
            return False

    endless.cancel()
    assert eventually(is_admitted)


def test_uploads_stop_at_the_limit_until_some_are_released(start_server, pb):
    server = start_server("--max-space", "3")
    first = upload(server, pb, "a.tif", bytes(2_000_000))

    code, message = failure(upload, server, pb, "b.tif", bytes(2_000_000))
    assert code == EXHAUSTED and "--max-space" in message
    more = pb.UploadRequest(file_id=first, offset=2_000_000, data=bytes(2_000_000))
    assert failure(server.stub.Upload, more, metadata=server.signed)[0] == EXHAUSTED
    assert [path.stat().st_size for path in server.held_files()] == [2_000_000]

    release(server, pb, first)
    assert upload(server, pb, "b.tif", bytes(2_000_000))


def test_a_message_past_the_limit_is_refused(server, pb):
    assert failure(upload, server, pb, "a.tif", bytes(5 << 20))[0] == EXHAUSTED


def test_a_new_sidecar_clears_the_uploads_of_a_killed_one(start_server, pb):
    killed = start_server()
    upload(killed, pb, "a.tif", b"cells")
    killed.process.kill()
    killed.process.wait()
    assert killed.held_files()
    assert not start_server(scratch=killed.scratch).held_files()


def test_twenty_clients_at_once_each_get_their_own_answer(server, pb, tmp_path, out):
    surveys = [
        write_survey(tmp_path / f"{n}.tif", survey_values(60 + 7 * n, 200 - 5 * n))
        for n in range(20)
    ]

    def work(survey):
        request = by_upload(
            pb, "tahg", input=upload(server, pb, survey.name, survey.read_bytes())
        )
        (result,) = run(server, request)[-1].result.files
        (out / survey.name).write_bytes(download(server, pb, result.file_id))
        release(server, pb, result.file_id, request.inputs["input"].file_id)

    with ThreadPoolExecutor(len(surveys)) as clients:
        list(clients.map(work, surveys))

    for survey in surveys:
        run(server, by_path(pb, "tahg", survey, out / "alone.tif", overwrite=True))
        assert Grid(out / survey.name).values.shape == Grid(survey).values.shape
        assert_same_grid(out / survey.name, out / "alone.tif")


def test_memory_and_handles_stay_flat_over_a_thousand_jobs(start_server, pb, out):
    server = start_server()
    pid = server.process.pid
    data = write_survey(out / "a.tif", survey_values(24, 20)).read_bytes()

    def jobs(count):
        for number in range(count):
            # Every tenth fails, since leaks like to hide on that path.
            held = upload(server, pb, "a.tif", data if number % 10 else data[:300])
            request = by_upload(pb, "upward", options={"height": "50"}, input=held)
            if number % 10:
                release(server, pb, run(server, request)[-1].result.files[0].file_id)
            else:
                assert refusal(server, request)[0] == grpc.StatusCode.INVALID_ARGUMENT
            release(server, pb, held)
        status = Path(f"/proc/{pid}/status").read_text()
        megabytes = int(re.search(r"RssAnon:\s*(\d+)", status)[1]) / 1000
        return megabytes, len(os.listdir(f"/proc/{pid}/fd"))

    warm, end = jobs(200), jobs(800)

    assert end[0] < warm[0] + 10
    assert end[1] <= warm[1] + 2
    assert not server.held_files()
