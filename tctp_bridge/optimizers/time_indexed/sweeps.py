"""Raises the lower bound by sweeps of sequential reweighted message passing, with momentum."""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Ints
from tctp_bridge.optimizers.time_indexed.factor_graph import FINISH, NO_VARIABLE, START, Domains, FactorGraph
from tctp_bridge.optimizers.time_indexed.messages import (
    LAST_BOUND,
    STREAK,
    Messages,
    fill_missing,
    open_range,
    pull,
)
from tctp_bridge.optimizers.time_indexed.narrowing import narrow, open_positions
from tctp_bridge.scheduling.jit import inner, routine, subroutine

_MOMENTUM = (0.95, 0.98)
_ROUNDING = 1e-9  # keeps a variable's best label open, whatever the order in which its belief is added up
_NARROW_AGAIN = 0.8  # once no more than this share of the labels is still open


class _SweepSettings(NamedTuple):
    forwards: bool
    momentum: float
    spare: float  # a backward pass closes the labels that would add this much to the bound
    notes_excess: bool


def raise_bound(
    graph: FactorGraph, domains: Domains, messages: Messages, cutoff: float, sweeps: int, halt: Flags
) -> float:
    """Give a lower bound on the cost of the open labels, but no more than `cutoff`.

    It closes the labels that cannot be part of anything cheaper than `cutoff`.
    """
    if not _is_narrowed(domains, messages.narrowed):
        messages.binding[:], messages.narrowed.high[:] = True, 0
        messages.work[0] += 20 * len(graph.mode_cost)
        if not narrow(graph, domains, messages.binding):
            return cutoff
        messages.narrowed.low[:], messages.narrowed.high[:] = domains
    bound = _run_sweeps(graph, domains, messages, float(cutoff), sweeps, halt)
    fill_missing(graph, messages)
    return bound


@routine
def _is_narrowed(domains: Domains, narrowed: Domains) -> bool:
    """Tell whether the open labels are among the narrowed ones, and are still most of them."""
    now = before = 0
    for mode in range(len(domains.low)):
        low, high = domains.low[mode], domains.high[mode]
        before += max(narrowed.high[mode] - narrowed.low[mode], 0)
        if low < high:
            if low < narrowed.low[mode] or high > narrowed.high[mode]:
                return False
            now += high - low
    return now > _NARROW_AGAIN * before


