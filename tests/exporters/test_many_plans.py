"""Plans that share one reading of their document get the files that each would get alone."""

import zipfile
from io import BytesIO

import pytest

import tctp_bridge
from tctp_bridge.exporters import second_core
from tctp_bridge.exporters.editing.identity import derived_guid, guid_maker
from tctp_bridge.exporters.project_file import ProjectWriter, TitledPlan
from tctp_bridge.formats.drafts.draft import XmlDraft
from tctp_bridge.importers.schedule_file import read_document
from tctp_bridge.model.document import Document
from tctp_bridge.model.modes import Demand
from tctp_bridge.pipeline import saving
from tests.support.written_plans import DAY, dated, faster

SAMPLES = [("mspdi", "building.xml"), ("mspdi", "building-update.xml"), ("pmxml", "building-p6.xml")]


def plans_of(schedule):
    first, second, third = [each.name for each in schedule.activities if each.takes_modes and each.duration][
        -3:
    ]
    crew = faster(2, 50, label='<Night> & "day"\0', demands=(Demand("Crane <1> & Co", 1, 5000),))
    ways = (
        dated(schedule, {first: crew, second: faster(1, 90.5, elapsed=True)}),
        dated(schedule, {second: faster(0, 10)}, {third: schedule.start + 1200 * DAY}),
        dated(schedule),
    )
    return [TitledPlan(plan, f"Plan <{at}>", "R&D") for at, plan in enumerate(ways)]


@pytest.mark.parametrize("has_comment", [False, True])
@pytest.mark.parametrize(("format", "name"), SAMPLES)
def test_a_writer_that_is_reused_gives_the_same_files(samples, format, name, has_comment):
    document = Document(format, (samples / name).read_bytes() + b"<!-- kept -->" * has_comment)
    schedule = read_document(document, project=None, place=name, warnings=[])
    plans, reused = plans_of(schedule), ProjectWriter(document, schedule.project_id, is_reused=True)
    alone = [ProjectWriter(document, schedule.project_id).write(plan) for plan in plans]
    assert list(map(reused.write, plans)) == alone
    assert isinstance(reused.read().tree(), XmlDraft) != has_comment


def test_the_quick_way_to_a_guid_gives_the_same():
    derive = guid_maker("Bâtiment 'A'", 7)
    assert [derive(last) for last in range(50)] == [
        derived_guid("Bâtiment 'A'", 7, last) for last in range(50)
    ]


def contents(folder):
    """Each file of a run, with Office's files unpacked and without their time of making."""

    def opened(path):
        if path.suffix not in (".xlsx", ".docx"):
            return path.read_bytes()
        with zipfile.ZipFile(BytesIO(path.read_bytes())) as package:
            return {name: package.read(name) for name in package.namelist() if name != "docProps/core.xml"}

    return {path.name: opened(path) for path in folder.iterdir() if path.is_file()}


@pytest.mark.slow
def test_reports_that_were_made_for_other_baselines_and_warnings_are_made_again(
    samples, tmp_path, monkeypatch
):
    run = tctp_bridge.optimize(samples / "networks/zheng-7.csv", out=tmp_path / "first", select="cheapest")
    with_baseline = tmp_path / "first" / run.selections[0].file
    (modes := tmp_path / "modes.csv").write_text("activity,duration,extra cost\n1,5,90000\n")
    result = tctp_bridge.optimize(with_baseline, modes, select=["fastest", "cheapest"], jobs=1)
    write_all, foreseen = second_core.writing_ahead, []

    def too_hopeful(writer, plans, jobs, while_waiting):
        while_waiting({})
        while_waiting({0: writer.write(plans[0])._replace(warnings=[])})
        foreseen.append(len(plans))
        return write_all(writer, plans, jobs)

    for name, baseline in (("free", None), ("replaced", 0)):
        tctp_bridge.write(result, tmp_path / name, baseline=baseline)
        with monkeypatch.context() as patch:
            patch.setattr(saving, "writing_ahead", too_hopeful)
            written = tctp_bridge.write(result, tmp_path / f"{name}-foreseen", baseline=baseline)
        assert contents(tmp_path / f"{name}-foreseen") == contents(tmp_path / name)
        assert {each.baseline for each in written.selections} == {f"Baseline {int(baseline is None)}"}
    assert any("was in use" in each for each in written.warnings)
    assert foreseen == [2, 2]
