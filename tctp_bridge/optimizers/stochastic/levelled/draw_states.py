"""One plan levelled in several draws at once, forwards from its start and backwards from its end.

Times are the project's working minutes, as in `stochastic.sweep`.
"""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Ints
from tctp_bridge.scheduling.jit import inner, routine
from tctp_bridge.scheduling.levelling.loads import Loads
from tctp_bridge.scheduling.levelling.profile import Profile, free_all, new_profile, step_at, take
from tctp_bridge.scheduling.simulation.linear import NEVER, Linear, event_of

CENTRAL = 0  # the draw that holds the central values


class DrawStates(NamedTuple):
    """Tables are by draw and then by row or by event."""

    duration: Ints
    profile: Profile  # each draw has all the resources, one after another
    capacity: Ints  # by resource of the profile
    dates: Ints
    tails: Ints  # from the event to the end, levelled backwards
    latest: Ints  # by event: the central date that keeps everything due
    rows: Ints  # by node
    order: Ints
    place: Ints  # by node, in `order`


def new_draw_states(
    linear: Linear, loads: Loads, due: Ints, duration: Ints, rows: Ints, order: Ints
) -> DrawStates:
    """With the plan's dates and tails, and nothing in the profile."""
    draws, events = len(duration), 2 * len(rows)
    profile = new_profile(np.append(0, np.tile(np.diff(loads.first_step), draws).cumsum()))
    dates, tails = np.zeros((2, draws, events), dtype=np.int64)
    capacity, latest = np.tile(loads.capacity, draws), np.zeros(events, dtype=np.int64)
    states = DrawStates(duration, profile, capacity, dates, tails, latest, rows, order, np.argsort(order))
    free_all(profile, capacity)
    for draw in range(draws):
        level(linear, loads, states, draw, order)
    # Last finish first, but no node before a successor.
    finishes = dates[:, 1::2].copy()
    _pass_on(linear, finishes)
    free_all(profile, capacity)
    _level_backwards(linear, loads, due, states, np.argsort(finishes, kind="stable")[:, ::-1].copy())
    free_all(profile, capacity)
    return states


@inner
def _use(loads: Loads, states: DrawStates, draw: int, row: int, start: int, sign: int) -> None:
    finish = start + states.duration[draw, row]
    if start < finish and loads.fits[row]:
        for demand in range(loads.first[row], loads.first[row + 1]):
            resource = draw * len(loads.capacity) + loads.resource[demand]
            take(states.profile, resource, sign * loads.units[demand], start, finish)


@inner
def _take_first_fit(loads: Loads, states: DrawStates, draw: int, row: int, start: int) -> int:
    """Returns the first start from this one at which the row's resources are free."""
    profile, duration = states.profile, states.duration[draw, row]
    first, end = loads.first[row], loads.first[row + 1]
    demand, satisfied = first, 0 if duration > 0 and loads.fits[row] else end - first
    while satisfied < end - first:
        step = step_at(profile, draw * len(loads.capacity) + loads.resource[demand], start)
        while profile.begins[step] < start + duration:
            step += 1
            if profile.free[step - 1] < loads.units[demand]:
                start, satisfied = profile.begins[step], 0
        satisfied += 1
        demand = demand + 1 if demand + 1 < end else first
    _use(loads, states, draw, row, start, 1)
    return start


@routine
def level(linear: Linear, loads: Loads, states: DrawStates, draw: int, nodes: Ints) -> None:
    """Dates the nodes one after another, and enters them in the profile."""
    dates = states.dates[draw]
    for node in nodes:
        duration = states.duration[draw, states.rows[node]]
        start = max(linear.earliest_start[node], linear.earliest_finish[node] - duration)
        for link in range(linear.first_in[node], linear.first_in[node + 1]):
            date = dates[event_of(linear.predecessor[link], not linear.from_start[link])] + linear.lag[link]
            start = max(start, date - duration if linear.to_finish[link] else date)
        dates[2 * node] = _take_first_fit(loads, states, draw, states.rows[node], start)
        dates[2 * node + 1] = dates[2 * node] + duration


@routine
def lift(loads: Loads, states: DrawStates, draw: int, nodes: Ints) -> None:
    """Takes them out of the profile again."""
    for place in range(len(nodes) - 1, -1, -1):
        _use(loads, states, draw, states.rows[nodes[place]], states.dates[draw, 2 * nodes[place]], -1)


@routine
def _pass_on(linear: Linear, finishes: Ints) -> None:
    """Raises each node's finish to those of its predecessors."""
    for draw in range(len(finishes)):
        for link in range(len(linear.lag)):
            after = linear.successor[link]
            finishes[draw, after] = max(finishes[draw, after], finishes[draw, linear.predecessor[link]])


@routine
def _level_backwards(linear: Linear, loads: Loads, due: Ints, states: DrawStates, orders: Ints) -> None:
    """Fills `tails` and `latest`."""
    for draw in range(len(orders)):
        tails = states.tails[draw]
        for node in orders[draw]:
            duration = states.duration[draw, states.rows[node]]
            tail = 0 if linear.counts[node] else -NEVER
            latest = min(due[2 * node] + duration, due[2 * node + 1])
            for position in range(linear.first_out[node], linear.first_out[node + 1]):
                link = linear.outgoing[position]
                event = event_of(linear.successor[link], linear.to_finish[link])
                lag = linear.lag[link] - (duration if linear.from_start[link] else 0)
                tail, latest = max(tail, tails[event] + lag), min(latest, states.latest[event] - lag)
            tails[2 * node + 1] = _take_first_fit(loads, states, draw, states.rows[node], tail)
            tails[2 * node] = tails[2 * node + 1] + duration
            if draw == CENTRAL:
                states.latest[2 * node], states.latest[2 * node + 1] = latest - duration, latest
