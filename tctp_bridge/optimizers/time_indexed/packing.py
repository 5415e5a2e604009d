"""Packs together the part of a model that one deadline leaves open.

Its labels are about a tenth of all. Once they lie side by side in memory, a sweep over them takes half as long.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tctp_bridge.model.arrays import Flags, Ints
from tctp_bridge.optimizers.time_indexed.factor_graph import (
    OPTION,
    Domains,
    FactorGraph,
    firsts,
    joined_ranges,
    uses_by_variable,
)
from tctp_bridge.optimizers.time_indexed.model import TimeIndexedModel
from tctp_bridge.optimizers.time_indexed.narrowing import narrow, open_positions
from tctp_bridge.scheduling.jit import routine


class Stretches(NamedTuple):
    """Some ranges of an array."""

    first: Ints
    length: Ints


class PackedModel(NamedTuple):
    """A model with only its open labels. Variables and modes keep their numbers, so some modes have no labels."""

    model: TimeIndexedModel
    potentials: Stretches  # where its own lie among the whole model's


def narrowed(model: TimeIndexedModel, deadline: int) -> tuple[Domains, Flags] | None:
    """Give the labels and the factors that matter for a deadline, or None if no plan ends by then."""
    domains, binding = model.labels_by(deadline), np.ones(len(model.graph.first_case) - 1, dtype=np.bool_)
    return (domains, binding) if narrow(model.graph, domains, binding) else None


def pack(model: TimeIndexedModel, domains: Domains, binding: Flags) -> PackedModel:
    whole, factors = model.graph, np.flatnonzero(binding)
    first_label = firsts(np.maximum(domains.high - domains.low, 0))
    position = np.empty((2, first_label[-1]), dtype=np.uint32)
    lowest, counts = np.empty((2, 2 * len(whole.choice)), dtype=np.int64)
    _copy_positions(whole, domains, position, lowest, counts)

    def kept(places: Ints, uses: Ints) -> tuple[Stretches, Ints]:
        """Give the entries that stay of these uses' arrays by position, and the arrays' new places."""
        ends = 2 * whole.variable[uses] + whole.end[uses]
        return Stretches(places + lowest[ends], counts[ends]), firsts(counts[ends])[:-1]

    old_uses = (3 * factors[:, None] + np.arange(3)).ravel()
    variable, potential_at = whole.variable[old_uses], np.zeros(len(old_uses), dtype=np.int64)
    first_use, use = uses_by_variable(variable, len(whole.choice))
    potentials, potential_at[use] = kept(whole.potential_at[old_uses[use]], old_uses[use])
    case_counts = np.diff(whole.first_case)[factors]
    cases = joined_ranges(whole.first_case[factors], case_counts)
    ranked = old_uses.reshape(-1, 3).repeat(case_counts, axis=0)[:, :OPTION]
    ranks, rank_at = kept(whole.rank_at[cases].ravel(), ranked.ravel())
    graph = FactorGraph(
        whole.first_mode,
        whole.choice,
        first_label,
        whole.mode_cost,
        position,
        firsts(counts),
        whole.date_cost[joined_ranges(whole.first_position[:-1] + lowest, counts)],
        whole.has_date_costs,
        first_use,
        use,
        variable,
        whole.end[old_uses],
        potential_at,
        firsts(case_counts),
        whole.option[cases],
        rank_at.reshape(-1, 2),
        whole.rank[joined_ranges(*ranks)],
    )
    return PackedModel(replace(model, graph=graph, finish=model.finish[:0]), potentials)


@routine
def _copy_positions(
    graph: FactorGraph, domains: Domains, position: NDArray[np.uint32], lowest: Ints, counts: Ints
) -> None:
    """Copy the open labels' positions, counted from the lowest open one at each end of each variable."""
    for end in range(2):
        place = 0
        for variable in range(len(graph.choice)):
            low, high = open_positions(graph, domains, variable, end)
            lowest[2 * variable + end], counts[2 * variable + end] = low, high - low
            for mode in range(graph.first_mode[variable], graph.first_mode[variable + 1]):
                old, new = graph.position[end, domains.low[mode] : domains.high[mode]], position[end, place:]
                for label in range(len(old)):
                    new[label] = old[label] - low
                place += len(old)
