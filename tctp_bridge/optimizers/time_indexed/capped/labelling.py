"""Finds the cheapest labels with at most so many changes, by dynamic programming over the variables in order.

A state is a choice of labels for the variables so far. All that matters of it later is its number of changes, and
what it asks of the factors whose heads are still to come. Of states that agree in those, the cheapest is kept.

After a backward sweep no factor's potentials add up to less than zero. So at each price of a change, a plan costs at
least the sweep's bound, plus what its labels exceed their variables' least beliefs by, plus its factors' potentials.
The part of that sum which a state has already fixed is a lower bound for every plan that it leads to.
"""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Floats, Ints
from tctp_bridge.optimizers.common.states import Numbers, find_alike, lowest, new_table
from tctp_bridge.optimizers.time_indexed.factor_graph import (
    HEAD,
    NOT_THIS_CASE,
    OPTION,
    TAIL,
    Domains,
    FactorGraph,
    Ranks,
    date_cost_of,
    potential_place,
    rank_of,
)
from tctp_bridge.optimizers.time_indexed.narrowing import first_above, is_open, rank_range
from tctp_bridge.scheduling.jit import inner, kernel, routine

_KEYS = 4096
_CHANGES = 0  # the place in a state that holds its number of changes


class PricedBounds(NamedTuple):
    """The bounds at several prices of a change, with a row for each price."""

    root: Floats  # on the cost of any plan within the cap
    excess: Floats  # by label
    potential: Floats  # zero for the factors that did not bind


class CapProblem(NamedTuple):
    graph: FactorGraph
    cost: Floats  # by label
    domains: Domains
    binding: Flags  # by factor
    is_change: Flags  # by mode
    cap: int


class Labelling(NamedTuple):
    labels: Ranks  # a row for each plan found: the cheapest for each number of changes
    cost: Floats  # of those plans
    least_dropped: float  # no plan that was dropped for lack of room costs less
    work: int


class _StateLayout(NamedTuple):
    place: Ints  # by use: where a state holds its label, or -1
    stand_in: Ranks  # like the potentials
    falls: Flags  # by mode: whether some label costs less than the one before it


class _States(NamedTuple):
    asks: Ranks  # [state, place]: the number of changes, and then labels
    cost: Floats
    bound: Floats  # [state, price]


class _Steps(NamedTuple):
    """Each gives a state one more label."""

    state: Ranks
    label: Ranks
    changes: Ranks
    bound: Floats  # [step, price]
    highest: Floats  # of those bounds


