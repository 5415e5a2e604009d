"""What stops the fastest plan, what to price next, and where the contract seems to end."""

import json

import pytest

import tctp_bridge
from tests.support.running import ROOT

HEADINGS = "activity,name,predecessors,duration,cost,resources\n"


def solved(tmp_path, rows, **options):
    (tmp_path / "plan.csv").write_text(HEADINGS + rows)
    return tctp_bridge.optimize(tmp_path / "plan.csv", start="2027-03-01", **options)


def prospects(result):
    return [(each.kind, each.activity, each.days) for each in result.outlook.prospects]


def test_the_fast_end_of_the_sample_is_proven():
    result = tctp_bridge.optimize(ROOT / "samples/building.xml", ROOT / "samples/building-modes.xlsx")
    assert (result.soonest_instant, result.notes) == (result.curve[0].finish_instant, ())


def test_a_path_that_money_can_still_shorten_hides_no_prospect(tmp_path):
    """The fastest plan leaves Fence at 19 days, which ties. At its fastest it leaves room for 7 more."""
    rows = "1,Dig,,10,0\n1,,,8,100\n2,Frame,1FS+2d,9,0\n3,Fence,,19,0\n3,,,12,50\n"
    result = solved(tmp_path, rows, out=tmp_path / "run")
    assert prospects(result) == [("activity", "2", 7), ("link", "2", 2)]
    assert "no faster option: 2 'Frame'" in result.outlook.reason
    assert tctp_bridge.load_result(tmp_path / "run").outlook == result.outlook
    assert json.loads((tmp_path / "run/result.json").read_bytes())["outlook"]["prospects"][0]["days"] == 7


def test_curing_is_named_as_such_and_overlaps_nothing(tmp_path):
    result = solved(tmp_path, "1,Pour slab,,9,0\n2,Cure slab,1,12,0\n3,Frame,2,6,0\n4,Roof,3,3,0\n")
    assert [
        (each.predecessor, each.activity) for each in result.outlook.prospects if each.kind == "link"
    ] == [("3", "4")]
    assert [each.activity for each in result.outlook.prospects if "be curing" in each.description] == ["2"]


def test_paths_that_tie_are_named_together(tmp_path):
    result = solved(tmp_path, "1,East,,10,0\n2,West,,10,0\n3,Yard,,6,0\n3,,,4,10\n")
    [prospect] = result.outlook.prospects
    assert ("1 'East'" in prospect.description, "2 'West'" in prospect.description, prospect.days) == (
        True,
        True,
        6,
    )


def test_a_constraint_is_a_prospect(tmp_path):
    (tmp_path / "plan.csv").write_text(HEADINGS + "1,Dig,,10,0\n2,Frame,1,5,0\n")
    tctp_bridge.convert(tmp_path / "plan.csv", path := tmp_path / "plan.xml", start="2027-03-01")
    head, mark, tail = path.read_text().rpartition("<ConstraintType>0</ConstraintType>")
    assert mark
    path.write_text(
        f"{head}<ConstraintType>4</ConstraintType><ConstraintDate>2027-03-22T08:00:00</ConstraintDate>{tail}"
    )
    result = tctp_bridge.optimize(path)
    assert prospects(result) == [("activity", "2", 5), ("constraint", "2", 5)]
    assert "start no earlier than" in result.outlook.reason


def test_the_status_date_is_no_constraint_to_lift():
    result = tctp_bridge.optimize(ROOT / "samples/building-update.xml", as_of="status")
    assert {each.kind for each in result.outlook.prospects} == {"activity", "link"}
    assert "constraint" not in result.outlook.reason


def test_a_resource_limit_is_named(tmp_path):
    (tmp_path / "limits.csv").write_text("resource,capacity\nCrane,1\n")
    result = solved(
        tmp_path, "1,East,,10,0,Crane[1]\n2,West,,6,0,Crane[1]\n", resources=tmp_path / "limits.csv"
    )
    assert "would gain 6 days more, but work waits for Crane" in result.outlook.reason


WARRANTY = "1,Build,,60,0\n1,,,50,100\n2,Handover,1,0,0\n3,Warranty,2,{},0\n3,,,8,300\n"


@pytest.mark.parametrize(
    ("days", "options", "is_said"), [(90, {}, True), (9, {}, False), (90, {"target": 2}, False)]
)
def test_a_milestone_long_before_the_finish_is_offered_as_the_target(tmp_path, days, options, is_said):
    notes = " ".join(solved(tmp_path, WARRANTY.format(days), **options).notes)
    assert ("--target 2." in notes, "75% of its money" in notes) == (is_said, is_said)


def test_a_permit_with_most_of_the_work_after_it_is_not_taken_for_the_contracts_end(tmp_path):
    works = "".join(f"{key},Floor {key},{key - 1},20,0\n" for key in range(3, 8))
    result = solved(tmp_path, "1,Design,,30,0\n1,,,20,100\n2,Permit,1,0,0\n" + works)
    assert len(result.curve) == 2 and "--target" not in " ".join(result.notes)
