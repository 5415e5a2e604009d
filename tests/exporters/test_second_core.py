"""Project files are the same whichever process writes them, and the worker never outlives the writing."""

import pickle
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

import tctp_bridge
from tctp_bridge.exporters import second_core
from tctp_bridge.exporters.project_file import ProjectWriter, TitledPlan
from tctp_bridge.exporters.second_core import writing_ahead
from tctp_bridge.model.calendar import ROUND_THE_CLOCK, Calendar
from tctp_bridge.model.modes import Demand
from tests.support.written_plans import dated, faster
from tests.support.xer import SHED, document_of, read


@pytest.fixture
def plans():
    schedule = read(SHED, None)[0]
    crew = faster(2, 50, demands=(Demand("Crane", 1, 5000),))
    ways = ({"Walls": crew}, {"Walls": faster(1, 90.5, elapsed=True)}, {})
    return [TitledPlan(dated(schedule, modes), f"Plan {at}", "A remark") for at, modes in enumerate(ways)]


@pytest.fixture
def workers(monkeypatch, tmp_path):
    """The workers that are started, as they now are for plans of any size."""
    started, start = [], second_core.start_module

    def noted(*arguments, **options):
        started.append(start(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(second_core, "LEAST_ACTIVITIES", 0)
    monkeypatch.setattr(second_core, "start_module", noted)
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    yield started
    assert all(each.returncode is not None for each in started)
    assert not list(scratch.iterdir())


def writer():
    return ProjectWriter(
        document_of(SHED), read(SHED, None)[0].project_id, baseline=1
    )  # which gives a note, as an XER has no slots


def alone(plans):
    return [writer().write(plan) for plan in plans]


def test_a_writer_keeps_nothing_of_one_plan_for_the_next(plans):
    assert list(map(writer().write, plans)) == alone(plans)
    assert len({each.content for each in alone(plans)}) == len(plans)


def test_the_worker_writes_the_same_files_and_notices(plans, workers, monkeypatch):
    expected = alone(plans)
    monkeypatch.setattr(ProjectWriter, "write", lambda *_: pytest.fail("written in this process"))
    with writing_ahead(writer(), plans, jobs=2) as files:
        workers[0].wait()
        written = list(files)
    assert written == expected
    assert [each.code for each in written[0].warnings] == [each.code for each in expected[0].warnings] != []


def test_plans_that_are_shared_out_come_in_their_order(plans, workers):
    with writing_ahead(writer(), plans, jobs=2) as files:
        assert list(files) == alone(plans)


def test_the_workers_reading_of_the_document_is_used_here(plans, workers, monkeypatch):
    expected, waits = alone(plans), []
    monkeypatch.setattr(ProjectWriter, "_read", lambda *_: pytest.fail("read in this process"))
    with writing_ahead(writer(), plans, jobs=2, while_waiting=waits.append) as files:
        [folder] = Path(tempfile.gettempdir()).iterdir()
        assert second_core._claim(folder, "1")  # so the worker stops there, and this process must write
        workers[0].wait()
        assert list(files) == expected
    assert [sorted(known)[:1] for known in waits] == [[0]]


def test_a_plan_that_the_worker_died_on_is_written_here(plans, workers, monkeypatch):
    def dying(_, folder, **options):
        second_core._claim(Path(folder), "0")
        return subprocess.Popen([sys.executable, "-c", "print('x')"], stdout=subprocess.PIPE)

    monkeypatch.setattr(second_core, "start_module", dying)
    with writing_ahead(writer(), plans, jobs=2) as files:
        assert list(files) == alone(plans)


def test_without_a_temporary_folder_all_is_written_here(plans, workers, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    with writing_ahead(writer(), plans, jobs=2) as files:
        assert list(files) == alone(plans)
    assert not workers


def test_ctrl_c_stops_the_worker(plans, workers):
    with pytest.raises(KeyboardInterrupt), writing_ahead(writer(), plans, jobs=2):
        raise KeyboardInterrupt
    assert workers[0].returncode


def test_a_built_in_calendar_keeps_its_identity_in_the_worker(tmp_path):
    own = Calendar("Own", ROUND_THE_CLOCK.week)
    second_core._save(tmp_path / "plans", [ROUND_THE_CLOCK, own, own])
    built_in, first, second = pickle.loads((tmp_path / "plans").read_bytes())
    assert built_in is ROUND_THE_CLOCK
    assert first is second
    assert (first.name, first.week) == (own.name, own.week)


@pytest.mark.slow
@pytest.mark.parametrize(("jobs", "count"), [(1, 0), (2, 2)])
def test_a_run_and_its_export_keep_to_its_jobs(samples, tmp_path, workers, jobs, count):
    run = tmp_path / "run"
    tctp_bridge.optimize(samples / "networks/zheng-7.csv", out=run, select="fastest", jobs=jobs)
    tctp_bridge.export(run, "knee")
    assert len(workers) == count
    assert len(list(run.glob("plan-*"))) == 2
