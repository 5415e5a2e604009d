"""Reads from the potentials the plan that they favour."""

import numpy as np

from tctp_bridge.optimizers.time_indexed.factor_graph import (
    HEAD,
    NO_VARIABLE,
    NOT_THIS_CASE,
    OPTION,
    TAIL,
    Domains,
    FactorGraph,
    potential_place,
    rank_of,
)
from tctp_bridge.optimizers.time_indexed.messages import Messages, open_range
from tctp_bridge.optimizers.time_indexed.narrowing import is_open
from tctp_bridge.optimizers.time_indexed.sweeps import belief_of, reset_positions, take_off_potentials
from tctp_bridge.scheduling.jit import inner, routine

_UNFIT = 1e15  # added to a label that does not fit the labels chosen so far


@inner
def _price_of_case(
    graph: FactorGraph, domains: Domains, messages: Messages, factor: int, case: int
) -> tuple[float, int]:
    """Give the price of a case after the chosen tail, and the least rank that the head must then have."""
    rank = rank_of(graph, case, 3 * factor + TAIL, messages.chosen[graph.variable[3 * factor + TAIL]])
    if rank == NOT_THIS_CASE or not is_open(graph, domains, factor, case):
        return _UNFIT, 0
    if graph.variable[3 * factor + OPTION] == NO_VARIABLE:
        return 0.0, rank
    place = potential_place(graph, 3 * factor + OPTION, domains.low[graph.option[case]])
    return messages.promise[graph.option[case]] + messages.potential[place], rank


@inner
def _add_prices_of_fitting(graph: FactorGraph, domains: Domains, messages: Messages, head: int) -> None:
    """Add to each position of a head the price of the cheapest case that lets it follow the chosen tail."""
    factor, (first, stop) = head // 3, open_range(graph, messages, head)
    least, values = messages.least[first:stop], messages.by_position[graph.end[head], first:]
    for at in range(len(least)):
        least[at] = _UNFIT
    for case in range(graph.first_case[factor], graph.first_case[factor + 1]):
        price, rank = _price_of_case(graph, domains, messages, factor, case)
        ranks = graph.rank[graph.rank_at[case, HEAD] + first :]
        for at in range(len(least)):
            least[at] = min(least[at], price if ranks[at] >= rank else _UNFIT)
    for at in range(len(least)):
        values[at] += least[at]


@inner
def _choose_option(graph: FactorGraph, domains: Domains, messages: Messages, head: int) -> None:
    """Give a link the cheapest option that lets its chosen head follow its chosen tail."""
    factor, least = head // 3, _UNFIT
    for case in range(graph.first_case[factor], graph.first_case[factor + 1]):
        price, rank = _price_of_case(graph, domains, messages, factor, case)
        if price < least and rank <= rank_of(graph, case, head, messages.chosen[graph.variable[head]]):
            least = price
            messages.chosen[graph.variable[3 * factor + OPTION]] = domains.low[graph.option[case]]


@routine
def choose_labels(graph: FactorGraph, domains: Domains, messages: Messages) -> None:
    """Give each variable in turn the label that fits and promises the least cost. Call it after `raise_bound`."""
    for variable in range(len(graph.choice)):
        uses, least = graph.use[graph.first_use[variable] : graph.first_use[variable + 1]], np.inf
        reset_positions(graph, messages, variable)
        for use in uses:
            if messages.binding[use // 3] and use % 3 != HEAD:
                take_off_potentials(graph, messages, use)
            elif messages.binding[use // 3]:
                _add_prices_of_fitting(graph, domains, messages, use)
        for mode in range(graph.first_mode[variable], graph.first_mode[variable + 1]):
            for label in range(domains.low[mode], domains.high[mode]):
                promise = messages.promise[mode] = belief_of(graph, messages, mode, label)
                if promise < least - 1e-6:
                    least, messages.chosen[variable] = promise, label
        for use in uses:
            if (
                use % 3 == HEAD
                and messages.binding[use // 3]
                and graph.variable[use - HEAD + OPTION] != NO_VARIABLE
            ):
                _choose_option(graph, domains, messages, use)
