"""One pass over a levelled plan, each activity taking its best mode and place in the order, across some draws.

Every draw is levelled up to the activity, and each change is tried within the window that begins there. The starts at
central values set the order, since they will in the plan.
"""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Ints
from tctp_bridge.optimizers.stochastic.levelled.draw_states import CENTRAL, DrawStates, level, lift
from tctp_bridge.optimizers.stochastic.levelled.moves import put_behind, sort_by_start
from tctp_bridge.optimizers.stochastic.levelled.window import Window, finish_after, move_past, open_window
from tctp_bridge.optimizers.stochastic.sweep import ModeTable, SweepObjective, change_mode, excess_after
from tctp_bridge.scheduling.jit import inner, routine
from tctp_bridge.scheduling.levelling.loads import Loads
from tctp_bridge.scheduling.simulation.linear import Linear

_FIRST_DRAWS = 6  # a trial that is clearly worse on these ends there
_DOUBT = 0.7  # standard errors
_RIVAL_PLACES = 10
_OVERRUN_RATE = 100.0  # minutes of the finish that a minute after a due date counts as
_NOT_ADOPTED = np.inf


class Stretch(NamedTuple):
    """The places in the order at which a sweep tries changes, and how."""

    first: int
    end: int
    reach: int  # minutes that a window goes on after its first activity has ended
    certainty: float  # standard errors that a gain must reach; most that seem smaller are losses


class LevelledSweep(NamedTuple):
    """It minimises the prices plus the objective's rate times the mean finish."""

    linear: Linear
    table: ModeTable
    loads: Loads
    objective: SweepObjective
    states: DrawStates
    window: Window
    stretch: Stretch


@routine
def levelled_sweep(sweep: LevelledSweep) -> None:
    """Changes the states' `rows` and `order` in place."""
    linear, table, loads, states = sweep.linear, sweep.table, sweep.loads, sweep.states
    for first in range(sweep.stretch.end):
        node = states.order[first]
        row = states.rows[node]
        can_change = (
            table.end_row[node] - table.first_row[node] > 1 or loads.first[row] < loads.first[row + 1]
        )
        if first >= sweep.stretch.first and can_change:
            _improve_window(
                sweep, first, open_window(linear, loads, states, sweep.window, first, sweep.stretch.reach)
            )
        move_past(linear, loads, states, sweep.window, first)


@inner
def _improve_window(sweep: LevelledSweep, first: int, end: int) -> None:
    """Tries the first node in each mode, and each rival for its resources before it."""
    loads, objective, states = sweep.loads, sweep.objective, sweep.states
    nodes, trial, node = states.order[first:end], sweep.window.trial[: end - first], states.order[first]
    _copy(trial, nodes)
    least = _try(sweep, first, end, objective.prices[states.rows[node]], np.inf, True)
    for row in range(sweep.table.first_row[node], sweep.table.end_row[node]):
        old = states.rows[node]
        if (
            row != old
            and loads.fits[row]
            and excess_after(objective, old, row) <= excess_after(objective, old, old)
        ):
            _copy(trial, nodes)
            change_mode(objective, states.rows, node, row)
            outlay = _try(sweep, first, end, objective.prices[row], least, True)
            if outlay == _NOT_ADOPTED:
                change_mode(objective, states.rows, node, old)
            else:
                least = outlay
    for place in range(1, min(len(nodes) - 1, _RIVAL_PLACES)):
        own = states.place[node] - first
        if own < place and _are_rivals(loads, states.rows[node], states.rows[nodes[place]]):
            _copy(trial, nodes)
            if put_behind(sweep.linear, trial, own, place):
                outlay = _try(sweep, first, end, objective.prices[states.rows[node]], least, False)
                least = least if outlay == _NOT_ADOPTED else outlay


@routine
def _try(sweep: LevelledSweep, first: int, end: int, price: float, to_beat: float, is_new: bool) -> float:
    """Adopts the trial if it is better, and then returns its price with that of its overruns."""
    linear, loads, states, window, rate = (
        sweep.linear,
        sweep.loads,
        sweep.states,
        sweep.window,
        sweep.objective.rate,
    )
    nodes, trial, central = states.order[first:end], window.trial[: end - first], states.dates[CENTRAL]
    level(linear, loads, states, CENTRAL, trial)
    lift(loads, states, CENTRAL, trial)
    sort_by_start(linear, central, trial)
    for place in range(len(trial)):
        node = trial[place]
        is_new |= node != nodes[place]
        if not window.runs_on[node] and central[2 * node + 1] > central[2 * trial[-1]]:
            return _NOT_ADOPTED  # it would hold up later work, unseen
        price += _OVERRUN_RATE * rate * max(central[2 * node] - states.latest[2 * node], 0)
    if not is_new:
        return _NOT_ADOPTED
    loss = squares = 0.0
    for draw in range(1, len(states.duration)):
        window.finish[1, draw] = finish_after(linear, loads, states, window, draw, trial)
        if to_beat < np.inf:
            change = price - to_beat + rate * (window.finish[1, draw] - window.finish[0, draw])
            loss, squares = loss + change, squares + change * change
            if draw >= _FIRST_DRAWS and loss >= _DOUBT * _error(loss, squares, draw):
                return _NOT_ADOPTED
    if to_beat < np.inf and loss >= -sweep.stretch.certainty * _error(
        loss, squares, len(states.duration) - 1
    ):
        return _NOT_ADOPTED
    _copy(nodes, trial)
    _copy(window.finish[0], window.finish[1])
    for place in range(first, end):
        states.place[states.order[place]] = place
    return price


@inner
def _error(total: float, squares: float, count: int) -> float:
    """The standard error of a sum."""
    return np.sqrt(max(squares - total * total / count, 0.0))


@inner
def _are_rivals(loads: Loads, row: int, other: int) -> bool:
    for demand in range(loads.first[row], loads.first[row + 1]):
        for theirs in range(loads.first[other], loads.first[other + 1]):
            if loads.resource[demand] == loads.resource[theirs]:
                return True
    return False


@inner
def _copy(target: Ints, source: Ints) -> None:
    for place in range(len(source)):
        target[place] = source[place]
