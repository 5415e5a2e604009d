"""Lower bounds from prices on resources: never above a real plan's cost, and above those that ignore the limits."""

import itertools
import random
from dataclasses import replace

import numpy as np
import pytest

from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.measures import HireChoice, HireOption, Milestone
from tctp_bridge.model.modes import CapacityPeriod, ResourceTerms
from tctp_bridge.model.pricing import Rate
from tctp_bridge.model.problem import Plan
from tctp_bridge.optimizers.effort import AUTO
from tctp_bridge.optimizers.levelled.lagrangian.ascent import climb
from tctp_bridge.optimizers.levelled.lagrangian.dual import Dual, DualLayout, Multipliers, PricedOutline
from tctp_bridge.optimizers.levelled.lagrangian.outline import PlanOutline
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.levelled.proof.soonest import plain_nodes
from tctp_bridge.optimizers.search import Budget, Search
from tctp_bridge.optimizers.solve import solve
from tctp_bridge.scheduling.dating import date_network
from tctp_bridge.scheduling.network import TO_SUCCESSORS
from tests.optimizers.levelled.test_fronts import points, small_problem
from tests.optimizers.levelled.test_proofs_with_measures import GANG, gang_problem
from tests.support.builders import SIX_DAYS, at, choice, task
from tests.support.limits import levelled_front, limited_problem, needing
from tests.support.solving.crewed import crewed_front, crewed_problem, irregular_problem


def bound_at(leveller, finish, most_ticks=200, steps=60):
    """The bound after an ascent, or None where the outline has no solution."""
    priced = PricedOutline(leveller, outline := PlanOutline(leveller, finish, most_ticks))
    layout = DualLayout(priced, max(int(outline.tick_at(finish)), 1))
    if not layout.has_room:
        return None
    dual, step = Dual(priced, layout), Prices(leveller).typical_rate * outline.tick
    return dual.lower_bound(climb(dual, dual.no_prices(), steps, step, lambda: True).prices)


def assert_below(problem, front):
    assert front
    leveller = Evaluator(problem).leveller
    for (finish, cost), most_ticks in zip(front, itertools.cycle((200, 12, 200, 5))):
        assert bound_at(leveller, finish, most_ticks) <= cost


@pytest.mark.slow
@pytest.mark.parametrize("seed", [2, 3, 6, 8, 9, 13])
def test_no_bound_is_above_the_enumerated_front_with_measures(seed):
    problem = crewed_problem(seed)
    assert_below(problem, crewed_front(problem))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2, 3, 4, 10])
def test_no_bound_is_above_the_enumerated_front_with_totals_and_targets(seed):
    problem = small_problem(seed)
    assert_below(problem, levelled_front(problem))


def random_plans(problem, seed, count=60):
    """Allowed plans with random picks and orders, each with its finish and cost."""
    search, rng = Search(Evaluator(problem)), np.random.default_rng(seed)
    leveller = search.evaluator.leveller
    for picks in search.repaired(rng.integers(search.mode_counts, size=(count, len(search.mode_counts)))):
        starts = leveller.starts_of(Plan(picks))
        if plan := leveller.follow(
            picks, starts + 1440 * rng.integers(12, size=len(starts)) * rng.integers(2)
        ):
            yield plan, *(int(each[0]) for each in search.evaluator.evaluate_plan(plan)[:2])


def assert_outlined(problem, seed):
    """Every allowed plan, rounded to ticks, keeps each rule of the outline and pays at least its charges."""
    leveller, checked = Evaluator(problem).leveller, 0
    network = leveller.network
    for number, (plan, finish, cost) in enumerate(random_plans(problem, seed, 12)):
        priced = PricedOutline(leveller, outline := PlanOutline(leveller, finish, (400, 30, 7)[number % 3]))
        state, kept = leveller.state_of(plan), outline.is_kept
        date_network(network, times := state.times)
        start, end = (
            (times.early_start, times.early_finish)
            if network.late_rule == TO_SUCCESSORS
            else (times.start, times.finish)
        )
        start = outline.tick_at(np.where(plain_nodes(network), start, end))
        events = np.column_stack((start, start + outline.duration[state.row])).ravel()
        layout = DualLayout(priced, max(int(outline.tick_at(finish)), 1))
        assert (events[outline.links.source] + outline.links.lag <= events[outline.links.target]).all()
        assert ((layout.windows.first <= start) & (events[1::2] <= layout.windows.last))[kept].all()
        paid = priced.charges.least + priced.extra[state.row].sum()
        for node, cents in priced.charges.by_finish(layout.windows.last):
            paid += cents[events[2 * node + 1] - layout.windows.first[node]]
        hires = zip(problem.hire_choices, plan.picks[problem.first_hire :], strict=True)
        assert paid + sum(hire.options[pick].cost for hire, pick in hires) <= cost
        assert number > 2 or bound_at(leveller, finish, steps=20) <= cost
        checked += 1
    return checked


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 5, 6, 7, 9, 15])
def test_every_plan_keeps_the_outline_under_irregular_rules(seed):
    assert assert_outlined(irregular_problem(seed), seed)


