"""Closes the labels that no factor allows, and those that another label of their mode is sure to match."""

import numpy as np

from tctp_bridge.model.arrays import Flags
from tctp_bridge.optimizers.time_indexed.factor_graph import (
    HEAD,
    NO_VARIABLE,
    NOT_THIS_CASE,
    OPTION,
    TAIL,
    Domains,
    FactorGraph,
    Ranks,
    date_cost_of,
    rank_of,
)
from tctp_bridge.scheduling.jit import inner, routine

_NO_RANK = 1 << 30


@inner
def is_open(graph: FactorGraph, domains: Domains, factor: int, case: int) -> bool:
    mode = graph.option[case]
    return graph.variable[3 * factor + OPTION] == NO_VARIABLE or domains.low[mode] < domains.high[mode]


@inner
def open_positions(graph: FactorGraph, domains: Domains, variable: int, end: int) -> tuple[int, int]:
    """Give the range that holds the positions of the variable's open labels at one end."""
    first, stop = _NO_RANK, 0
    for mode in range(graph.first_mode[variable], graph.first_mode[variable + 1]):
        low, high = domains.low[mode], domains.high[mode]
        if low < high:
            first, stop = min(first, graph.position[end, low]), max(stop, graph.position[end, high - 1] + 1)
    return min(first, stop), stop


@inner
def rank_range(graph: FactorGraph, domains: Domains, case: int, use: int) -> tuple[int, int]:
    """Give the least and the greatest rank among the use's open labels. If it has none, the least is the greater."""
    variable, least, most = graph.variable[use], _NO_RANK, NOT_THIS_CASE
    for mode in range(graph.first_mode[variable], graph.first_mode[variable + 1]):
        low, high = domains.low[mode], domains.high[mode]
        if low < high and rank_of(graph, case, use, low) != NOT_THIS_CASE:
            least = min(least, rank_of(graph, case, use, low))
            most = max(most, rank_of(graph, case, use, high - 1))
    return least, most


@inner
def first_above(graph: FactorGraph, case: int, use: int, low: int, high: int, rank: int) -> int:
    """Give the first of some labels of one mode whose rank is above this one, or else `high`."""
    if low >= high or rank_of(graph, case, use, low) > rank:
        return low
    if rank_of(graph, case, use, high - 1) <= rank:
        return high
    while low < high:
        middle = (low + high) // 2
        if rank_of(graph, case, use, middle) > rank:
            high = middle
        else:
            low = middle + 1
    return low


@inner
def _other_end(use: int) -> int:
    """Give the head of a tail's factor, or the tail of a head's."""
    return use + 1 if use % 3 == TAIL else use - 1


@inner
def _keep_allowed_options(graph: FactorGraph, domains: Domains, factor: int) -> bool:
    """Close the options that the factor no longer allows. Returns whether any was closed."""
    variable, changed = graph.variable[3 * factor + OPTION], False
    for mode in range(graph.first_mode[variable], graph.first_mode[variable + 1]):
        is_wrong = domains.low[mode] < domains.high[mode]
        for case in range(graph.first_case[factor], graph.first_case[factor + 1]):
            if is_wrong and graph.option[case] == mode:
                soonest, _ = rank_range(graph, domains, case, 3 * factor + TAIL)
                is_wrong = soonest > rank_range(graph, domains, case, 3 * factor + HEAD)[1]
        if is_wrong:
            domains.high[mode], changed = domains.low[mode], True
    return changed


@inner
def _keep_allowed(graph: FactorGraph, domains: Domains, use: int, edges: Ranks) -> bool:
    """Close the labels of a tail or a head that its factor no longer allows. Returns whether any was closed."""
    factor, is_tail, variable, changed = use // 3, use % 3 == TAIL, graph.variable[use], False
    modes = range(graph.first_mode[variable], graph.first_mode[variable + 1])
    for mode in modes:
        edges[mode] = domains.low[mode] if is_tail else domains.high[mode]
    for case in range(graph.first_case[factor], graph.first_case[factor + 1]):
        if is_open(graph, domains, factor, case):
            least, most = rank_range(graph, domains, case, _other_end(use))
            for mode in modes:
                low, high = domains.low[mode], domains.high[mode]
                if low < high and rank_of(graph, case, use, low) != NOT_THIS_CASE:
                    edge = first_above(graph, case, use, low, high, most if is_tail else least - 1)
                    edges[mode] = max(edges[mode], edge) if is_tail else min(edges[mode], edge)
    own = domains.high if is_tail else domains.low
    for mode in modes:
        if domains.low[mode] < domains.high[mode] and own[mode] != edges[mode]:
            own[mode], changed = edges[mode], True
    return changed


