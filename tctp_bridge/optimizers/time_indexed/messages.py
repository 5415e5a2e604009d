"""The potentials, and how a factor gives up cost to one of its variables.

Each use of a variable in a factor has a potential for each position: a part of its labels' cost that the factor has
taken over. That only moves cost about, so every allowed choice of labels keeps its total. In that total, no variable or
factor can contribute less than the least that it is left with. So those least values add up to a lower bound, whatever
the potentials are.

The inner loops run over slices and unsigned indices, which numba need not check for being negative.
"""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Floats, Ints
from tctp_bridge.optimizers.time_indexed.factor_graph import (
    HEAD,
    NO_VARIABLE,
    NOT_THIS_CASE,
    OPTION,
    TAIL,
    Domains,
    FactorGraph,
    Ranks,
    potential_count,
    potential_place,
)
from tctp_bridge.optimizers.time_indexed.narrowing import is_open
from tctp_bridge.scheduling.jit import inner, routine

# How often running the bound has risen. Set it to zero after changing potentials or opening labels.
STREAK = 0
LAST_BOUND = 1
SCALE = 2  # the greatest potential met, which rounding errors grow with
_NO_PARTNER = 1 << 30


class Messages(NamedTuple):
    """One thread's potentials and working memory. Between two calls of `raise_bound`, every potential is finite."""

    potential: Floats
    previous: Floats  # the potentials of two sweeps ago
    trend: Floats  # STREAK, LAST_BOUND and SCALE
    narrowed: Domains  # the labels for which `binding` holds
    binding: Flags  # by factor
    order: Ints  # the variables that a factor binds, and then the others
    first_open: Ints  # by twice a variable, plus an end: the positions from here
    stop_open: Ints  # up to here hold all open labels
    is_ordered: Flags  # [case, TAIL or HEAD]: whether the ranks never fall from position to position
    partner: (
        Ranks  # like the ranks: the last tail or the first head that fits; a position if ordered, else a rank
    )
    by_partner: Floats
    by_position: Floats  # [end, position]: one variable's date costs less its potentials
    least: Floats  # by position: the least belief of its labels, which is their cost less their potentials
    excess: Floats  # by mode: how far its best label's belief lies above its variable's
    promise: Floats  # by mode of a link option: what it promises to cost, given the labels chosen before it
    chosen: Ints  # by variable: a label
    work: Ints  # one count, in steps that take about as long as the evaluator's


def new_messages(graph: FactorGraph) -> Messages:
    modes, variables = len(graph.mode_cost), len(graph.choice)
    widest = int(np.diff(graph.first_position).max())
    messages = Messages(
        np.zeros(potential_count(graph)),
        np.zeros(potential_count(graph)),
        np.zeros(3),
        Domains(np.zeros(modes, dtype=np.int32), np.zeros(modes, dtype=np.int32)),
        np.ones(len(graph.first_case) - 1, dtype=np.bool_),
        np.zeros(variables, dtype=np.int64),
        np.zeros(2 * variables, dtype=np.int64),
        np.zeros(2 * variables, dtype=np.int64),
        np.empty(graph.rank_at.shape, dtype=np.bool_),
        np.empty_like(graph.rank),
        np.zeros(max(widest, graph.rank.max(initial=0)) + 3),
        np.zeros((2, widest)),
        np.zeros(widest),
        np.zeros(modes),
        np.zeros(modes),
        np.zeros(variables, dtype=np.int64),
        np.zeros(1, dtype=np.int64),
    )
    _find_partners(graph, messages)
    return messages


@inner
def _position_count(graph: FactorGraph, use: int) -> int:
    own = 2 * graph.variable[use] + graph.end[use]
    return graph.first_position[own + 1] - graph.first_position[own]


@routine
def _find_partners(graph: FactorGraph, messages: Messages) -> None:
    for factor in range(len(graph.first_case) - 1):
        for case in range(graph.first_case[factor], graph.first_case[factor + 1]):
            for slot in range(2):
                far = graph.rank[graph.rank_at[case, slot] :][: _position_count(graph, 3 * factor + slot)]
                near = graph.rank[graph.rank_at[case, 1 - slot] :][
                    : _position_count(graph, 3 * factor + 1 - slot)
                ]
                is_ordered = far[0] != NOT_THIS_CASE
                for position in range(1, len(far)):
                    is_ordered &= far[position - 1] <= far[position]
                messages.is_ordered[case, slot] = is_ordered
                partner, count = messages.partner[graph.rank_at[case, 1 - slot] :], 0
                for position in range(len(near)):
                    if near[position] == NOT_THIS_CASE:
                        partner[position] = -1 if slot == TAIL else _NO_PARTNER
                    elif not is_ordered:
                        partner[position] = near[position]
                    else:  # count the tails that fit, or the heads that do not
                        limit = near[position] - slot
                        while count < len(far) and far[count] <= limit:
                            count += 1
                        while count > 0 and far[count - 1] > limit:
                            count -= 1
                        partner[position] = count - 1 if slot == TAIL else count


