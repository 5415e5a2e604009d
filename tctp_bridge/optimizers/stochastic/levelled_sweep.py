"""One pass over a levelled plan, each activity taking its best mode and place in the order, across some draws.

Every draw is levelled up to the activity. A change is tried by levelling the next few activities, the window, and
adding to their dates what remains of the project after them. That is known from levelling each draw backwards from
its end. So a trial costs a few activities in each draw instead of all.

Times are the project's working minutes, as in `sweep`. Draw 0 holds the central values, whose starts set the order.
"""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Floats, Ints
from tctp_bridge.optimizers.stochastic.sweep import ModeTable, SweepObjective, change_mode, excess_after
from tctp_bridge.scheduling.jit import inner, routine
from tctp_bridge.scheduling.levelling.loads import Loads
from tctp_bridge.scheduling.levelling.profile import Profile, free_all, new_profile, step_at, take
from tctp_bridge.scheduling.simulation.linear import NEVER, Linear, event_of

_CENTRAL = 0
_WINDOW = (6, 64)  # nodes
_FIRST_DRAWS = 6  # a trial that is clearly worse on these ends there
_DOUBT = 0.7  # standard errors
_RIVAL_PLACES = 10
_OVERRUN_RATE = 100.0  # minutes of the finish that a minute after a due date counts as


class Stretch(NamedTuple):
    """The places in the order at which a sweep tries changes, and how."""

    first: int
    end: int
    reach: int  # minutes that a window goes on after its first activity has ended
    certainty: float  # standard errors that a gain must reach; most that seem smaller are losses


class DrawStates(NamedTuple):
    """A plan levelled in several draws. Tables are by draw and then by row or by event."""

    duration: Ints
    profile: Profile  # each draw has all the resources, one after another
    capacity: Ints  # by resource of the profile
    dates: Ints
    tails: Ints  # from the event to the end, levelled backwards
    latest: Ints  # by event: the central date that keeps everything due
    rows: Ints  # by node
    order: Ints
    place: Ints  # by node, in `order`
    trial: Ints  # the window's nodes in the order that is tried
    onward: Ints  # from the window's events to the end, by ways that leave the window
    runs_on: Flags  # by node of the window: whether it ends after the window's last start
    avoiding: Ints  # by draw: the longest way that does not enter the window
    finish: Floats  # [0, draw] of the best trial so far, [1, draw] of the present one


def new_draw_states(loads: Loads, duration: Ints, rows: Ints, order: Ints) -> DrawStates:
    draws, events = len(duration), 2 * len(rows)
    first_step = np.append(0, np.tile(np.diff(loads.first_step), draws).cumsum())
    dates, tails, onward = np.zeros((3, draws, events), dtype=np.int64)
    return DrawStates(
        duration,
        new_profile(first_step),
        np.tile(loads.capacity, draws),
        dates,
        tails,
        np.zeros(events, dtype=np.int64),
        rows,
        order,
        np.argsort(order),
        order.copy(),
        onward,
        np.zeros(len(rows), dtype=np.bool_),
        np.zeros(draws, dtype=np.int64),
        np.zeros((2, draws)),
    )


def levelled_sweep(
    linear: Linear,
    table: ModeTable,
    loads: Loads,
    objective: SweepObjective,
    states: DrawStates,
    stretch: Stretch,
) -> None:
    """Changes `rows` and `order` in place."""
    _level_all(linear, loads, states)
    # Last finish first, but no node before a successor.
    backwards = np.argsort(-_latest_upstream(linear, states.dates[:, 1::2].copy())[:, ::-1], kind="stable")
    _level_backwards(linear, table, loads, states, len(states.rows) - 1 - backwards)
    _improve(linear, table, loads, objective, states, stretch)


@routine
def _latest_upstream(linear: Linear, finishes: Ints) -> Ints:
    for draw in range(len(finishes)):
        for link in range(len(linear.lag)):
            after = linear.successor[link]
            finishes[draw, after] = max(finishes[draw, after], finishes[draw, linear.predecessor[link]])
    return finishes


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
def _level(linear: Linear, loads: Loads, states: DrawStates, draw: int, nodes: Ints) -> None:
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
def _lift(loads: Loads, states: DrawStates, draw: int, nodes: Ints) -> None:
    for place in range(len(nodes) - 1, -1, -1):
        _use(loads, states, draw, states.rows[nodes[place]], states.dates[draw, 2 * nodes[place]], -1)


@routine
def _level_all(linear: Linear, loads: Loads, states: DrawStates) -> None:
    free_all(states.profile, states.capacity)
    for draw in range(len(states.duration)):
        _level(linear, loads, states, draw, states.order)


