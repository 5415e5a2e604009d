"""The next few nodes of the order, and what remains of the project after them.

With those two, the finish after a change follows from levelling a few nodes in each draw instead of all.
"""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Ints
from tctp_bridge.optimizers.stochastic.levelled.draw_states import CENTRAL, DrawStates, level, lift
from tctp_bridge.scheduling.jit import inner, routine
from tctp_bridge.scheduling.levelling.loads import Loads
from tctp_bridge.scheduling.simulation.linear import NEVER, Linear, event_of

_NODES = (6, 64)


class Window(NamedTuple):
    trial: Ints  # its nodes in the order that is tried
    onward: Ints  # [draw, event]: from its events to the end, by ways that leave it
    runs_on: Flags  # by node: whether it ends after the window's last start
    ended: Ints  # by draw: the last finish of the nodes before it
    avoiding: Ints  # by draw: the longest way that does not enter it
    finish: Ints  # [0, draw] of the best trial so far, [1, draw] of the present one


def new_window(linear: Linear, states: DrawStates) -> Window:
    draws, nodes = len(states.duration), len(states.rows)
    return Window(
        states.order.copy(),
        np.zeros_like(states.tails),
        np.zeros(nodes, dtype=np.bool_),
        np.full(draws, linear.least),
        np.zeros(draws, dtype=np.int64),
        np.zeros((2, draws), dtype=np.int64),
    )


@routine
def move_past(linear: Linear, loads: Loads, states: DrawStates, window: Window, place: int) -> None:
    """Levels the node at this place for good, in every draw."""
    node = states.order[place]
    for draw in range(len(states.duration)):
        level(linear, loads, states, draw, states.order[place : place + 1])
        if linear.counts[node]:
            window.ended[draw] = max(window.ended[draw], states.dates[draw, 2 * node + 1])


@routine
def open_window(
    linear: Linear, loads: Loads, states: DrawStates, window: Window, first: int, reach: int
) -> int:
    """With every draw levelled up to the place `first`. Returns the place after the window's last."""
    order, central, end = states.order, states.dates[CENTRAL], first
    while end < min(first + _NODES[1], len(order)):
        level(linear, loads, states, CENTRAL, order[end : end + 1])
        end += 1
        if end - first >= _NODES[0] and central[2 * order[end - 1]] > central[2 * order[first] + 1] + reach:
            break
    lift(loads, states, CENTRAL, order[first:end])
    for draw in range(len(states.duration)):
        window.avoiding[draw] = window.ended[draw]
        for node in order[first:end]:
            # Work that still runs where the window ends may hold up any that follows.
            runs_on = end < len(order) and central[2 * node + 1] >= central[2 * order[end - 1]]
            window.runs_on[node] = runs_on or end == len(order)
            ends = 0 if linear.counts[node] else -NEVER
            window.onward[draw, 2 * node] = -NEVER
            window.onward[draw, 2 * node + 1] = states.tails[draw, 2 * node + 1] if runs_on else ends
    for node in order[end:]:
        if (
            linear.first_in[node] == linear.first_in[node + 1]
            or linear.earliest_start[node] > central[2 * order[first]]
        ):
            for draw in range(len(states.duration)):
                way = linear.earliest_start[node] + states.tails[draw, 2 * node]
                window.avoiding[draw] = max(window.avoiding[draw], way)
        for link in range(linear.first_in[node], linear.first_in[node + 1]):
            if states.place[linear.predecessor[link]] < end:
                _note_link(linear, states, window, link, states.place[linear.predecessor[link]] >= first)
    return end


@inner
def _note_link(linear: Linear, states: DrawStates, window: Window, link: int, leaves_window: bool) -> None:
    """One that leads to a node after the window."""
    source = event_of(linear.predecessor[link], not linear.from_start[link])
    for draw in range(len(states.duration)):
        way = linear.lag[link] + states.tails[draw, event_of(linear.successor[link], linear.to_finish[link])]
        if leaves_window:
            window.onward[draw, source] = max(window.onward[draw, source], way)
        else:
            window.avoiding[draw] = max(window.avoiding[draw], states.dates[draw, source] + way)


@routine
def finish_after(
    linear: Linear, loads: Loads, states: DrawStates, window: Window, draw: int, trial: Ints
) -> int:
    """The project's finish in a draw, with the window's nodes in this order."""
    level(linear, loads, states, draw, trial)
    lift(loads, states, draw, trial)
    dates, onward, finish = states.dates[draw], window.onward[draw], window.avoiding[draw]
    for node in trial:
        finish = max(finish, dates[2 * node] + onward[2 * node], dates[2 * node + 1] + onward[2 * node + 1])
    return finish