@inner
def open_range(graph: FactorGraph, messages: Messages, use: int) -> tuple[int, int]:
    own = 2 * graph.variable[use] + graph.end[use]
    return messages.first_open[own], messages.stop_open[own]


@inner
def _least_by_partner(graph: FactorGraph, messages: Messages, case: int, use: int) -> tuple[int, int]:
    """Give each partner the least potential among the use's positions that fit it, one place on in `by_partner`.

    Returns the lowest and the highest partner that has a value. Those beyond them have the same as they.
    """
    (first, stop), slot, by_partner = open_range(graph, messages, use), use % 3, messages.by_partner
    at, least = graph.potential_at[use], np.inf
    if not messages.is_ordered[case, slot]:
        ranks = graph.rank[graph.rank_at[case, slot] :]
        lowest, highest = _NO_PARTNER, -1
        for position in range(first, stop):
            if ranks[position] >= 0:
                lowest, highest = min(lowest, ranks[position]), max(highest, ranks[position])
        lowest = min(lowest, highest + 1)
        for rank in range(lowest, highest + 1):
            by_partner[np.uint64(rank + 1)] = np.inf
        for position in range(first, stop):
            if ranks[np.uint64(position)] >= 0:
                place = np.uint64(ranks[np.uint64(position)] + 1)
                by_partner[place] = min(by_partner[place], messages.potential[np.uint64(at + position)])
        first, stop, values = lowest, highest + 1, by_partner[1:]
    else:
        values = messages.potential[at:]
    if slot == TAIL:
        by_partner[first] = np.inf
        for partner in range(first, stop):
            least = by_partner[np.uint64(partner + 1)] = min(least, values[np.uint64(partner)])
        return first - 1, stop - 1
    by_partner[stop + 1] = np.inf
    for partner in range(stop - 1, first - 1, -1):
        least = by_partner[np.uint64(partner + 1)] = min(least, values[np.uint64(partner)])
    return first, stop


@inner
def pull(graph: FactorGraph, domains: Domains, messages: Messages, use: int) -> None:
    """Move to the variable all the cost that the factor can give up.

    For each position, that is the least that the factor's other variables cost together with it.
    """
    factor, slot, by_partner = use // 3, use % 3, messages.by_partner
    near, far = (use, use + 1) if slot == TAIL else (3 * factor + HEAD, 3 * factor + TAIL)
    first, stop = open_range(graph, messages, near)
    potential = messages.potential[graph.potential_at[near] + first : graph.potential_at[near] + stop]
    is_first = True
    if slot == OPTION:
        for position in range(*open_range(graph, messages, use)):
            messages.potential[graph.potential_at[use] + position] = -np.inf
    for case in range(graph.first_case[factor], graph.first_case[factor + 1]):
        if not is_open(graph, domains, factor, case):
            continue
        lowest, highest = _least_by_partner(graph, messages, case, far)
        partner, extra = messages.partner[graph.rank_at[case, near % 3] + first :], 0.0
        messages.work[0] += len(potential) // 2 + 8
        if graph.variable[3 * factor + OPTION] != NO_VARIABLE:
            option = potential_place(graph, 3 * factor + OPTION, domains.low[graph.option[case]])
            if slot == OPTION:
                least = np.inf
                for at in range(len(potential)):
                    others = by_partner[np.uint64(min(max(partner[at], lowest), highest) + 1)]
                    least = min(least, others + potential[at])
                messages.potential[option] = max(messages.potential[option], -least)
                continue
            extra = messages.potential[option]
        if is_first:
            for at in range(len(potential)):
                potential[at] = -extra - by_partner[np.uint64(min(max(partner[at], lowest), highest) + 1)]
        else:
            for at in range(len(potential)):
                others = by_partner[np.uint64(min(max(partner[at], lowest), highest) + 1)]
                potential[at] = max(potential[at], -extra - others)
        is_first = False
    if is_first and slot != OPTION:
        for at in range(len(potential)):
            potential[at] = -np.inf


@routine
def fill_missing(graph: FactorGraph, messages: Messages) -> None:
    """Give each potential that is not finite the value of its neighbour, and note the greatest.

    Those are the potentials of closed labels, which another deadline or another part of the tree may open again.
    """
    scale = messages.trend[SCALE]
    for use in graph.use:
        potential = messages.potential[graph.potential_at[use] :][: _position_count(graph, use)]
        last = 0.0
        for value in potential:
            if abs(value) < np.inf:
                last = value
                break
        for position in range(len(potential)):
            last = potential[position] if abs(potential[position]) < np.inf else last
            potential[position], scale = last, max(scale, abs(last))
    messages.trend[SCALE] = scale
