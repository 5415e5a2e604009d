"""Both optimisers on real schedules: fronts and floors against enumeration, known answers, and budgets."""

import csv
import random
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest

from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.modes import Choice, Mode
from tctp_bridge.model.problem import Problem
from tctp_bridge.model.schedule import Constraint, ConstraintType, Program
from tctp_bridge.optimizers.common.checkpoint import Stopped
from tctp_bridge.optimizers.common.worker_pool import WorkerPool
from tctp_bridge.optimizers.effort import AUTO
from tctp_bridge.optimizers.event_graph import driver, portfolio
from tctp_bridge.optimizers.registry import find_optimizer
from tctp_bridge.optimizers.search import Budget, Search
from tctp_bridge.pipeline.loading import load_problem
from tctp_bridge.pipeline.settings import Settings
from tests.support.builders import (
    ALL_FEATURES,
    DAY,
    SIX_DAYS,
    STANDARD,
    at,
    choice,
    enumerated_front,
    random_p6_update,
    random_problem,
    schedule_of,
    task,
)
from tests.support.graphs import points_of
from tests.support.staffed import staffed_problem

LINEAR = ("links", "constraints", "progress", "summaries", "manual", "percent")


def run(name, problem, budget=None, **options):
    search = Search(Evaluator(problem), budget, **options)
    find_optimizer(name, problem).run(search)
    return search


def on_the_graph_alone(problem, budget, **options):
    search = Search(Evaluator(problem), budget, **options)
    with WorkerPool(search) as pool, suppress(Stopped):
        graph = driver.GraphSearch(pool, AUTO)
        if not (graph.solve_while_confirmed() or search.stopped or search.front.is_proven):
            graph.improve(is_large=False)
    return search


def is_proven(search):
    return (search.front.lower_bound_at(search.front.entries.finish) == search.front.entries.cost).all()


@pytest.fixture
def by_models(monkeypatch):
    """Solves without the enumeration that small problems would otherwise get, and gives up sooner."""
    monkeypatch.setattr(driver, "_PATIENCE", 0)
    monkeypatch.setattr(portfolio, "_LEAST_EFFORT", 10_000)

    def solve(problem):
        search = on_the_graph_alone(problem, Budget(evaluations=10**6))
        truth = enumerated_front(search.evaluator)
        assert all(search.front.lower_bound_at(finish) <= cost for finish, cost in truth)
        return search, truth

    return solve


def by_days(search, points):
    """Friday evening and Monday morning are one duration."""
    return {search.problem.schedule.days_to(finish): cost for finish, cost in points}


def with_target(problem, seed):
    open_ones = [
        n for n, each in enumerate(problem.schedule.activities) if each.is_leaf and not each.finished
    ]
    return replace(problem, target=random.Random(seed).choice(open_ones)) if seed % 3 == 0 else problem


def with_rare_rules(problem, seed):
    """Elapsed and odd-length modes, levelling delays, expected finishes, and a date that the project must meet."""
    rng, schedule = random.Random(seed), problem.schedule
    rare = (
        {"expected_finish": at("01-15 17:00")}
        if schedule.rules.program is Program.P6
        else {"levelling_delay": 2000}
    )
    activities = [
        replace(each, **rare) if each.duration and rng.random() < 0.2 else each
        for each in schedule.activities
    ]

    def varied(mode):
        changes = rng.choice(
            [{}, {}, {}, {"elapsed": True}, {"duration": mode.duration + 37}, {"duration": 0}]
        )
        return mode if mode.is_current else replace(mode, **changes)

    choices = tuple(replace(each, modes=tuple(map(varied, each.modes))) for each in problem.choices)
    must_finish = at("01-22 17:00") if seed % 4 == 0 else None
    return replace(
        problem,
        schedule=replace(schedule, activities=tuple(activities), must_finish=must_finish),
        choices=choices,
    )


@pytest.mark.slow
@pytest.mark.parametrize("features", [(), ("links", "constraints"), LINEAR], ids=len)
def test_with_one_calendar_the_models_prove_the_enumerated_front(by_models, features):
    proven = 0
    for seed in range(40):
        search, truth = by_models(with_target(random_problem(seed, 8, features), seed))
        assert by_days(search, points_of(search.front)) == by_days(search, truth), seed
        proven += is_proven(search)
    assert proven >= 39  # a link that progress overrides is only relaxed


@pytest.mark.slow
@pytest.mark.parametrize("rare", [False, True])
def test_with_every_feature_floors_are_true_and_the_front_is_found(by_models, rare):
    found = 0
    for seed in range(40):
        problem = with_target(random_problem(seed, 8, ALL_FEATURES), seed)
        search, truth = by_models(with_rare_rules(problem, seed) if rare else problem)
        found += by_days(search, points_of(search.front)) == by_days(search, truth)
    assert found >= 37


@pytest.mark.slow
def test_bounds_are_true_in_p6_updates(by_models):
    runs = [by_models(random_p6_update(seed, 8)) for seed in range(30)]
    assert (
        sum(by_days(search, points_of(search.front)) == by_days(search, truth) for search, truth in runs)
        >= 28
    )


@pytest.mark.parametrize("optimizer", ["auto", "exact"])
def test_small_problems_are_proven_whatever_their_rules(optimizer):
    for seed in range(25):
        search = run(optimizer, with_rare_rules(random_problem(seed, 8, ALL_FEATURES), seed))
        assert points_of(search.front) == enumerated_front(search.evaluator)
        assert is_proven(search)


