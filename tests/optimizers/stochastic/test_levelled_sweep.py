import itertools

import numpy as np
import pytest

from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.estimate import Shape
from tctp_bridge.optimizers.search import Search
from tctp_bridge.optimizers.stochastic.levelled.draw_states import new_draw_states
from tctp_bridge.optimizers.stochastic.levelled.moves import put_behind, sort_by_start
from tctp_bridge.optimizers.stochastic.levelled.sweep import LevelledSweep, Stretch, levelled_sweep
from tctp_bridge.optimizers.stochastic.levelled.window import finish_after, move_past, new_window, open_window
from tctp_bridge.optimizers.stochastic.steering import Steering
from tctp_bridge.scheduling.levelling.priorities import order_of
from tctp_bridge.scheduling.mode_rows import rows_of
from tctp_bridge.scheduling.simulation.linear import NEVER
from tests.support.builders import DAY
from tests.support.limits import limited_problem
from tests.support.solving.plain_sweep import PlainSweep
from tests.support.uncertain import with_ranges


def sweep_and_twin(seed, size, draws, features=("links",)):
    """Of the current plan, levelled."""
    evaluator = Evaluator(with_ranges(limited_problem(seed, size, features), Shape.TRIANGULAR))
    steering, loads = Steering(Search(evaluator)), evaluator.leveller.loads
    linear, table, plan = steering.linear, steering.table, evaluator.complete(evaluator.problem.current.picks)
    durations = np.ascontiguousarray(np.vstack((table.central, table.duration[:, :draws].T)))
    rows, order = rows_of(evaluator.network, plan.picks)[0], order_of(evaluator.leveller, plan)
    states = new_draw_states(linear, loads, table.due, durations, rows, order)
    objective, stretch = steering.objective(rows, steering.prices, 25.3), Stretch(0, size, NEVER, 0.5)
    sweep = LevelledSweep(linear, table, loads, objective, states, new_window(linear, states), stretch)
    return sweep, PlainSweep(linear, loads, durations)


@pytest.mark.parametrize("seed", range(6))
def test_draws_are_levelled_both_ways_as_in_plain_python(seed):
    sweep, twin = sweep_and_twin(seed, 12, 2, ("links", "constraints"))
    states, plan = sweep.states, (sweep.states.rows.tolist(), sweep.states.order.tolist())
    assert states.dates.tolist() == [twin.dates(draw, *plan) for draw in range(3)]
    assert states.tails.tolist() == [twin.tails(draw, *plan) for draw in range(3)]
    assert states.latest.tolist() == twin.latest(plan[0], sweep.table.due.tolist())


@pytest.mark.parametrize("seed", range(4))
def test_moves_are_those_of_plain_python(seed):
    sweep, twin = sweep_and_twin(seed, 9, 1)
    order, dates = sweep.states.order, np.random.default_rng(seed).integers(5, size=18)
    for own, rival in itertools.combinations(range(9), 2):
        moved = order.copy()
        is_possible = put_behind(sweep.linear, moved, own, rival)
        assert (moved.tolist() if is_possible else None) == twin.behind(order.tolist(), own, rival)
        expected = twin.by_start(dates, moved.tolist())
        sort_by_start(sweep.linear, dates, moved)
        assert moved.tolist() == expected
        assert all(expected.index(before) < expected.index(after) for before, after in twin.pairs)


@pytest.mark.parametrize("seed", range(4))
def test_a_window_gives_the_longest_way_through_it_or_past_it(seed):
    sweep, twin = sweep_and_twin(seed, 16, 1, ())
    linear, loads, states, window = sweep.linear, sweep.loads, sweep.states, sweep.window
    order, central, dates, tails = states.order.tolist(), *states.dates.tolist(), states.tails[1].tolist()
    for first in range(len(order)):
        end = open_window(linear, loads, states, window, first, DAY)
        last_start, later = central[2 * order[end - 1]], order[end:]
        assert not later or (end - first >= 6 and last_start > central[2 * order[first] + 1] + DAY)
        running = [node for node in order[first:end] if later and central[2 * node + 1] >= last_start]
        ways = [dates[2 * node + 1] + (tails[2 * node + 1] if node in running else 0) for node in order[:end]]
        ways += [tails[2 * node] for node in later if all(after != node for _, after in twin.pairs)]
        ways += [
            dates[2 * before + 1] + tails[2 * after]
            for before, after in twin.pairs
            if after in later and before not in later
        ]
        assert finish_after(linear, loads, states, window, 1, states.order[first:end]) == max(ways)
        move_past(linear, loads, states, window, first)


def test_a_sweep_chooses_as_levelling_the_whole_plan_would():
    new_modes = new_orders = 0
    for seed in range(8):
        sweep, twin = sweep_and_twin(seed, 8, 8)
        states, rows, order = sweep.states, sweep.states.rows.tolist(), sweep.states.order.tolist()
        expected = twin.swept(
            sweep.table, sweep.objective, sweep.loads.total, rows, order, sweep.stretch.certainty
        )
        levelled_sweep(sweep)
        assert (states.rows.tolist(), states.order.tolist()) == expected
        new_modes, new_orders = new_modes + (rows != expected[0]), new_orders + (order != expected[1])
    assert min(new_modes, new_orders) >= 4
