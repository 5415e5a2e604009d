"""The sketch on which crews' routes are searched."""

import random

import numpy as np
import pytest

from benchmarks import crews
from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.measures import HireChoice, HireOption
from tctp_bridge.model.modes import ResourceTerms
from tctp_bridge.model.problem import Plan, Problem
from tctp_bridge.optimizers.levelled.annealing_runs import AnnealingRuns
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.levelled.questions import open_questions
from tctp_bridge.optimizers.levelled.routes.runs import SketchRuns
from tctp_bridge.optimizers.search import Search
from tests.support.builders import ALL_FEATURES, DAY, random_problem, schedule_of, task
from tests.support.limits import clash, with_limits
from tests.support.measures.problems import with_measures

pytestmark = pytest.mark.slow


def started(problem):
    """A search that has its likely plans, and its runs."""
    search = Search(Evaluator(problem))
    prices = Prices(search.evaluator.leveller)
    search.offer(prices.likely_plans)
    return search, prices, AnnealingRuns(search, search.evaluator.leveller, prices, np.random.default_rng(0))


def sketched(search, runs, steps):
    return runs.plan(open_questions(search), steps)._replace(method="sketch")


def sketch_plans(problem, count):
    """The picks of plans found on the sketch, with each activity's start there in days."""
    search, prices, runs = started(problem)
    sketches, network = SketchRuns(search.evaluator.leveller, prices), search.evaluator.network
    origin = problem.schedule.calendar.work_between(network.time.begins, problem.schedule.start)
    for _ in range(count):
        run = sketched(search, runs, 20)
        for picks, starts in sketches.perform(
            run.objective, run.chain, run.archive, 20, for_speed=run.for_speed
        ):
            yield picks, ((starts[np.argsort(network.nodes.activity)] - origin) // DAY).tolist()


@pytest.mark.parametrize("seed", range(4))
def test_the_sketchs_own_dates_keep_every_rule_of_a_site(seed):
    site = crews.generate(7, 6, seed)
    problem = crews.problem_of(site)
    for picks, starts in sketch_plans(problem, 6):
        plan = Plan(picks)
        modes = problem.modes_of(plan)
        lengths = [modes.get(at, each).duration // DAY for at, each in enumerate(problem.schedule.activities)]
        ends = [start + length for start, length in zip(starts, lengths, strict=True)]
        assert crews.checked_days(site, starts, ends, problem.hires_of(plan))[0] == max(ends)


@pytest.mark.parametrize("seed", range(4))
def test_the_sketchs_own_dates_keep_all_kinds_of_link_and_demands_of_several_units(seed):
    rng = random.Random(seed)
    needs = [{name: rng.randint(1, 3) for name in "AB" if rng.random() < 0.7} for _ in range(20)]
    days = [rng.randint(1, 6) for _ in needs]
    links = [
        (before, after, rng.choice(["FS", "SS", "FF", "SF"]), rng.randint(-1, 3))
        for after in range(20)
        for before in range(after)
        if rng.random() < 0.1
    ]
    problem = Problem(
        schedule_of([task(at, days[at], crews=tuple(needs[at].items())) for at in range(20)], links),
        resources=(ResourceTerms("A", capacity=3), ResourceTerms("B", capacity=4)),
        hire_choices=(HireChoice("A", None, (HireOption(0, 0), HireOption(2, 100))),),
    )
    for picks, starts in sketch_plans(problem, 6):
        dates = {"S": starts, "F": [start + length for start, length in zip(starts, days, strict=True)]}
        assert all(
            dates[kind[0]][before] + lag <= dates[kind[1]][after] for before, after, kind, lag in links
        )
        for name, capacity in ("A", 3 + 2 * picks[0]), ("B", 4):
            for day in starts:
                at_work = (at for at in range(20) if starts[at] <= day < dates["F"][at])
                assert sum(needs[at].get(name, 0) for at in at_work) <= capacity


def test_zones_are_put_in_johnsons_order():
    """With two trades, Johnson's rule (1954) gives the quickest order."""
    rng = random.Random(0)
    zones = [(rng.randint(2, 30), rng.randint(2, 30)) for _ in range(25)]
    first = second = 0
    for one, other in sorted(zones, key=lambda days: (0, days[0]) if days[0] < days[1] else (1, -days[1])):
        first += one
        second = max(first, second) + other
    site = crews.Site(
        [[[(days, 0)] for days in trade] for trade in zip(*zones, strict=True)], [0] * 25, {}, {}, {}
    )
    search, _, runs = started(crews.problem_of(site))
    assert search.front.entries.finish[0] > crews.evening(second)
    for _ in range(5):
        for plan in runs.perform(sketched(search, runs, 200)):
            search.offer_plan(plan)
    assert search.front.entries.finish[0] == crews.evening(second)


@pytest.mark.parametrize("seed", range(12))
def test_plans_from_a_sketch_that_only_estimates_keep_the_real_rules(seed):
    problem = with_limits(with_measures(random_problem(seed, 8, ALL_FEATURES), seed), 2 * seed)
    search, _, runs = started(problem)
    plans = [plan for _ in range(4) for plan in runs.perform(sketched(search, runs, 4))]
    assert plans or not search.front.entries.plans
    for plan in plans:
        assert not search.evaluator.evaluate_plan(plan).violation[0]
        assert clash(problem, search.evaluator.date(plan)) == []
