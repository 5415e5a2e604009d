"""A problem's factor graph, with what turns its labels into finishes, costs and picks."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from tctp_bridge.model.arrays import Flags, Ints
from tctp_bridge.model.problem import Picks
from tctp_bridge.optimizers.time_indexed.factor_graph import (
    Domains,
    FactorGraph,
    Ranks,
)
from tctp_bridge.scheduling.jit import routine

_RELATIVE_ERROR = 4e-15  # of each sum of potentials, with room to spare


@dataclass(frozen=True, eq=False)
class TimeIndexedModel:
    graph: FactorGraph
    decisions: int  # they are the first variables
    fixed_cost: int
    finish: (
        Ints  # by label: the measured finish is no sooner; 2 * FAR if no plan may have it; empty once packed
    )
    finishes: Ints  # those at which the answer can change, rising
    cost_step: int  # every label costs a multiple of it
    cost_range: float  # no two plans' labels differ by more
    is_change: Flags  # by mode: whether it differs from the current plan

    def with_surcharge(self, picks: Picks) -> "TimeIndexedModel":
        """Give the model in which every pick but these is a cent dearer."""
        graph = self.graph._replace(mode_cost=self.graph.mode_cost + other_modes(self.graph, picks))
        return replace(self, graph=graph, cost_step=1, cost_range=self.cost_range + len(graph.choice))

    def cheaper_than(self, cost: int) -> int:
        """Give the most that a plan's labels can cost if the plan costs less than this.

        The model's costs come in steps, but a real plan's need not.
        """
        return (cost - self.fixed_cost - 1) // self.cost_step * self.cost_step

    def rounding_error(self, greatest_potential: float) -> float:
        return 1e-3 + _RELATIVE_ERROR * (len(self.graph.use) + 100) * (self.cost_range + greatest_potential)

    def picks_of(self, labels: Ints | Ranks) -> Picks:
        """Turn a label for each variable into a plan's picks."""
        graph, own = self.graph, self._choice_variables
        return (self.modes_of(labels[own]) - graph.first_mode[own]).astype(np.int16)

    def modes_picked(self, picks: Picks) -> Ints:
        return self.graph.first_mode[self._choice_variables] + picks

    def modes_of(self, labels: Ints | Ranks) -> Ints:
        return self.graph.first_label.searchsorted(labels, "right") - 1

    @cached_property
    def variable_of_modes(self) -> Ints:
        return np.repeat(np.arange(len(self.graph.choice)), np.diff(self.graph.first_mode))

    @cached_property
    def is_alternative(self) -> Flags:
        """Tell, for each mode, whether its variable is neither a choice nor a decision.

        Such a variable, if it has several modes, says which of several rules holds.
        """
        owner = self.variable_of_modes
        return (self.graph.choice[owner] < 0) & (owner >= self.decisions)

    @cached_property
    def _choice_variables(self) -> Ints:
        return np.argsort(self.graph.choice)[np.count_nonzero(self.graph.choice < 0) :]

    def all_labels(self) -> Domains:
        first = self.graph.first_label
        return Domains(first[:-1].astype(np.int32), first[1:].astype(np.int32))

    def labels_by(self, deadline: int) -> Domains:
        domains = self.all_labels()
        _close_late(self.finish, int(deadline), domains)
        return domains


@routine
def _close_late(finish: Ints, deadline: int, domains: Domains) -> None:
    """Close the labels that finish after the deadline. In each mode they are the last ones."""
    for mode in range(len(domains.low)):
        low, high = domains.low[mode], domains.high[mode]
        while low < high and finish[high - 1] > deadline:
            middle = (low + high - 1) // 2
            low, high = (low, middle) if finish[middle] > deadline else (middle + 1, high)
        domains.high[mode] = high


def other_modes(graph: FactorGraph, picks: Picks) -> Flags:
    """Flag the modes that stand for other picks than these."""
    counts = np.diff(graph.first_mode)
    choice, pick = graph.choice.repeat(counts), np.arange(counts.sum()) - graph.first_mode[:-1].repeat(counts)
    return (choice >= 0) & (pick != np.append(picks, 0)[choice])