@inner
def _skip_needless(graph: FactorGraph, domains: Domains, variable: int, slot: int, enough: Ranks) -> None:
    """Close the labels that another label of the same mode matches at no more cost.

    As a tail, a variable need be no sooner than its heads can use. As a head, it need be no later than its tails can
    make it.
    """
    modes = range(graph.first_mode[variable], graph.first_mode[variable + 1])
    for mode in modes:
        enough[mode] = domains.high[mode] - 1 if slot == TAIL else domains.low[mode]
    for use in graph.use[graph.first_use[variable] : graph.first_use[variable + 1]]:
        factor = use // 3
        for case in range(graph.first_case[factor], graph.first_case[factor + 1] if use % 3 == slot else 0):
            if not is_open(graph, domains, factor, case):
                continue
            least, most = rank_range(graph, domains, case, _other_end(use))
            for mode in modes:
                low, high = domains.low[mode], domains.high[mode]
                if high - low > 1 and rank_of(graph, case, use, low) != NOT_THIS_CASE:
                    edge = first_above(graph, case, use, low, high, least if slot == TAIL else most - 1)
                    enough[mode] = min(enough[mode], edge - 1) if slot == TAIL else max(enough[mode], edge)
    for mode in modes:
        low, high = domains.low[mode], domains.high[mode]
        if not graph.has_date_costs[variable] and low < high:
            low, high = (max(low, enough[mode]), high) if slot == TAIL else (low, min(high, enough[mode] + 1))
        elif slot == TAIL:
            while low < enough[mode] and _costs_no_more(graph, variable, low + 1, low):
                low += 1
        else:
            while high - 1 > enough[mode] and _costs_no_more(graph, variable, high - 2, high - 1):
                high -= 1
        domains.low[mode], domains.high[mode] = low, high


@inner
def _costs_no_more(graph: FactorGraph, variable: int, label: int, other: int) -> bool:
    return date_cost_of(graph, variable, label) <= date_cost_of(graph, variable, other)


@inner
def _can_bind(graph: FactorGraph, domains: Domains, factor: int) -> bool:
    """Tell whether the factor forbids some combination of open labels. Its cases never overlap, so they are counted."""
    combinations, covered, tail, head = 1, 0, 3 * factor + TAIL, 3 * factor + HEAD
    for use in range(3 * factor, 3 * factor + 3):
        if graph.variable[use] != NO_VARIABLE:
            combinations *= _open_modes(graph, domains, graph.variable[use])
    for case in range(graph.first_case[factor], graph.first_case[factor + 1]):
        if is_open(graph, domains, factor, case):
            if rank_range(graph, domains, case, tail)[1] > rank_range(graph, domains, case, head)[0]:
                return True
            covered += _modes_of_case(graph, domains, case, tail) * _modes_of_case(graph, domains, case, head)
    return covered < combinations


@inner
def _open_modes(graph: FactorGraph, domains: Domains, variable: int) -> int:
    count = 0
    for mode in range(graph.first_mode[variable], graph.first_mode[variable + 1]):
        count += domains.low[mode] < domains.high[mode]
    return count


@inner
def _modes_of_case(graph: FactorGraph, domains: Domains, case: int, use: int) -> int:
    """Count the use's open modes that the case is about."""
    count, variable = 0, graph.variable[use]
    for mode in range(graph.first_mode[variable], graph.first_mode[variable + 1]):
        low = domains.low[mode]
        count += low < domains.high[mode] and rank_of(graph, case, use, low) != NOT_THIS_CASE
    return count


def narrow(graph: FactorGraph, domains: Domains, binding: Flags) -> bool:
    """Close the labels that cannot matter, and clear the flags of factors that no longer forbid anything.

    For any picks, the cheapest allowed labels stay open, so no bound changes. Returns False if a variable has no label
    left.
    """
    return _narrow(graph, domains, binding, np.empty_like(domains.low))


@routine
def _narrow(graph: FactorGraph, domains: Domains, binding: Flags, by_mode: Ranks) -> bool:
    count, changed = len(graph.choice), True
    while changed:
        changed = False
        for step in range(2 * count):
            variable = step if step < count else 2 * count - 1 - step
            for use in graph.use[graph.first_use[variable] : graph.first_use[variable + 1]]:
                if binding[use // 3] and use % 3 == OPTION:
                    changed |= _keep_allowed_options(graph, domains, use // 3)
                elif binding[use // 3] and (use % 3 == HEAD) == (step < count):
                    changed |= _keep_allowed(graph, domains, use, by_mode)
            if not _open_modes(graph, domains, variable):
                return False
    for step in range(2 * count):
        variable = step if step < count else 2 * count - 1 - step
        _skip_needless(graph, domains, variable, HEAD if step < count else TAIL, by_mode)
    for factor in range(len(binding)):
        binding[factor] = binding[factor] and _can_bind(graph, domains, factor)
    return True