def least_by_trying_all(priced, layout, prices):
    """The kernel's plain twin, with the supply's worth left out."""
    outline, ways, windows, tolls = priced.outline, priced.ways, layout.windows, layout.tolls
    nodes, links = np.flatnonzero(outline.is_kept).tolist(), np.transpose(outline.links).tolist()
    for link in np.transpose(tolls.links).tolist():
        links.remove(link)
    labels = [
        [
            (row, start, start + ways.duration[row])
            for row in range(ways.first_row[node], ways.end_row[node])
            for start in range(windows.first[node], windows.last[node] - ways.duration[row] + 1)
        ]
        for node in nodes
    ]
    sums = []
    for chosen in itertools.product(*labels):
        date = {
            2 * node + end: label[1 + end]
            for node, label in zip(nodes, chosen, strict=True)
            for end in (0, 1)
        }
        if any(date[one] + lag > date[other] for one, other, lag in links if one in date and other in date):
            continue
        total = sum(priced.extra[row] for row, _, _ in chosen)
        for row, start, end in chosen:
            for demand in range(*ways.first_demand[row : row + 2]):
                total += ways.units[demand] * prices.capacities[ways.resource[demand], start:end].sum()
        for link, (one, other, lag) in enumerate(np.transpose(tolls.links).tolist()):
            own = prices.tolls[slice(*tolls.first_price[link : link + 2])]
            for tick, price in enumerate(own, tolls.first[link]):
                total += price * (int(tick < date[one] + lag) - int(tick < date[other]))
        sums.append(total)
    return min(sums)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 2, 4, 6, 8, 10])
def test_the_forest_gives_the_least_sum_at_any_prices(seed):
    leveller, rng = Evaluator(limited_problem(seed, 4, ("links",))).leveller, np.random.default_rng(seed)
    priced = PricedOutline(leveller, PlanOutline(leveller, at("01-29 17:00"), 10))
    layout = next(each for tick in itertools.count(3) if (each := DualLayout(priced, tick)).has_room)
    dual = Dual(priced, layout := DualLayout(priced, layout.deadline + 1))
    prices = Multipliers._make(20_000 * rng.random(each.shape) for each in dual.no_prices())
    worth = prices.capacities.sum(axis=1) @ (leveller.loads.capacity / priced.unit)
    assert dual.evaluate(prices)[0] + worth == pytest.approx(least_by_trying_all(priced, layout, prices))


def six_jobs(*periods, calendar=None, **fields):
    """Each takes one gang for four days, or for two at 100. Without the limit, all end after four days for nothing."""
    jobs = [task(key, 4, *[calendar] * bool(calendar), crews=GANG) for key in range(6)]
    choices = tuple(needing(choice(key, (4, 0), (2, 100)), {"Gang": 1}, {"Gang": 1}) for key in range(6))
    return gang_problem(jobs, (), *periods, choices=choices, **fields)


AWAY = CapacityPeriod(at("01-11 00:00"), at("01-13 00:00"), 0)
HIRE = HireChoice("Gang", None, (HireOption(0, 0), HireOption(1, 300_00)))
DAMAGES = tuple(Milestone(key, at("01-07 17:00"), Rate(1_00)) for key in range(6))


@pytest.mark.parametrize(
    ("problem", "finish", "least"),
    [
        (six_jobs(), "01-29 17:00", 200_00),  # 24 days of work in 20
        (six_jobs(AWAY), "01-29 17:00", 300_00),
        (six_jobs(calendar=SIX_DAYS), "01-23 17:00", 200_00),  # in 17 days of ten hours
        (six_jobs(hire_choices=(HIRE,)), "01-19 17:00", 300_00),
        (six_jobs(milestones=DAMAGES), "02-26 17:00", 60_00),  # 4, 8, 12, 16 and 20 days late
    ],
)
def test_the_bound_comes_close_to_what_one_gang_must_cost(problem, finish, least):
    assert 0.9 * least <= bound_at(Evaluator(problem).leveller, at(finish), steps=400) <= least


def busy_problem():
    """120 jobs in chains of three share four gangs, so that the limit alone decides what a date costs."""
    rng = random.Random(0)
    days = [rng.randint(4, 9) for _ in range(120)]
    modes = [choice(key, (each, 0), (each - 2, rng.randint(1, 9) * 100)) for key, each in enumerate(days)]
    problem = gang_problem(
        [task(key, each, crews=GANG) for key, each in enumerate(days)],
        [(key - 1, key) for key in range(120) if key % 3],
        choices=tuple(needing(each, {"Gang": 1}, {"Gang": 1}) for each in modes),
    )
    return replace(problem, resources=(ResourceTerms("Gang", capacity=4),))


@pytest.mark.slow
def test_a_large_front_gets_bounds_that_know_the_limits_whatever_the_jobs():
    fronts = []
    for jobs in 1, 2:
        search = Search(Evaluator(busy_problem()), Budget(evaluations=2500), jobs=jobs)
        solve(search, replace(AUTO, cp_sat_shares=()))
        entries = search.front.entries
        fronts.append((points(search), (bounds := search.front.lower_bound_at(entries.finish)).tolist()))
    assert (bounds <= entries.cost).all()
    assert bounds.sum() > 0.5 * entries.cost.sum()
    assert fronts[0] == fronts[1]