def test_a_longer_and_dearer_mode_can_be_the_fastest(by_models):
    schedule = schedule_of([task(1, 10), task(2, 2), task(3, 10)], [(0, 1, "FF"), (1, 2, "SS")])
    search, _ = by_models(Problem(schedule, (choice(1, (2, 0), (6, 50)),)))
    assert by_days(search, points_of(search.front)) == {14: 5000, 18: 0}
    assert is_proven(search)


def test_floors_hold_where_a_move_to_late_dates_brings_the_target_forward(by_models):
    """The late task sheds its levelling delay to keep the deadline of the target."""
    due = (Constraint(ConstraintType.DEADLINE, at("01-07 17:00")),)
    activities = [task(1, 2, as_late_as_possible=True, levelling_delay=7 * 1440), task(2, 2, constraints=due)]
    search, truth = by_models(
        Problem(schedule_of(activities, [(0, 1)]), (choice(1, (2, 0), (1, 5)),), target=1)
    )
    assert points_of(search.front) == truth == [(at("01-07 17:00"), 0)]


def test_where_every_plan_breaks_a_deadline_the_front_is_empty(by_models):
    due = task(1, 2, constraints=(Constraint(ConstraintType.DEADLINE, at("01-05 17:00")),))
    too_slow = Choice(0, (Mode("Slow", 3 * DAY, 5), Mode("Slower", 4 * DAY, 1)))
    search, truth = by_models(Problem(schedule_of([due, task(2)], [(0, 1)]), (too_slow,)))
    assert points_of(search.front) == truth == []


def test_a_schedule_without_choices_has_its_one_point(by_models):
    search, truth = by_models(Problem(schedule_of([task(1), task(2)], [(0, 1)])))
    assert points_of(search.front) == truth
    assert is_proven(search)


def tangle(size, calendars=(STANDARD,)):
    rng = random.Random(size)
    activities = [task(number, rng.randint(8, 20), rng.choice(calendars)) for number in range(size)]
    links = {(rng.randrange(max(0, after - 25), after), after) for after in range(1, size) for _ in range(2)}
    choices = [
        choice(number, *((each.duration // DAY - saved, saved * rng.randint(50, 99)) for saved in (0, 3, 7)))
        for number, each in enumerate(activities)
    ]
    return Problem(schedule_of(activities, sorted(links)), tuple(choices))


@pytest.mark.slow
@pytest.mark.parametrize("calendars", [(STANDARD,), (STANDARD, SIX_DAYS)], ids=len)
def test_a_budget_of_evaluations_gives_one_result_on_any_number_of_cores(calendars):
    problem = tangle(350, calendars)
    one, three = (
        on_the_graph_alone(problem, Budget(evaluations=12_000), seed=5, jobs=jobs) for jobs in (1, 3)
    )
    assert np.array_equal(one.front.entries.plans, three.front.entries.plans)
    assert np.array_equal(*(each.front.lower_bound_at(one.front.entries.finish) for each in (one, three)))
    assert 9_600 <= one.evaluations == three.evaluations < 13_000
    assert len(one.front.entries.plans) > 100 and not is_proven(one)


@pytest.mark.slow
def test_decomposition_joins_in_where_the_gap_stays_wide_and_is_the_same_on_any_number_of_cores(monkeypatch):
    def gaps(jobs):
        front = on_the_graph_alone(tangle(350), Budget(evaluations=30_000), jobs=jobs).front
        return front.entries.cost - front.lower_bound_at(front.entries.finish)

    rounds, real = [], driver.DecomposedBounds.__call__
    monkeypatch.setattr(driver.DecomposedBounds, "__call__", lambda *given: rounds.append(real(*given)))
    monkeypatch.setattr(driver, "_EFFORT_ALONE", 0)
    one, three = gaps(1), gaps(3)
    assert np.array_equal(one, three)
    assert one.min() == 0 and len(rounds) >= 2


def test_an_interrupted_search_still_has_both_ends():
    budget = Budget()
    budget.interrupt.set()
    search = run("exact", tangle(60), budget)
    ends = search.evaluator.evaluate(np.array([[2] * 60, [0] * 60]))
    assert search.front.entries.finish[[0, -1]].tolist() == ends.finish.tolist()
    assert search.evaluations < 10


@pytest.mark.slow
def test_exact_on_highs_alone_agrees():
    both, highs = (run("exact", tangle(22), params={"solver": solver}) for solver in ("both", "highs"))
    assert points_of(both.front) == points_of(highs.front)
    assert is_proven(highs)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["zheng-7", "feng-18", "bettemir-63", "bettemir-630", "site-100", "tangle-100", "site-300"]
)
def test_known_fronts_are_found_and_proven(shared, name):
    problem = load_problem(shared / f"networks/{name}.csv", None, Settings({}), []).problem
    search, schedule = run("auto", problem, jobs=2), problem.schedule
    finishes, costs, _ = search.front.entries
    days = np.array([schedule.days_to(finish) for finish in finishes])
    assert is_proven(search)
    with (shared / f"networks/{name}.front.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            assert costs[days <= int(row["deadline_days"])][-1] == 100 * int(row["best_cost"])


@pytest.mark.slow
@pytest.mark.parametrize("features", [{}, {"progress": True, "tenths": True, "restaffing": True}], ids=len)
def test_bounds_are_true_where_assignments_date_their_tasks(by_models, features):
    runs = [by_models(with_target(staffed_problem(seed, **features), seed)) for seed in range(25)]
    assert (
        sum(by_days(search, points_of(search.front)) == by_days(search, truth) for search, truth in runs)
        >= 20
    )
