from dataclasses import replace

import numpy as np
import pytest

from tctp_bridge.evaluation.point_dater import PointDater
from tctp_bridge.model.calendar import STANDARD
from tctp_bridge.model.problem import Hold, Plan, Problem
from tctp_bridge.model.schedule import Constraint, ConstraintType, Kind, LinkType, Program
from tctp_bridge.scheduling.driving import driving_paths
from tctp_bridge.scheduling.paths.longest import longest_paths
from tctp_bridge.scheduling.scheduler import Scheduler
from tests.support.builders import ALL_FEATURES, DAY, START, all_picks, at, random_problem, schedule_of, task
from tests.support.measures.problems import with_measures
from tests.support.runs import levelled_result

# A, B, C, D in series: 31 days. x is a day's detour round B with no float; P and Q run from A to D with 4 days.
DAYS = {"A": 5, "B": 1, "C": 20, "D": 5, "x": 1, "P": 9, "Q": 8}
LINKS = ("AB", "BC", "CD", "Ax", "xC", "AP", "PQ", "QD")


def network(program=Program.MS_PROJECT, changes=None, **fields):
    keys = list(DAYS)
    activities = [replace(task(key, days), **(changes or {}).get(key, {})) for key, days in DAYS.items()]
    return schedule_of(activities, [tuple(map(keys.index, link)) for link in LINKS], program, **fields)


def paths_of(schedule, **fields):
    problem = Problem(schedule, **fields)
    return longest_paths(Scheduler(problem), problem.current)


def keys(schedule, path):
    return "".join(schedule.activities[step.position].key for step in path.steps)


@pytest.mark.parametrize("must_finish", [None, at("01-20 17:00"), at("06-01 17:00")])
def test_the_second_path_is_no_mere_detour_and_its_float_is_against_the_finish(must_finish):
    schedule = network(Program.P6, must_finish=must_finish)
    first, second = paths_of(schedule)
    assert keys(schedule, first) in ("ABCD", "AxCD")
    assert (keys(schedule, second), second.float_days, second.leaves, second.joins) == ("PQ", 4, 0, 3)


def test_paths_lead_to_the_target():
    schedule = network()
    first, second = paths_of(schedule, target=6)
    assert (keys(schedule, first), second) == ("APQ", None)


def test_finished_work_is_left_out_and_a_constraint_begins_a_path():
    done = {"duration": 0, "actual_start": START, "actual_finish": at("01-08 17:00")}
    schedule = network(changes={"A": done})
    assert keys(schedule, paths_of(schedule).first)[1:] == "CD"
    held = {"constraints": (Constraint(ConstraintType.START_NO_EARLIER, at("03-01 08:00")),)}
    schedule = network(changes={"Q": held})
    assert keys(schedule, paths_of(schedule).first) == "QD"


def test_a_path_goes_on_through_a_date_that_beats_its_links():
    early = {"constraints": (Constraint(ConstraintType.MUST_FINISH, at("02-12 17:00")),)}
    schedule = network(changes={"D": early})
    assert keys(schedule, paths_of(schedule).first)[2:] == "CD"


def test_a_summarys_link_leads_from_its_last_subtask():
    activities = [
        task("S", 0, kind=Kind.SUMMARY),
        task("a", 6, parent=0),
        task("b", 4, parent=0),
        task("c", 2),
    ]
    schedule = schedule_of(activities, [(0, 3)])
    first, second = paths_of(schedule)
    assert (keys(schedule, first), first.steps[1].link) == ("ac", LinkType.FS)
    assert (keys(schedule, second), second.float_days, second.joins) == ("b", 2, 3)


def test_a_path_follows_a_wait_for_a_resource():
    problem = levelled_result().problem
    activities = list(problem.schedule.activities)
    activities[2] = replace(activities[2], duration=9 * DAY)
    problem = replace(problem, schedule=replace(problem.schedule, activities=tuple(activities)))
    plan = Plan(np.zeros(2, dtype=np.int16), (Hold(2, at("01-08 08:00"), "Crane"),))
    first, second = longest_paths(Scheduler(problem), plan)
    assert [(step.position, step.resource) for step in first.steps] == [(0, None), (2, "Crane")]
    assert (keys(problem.schedule, second), second.float_days) == ("B", 3)
    assert PointDater(problem).driving(plan) == {0, 2}


def test_on_one_calendar_the_second_paths_float_is_its_activities_total_float():
    found = 0
    for seed in range(40):
        problem = random_problem(seed, 10, ())
        scheduler = Scheduler(problem)
        (first, second), dated = longest_paths(scheduler, problem.current), scheduler.date(problem.current)
        positions = [step.position for step in first.steps]
        assert (
            dated.remaining_duration[positions].sum() == problem.schedule.days_to(dated.project_finish) * DAY
        )
        if second:
            found += 1
            assert max(dated.total_float[step.position] for step in second.steps) == second.float_days * DAY
    assert found > 30


@pytest.mark.slow
def test_under_every_rule_the_first_path_ends_at_the_finish_and_the_second_is_apart():
    for seed in range(40):
        problem = with_measures(random_problem(seed, 7, ALL_FEATURES), seed, most_plans=300)
        scheduler, plan = Scheduler(problem), Plan(all_picks(problem)[-1])
        (first, second), dated = longest_paths(scheduler, plan), scheduler.date(plan)
        assert first.steps[-1].position in driving_paths(scheduler, plan)
        assert dated.finish[first.steps[-1].position] == dated.project_finish
        if second:
            assert not {step.position for step in first.steps} & {step.position for step in second.steps}
            assert second.float_days >= 0


def test_on_one_calendar_the_critical_activities_are_those_without_float():
    for seed in range(40):
        problem = random_problem(seed, 10, ())
        dater = PointDater(problem)
        without_float = np.flatnonzero(dater.date(problem.current).total_float == 0)
        assert dater.driving(problem.current) == set(without_float.tolist())


def test_under_every_rule_the_longest_path_is_critical():
    for seed in range(40):
        problem = with_measures(random_problem(seed, 7, ALL_FEATURES), seed, most_plans=300)
        dater, plan = PointDater(problem), Plan(all_picks(problem)[-1])
        assert {step.position for step in dater.longest_paths(plan).first.steps} <= dater.driving(plan)


def test_under_every_rule_the_dates_of_the_work_are_those_of_the_whole_dating():
    for seed in range(60):
        problem = with_measures(random_problem(seed, 7, ALL_FEATURES), seed, most_plans=300)
        dater, plan = PointDater(problem), Plan(all_picks(problem)[-1])
        quick, whole = dater.bars(plan)[0], dater.date(plan)
        for name in ("start", "finish", "remaining_start"):
            assert getattr(quick, name).tolist() == getattr(whole, name).tolist()


def test_float_across_calendars_is_the_delay_that_leaves_the_finish_alone():
    """The walls may end on the second Friday: curing then takes the weekend."""
    seven = replace(STANDARD, name="Seven", week=STANDARD.week[:1] * 7)
    activities = [task("A", 10), task("W", 3), task("c", 2, seven), task("E", 1)]
    schedule = schedule_of(activities, [(0, 3), (1, 2), (2, 3)])
    second = paths_of(schedule).second
    assert (keys(schedule, second), second.float_days) == ("Wc", 7)
