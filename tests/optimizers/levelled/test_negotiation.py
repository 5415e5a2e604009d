"""Negotiation: bookings keep their links and loads, a path is booked at its cheapest, and the plans near the bound."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.modes import ResourceTerms
from tctp_bridge.optimizers.common.rng import new_rng
from tctp_bridge.optimizers.effort import AUTO
from tctp_bridge.optimizers.levelled.lagrangian.ascent import climb
from tctp_bridge.optimizers.levelled.lagrangian.dual import Dual, DualLayout, PricedOutline, supply_of
from tctp_bridge.optimizers.levelled.lagrangian.forest import BARRED
from tctp_bridge.optimizers.levelled.lagrangian.outline import PlanOutline
from tctp_bridge.optimizers.levelled.negotiation.booking import first_booking, in_grains, logic_of
from tctp_bridge.optimizers.levelled.negotiation.rebooking import (
    NO_LINK,
    Freedom,
    Tariff,
    new_path,
    rebook_path,
)
from tctp_bridge.optimizers.levelled.negotiation.rounds import (
    Negotiation,
    Pressure,
    negotiate,
    reprice,
    scales_for,
)
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.search import Budget, Search
from tctp_bridge.optimizers.solve import solve
from tctp_bridge.scheduling.mode_rows import picks_of_rows
from tests.optimizers.levelled.test_lagrangian import (
    AWAY,
    DAMAGES,
    HIRE,
    busy_problem,
    random_plans,
    six_jobs,
)
from tests.support.builders import at
from tests.support.limits import assert_sound, limited_problem, needing
from tests.support.solving.crewed import crewed_problem, irregular_problem


class Bench:
    """A random booking of a problem, with a random tariff."""

    def __init__(self, problem, seed, most_ticks):
        self.rng = rng = np.random.default_rng(seed)
        plan, finish, _ = next(random_plans(problem, seed))
        leveller, self.picks = Evaluator(problem).leveller, np.array(plan.picks, dtype=np.int16)
        self.priced = priced = PricedOutline(leveller, outline := PlanOutline(leveller, finish, most_ticks))
        self.deadline = max(int(outline.tick_at(finish)) + rng.integers(-2, 4), 1)
        self.logic, self.ways = logic_of(outline, self.deadline), in_grains(priced.ways)
        self.wanted, self.shares = (
            rng.integers(self.deadline, size=len(outline.tail)),
            rng.random(len(priced.extra)),
        )
        self.booking = first_booking(priced, self.logic, self.deadline, self.wanted, self.shares, self.picks)
        shape = self.booking.excess.shape
        self.tariff = Tariff(
            np.where(priced.extra < BARRED, self.singles(len(priced.extra)), np.float32(BARRED)),
            self.singles((2, shape[1] + 1)),
            rng.integers(2, size=len(outline.tail)),
            self.singles(shape),
            3 * self.singles(shape),
            0 * self.singles(2 * shape[1] + 2),
        )
        self.path = new_path(shape[1], len(self.logic.nodes))

    def singles(self, shape):
        return self.rng.random(shape, dtype=np.float32)

    def labels(self):
        return {
            node: (self.booking.row[node], self.booking.at[2 * node]) for node in self.logic.nodes.tolist()
        }

    def load(self, labels):
        ways, load = self.ways, np.zeros(self.booking.excess.shape)
        for row, start in labels.values():
            for demand in range(*ways.first_demand[row : row + 2]):
                load[ways.resource[demand], start : start + ways.duration[row]] += ways.units[demand]
        return load

    def date(self, labels, event):
        row, start = labels[event // 2]
        return start + event % 2 * self.ways.duration[row]

    def keeps_links(self, labels):
        links = np.transpose(self.logic.links)
        return all(self.date(labels, one) + lag <= self.date(labels, other) for one, other, lag in links)

    def assert_true_to_itself(self):
        labels, (supply, hires) = self.labels(), supply_of(self.priced, self.booking.excess.shape[1])
        for hire in hires:
            supply[hire.resource] += hire.units[self.picks[hire.choice]]
        assert self.keeps_links(labels)
        assert self.booking.excess == pytest.approx(self.load(labels) - np.minimum(supply, 256), abs=1e-4)
        for node, (row, start) in labels.items():
            assert (
                self.ways.first_row[node] <= row < self.ways.end_row[node] and self.priced.extra[row] < BARRED
            )
            assert start >= self.logic.first[node]
            assert self.booking.at[2 * node + 1] == start + self.ways.duration[row] <= supply.shape[1]


PROBLEMS = [
    *((irregular_problem, seed) for seed in (0, 5, 6, 7, 9, 15)),
    *((crewed_problem, seed) for seed in (2, 3, 6)),
]


@pytest.mark.slow
@pytest.mark.parametrize(("build", "seed"), PROBLEMS)
def test_rounds_keep_every_link_and_load_under_irregular_rules(build, seed):
    bench = Bench(build(seed), seed, (200, 25)[seed % 2])
    bench.assert_true_to_itself()
    last = np.maximum(bench.logic.last, bench.booking.at[1::2])
    bench.tariff.noise[:] = bench.singles(len(bench.tariff.noise))
    pressure = Pressure(1.0, 0.5, 0 * bench.tariff.price)
    for reach in 2, 300:
        freedom = Freedom(reach, 300, 0.5)
        negotiate(
            bench.logic,
            bench.ways,
            bench.booking,
            bench.tariff,
            freedom,
            bench.path,
            pressure,
            20,
            new_rng(seed),
        )
        bench.assert_true_to_itself()
    assert (bench.booking.at[1::2] <= last).all()


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 2, 4])
def test_the_first_booking_is_that_of_its_plain_twin(seed):
    bench, labels = Bench(limited_problem(seed, 8, ("links",)), seed, 40), {}
    logic, ways = bench.logic, bench.ways
    for node in logic.nodes.tolist():
        options = []
        for row in range(ways.first_row[node], ways.end_row[node]):
            start = max(logic.first[node], min(bench.wanted[node], logic.last[node] - ways.duration[row]))
            links = [link for link in np.transpose(logic.links) if link[1] // 2 == node]
            while any(
                bench.date(labels, one) + lag > bench.date({node: (row, start)}, own)
                for one, own, lag in links
            ):
                start += 1
            late = max(start + ways.duration[row] - logic.last[node], 0)
            options.append((bench.priced.extra[row] >= BARRED, late, -bench.shares[row], row, start))
        labels[node] = min(options)[-2:]
    assert bench.labels() == labels


def cheapest_by_trying_all(bench, nodes):
    """The plain twin of rebooking. Returns the least cost, and the function that gives the cost of any labels."""
    ways, tariff, present = bench.ways, bench.tariff, bench.labels()
    others = bench.booking.excess - bench.load({node: present[node] for node in nodes})

    def cost(node, row, start):
        load = bench.load({node: (row, start)})
        over = np.maximum(others + load, 0) - np.maximum(others, 0)
        dated = tariff.by_finish[tariff.entry[node], start + ways.duration[row]]
        return tariff.by_row[row] + dated + (tariff.price * load + tariff.penalty * over).sum()

    def options(node):
        last = max(bench.logic.last[node], bench.date(present, 2 * node + 1))
        for row in range(ways.first_row[node], ways.end_row[node]):
            for start in range(bench.logic.first[node], last - ways.duration[row] + 1):
                yield cost(node, row, start), (row, start)

    for chosen in sorted(
        itertools.product(*map(list, map(options, nodes))), key=lambda each: sum(c for c, _ in each)
    ):
        if bench.keeps_links(present | {node: label for node, (_, label) in zip(nodes, chosen, strict=True)}):
            return sum(each for each, _ in chosen), lambda labels: sum(
                cost(node, *labels[node]) for node in nodes
            )
    raise AssertionError("the present booking keeps the links")


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 2, 4, 6, 8, 10])
def test_a_path_is_booked_at_the_least_cost_that_its_links_allow(seed):
    bench = Bench(limited_problem(seed, 6, ("links",)), seed, 14)
    pairs = [tuple(each) for each in (np.transpose(bench.logic.links[:2]) // 2).tolist()]
    lone = [link for link, pair in enumerate(pairs) if pairs.count(pair) == 1]
    paths = [([node], []) for node in bench.logic.nodes[:2].tolist()] + [
        (pairs[link], [link]) for link in lone
    ]
    paths += [
        ((*pairs[one], pairs[other][1]), [one, other])
        for one, other in itertools.product(lone, lone)
        if pairs[one][1] == pairs[other][0] and (pairs[one][0], pairs[other][1]) not in pairs
    ][:2]
    assert len(paths) > 2
    for nodes, links in paths:
        least, cost_of = cheapest_by_trying_all(bench, nodes)
        bench.path.node[: len(nodes)], bench.path.link[: len(nodes) + 1] = nodes, [NO_LINK, *links, NO_LINK]
        freedom = Freedom(99, 99, 1.0)
        rebook_path(
            bench.logic, bench.ways, bench.booking, bench.tariff, freedom, bench.path, len(nodes), new_rng(0)
        )
        assert cost_of(bench.labels()) == pytest.approx(least, rel=1e-4)
        bench.assert_true_to_itself()


def test_prices_and_penalties_follow_the_overloads_as_in_their_plain_twin():
    bench = Bench(six_jobs(), 0, 40)
    tariff, excess, history = bench.tariff, bench.booking.excess, bench.singles(bench.tariff.price.shape)
    price = np.maximum(
        tariff.price + 0.1 * 2 / 0.5 * np.where(excess > 0, excess, 0.65 * excess.clip(-0.5)), 0
    )
    penalty = 2 + 0.975 * history + 0.16 * 2 * (excess > 0)
    reprice(bench.booking, tariff, Pressure(2.0, 0.5, history))
    assert (excess > 0).any() and (excess < 0).any()
    assert tariff.price == pytest.approx(price, abs=1e-5) and tariff.penalty == pytest.approx(
        penalty, abs=1e-5
    )


def negotiated(problem, finish, added, hires=()):
    """The finish and cost of the plan that is negotiated from the prices of a date so many ticks sooner."""
    evaluator, rng = Evaluator(problem), np.random.default_rng(0)
    leveller = evaluator.leveller
    priced = PricedOutline(leveller, outline := PlanOutline(leveller, finish, 400))
    dual, prices = Dual(priced, DualLayout(priced, int(outline.tick_at(finish)) - added)), Prices(leveller)
    length, rate = prices.typical_duration / outline.tick, prices.typical_rate * outline.tick
    summit, picks = (
        climb(dual, dual.no_prices(), 200, rate, lambda: True),
        np.array([0] * len(problem.choices) + [*hires]),
    )
    negotiation = Negotiation(priced, summit, added, picks, scales_for(summit, length, rate), rng)
    found = []
    for progress in np.linspace(0, 1, 50):
        negotiation.go_on(8, progress)
        picks[: len(problem.choices)] = picks_of_rows(leveller.network, negotiation.rows)
        if plan := leveller.follow(picks.astype(np.int16), negotiation.starts):
            found.append(tuple(int(each[0]) for each in evaluator.evaluate_plan(plan)[:2]))
    return min(cost for end, cost in found if end <= finish)


@pytest.mark.parametrize(
    ("problem", "finish", "hires", "least"),
    [
        (six_jobs(), "01-29 17:00", (), 200_00),  # 24 days of work in 20
        (
            six_jobs(AWAY),
            "01-29 17:00",
            (),
            400_00,
        ),  # the five days before the absence hold only four of work
        (six_jobs(hire_choices=(HIRE,)), "01-19 17:00", (1,), 300_00),
        (six_jobs(milestones=DAMAGES), "02-26 17:00", (), 60_00),
    ],
)
def test_one_gang_is_negotiated_to_its_least_cost(problem, finish, hires, least):
    assert negotiated(problem, at(finish), 0, hires) == least


def least_cost_of_saving(problem, days):
    """Every faster mode of `busy_problem` saves two days, so the cheapest of them give any saving."""
    return sum(sorted(choice.modes[1].cost for choice in problem.choices)[: -(-days // 2)])


def work_beyond(problem, days):
    return sum(choice.modes[0].duration for choice in problem.choices) // 480 - 4 * days


@pytest.mark.slow
def test_four_gangs_are_packed_within_a_day_of_their_work():
    problem, days = busy_problem(), 175
    finish = problem.schedule.calendar.add_work(problem.schedule.start, days * 480)
    least, a_day_sooner = (
        least_cost_of_saving(problem, work_beyond(problem, each)) for each in (days, days - 1)
    )
    assert 0 < least <= negotiated(problem, finish, 3) <= a_day_sooner


@pytest.mark.slow
def test_a_total_is_kept_where_the_cheapest_modes_would_overspend_it():
    problem, days = busy_problem(), 175
    choices = [
        needing(choice, {"Gang": 1}, {"Gang": 1, "Fuel": int(choice.modes[1].cost <= 300_00)})
        for choice in problem.choices
    ]
    fuelled = replace(
        problem, choices=tuple(choices), resources=(*problem.resources, ResourceTerms("Fuel", total=10))
    )
    finish = problem.schedule.calendar.add_work(problem.schedule.start, days * 480)
    assert negotiated(fuelled, finish, 3) > negotiated(problem, finish, 3)


@pytest.mark.slow
def test_a_search_for_one_date_comes_near_its_bound():
    problem = busy_problem()
    finish = problem.schedule.calendar.add_work(problem.schedule.start, 150 * 480)
    search = Search(Evaluator(problem), Budget(evaluations=12_000), deadline=finish)
    solve(search, replace(AUTO, cp_sat_shares=()))
    (_,), (cost,) = search.front.corners()
    assert (
        0.95 * cost
        <= search.front.lower_bound_at(finish)
        <= least_cost_of_saving(problem, work_beyond(problem, 150))
    )
    assert_sound(search.evaluator, search.evaluator.complete(search.front.entries.plans[0]))
