"""The search under limits and measures, without the help of proofs or of the problem without limits."""

from dataclasses import replace

import numpy as np
import pytest
from ortools.sat.python import cp_model

from benchmarks import crews
from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.measures import HireChoice, HireOption, LinkChoice, LinkOption
from tctp_bridge.model.modes import ResourceTerms
from tctp_bridge.model.problem import Problem
from tctp_bridge.optimizers.effort import AUTO
from tctp_bridge.optimizers.front import cost_by
from tctp_bridge.optimizers.levelled.annealing_runs import AnnealingRuns
from tctp_bridge.optimizers.levelled.driver import LevellingDriver
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.levelled.questions import open_questions
from tctp_bridge.optimizers.search import Budget, Search
from tests.support.builders import DAY, all_picks, random_problem, schedule_of, task
from tests.support.limits import clash, with_limits
from tests.support.measures.problems import with_measures


def searched(problem, evaluations):
    search = Search(Evaluator(problem), Budget(evaluations=evaluations))
    driver = LevellingDriver(search, replace(AUTO, cp_sat_shares=()))
    driver.offer_likely_plans()
    driver.run()
    return search


def least_cost(site, deadline):
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    is_solved = solver.solve(crews.plain_model(site, deadline)) == cp_model.OPTIMAL
    return round(solver.objective_value) if is_solved else None


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_a_small_site_gets_the_least_cost_of_every_day(seed):
    site = crews.generate(4, 3, seed)
    search = searched(crews.problem_of(site), 30_000)
    evaluator = search.evaluator
    plans = map(evaluator.complete, search.front.entries.plans)
    points = [crews.checked(site, evaluator.date(plan)) for plan in plans]
    for deadline in range(points[0][0] - 1, points[-1][0] + 2):
        found = min((cost for days, cost in points if days <= deadline), default=None)
        assert found == least_cost(site, deadline)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_no_picks_levelled_by_rule_beat_the_search(seed):
    problem = with_limits(with_measures(random_problem(seed, 5), seed, most_plans=1500), seed)
    search = searched(problem, 20_000)
    every = search.evaluator.evaluate(all_picks(problem))
    allowed, entries = every.violation == 0, search.front.entries
    assert np.all(cost_by(entries, every.finish[allowed]) <= every.cost[allowed])
    for plan in map(search.evaluator.complete, entries.plans):
        assert clash(problem, search.evaluator.date(plan)) == []


@pytest.mark.slow
def test_overlaps_that_gain_nothing_are_given_back_many_at_a_time():
    """Only a hire can shorten the plan. The search starts from a plan that also pays for 150 overlaps."""
    gang = (("Gang", 1.0),)
    activities = [
        task("East", 50, crews=gang),
        task("West", 50, crews=gang),
        *(task(key, 3) for key in range(300)),
    ]
    schedule = schedule_of(activities, [(at, at + 1) for at in range(2, 302, 2)])
    problem = Problem(
        schedule,
        resources=(ResourceTerms("Gang", capacity=1),),
        link_choices=tuple(
            LinkChoice(at, (LinkOption("", link), LinkOption("Overlap", replace(link, lag=-DAY), 100)))
            for at, link in enumerate(schedule.links)
        ),
        hire_choices=(HireChoice("Gang", None, (HireOption(0, 0), HireOption(1, 900_00))),),
    )
    search = Search(Evaluator(problem))
    search.offer(np.ones(151, dtype=np.int16))
    leveller = search.evaluator.leveller
    runs = AnnealingRuns(search, leveller, Prices(leveller), np.random.default_rng(0))
    for plan in runs.perform(runs.plan(open_questions(search), most_steps=80)._replace(method="whole")):
        search.offer_plan(plan)
    assert search.front.entries.cost[0] <= 900_00 + 10 * 100