@routine
def fill_excess(
    graph: FactorGraph, domains: Domains, binding: Flags, potential: Floats, excess: Floats
) -> float:
    """Give each open label its belief less its variable's least. Returns the sum of those least beliefs.

    It also clears the potentials of the factors that do not bind.
    """
    total = 0.0
    for variable in range(len(graph.choice)):
        least, modes = np.inf, range(graph.first_mode[variable], graph.first_mode[variable + 1])
        for mode in modes:
            for label in range(domains.low[mode], domains.high[mode]):
                belief = graph.mode_cost[mode] + date_cost_of(graph, variable, label)
                for use in graph.use[graph.first_use[variable] : graph.first_use[variable + 1]]:
                    if not binding[use // 3]:
                        potential[potential_place(graph, use, label)] = 0
                    belief -= potential[potential_place(graph, use, label)]
                excess[label], least = belief, min(least, belief)
        for mode in modes:
            for label in range(domains.low[mode], domains.high[mode]):
                excess[label] -= least
        total += least
    return total


@kernel
def _places(problem: CapProblem) -> tuple[Ints, int]:
    """Give each tail and option of a binding factor a place in the states, which it keeps until the head's turn."""
    graph = problem.graph
    place, free = np.full(len(graph.variable), -1), np.empty(len(graph.variable), np.int64)
    width, unused = _CHANGES + 1, 0
    for variable in range(len(graph.choice)):
        uses = graph.use[graph.first_use[variable] : graph.first_use[variable + 1]]
        for use in uses:
            if problem.binding[use // 3] and use % 3 == HEAD:
                for other in (use - HEAD + TAIL, use - HEAD + OPTION):
                    if place[other] >= 0:
                        free[unused], unused = place[other], unused + 1
        for use in uses:
            if problem.binding[use // 3] and use % 3 != HEAD:
                if unused:
                    unused -= 1
                    place[use] = free[unused]
                else:
                    place[use], width = width, width + 1
    return place, width


@kernel
def _stand_ins(problem: CapProblem, size: int) -> Ranks:
    """Give, at each potential of a tail, an open label that asks just the same of the factor's head."""
    graph, domains = problem.graph, problem.domains
    stand_in = np.zeros(size, dtype=np.int32)
    seen, owner = (
        np.zeros(_KEYS, np.int32),
        np.full(_KEYS, -1),
    )  # a label and its factor, by the sum of its ranks
    for factor in range(len(problem.binding)):
        if not problem.binding[factor]:
            continue
        use = 3 * factor + TAIL
        tail = graph.variable[use]
        first, end = graph.first_case[factor], graph.first_case[factor + 1]
        floors = np.full(end - first, -1)
        for case in range(first, end):
            if is_open(graph, domains, factor, case):
                floors[case - first] = rank_range(graph, domains, case, 3 * factor + HEAD)[0]
        for mode in range(graph.first_mode[tail], graph.first_mode[tail + 1]):
            for label in range(domains.low[mode], domains.high[mode]):
                key = 0
                for case in range(first, end):
                    key += _asked(graph, case, use, label, floors[case - first]) - NOT_THIS_CASE
                key %= _KEYS
                if owner[key] != factor:
                    seen[key], owner[key] = label, factor
                for case in range(first, end):
                    floor = floors[case - first]
                    if _asked(graph, case, use, label, floor) != _asked(graph, case, use, seen[key], floor):
                        seen[key] = label
                stand_in[potential_place(graph, use, label)] = seen[key]
    return stand_in


@inner
def _asked(graph: FactorGraph, case: int, use: int, label: int, floor: int) -> int:
    rank = rank_of(graph, case, use, label)
    return rank if rank == NOT_THIS_CASE else max(rank, floor)


@inner
def _first_fitting(problem: CapProblem, place: Ints, asks: Ranks, variable: int, mode: int) -> int:
    """Give the mode's first label that goes with a state in all factors, or the end of its open labels."""
    graph, domains = problem.graph, problem.domains
    first, end = domains.low[mode], domains.high[mode]
    for use in graph.use[graph.first_use[variable] : graph.first_use[variable + 1]]:
        factor = use // 3
        if use % 3 != HEAD or not problem.binding[factor]:
            continue
        tail, option, soonest = asks[place[3 * factor + TAIL]], place[3 * factor + OPTION], end
        for case in range(graph.first_case[factor], graph.first_case[factor + 1]):
            rank = rank_of(graph, case, 3 * factor + TAIL, tail)
            is_taken = option < 0 or asks[option] == domains.low[graph.option[case]]
            if rank != NOT_THIS_CASE and is_taken and is_open(graph, domains, factor, case):
                soonest = first_above(graph, case, use, first, soonest, rank - 1)
        first = soonest
    return first


@inner
def _added(
    problem: CapProblem, layout: _StateLayout, potential: Floats, asks: Ranks, variable: int, label: int
) -> float:
    """Give what a label's factors add to a state's bound at one price."""
    graph, added = problem.graph, 0.0
    for use in graph.use[graph.first_use[variable] : graph.first_use[variable + 1]]:
        if problem.binding[use // 3]:
            at = potential_place(graph, use, label)
            if use % 3 == TAIL:  # from here on, the stand-in's potential bounds what the head will add
                added += potential[at] - potential[potential_place(graph, use, layout.stand_in[at])]
            elif use % 3 == HEAD:
                added += potential[at]
                for other in (use - HEAD + TAIL, use - HEAD + OPTION):
                    if layout.place[other] >= 0:
                        added += potential[potential_place(graph, other, asks[layout.place[other]])]
    return added


@routine
def _extend(
    problem: CapProblem,
    layout: _StateLayout,
    bounds: PricedBounds,
    old: _States,
    variable: int,
    cutoff: float,
    new: _Steps,
) -> int:
    """List the ways to give the states a label of the variable that stay below the cutoff. Returns their number.

    It stops early, and returns -1, if there is no room for more.
    """
    graph, domains, count = problem.graph, problem.domains, 0
    for state in range(len(old.cost)):
        asks = old.asks[state]
        for mode in range(graph.first_mode[variable], graph.first_mode[variable + 1]):
            if (
                domains.low[mode] >= domains.high[mode]
                or asks[_CHANGES] + problem.is_change[mode] > problem.cap
            ):
                continue
            cheapest = np.inf  # a later label asks more of what follows, so it must cost less
            for label in range(
                _first_fitting(problem, layout.place, asks, variable, mode), domains.high[mode]
            ):
                if problem.cost[label] >= cheapest:
                    if not layout.falls[mode]:
                        break
                    continue
                if count == len(new.state):
                    return -1
                cheapest, highest = problem.cost[label], -np.inf
                for price in range(len(bounds.root)):
                    bound = old.bound[state, price] + bounds.excess[price, label]
                    bound += _added(problem, layout, bounds.potential[price], asks, variable, label)
                    new.bound[count, price], highest = bound, max(highest, bound)
                    if highest >= cutoff:
                        break
                if highest < cutoff:
                    new.state[count], new.label[count], new.highest[count] = state, label, highest
                    new.changes[count] = asks[_CHANGES] + problem.is_change[mode]
                    count += 1
    return count


@routine
def _merge(
    problem: CapProblem,
    layout: _StateLayout,
    old: _States,
    variable: int,
    steps: _Steps,
    kept: Ints,
    new: _States,
    table: Numbers,
) -> int:
    """Take the kept steps, and keep the cheapest of the states that are alike. Returns the number of states.

    `kept` is overwritten with the step that led to each state.
    """
    graph, count = problem.graph, 0
    uses = graph.use[graph.first_use[variable] : graph.first_use[variable + 1]]
    for step in kept:
        label, asks, width = steps.label[step], new.asks[count], new.asks.shape[1]
        for place in range(width):
            asks[place] = old.asks[steps.state[step], place]
        for use in uses:
            if use % 3 == HEAD:
                for other in (use - HEAD + TAIL, use - HEAD + OPTION):
                    if layout.place[other] >= 0:
                        asks[layout.place[other]] = 0
        for use in uses:
            if layout.place[use] >= 0:
                stand_in = layout.stand_in[potential_place(graph, use, label)]
                asks[layout.place[use]] = stand_in if use % 3 == TAIL else label
        asks[_CHANGES] = steps.changes[step]
        state = find_alike(table, new.asks, count)
        cost = old.cost[steps.state[step]] + problem.cost[label]
        if state == count or cost < new.cost[state]:
            kept[state], new.cost[state] = step, cost
            for price in range(new.bound.shape[1]):
                new.bound[state, price] = steps.bound[step, price]
            count += state == count
    return count


@kernel
def _new_states(count: int, width: int, prices: int) -> _States:
    return _States(
        np.zeros((count, width), np.int32),
        np.zeros(count),
        np.zeros((count, prices)),
    )


@kernel
def _new_steps(count: int, prices: int) -> _Steps:
    numbers = np.empty((3, count), np.int32)
    return _Steps(numbers[0], numbers[1], numbers[2], np.empty((count, prices)), np.empty(count))


@kernel
def cheapest_labels(
    problem: CapProblem, bounds: PricedBounds, cutoff: float, room: int, halt: Flags
) -> Labelling:
    """Find the cheapest labels that cost less than `cutoff`, keeping at most `room` states for each variable."""
    graph, prices = problem.graph, len(bounds.root)
    place, width = _places(problem)
    layout = _StateLayout(
        place,
        _stand_ins(problem, bounds.potential.shape[1]),
        _falls(problem),
    )
    old, steps, least_dropped, work = _new_states(1, width, prices), _new_steps(64, prices), np.inf, 0
    for price in range(prices):
        old.bound[0, price] = bounds.root[price]
    trail = []  # by variable: each state's last state and label
    for variable in range(len(graph.choice)):
        count = -1
        while count < 0:
            count = _extend(problem, layout, bounds, old, variable, cutoff, steps)
            if count < 0:
                steps = _new_steps(4 * len(steps.state), prices)
        if halt[0]:
            return Labelling(np.empty((0, 0), np.int32), np.empty(0), -np.inf, work)
        kept = np.arange(count)
        if count > room:
            kept, ceiling = lowest(steps.highest[:count], room)
            least_dropped = min(least_dropped, ceiling)
        new = _new_states(len(kept), width, prices)
        count = _merge(problem, layout, old, variable, steps, kept, new, new_table(len(kept)))
        work += (len(old.cost) + len(kept)) * (8 * prices + width)
        came_by = np.empty((2, count), np.int32)
        for state in range(count):
            came_by[0, state], came_by[1, state] = steps.state[kept[state]], steps.label[kept[state]]
        trail.append(came_by)
        old = _States(new.asks[:count], new.cost[:count], new.bound[:count])
    labels = np.empty((len(old.cost), len(trail)), np.int32)
    for plan in range(len(labels)):
        state = plan
        for variable in range(len(trail) - 1, -1, -1):
            state, labels[plan, variable] = trail[variable][0, state], trail[variable][1, state]
    return Labelling(labels, old.cost, least_dropped, work)


@kernel
def _falls(problem: CapProblem) -> Flags:
    domains, cost = problem.domains, problem.cost
    falls = np.zeros(len(domains.low), np.bool_)
    for mode in range(len(falls)):
        for label in range(domains.low[mode] + 1, domains.high[mode]):
            falls[mode] |= cost[label] < cost[label - 1]
    return falls