@routine
def _level_backwards(
    linear: Linear, table: ModeTable, loads: Loads, states: DrawStates, orders: Ints
) -> None:
    """Fills `tails` and `latest`."""
    free_all(states.profile, states.capacity)
    for draw in range(len(orders)):
        tails = states.tails[draw]
        for node in orders[draw]:
            duration = states.duration[draw, states.rows[node]]
            tail = 0 if linear.counts[node] else -NEVER
            latest = min(table.due[2 * node] + duration, table.due[2 * node + 1])
            for position in range(linear.first_out[node], linear.first_out[node + 1]):
                link = linear.outgoing[position]
                event = event_of(linear.successor[link], linear.to_finish[link])
                lag = linear.lag[link] - (duration if linear.from_start[link] else 0)
                tail, latest = max(tail, tails[event] + lag), min(latest, states.latest[event] - lag)
            tails[2 * node + 1] = _take_first_fit(loads, states, draw, states.rows[node], tail)
            tails[2 * node] = tails[2 * node + 1] + duration
            if draw == _CENTRAL:
                states.latest[2 * node], states.latest[2 * node + 1] = latest - duration, latest


@routine
def _improve(
    linear: Linear,
    table: ModeTable,
    loads: Loads,
    objective: SweepObjective,
    states: DrawStates,
    stretch: Stretch,
) -> None:
    free_all(states.profile, states.capacity)
    for first in range(stretch.end):
        node = states.order[first]
        row = states.rows[node]
        can_change = (
            table.end_row[node] - table.first_row[node] > 1 or loads.first[row] < loads.first[row + 1]
        )
        if first >= stretch.first and can_change:
            end = _open_window(linear, loads, states, first, stretch.reach)
            _improve_window(linear, table, loads, objective, states, stretch, first, end)
        for draw in range(len(states.duration)):
            _level(linear, loads, states, draw, states.order[first : first + 1])


@routine
def _open_window(linear: Linear, loads: Loads, states: DrawStates, first: int, reach: int) -> int:
    """Fills `onward` and `avoiding`. Returns the place after the window's last."""
    order, central, end = states.order, states.dates[_CENTRAL], first
    while end < min(first + _WINDOW[1], len(order)):
        _level(linear, loads, states, _CENTRAL, order[end : end + 1])
        end += 1
        if end - first >= _WINDOW[0] and central[2 * order[end - 1]] > central[2 * order[first] + 1] + reach:
            break
    _lift(loads, states, _CENTRAL, order[first:end])
    for draw in range(len(states.duration)):
        states.avoiding[draw] = linear.least
        for node in order[first:end]:
            # Work that still runs where the window ends may hold up any that follows.
            runs_on = end < len(order) and central[2 * node + 1] >= central[2 * order[end - 1]]
            states.runs_on[node] = runs_on or end == len(order)
            ends = 0 if linear.counts[node] else -NEVER
            states.onward[draw, 2 * node] = -NEVER
            states.onward[draw, 2 * node + 1] = states.tails[draw, 2 * node + 1] if runs_on else ends
    for node in order[end:]:
        if (
            linear.first_in[node] == linear.first_in[node + 1]
            or linear.earliest_start[node] > central[2 * order[first]]
        ):
            for draw in range(len(states.duration)):
                way = linear.earliest_start[node] + states.tails[draw, 2 * node]
                states.avoiding[draw] = max(states.avoiding[draw], way)
        for link in range(linear.first_in[node], linear.first_in[node + 1]):
            if states.place[linear.predecessor[link]] < end:
                _note_link(linear, states, link, states.place[linear.predecessor[link]] >= first)
    return end


@inner
def _note_link(linear: Linear, states: DrawStates, link: int, leaves_window: bool) -> None:
    """One that leads to a node after the window."""
    source = event_of(linear.predecessor[link], not linear.from_start[link])
    for draw in range(len(states.duration)):
        way = linear.lag[link] + states.tails[draw, event_of(linear.successor[link], linear.to_finish[link])]
        if leaves_window:
            states.onward[draw, source] = max(states.onward[draw, source], way)
        else:
            states.avoiding[draw] = max(states.avoiding[draw], states.dates[draw, source] + way)


