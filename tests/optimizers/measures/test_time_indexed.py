"""The solver on real dates against enumeration, and its kernels against plain twins."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.optimizers.common.checkpoint import never_stop
from tctp_bridge.optimizers.search import Budget, Search
from tctp_bridge.optimizers.time_indexed import deadlines, rounding
from tctp_bridge.optimizers.time_indexed.building.placements import hold_at_floor
from tctp_bridge.optimizers.time_indexed.building.positions import FactorCase, FactorGraphBuilder
from tctp_bridge.optimizers.time_indexed.building.whole_model import time_indexed_model
from tctp_bridge.optimizers.time_indexed.decoding import choose_labels
from tctp_bridge.optimizers.time_indexed.driver import find_front
from tctp_bridge.optimizers.time_indexed.factor_graph import (
    NO_VARIABLE,
    NOT_THIS_CASE,
    OPTION,
    Domains,
    joined_ranges,
    label_costs,
    potential_count,
)
from tctp_bridge.optimizers.time_indexed.messages import fill_missing, new_messages
from tctp_bridge.optimizers.time_indexed.narrowing import narrow
from tctp_bridge.optimizers.time_indexed.packing import pack
from tctp_bridge.optimizers.time_indexed.sweeps import raise_bound
from tctp_bridge.scheduling.scheduler import Scheduler
from tests.support.builders import ALL_FEATURES, enumerated_front, random_p6_update, random_problem
from tests.support.graphs import points_of
from tests.support.measures.problems import with_measures
from tests.support.staffed import staffed_problem

_GO_ON = np.zeros(1, dtype=np.bool_)


def mixed_problem(seed, most_plans=3000):
    """Every measure, on any rules of either program, and sometimes with a target."""
    if seed % 4 == 0:
        problem = staffed_problem(seed, 5, progress=seed % 8, tenths=seed % 3 == 0)
    else:
        problem = random_p6_update(seed, 6) if seed % 4 == 1 else random_problem(seed, 6, ALL_FEATURES)
    to_come = [
        at for at, each in enumerate(problem.schedule.activities) if each.is_leaf and not each.finished
    ]
    problem = replace(problem, target=to_come[-2] if seed % 5 == 0 else None)
    return with_measures(problem, seed, most_plans=most_plans)


def solved(problem, budget=None, **options):
    search = Search(Evaluator(problem), budget, jobs=options.pop("jobs", 1))
    find_front(search, **options)
    return search


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
def test_the_front_equals_enumeration_and_is_proven(seed):
    search = solved(mixed_problem(seed))
    truth = enumerated_front(search.evaluator)
    assert points_of(search.front) == truth
    assert [search.front.lower_bound_at(finish) for finish, _ in truth] == [cost for _, cost in truth]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60, 120))
def test_bounds_are_true_with_few_labels_and_little_time(seed):
    search = solved(mixed_problem(seed), Budget(evaluations=300 * (1 + seed % 7)), most_labels=2 + seed % 3)
    assert all(
        search.front.lower_bound_at(finish) <= cost for finish, cost in enumerated_front(search.evaluator)
    )


@pytest.fixture
def as_if_large(monkeypatch):
    """Every model counts as large, and is rounded from three modes in doubt down to one. Gives the roundings."""
    monkeypatch.setattr(deadlines, "_LONG_VISIT", 100_000)
    for name, value in {
        "_MANY_MODES": 0,
        "_KEPT_AT_FIRST": 3,
        "_KEPT_AT_LAST": 0.5,
        "_KEPT_WITH_BEST_PLAN": 2,
    }.items():
        monkeypatch.setattr(rounding, name, value)
    roundings, real = [], rounding.RoundingVisit._round
    monkeypatch.setattr(rounding.RoundingVisit, "_round", lambda *given: roundings.append(real(*given)))
    return roundings


@pytest.mark.slow
def test_the_way_of_large_models_gives_true_bounds_and_in_the_end_the_front(as_if_large):
    for seed in range(200, 230):
        problem = mixed_problem(seed)
        hurried = solved(problem, Budget(evaluations=200 * (1 + seed % 5)), most_labels=2 + seed % 9)
        truth, search = enumerated_front(hurried.evaluator), solved(problem)
        assert all(hurried.front.lower_bound_at(finish) <= cost for finish, cost in truth)
        assert points_of(search.front) == truth
        assert [search.front.lower_bound_at(finish) for finish, _ in truth] == [cost for _, cost in truth]
    assert len(as_if_large) > 30


def test_a_plan_that_is_cheaper_by_less_than_the_models_step_is_found():
    search = solved(
        with_measures(random_problem(537, 7, ALL_FEATURES), 537, most_plans=20_000), most_labels=2
    )
    assert points_of(search.front) == enumerated_front(search.evaluator)


@pytest.mark.parametrize("is_large", [False, True])
def test_a_counted_run_repeats_on_any_number_of_cores(is_large, request):
    if is_large:
        request.getfixturevalue("as_if_large")
    problem = with_measures(random_problem(3, 40, ("links", "calendars")), 3, most_plans=1e30)
    one, two = (solved(problem, Budget(evaluations=1500), jobs=jobs) for jobs in (1, 2))
    assert len(points_of(one.front)) > 3
    assert (points_of(one.front), one.evaluations) == (points_of(two.front), two.evaluations)


def allowed_labellings(graph, domains):
    """The plain twin: every open labelling that each factor allows, with its cost."""
    modes = np.repeat(np.arange(len(domains.low)), np.diff(graph.first_label))

    def allows(factor, labels):
        uses = slice(3 * factor, 3 * factor + 2)
        tail, head = graph.position[graph.end[uses], [labels[each] for each in graph.variable[uses]]]
        option = graph.variable[3 * factor + OPTION]
        return any(
            NOT_THIS_CASE
            < graph.rank[graph.rank_at[case, 0] + tail]
            <= graph.rank[graph.rank_at[case, 1] + head]
            for case in range(*graph.first_case[factor : factor + 2])
            if option == NO_VARIABLE or graph.option[case] == modes[labels[option]]
        )

    found = [()]
    for variable, own in enumerate(itertools.starmap(range, itertools.pairwise(graph.first_mode))):
        factors = np.flatnonzero(graph.variable.reshape(-1, 3)[:, :OPTION].max(axis=1) == variable)
        labels = [label for mode in own for label in range(domains.low[mode], domains.high[mode])]
        longer = ((*each, label) for each in found for label in labels)
        found = [each for each in longer if all(allows(factor, each) for factor in factors)]
    costs = label_costs(graph)
    return {each: costs[list(each)].sum() for each in found}


def least_by_picks(model, labellings):
    least = {}
    for labels, cost in labellings.items():
        picks = tuple(model.picks_of(np.array(labels)))
        least[picks] = min(least.get(picks, np.inf), cost)
    return least


@pytest.mark.parametrize("seed", range(12))
def test_narrowing_and_messages_keep_the_cheapest_labels(seed):
    problem = with_measures(random_problem(seed, 4, ("links", "calendars")), seed, most_plans=100)
    model = time_indexed_model(Scheduler(replace(problem, milestones=problem.milestones[:1])), never_stop, 3)
    graph, messages = model.graph, new_messages(model.graph)
    domains = model.labels_by(model.finishes[-2])
    whole = allowed_labellings(graph, domains)
    narrowed = domains.copy()
    if not narrow(graph, narrowed, messages.binding):
        assert not whole
        return
    assert least_by_picks(model, allowed_labellings(graph, narrowed)) == least_by_picks(model, whole)
    part, potentials = pack(model, narrowed, messages.binding)
    packed = allowed_labellings(part.graph, part.all_labels())
    assert least_by_picks(part, packed) == least_by_picks(model, whole)
    assert len(set(joined_ranges(*potentials).tolist())) == potential_count(part.graph)
    bound, least = raise_bound(graph, domains, messages, np.inf, 200, _GO_ON), min(whole.values())
    assert least - 0.2 * model.cost_range <= bound <= least + 1e-3
    choose_labels(graph, domains, messages)
    assert bound < least - 1e-3 or whole[tuple(messages.chosen)] == least


def random_factors(seed):
    """Four variables with random ranks, cases and date costs. Returns the builder, and the factors as given to it."""
    rng, builder, factors = np.random.default_rng(seed), FactorGraphBuilder(), []
    sizes = [[1, 1], *(rng.integers(1, 5, rng.integers(1, 4)).tolist() for _ in range(3))]
    for own in sizes:
        variable = builder.add_variable(own, rng.integers(0, 50, len(own)))
        builder.costs[variable] += rng.integers(-9, 9, sum(own)) * (rng.random() < 0.4)

    def ranks(variable, lowest):
        modes = [np.sort(rng.integers(lowest, 4, size)) for size in sizes[variable]]
        return np.concatenate([0 * each + NOT_THIS_CASE if rng.random() < 0.1 else each for each in modes])

    for tail, head, option in ((1, 2, NO_VARIABLE), (1, 3, 0), (2, 3, NO_VARIABLE)):
        cases = [FactorCase(ranks(tail, 0), ranks(head, -1), pick) for pick in range(option + 2)]
        builder.add_factor(tail, head, cases, option, tuple(rng.integers(2, size=2)))
        factors.append((tail, head, option, cases))
    return builder, factors


@pytest.mark.parametrize("seed", range(40))
def test_shared_positions_keep_every_rank_and_cost_and_so_the_bound(seed):
    builder, factors = random_factors(seed)
    graph, given = builder.graph(), {}
    first = graph.first_label[graph.first_mode[:-1]]
    for own in itertools.product(*(range(len(each)) for each in builder.costs)):
        if all(
            any(
                NOT_THIS_CASE < case.tail[own[tail]] <= case.head[own[head]]
                for case in cases
                if option == NO_VARIABLE or case.option == own[option]
            )
            for tail, head, option, cases in factors
        ):
            given[tuple((first + own).tolist())] = sum(map(np.take, builder.costs, own))
    domains = Domains(graph.first_label[:-1].astype(np.int32), graph.first_label[1:].astype(np.int32))
    assert allowed_labellings(graph, domains) == given
    messages = new_messages(graph)
    messages.potential[:] = np.random.default_rng(seed).normal(0, 30, len(messages.potential))
    least = min(given.values(), default=np.inf)
    assert raise_bound(graph, domains, messages, least + 0.5, 40, _GO_ON) <= least + 1e-6
    assert min(allowed_labellings(graph, domains).values(), default=np.inf) == least
    assert np.isfinite(messages.potential).all()


def test_a_missing_potential_takes_its_neighbours_value():
    builder = FactorGraphBuilder()
    tail, head = builder.add_variable([5], [0]), builder.add_variable([2], [0])
    builder.add_factor(tail, head, [FactorCase(np.arange(5), np.array([1, 4]))])
    messages = new_messages(graph := builder.graph())
    messages.potential[:] = [np.nan, 3, np.inf, -7, -np.inf, np.nan, np.nan]
    fill_missing(graph, messages)
    assert messages.potential.tolist() == [3, 3, 3, -7, -7, 0, 0]


def test_placements_are_held_at_the_latest_of_the_links_soonest_variants():
    placements = np.random.default_rng(0).integers(0, 100, (9, 2))
    placements[0] //= 4
    floor = np.max([placements[0], placements[[1, 4]].min(axis=0), placements[6]], axis=0)
    expected = np.maximum(placements, floor)
    hold_at_floor(placements, np.array([0, 2, 3]), np.array([1, 4, 6]))
    assert placements.tolist() == expected.tolist()
