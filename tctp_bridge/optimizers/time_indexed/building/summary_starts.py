"""Models the start of a summary. It starts with its first subtask, so it is no sooner than some subtask's start."""

import numpy as np

from tctp_bridge.optimizers.time_indexed.building.placements import NodeDates
from tctp_bridge.optimizers.time_indexed.building.positions import FactorCase, FactorGraphBuilder
from tctp_bridge.optimizers.time_indexed.factor_graph import NO_VARIABLE, START
from tctp_bridge.scheduling.measures.arrays import Measures
from tctp_bridge.scheduling.network import Network
from tctp_bridge.scheduling.worktime import FAR

_MOST_CANDIDATES = 12  # the factors' size grows with their square


def start_range(network: Network, nodes: list[NodeDates], summary: int) -> tuple[int, int]:
    """Give the soonest and the latest start that a summary can have."""
    ranges = [
        (nodes[child].soonest[:, START].min(), nodes[child].latest[:, START].max())
        if actual == FAR
        else (actual, actual)
        for child in _subtasks(network, summary)
        for actual in [network.nodes.actual_start[child]]
    ]
    soonest, latest = np.min(ranges, axis=0).tolist()
    return soonest, latest


def add_summary_start(
    network: Network, measures: Measures, builder: FactorGraphBuilder, nodes: list[NodeDates], summary: int
) -> NodeDates | None:
    """Add a variable for a summary's start, and one that says which subtask is first.

    Returns None, and adds nothing, if too many subtasks can be first.
    """
    _, latest = start_range(network, nodes, summary)
    subtasks = _subtasks(network, summary)
    firsts = [
        nodes[child]
        for child in subtasks
        if network.nodes.actual_start[child] == FAR and nodes[child].soonest[:, START].min() < latest
        if not _follows_one_of(network, measures, child, set(subtasks))
    ]
    if len(firsts) > _MOST_CANDIDATES:
        return None
    starts = [np.minimum(each.soonest[:, START], latest) for each in firsts]
    dates = np.unique(np.concatenate([[latest], *starts]))
    which = builder.add_variable([1] * len(firsts), [0] * len(firsts)) if len(firsts) > 1 else NO_VARIABLE
    variable, ranks = builder.add_variable([len(dates)], [0]), np.arange(len(dates))
    for number, (first, own) in enumerate(zip(firsts, starts, strict=True)):
        cases = [FactorCase(np.zeros_like(own), np.zeros_like(ranks), other) for other in range(len(firsts))]
        cases[number] = FactorCase(dates.searchsorted(own), ranks, number)
        builder.add_factor(first.variable, variable, cases, which)
    soonest, is_exact = np.column_stack((dates, dates)), all(each.is_exact for each in firsts)
    is_exact &= len(dates) == 1 or all(nodes[child].is_exact for child in subtasks)
    calendar = np.full(len(dates), network.nodes.calendar[summary])
    last = soonest if is_exact else np.full_like(soonest, latest)
    return NodeDates(variable, [len(dates)], np.zeros_like(dates), calendar, soonest, last, is_exact)


def _subtasks(network: Network, summary: int) -> list[int]:
    return network.links.predecessor[slice(*network.links.first_in[summary : summary + 2])].tolist()


def _follows_one_of(network: Network, measures: Measures, node: int, others: set[int]) -> bool:
    """Tell whether, in every plan, the node starts no sooner than one of the others."""
    nodes, links = network.nodes, network.links
    if min(nodes.latest_start[node], nodes.latest_finish[node]) != FAR:
        return False
    return any(
        links.drives[link] and not links.to_finish[link] and min(links.lag[link], links.share[link]) >= 0
        for link in range(*links.first_in[node : node + 2])
        if links.predecessor[link] in others and link not in measures.variants.link
    )