@routine
def _improve_window(
    linear: Linear,
    table: ModeTable,
    loads: Loads,
    objective: SweepObjective,
    states: DrawStates,
    stretch: Stretch,
    first: int,
    end: int,
) -> None:
    """Tries the first node in each mode, and each rival for its resources before it."""
    window, trial, node = states.order[first:end], states.trial[: end - first], states.order[first]
    _copy(trial, window)
    least = _try(
        linear,
        loads,
        objective,
        states,
        stretch,
        first,
        end,
        objective.prices[states.rows[node]],
        np.inf,
        True,
    )
    for row in range(table.first_row[node], table.end_row[node]):
        old = states.rows[node]
        if (
            row != old
            and loads.fits[row]
            and excess_after(objective, old, row) <= excess_after(objective, old, old)
        ):
            _copy(trial, window)
            change_mode(objective, states.rows, node, row)
            outlay = _try(
                linear, loads, objective, states, stretch, first, end, objective.prices[row], least, True
            )
            if outlay == np.inf:
                change_mode(objective, states.rows, node, old)
            else:
                least = outlay
    for place in range(1, min(len(window) - 1, _RIVAL_PLACES)):
        if _are_rivals(loads, states.rows[node], states.rows[window[place]]):
            _copy(trial, window)
            if _put_behind(linear, trial, states.place[node] - first, place):
                price = objective.prices[states.rows[node]]
                outlay = _try(linear, loads, objective, states, stretch, first, end, price, least, False)
                least = least if outlay == np.inf else outlay


@routine
def _try(
    linear: Linear,
    loads: Loads,
    objective: SweepObjective,
    states: DrawStates,
    stretch: Stretch,
    first: int,
    end: int,
    price: float,
    to_beat: float,
    is_new: bool,
) -> float:
    """Adopts the trial if it is better, and returns its price with that of its overruns; else infinity."""
    window, trial, central = states.order[first:end], states.trial[: end - first], states.dates[_CENTRAL]
    _level(linear, loads, states, _CENTRAL, trial)
    _lift(loads, states, _CENTRAL, trial)
    _sort_by_start(linear, central, trial)
    for place in range(len(trial)):
        is_new |= trial[place] != window[place]
        if not states.runs_on[trial[place]] and central[2 * trial[place] + 1] > central[2 * trial[-1]]:
            return np.inf  # it would hold up later work, unseen
        overrun = max(central[2 * trial[place]] - states.latest[2 * trial[place]], 0)
        price += _OVERRUN_RATE * objective.rate * overrun
    if not is_new:
        return np.inf
    loss = squares = 0.0
    for draw in range(1, len(states.duration)):
        _level(linear, loads, states, draw, trial)
        _lift(loads, states, draw, trial)
        dates, onward, finish = states.dates[draw], states.onward[draw], states.avoiding[draw]
        for node in trial:
            finish = max(
                finish, dates[2 * node] + onward[2 * node], dates[2 * node + 1] + onward[2 * node + 1]
            )
        states.finish[1, draw] = finish
        if to_beat < np.inf:
            change = price - to_beat + objective.rate * (finish - states.finish[0, draw])
            loss, squares = loss + change, squares + change * change
            if draw >= _FIRST_DRAWS and loss >= _DOUBT * _error(loss, squares, draw):
                return np.inf
    if to_beat < np.inf and loss >= -stretch.certainty * _error(loss, squares, len(states.duration) - 1):
        return np.inf
    _copy(window, trial)
    _copy(states.finish[0], states.finish[1])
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
def _follows(linear: Linear, node: int, other: int) -> bool:
    follows = False
    for link in range(linear.first_in[node], linear.first_in[node + 1]):
        follows |= linear.predecessor[link] == other
    return follows


@routine
def _put_behind(linear: Linear, nodes: Ints, own: int, rival: int) -> bool:
    """Moves a node and its successors behind a later one. Fails where that is one of them."""
    count = 1  # the nodes that move stand together from `own` on
    for place in range(own + 1, rival + 1):
        node, moves = nodes[place], False
        for mover in nodes[own : own + count]:
            moves |= _follows(linear, node, mover)
        if moves:
            count += 1
            continue
        for step in range(place, own, -1):
            nodes[step] = nodes[step - 1]
        nodes[own] = node
        own += 1
        if place == rival:
            return True
    return False


@routine
def _sort_by_start(linear: Linear, dates: Ints, nodes: Ints) -> None:
    """No node passes a predecessor."""
    for last in range(1, len(nodes)):
        node, place = nodes[last], last
        while (
            place
            and dates[2 * nodes[place - 1]] > dates[2 * node]
            and not _follows(linear, node, nodes[place - 1])
        ):
            nodes[place] = nodes[place - 1]
            place -= 1
        nodes[place] = node


@inner
def _copy(target: Ints | Floats, source: Ints | Floats) -> None:
    for place in range(len(source)):
        target[place] = source[place]
