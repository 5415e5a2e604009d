"""The bounds from stretches of time, against trying every solution and against proven fronts."""

from dataclasses import replace

import numpy as np
import pytest

from tctp_bridge.optimizers.event_graph.bounds import decomposition
from tctp_bridge.optimizers.event_graph.bounds.decomposition import DecomposedBounds, Decomposition
from tctp_bridge.optimizers.event_graph.bounds.proving import sweep
from tctp_bridge.optimizers.event_graph.model.graph import DEADLINE_ARC
from tctp_bridge.optimizers.event_graph.model.reduction import reduced
from tctp_bridge.optimizers.front import cost_by
from tests.optimizers.event_graph.test_graph_methods import RUNNING, cheapest_by, proven_curve
from tests.support.graphs import new_curve, plain_front, random_graph


@pytest.fixture(autouse=True)
def short_stretches(monkeypatch):
    monkeypatch.setattr(decomposition, "_FIRST_DOUBTS", 1)


def check_against_enumeration(seed):
    graph = random_graph(seed, 7, plain=seed % 3 == 0)
    front, deadlines = plain_front(graph), np.arange(60)
    exact = np.array([cheapest_by(front, deadline) for deadline in deadlines])
    for deadline in np.random.default_rng(seed).integers(graph.shortest - 1, graph.shortest + 12, 3).tolist():
        parts = Decomposition(graph.arrays, deadline, RUNNING)
        for most_solves in (1, 3, 10**6):
            parts.tighten(most_solves)
            assert (parts.bounds_at(deadlines) <= exact).all()


def test_no_solution_of_a_small_graph_costs_less_at_any_deadline():
    for seed in range(40):
        check_against_enumeration(seed)


def test_the_least_excess_of_all_arcs_is_that_of_the_best_solution_at_the_deadlines_price():
    for seed in range(30):
        graph = random_graph(seed, 7, plain=seed % 2 == 0)
        if front := plain_front(graph):
            parts = Decomposition(graph.arrays, front[len(front) // 2][0], RUNNING)
            price, arcs = parts._flow[DEADLINE_ARC] / parts._scale, np.arange(1, len(graph.arrays.arcs))
            least = min(cost - price * length for length, cost in front) - parts._least[arcs].sum()
            stretch, is_solved = parts._solved(arcs, 10**6)
            assert is_solved
            assert least - 4 <= stretch.excess <= least + 1e-6


def gain_against_a_proven_front(seed):
    """Check the operator's bounds on a long graph, and give the share of the relaxation's gap that they close."""
    graph = random_graph(seed, 60, plain=seed % 2 == 0, reach=4)
    spans = [
        span._replace(options=replace(span.options, costs=100 * span.options.costs)) for span in graph.spans
    ]
    graph = reduced(replace(graph, spans=tuple(spans)))
    exact, curve = proven_curve(graph).front.entries, new_curve(graph, seed)
    sweep(curve)
    deadlines, operator = np.arange(graph.shortest, graph.shortest + 150), DecomposedBounds(curve)
    before = curve.front.lower_bound_at(exact.finish)
    for _ in range(3):
        operator(10**9)
        assert (curve.front.lower_bound_at(deadlines) <= cost_by(exact, deadlines)).all()
    return (curve.front.lower_bound_at(exact.finish) - before).sum() / max((exact.cost - before).sum(), 1)


@pytest.mark.slow
def test_on_long_graphs_the_bounds_rise_but_never_pass_the_proven_front():
    assert np.mean([gain_against_a_proven_front(seed) for seed in range(8)]) > 0.1
