"""Collects variables and factors with ranks by label, and finds the labels that can share a position."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tctp_bridge.model.arrays import Flags, Floats, Ints
from tctp_bridge.optimizers.time_indexed.factor_graph import (
    FINISH,
    NO_VARIABLE,
    NOT_THIS_CASE,
    OPTION,
    START,
    FactorGraph,
    Ranks,
    firsts,
    joined_ranges,
    position_counts,
    uses_by_variable,
)
from tctp_bridge.scheduling.jit import inner, kernel


class FactorCase(NamedTuple):
    tail: Ranks | Ints
    head: Ranks | Ints
    option: int = 0  # a place among the option variable's modes


class LabelColumns(NamedTuple):
    """What tells labels apart at each end of each variable: columns of numbers that never fall within a mode."""

    first_label: Ints  # by variable
    first_column: Ints  # by twice a variable, plus an end
    value_at: Ints  # by column; plus a label, the place of its value
    value: Ranks


class FactorGraphBuilder:
    def __init__(self) -> None:
        self.costs: list[Floats] = []  # by variable, and then by label
        self._sizes: list[list[int]] = []
        self._choices: list[int] = []
        self._factors: list[tuple[int, int, int]] = []
        self._ends: list[tuple[int, int, int]] = []
        self._cases: list[list[FactorCase]] = []

    def add_variable(self, sizes: list[int], mode_costs: Ints | list[int], choice: int = -1) -> int:
        """Add a variable, and return its number. `sizes` gives the number of labels in each mode."""
        self.costs.append(np.repeat(np.asarray(mode_costs, dtype=np.float64), sizes))
        self._sizes.append(sizes)
        self._choices.append(choice)
        return len(self.costs) - 1

    def add_factor(
        self,
        tail: int,
        head: int,
        cases: list[FactorCase],
        option: int = NO_VARIABLE,
        ends: tuple[int, int] = (START, START),
    ) -> None:
        """Add a factor. `ends` are those of the tail and the head that its ranks follow, and only affect the speed."""
        self._factors.append((tail, head, option))
        self._ends.append((*ends, START))
        self._cases.append(cases)

    def in_modes(self, variable: int, modes: list[bool]) -> Ranks:
        """Give the ranks for a case that is about these modes, whatever their dates."""
        return np.repeat(np.where(modes, 0, NOT_THIS_CASE).astype(np.int32), self._sizes[variable])

    def graph(self) -> FactorGraph:
        first_mode = firsts(list(map(len, self._sizes)))
        first_label = firsts([size for sizes in self._sizes for size in sizes])
        variable, end = (np.array(each, dtype=np.int64).ravel() for each in (self._factors, self._ends))
        first_case = firsts(list(map(len, self._cases)))
        owners, ends = (each.reshape(-1, 3).repeat(np.diff(first_case), axis=0) for each in (variable, end))
        ranked = (2 * owners + ends)[:, :OPTION].ravel()
        cost = np.concatenate([np.zeros(0), *self.costs])
        mode_cost = cost[first_label[:-1]]
        cost -= mode_cost.repeat(np.diff(first_label))
        has_date_costs = np.logical_or.reduceat(cost != 0, first_label[first_mode[:-1]])
        columns, ranks_at = self._columns(ranked, first_label[first_mode], cost, has_date_costs)
        position, first_position, example = share_positions(columns)
        counts, (first_use, use) = np.diff(first_position), uses_by_variable(variable, len(self._sizes))
        potential_at = np.zeros(len(variable), dtype=np.int64)
        potential_at[use] = firsts(position_counts(first_position, variable[use], end[use]))[:-1]
        ranked_labels = example[joined_ranges(first_position[ranked], counts[ranked])]
        options = np.array([case.option for each in self._cases for case in each], dtype=np.int64)
        return FactorGraph(
            first_mode,
            np.array(self._choices, dtype=np.int64),
            first_label,
            mode_cost,
            position,
            first_position,
            np.where((np.arange(len(counts)) % 2 == FINISH).repeat(counts), cost[example], 0),
            has_date_costs,
            first_use,
            use,
            variable,
            end,
            potential_at,
            first_case,
            first_mode[owners[:, OPTION]] + options,
            firsts(counts[ranked])[:-1].reshape(-1, 2),
            columns.value[ranks_at.repeat(counts[ranked]) + ranked_labels],
        )

    def _columns(
        self, ranked: Ints, first_label: Ints, date_cost: Floats, has_date_costs: Flags
    ) -> tuple[LabelColumns, Ints]:
        """Give the columns, and `value_at` for the cases' ranks. `ranked` says at which ends those are."""
        values = [ranks for each in self._cases for case in each for ranks in (case.tail, case.head)]
        owners = ranked.tolist()
        for option in sorted({each[OPTION] for each in self._factors} - {NO_VARIABLE}):
            values.append(np.arange(len(self._sizes[option])))
            owners.append(2 * option + START)
        for variable in np.flatnonzero(has_date_costs).tolist():
            own = date_cost[first_label[variable] : first_label[variable + 1]]
            values.append(np.cumsum(np.diff(own, prepend=0) != 0))
            owners.append(2 * variable + FINISH)
        owner = np.array(owners, dtype=np.int64)
        value_at, order = firsts(list(map(len, values)))[:-1] - first_label[owner // 2], owner.argsort()
        columns = LabelColumns(
            first_label,
            owner[order].searchsorted(np.arange(2 * len(self._sizes) + 1)),
            value_at[order],
            np.concatenate([np.zeros(0, np.int32), *values], dtype=np.int32),
        )
        return columns, value_at[: len(ranked)]


@inner
def _are_alike(columns: LabelColumns, owner: int, label: int, other: int) -> bool:
    for column in range(columns.first_column[owner], columns.first_column[owner + 1]):
        at = columns.value_at[column]
        if columns.value[at + label] != columns.value[at + other]:
            return False
    return True


@kernel
def share_positions(columns: LabelColumns) -> tuple[NDArray[np.uint32], Ints, Ints]:
    """Give a position to each set of labels that agree in all columns of an end, in the order of the columns' sums.

    Returns a graph's `position` and `first_position`, and one label of each position.
    """
    labels, owners = columns.first_label[-1], len(columns.first_column) - 1
    position, first_position = np.empty((2, labels), np.uint32), np.zeros(owners + 1, np.int64)
    example = np.empty(2 * labels, np.int64)
    for owner in range(owners):
        begin, stop = columns.first_label[owner // 2], columns.first_label[owner // 2 + 1]
        total, most = np.zeros(stop - begin, np.int64), 0
        for column in range(columns.first_column[owner], columns.first_column[owner + 1]):
            for own in range(len(total)):
                total[own] += columns.value[columns.value_at[column] + begin + own] - NOT_THIS_CASE
                most = max(most, total[own])
        # The examples with one sum form a list, from `newest` along `older`.
        newest, older, like = np.full(most + 1, -1), np.empty_like(total), np.empty_like(total)
        for own in range(len(total)):
            other = newest[total[own]]
            while other >= 0 and not _are_alike(columns, owner, begin + own, begin + other):
                other = older[other]
            if other < 0:
                older[own], newest[total[own]], other = newest[total[own]], own, own
            like[own] = other
        count = 0
        for own in newest:
            while own >= 0:
                position[owner % 2, begin + own], example[first_position[owner] + count] = count, begin + own
                count, own = count + 1, older[own]
        for own in range(len(total)):
            position[owner % 2, begin + own] = position[owner % 2, begin + like[own]]
        first_position[owner + 1] = first_position[owner] + count
    return position, first_position, example[: first_position[-1]]
