"""A problem as variables with labels, and the factors that say which labels go together.

A variable's labels come in modes: an activity's labels in one mode are its dates, earliest first. A link option or a
decision has one label to a mode. A factor joins a tail and a head, and perhaps the variable of the link's options. It
allows labels where, in one of its cases, the tail's rank is at most the head's.

A link looks at only one end of an activity, and many modes can start or finish at the same instant. So each label has a
position at each end, which it shares with the labels that the factors there cannot tell from it. Ranks and potentials
are kept by position, which makes them several times fewer.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tctp_bridge.model.arrays import Flags, Floats, Ints
from tctp_bridge.scheduling.jit import inner

Ranks = NDArray[np.int32]

START, FINISH = range(2)  # a variable's ends
TAIL, HEAD, OPTION = range(3)  # a factor's slots
NO_VARIABLE = -1
TOO_EARLY = -1  # the rank of a head's label that no tail allows
NOT_THIS_CASE = -2  # the rank of all labels of a mode that the case is not about


class FactorGraph(NamedTuple):
    """The variables and factors as arrays. A factor's tail and option are numbered before its head.

    An array named `first_x` gives, for each owner, where its range of x begins.
    """

    first_mode: Ints  # by variable
    choice: Ints  # by variable: its place among the picks, or -1
    first_label: Ints  # by mode
    mode_cost: Floats
    position: NDArray[np.uint32]  # [end, label], from zero at each variable; it never falls within a mode
    first_position: Ints  # by twice a variable, plus an end
    date_cost: Floats  # by those positions; a label costs its mode's cost plus that of its FINISH position
    has_date_costs: Flags  # by variable
    first_use: Ints  # by variable
    use: Ints  # three times a factor, plus the variable's slot in it
    variable: Ints  # by use
    end: Ints  # by use: the end of the variable that the factor looks at
    potential_at: Ints  # by use; plus a position, the place of its potential
    first_case: Ints  # by factor
    option: Ints  # by case: the mode of the option variable that it is about
    rank_at: Ints  # [case, TAIL or HEAD]; plus a position, the place of its rank
    rank: Ranks  # never falls within a mode


class Domains(NamedTuple):
    """The labels that are still open. For each mode, they are `low` up to `high`."""

    low: Ranks
    high: Ranks

    def copy(self) -> "Domains":
        return Domains(self.low.copy(), self.high.copy())


@inner
def rank_of(graph: FactorGraph, case: int, use: int, label: int) -> int:
    return graph.rank[graph.rank_at[case, use % 3] + graph.position[graph.end[use], label]]


@inner
def potential_place(graph: FactorGraph, use: int, label: int) -> int:
    return graph.potential_at[use] + graph.position[graph.end[use], label]


@inner
def date_cost_of(graph: FactorGraph, variable: int, label: int) -> float:
    return graph.date_cost[graph.first_position[2 * variable + FINISH] + graph.position[FINISH, label]]


def label_costs(graph: FactorGraph) -> Floats:
    first = graph.first_position[FINISH::2].repeat(np.diff(graph.first_label[graph.first_mode]))
    return (
        graph.mode_cost.repeat(np.diff(graph.first_label)) + graph.date_cost[first + graph.position[FINISH]]
    )


def position_counts(first_position: Ints, variable: Ints, end: Ints) -> Ints:
    """Count the positions at these ends of these variables. NO_VARIABLE has none."""
    return np.where(variable == NO_VARIABLE, 0, np.diff(first_position)[2 * variable + end])


def potential_count(graph: FactorGraph) -> int:
    return int(position_counts(graph.first_position, graph.variable, graph.end).sum())


def uses_by_variable(variable: Ints, variables: int) -> tuple[Ints, Ints]:
    """Give a graph's `first_use` and `use`."""
    used = np.flatnonzero(variable != NO_VARIABLE)
    use = used[np.argsort(variable[used], kind="stable")]
    return np.searchsorted(variable[use], np.arange(variables + 1)), use


def firsts(sizes: list[int] | Ints) -> Ints:
    return np.concatenate(([0], np.cumsum(sizes, dtype=np.int64)))


def joined_ranges(begins: np.ndarray, counts: Ints) -> Ints:
    """Join ranges, each given by its first number and its length, into one array."""
    first = firsts(counts)
    return np.arange(first[-1]) + np.repeat(begins - first[:-1], counts)
