"""The potentials from which each visit to a deadline starts."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tctp_bridge.optimizers.time_indexed.factor_graph import joined_ranges, potential_count
from tctp_bridge.optimizers.time_indexed.messages import Messages, fill_missing, new_messages
from tctp_bridge.optimizers.time_indexed.model import TimeIndexedModel
from tctp_bridge.optimizers.time_indexed.packing import PackedModel, Stretches

# An earlier deadline says nothing of the labels that it has closed, so a later one as far away is the better start.
_EARLIER_COUNTS = 3


class StoredPotentials(NamedTuple):
    values: NDArray[np.float32]
    stretches: Stretches  # where they lie among the whole model's


class WarmPotentials:
    """Starts each of one thread's deadlines from the nearest that has potentials, stored or just visited.

    A deadline is known by its place among the model's finishes.
    """

    def __init__(self, whole: TimeIndexedModel, stored: Mapping[int, StoredPotentials]) -> None:
        self._count, self._stored = potential_count(whole.graph), stored
        self._last: dict[int, StoredPotentials] = {}
        self.is_from_last = True  # whether the present deadline started from no other thread's

    def messages_for(self, place: int, packed: PackedModel) -> Messages:
        messages, known = new_messages(packed.model.graph), {**self._stored, **self._last}
        if known:
            nearest = _nearest(place, known)
            self.is_from_last = nearest in self._last
            whole = np.full(self._count, np.nan, dtype=np.float32)
            whole[joined_ranges(*known[nearest].stretches)] = known[nearest].values
            messages.potential[:] = whole[joined_ranges(*packed.potentials)]
            fill_missing(packed.model.graph, messages)
        return messages

    def keep(self, place: int, packed: PackedModel, messages: Messages) -> StoredPotentials:
        self._last = {place: StoredPotentials(messages.potential.astype(np.float32), packed.potentials)}
        return self._last[place]


def _nearest(place: int, others: Iterable[int]) -> int:
    return min(others, key=lambda other: max(other - place, _EARLIER_COUNTS * (place - other)))