@routine
def _run_sweeps(
    graph: FactorGraph, domains: Domains, messages: Messages, cutoff: float, sweeps: int, halt: Flags
) -> float:
    count = _sort_variables(graph, domains, messages)
    bound_ones, free_ones = messages.order[:count], messages.order[count:]
    fixed = _sweep(graph, domains, messages, free_ones, _SweepSettings(True, 0.0, np.inf, False))
    best, trend = -np.inf, messages.trend
    for pair in range(sweeps // 2):
        bound = fixed + _sweep(
            graph,
            domains,
            messages,
            bound_ones,
            _SweepSettings(True, _momentum(trend[STREAK]), np.inf, False),
        )
        is_last = pair == sweeps // 2 - 1 or halt[0]
        if bound < cutoff:
            # Only a bound that the present potentials have reached may close labels.
            back = _SweepSettings(False, 0.0, cutoff - bound, is_last)
            bound = fixed + _sweep(graph, domains, messages, bound_ones, back)
            if is_last:
                _sweep(graph, domains, messages, free_ones, back)
        trend[STREAK] = trend[STREAK] + 1 if bound > trend[LAST_BOUND] else 0
        trend[LAST_BOUND], best = bound, max(best, bound)
        if best >= cutoff or is_last:
            break
    return min(best, cutoff)


@inner
def _momentum(streak: float) -> float:
    """Give the momentum, which restarts when the bound falls (O'Donoghue and Candès 2015).

    Without it the bound rises many times slower. The first sweeps only mend a jump, so they give no direction.
    """
    return min(max(streak / (streak + 3), _MOMENTUM[0]), _MOMENTUM[1]) if streak > 1 else 0.0


@inner
def _sort_variables(graph: FactorGraph, domains: Domains, messages: Messages) -> int:
    """Put first in `order` the variables that some factor binds, and return their number."""
    count, end = 0, len(graph.choice)
    for variable in range(len(graph.choice)):
        _note_open_positions(graph, domains, messages, variable)
        is_bound = False
        for use in graph.use[graph.first_use[variable] : graph.first_use[variable + 1]]:
            is_bound |= messages.binding[use // 3]
        if is_bound:
            messages.order[count], count = variable, count + 1
        else:
            messages.order[end - 1], end = variable, end - 1
    return count


@inner
def _note_open_positions(graph: FactorGraph, domains: Domains, messages: Messages, variable: int) -> None:
    for end in range(2):
        own = 2 * variable + end
        messages.first_open[own], messages.stop_open[own] = open_positions(graph, domains, variable, end)


@inner
def _has_other(graph: FactorGraph, use: int, later: bool) -> bool:
    """Tell whether the factor has a later variable than this use's, or, if `later` is false, an earlier one."""
    own, first = graph.variable[use], use - use % 3
    for other in range(first, first + 3):
        variable = graph.variable[other]
        if variable > own if later else NO_VARIABLE < variable < own:
            return True
    return False


@subroutine
def _sweep(
    graph: FactorGraph, domains: Domains, messages: Messages, variables: Ints, own: _SweepSettings
) -> float:
    """Make one pass over some variables, and return what they add to the bound."""
    (forwards, momentum, spare, notes_excess), bound = own, 0.0
    for step in range(len(variables)):
        variable = variables[step if forwards else len(variables) - 1 - step]
        uses = graph.use[graph.first_use[variable] : graph.first_use[variable + 1]]
        reset_positions(graph, messages, variable)
        behind = ahead = ahead_at_finish = 0
        for use in uses:
            if not messages.binding[use // 3]:
                continue
            if _has_other(graph, use, forwards):
                ahead, ahead_at_finish = ahead + 1, ahead_at_finish + (graph.end[use] == FINISH)
            if _has_other(graph, use, not forwards):
                behind += 1
                pull(graph, domains, messages, use)
            elif forwards:
                _extrapolate(graph, messages, use, momentum)
            take_off_potentials(graph, messages, use)
        least = np.inf
        for end in range(START if ahead > ahead_at_finish else FINISH, FINISH + 1):
            if end == START or ahead_at_finish or not ahead:
                least = _least_by_position(graph, domains, messages, variable, end)
                if least == np.inf:
                    return np.inf
                for use in uses:
                    if (
                        graph.end[use] == end
                        and messages.binding[use // 3]
                        and _has_other(graph, use, forwards)
                    ):
                        _push(graph, messages, use, least, 1 / max(behind, ahead))
        if notes_excess:
            _note_excess(graph, domains, messages, variable, least)
        if not forwards:
            _close_labels(graph, domains, messages, variable, least, spare)
        bound += least
    return bound


@inner
def reset_positions(graph: FactorGraph, messages: Messages, variable: int) -> None:
    """Begin `by_position` with the variable's date costs."""
    for end in range(2):
        own = 2 * variable + end
        first, stop = messages.first_open[own], messages.stop_open[own]
        values, costs = (
            messages.by_position[end, first:stop],
            graph.date_cost[graph.first_position[own] + first :],
        )
        for at in range(len(values)):
            values[at] = costs[at]


@inner
def take_off_potentials(graph: FactorGraph, messages: Messages, use: int) -> None:
    first, stop = open_range(graph, messages, use)
    potential = messages.potential[graph.potential_at[use] + first : graph.potential_at[use] + stop]
    values = messages.by_position[graph.end[use], first:]
    for at in range(len(potential)):
        values[at] -= potential[at]


@inner
def _extrapolate(graph: FactorGraph, messages: Messages, use: int, momentum: float) -> None:
    first, stop = open_range(graph, messages, use)
    potential = messages.potential[graph.potential_at[use] + first : graph.potential_at[use] + stop]
    previous = messages.previous[graph.potential_at[use] + first :]
    for at in range(len(potential)):
        change, previous[at] = potential[at] - previous[at], potential[at]
        potential[at] += momentum * change if abs(change) < np.inf else 0.0


@inner
def _least_by_position(
    graph: FactorGraph, domains: Domains, messages: Messages, variable: int, end: int
) -> float:
    """Fill `least` for one end of a variable, and return the least of all."""
    first, stop = messages.first_open[2 * variable + end], messages.stop_open[2 * variable + end]
    least, others = messages.least[first:stop], messages.by_position[1 - end]
    for at in range(len(least)):
        least[at] = np.inf
    for mode in range(graph.first_mode[variable], graph.first_mode[variable + 1]):
        low, high, cost = domains.low[mode], domains.high[mode], graph.mode_cost[mode]
        near, far = graph.position[end, low:high], graph.position[1 - end, low:]
        messages.work[0] += len(near) // 4 + 2
        for label in range(len(near)):
            messages.least[near[label]] = min(messages.least[near[label]], others[far[label]] + cost)
    own, lowest = messages.by_position[end, first:], np.inf
    for at in range(len(least)):
        least[at] += own[at]
        lowest = min(lowest, least[at])
    return lowest


@inner
def _push(graph: FactorGraph, messages: Messages, use: int, lowest: float, share: float) -> None:
    """Move to the factor a share of what each position's labels cost at least, above the lowest of all."""
    first, stop = open_range(graph, messages, use)
    potential = messages.potential[graph.potential_at[use] + first : graph.potential_at[use] + stop]
    least = messages.least[first:]
    for at in range(len(potential)):
        potential[at] = potential[at] + share * (least[at] - lowest) if least[at] < np.inf else np.inf


@inner
def belief_of(graph: FactorGraph, messages: Messages, mode: int, label: int) -> float:
    """Give a label's cost less its potentials, while `by_position` is about its variable."""
    start, finish = graph.position[START, np.uint64(label)], graph.position[FINISH, np.uint64(label)]
    return graph.mode_cost[mode] + messages.by_position[START, start] + messages.by_position[FINISH, finish]


@inner
def _note_excess(
    graph: FactorGraph, domains: Domains, messages: Messages, variable: int, least: float
) -> None:
    for mode in range(graph.first_mode[variable], graph.first_mode[variable + 1]):
        own = np.inf
        for label in range(domains.low[mode], domains.high[mode]):
            own = min(own, belief_of(graph, messages, mode, label))
        messages.excess[mode] = max(own - least, 0)


@inner
def _close_labels(
    graph: FactorGraph, domains: Domains, messages: Messages, variable: int, least: float, spare: float
) -> None:
    """Close the first and the last labels of each mode, as long as they would add `spare` or more to the bound."""
    has_closed, ceiling = False, least + spare + _ROUNDING * (abs(least) + 1)
    for mode in range(graph.first_mode[variable], graph.first_mode[variable + 1]):
        low, high = domains.low[mode], domains.high[mode]
        while low < high and belief_of(graph, messages, mode, low) >= ceiling:
            low, has_closed = low + 1, True
        while low < high and belief_of(graph, messages, mode, high - 1) >= ceiling:
            high, has_closed = high - 1, True
        domains.low[mode], domains.high[mode] = low, high
    if has_closed:
        _note_open_positions(graph, domains, messages, variable)
