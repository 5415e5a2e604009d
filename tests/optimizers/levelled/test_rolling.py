"""The rolling window, which anneals modes and order a few activities at a time."""

import random
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.modes import ResourceTerms
from tctp_bridge.optimizers.effort import AUTO
from tctp_bridge.optimizers.levelled import annealing_runs
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.levelled.questions import Question, open_questions
from tctp_bridge.optimizers.levelled.rolling import runs as rolling_runs
from tctp_bridge.optimizers.levelled.rolling.sweeping import roll
from tctp_bridge.optimizers.search import Budget, Search
from tctp_bridge.optimizers.solve import solve
from tests.optimizers.levelled.test_fronts import points
from tests.optimizers.levelled.test_genetic import links_into, plain_dates, site
from tests.support.builders import ALL_FEATURES, DAY, choice, random_problem
from tests.support.limits import assert_sound, needing, with_limits

pytestmark = pytest.mark.slow


def with_modes(problem, seed):
    """Each activity can save days with more of its trades, for money and for steel, of which there is a total."""
    rng, choices = random.Random(seed), []
    for position, activity in enumerate(problem.schedule.activities):
        days, crews = activity.duration // DAY, dict(activity.crews)
        faster = {name: units + 1 for name, units in crews.items()} | {"Steel": rng.randint(1, 5)}
        modes = choice(position, (days + 2, 0), (max(days - 1, 1), 100 * rng.randint(1, 9)))
        choices.append(needing(modes, crews, faster))
    steel = ResourceTerms("Steel", total=1.5 * len(choices))
    activities = tuple(replace(each, crews=()) for each in problem.schedule.activities)
    schedule = replace(problem.schedule, activities=activities)
    return replace(problem, schedule=schedule, choices=tuple(choices), resources=(*problem.resources, steel))


def problems():
    yield from (with_modes(site(seed, 40), seed) for seed in range(2))
    yield from (
        with_modes(site(seed, 40, 3, ("FS", "SS", "FF", "SF"), (0, 2, -1)), seed) for seed in range(4)
    )
    yield from (with_limits(random_problem(seed, 12, ALL_FEATURES), seed) for seed in range(20))


def checked_roll(jobs, side, menu, stakes, own, roller, length):
    """Make a pass, and check it by dating its final list and modes in plain Python."""
    before = menu.spend[roller.job].sum(axis=0) - roller.overspend
    length, job = roll(jobs, side, menu, stakes, own, roller, length), roller.job
    order, waiting = own.order.tolist(), np.repeat(np.arange(len(job)), np.diff(side.first_link))
    assert sorted(order) == list(range(len(job)))
    assert all(
        order.index(source // 2) < order.index(node) for node in order for source, _ in links_into(side, node)
    )
    demands = np.array(
        [demand for each in job for demand in range(*jobs.first[each : each + 2])], dtype=np.int64
    )
    first = np.append(0, np.cumsum(np.diff(jobs.first)[job], dtype=np.int64))
    taken = jobs._replace(
        duration=jobs.duration[job], first=first, word=jobs.word[demands], need=jobs.need[demands]
    )
    lag = side.lag + side.to_end * (jobs.duration[waiting] - taken.duration[waiting])
    assert own.at.tolist() == plain_dates(SimpleNamespace(jobs=taken), side._replace(lag=lag), own.order)
    assert length == (own.at[1::2] + side.tail).max()
    assert menu.spend[job].sum(axis=0) - roller.overspend == pytest.approx(before)
    assert (roller.free == side.supply).all()
    return length


def rolled(problem):
    search = Search(Evaluator(problem))
    prices = Prices(leveller := search.evaluator.leveller)
    search.offer(prices.likely_plans)
    runs = annealing_runs.AnnealingRuns(search, leveller, prices, np.random.default_rng(0))
    plans = runs.perform(
        runs.plan(open_questions(search) or [Question(0, 0, True)], 16)._replace(method="rolling")
    )
    for plan in plans:
        assert_sound(search.evaluator, plan)
    return plans


def test_every_pass_leaves_the_dates_that_its_list_and_modes_give(monkeypatch):
    monkeypatch.setattr(rolling_runs, "roll", checked_roll)
    assert sum(bool(rolled(problem)) for problem in problems()) > 8


def test_a_search_with_the_window_is_repeatable_and_ends_sooner_than_one_without(monkeypatch):
    def front(jobs):
        search = Search(Evaluator(with_modes(site(0, 90, 4), 0)), Budget(evaluations=1500), jobs=jobs)
        solve(search, replace(AUTO, cp_sat_shares=()))
        return points(search)

    with_window = front(1)
    assert front(2) == with_window
    monkeypatch.setattr(annealing_runs, "_ROLLING_SHARE", 0.0)
    assert with_window[0][0] < front(2)[0][0]
