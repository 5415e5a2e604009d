"""Chooses the deadlines to work on, by how far each one's best plan lies above its bound."""

import bisect
from collections.abc import Mapping

import numpy as np

from tctp_bridge.model.arrays import Ints
from tctp_bridge.model.units import MINUTES_PER_DAY
from tctp_bridge.optimizers.common.worker_pool import WorkerPool
from tctp_bridge.optimizers.front import cost_by
from tctp_bridge.optimizers.time_indexed.branching import DeadlineTree
from tctp_bridge.optimizers.time_indexed.model import TimeIndexedModel
from tctp_bridge.optimizers.time_indexed.packing import narrowed
from tctp_bridge.scheduling.worktime import FAR

_GRID = 16  # deadlines spread over the whole range, and more as more have been visited


class DeadlineChoice:
    """A deadline is known by its place among the model's finishes, and stands for all instants before the next one.

    `first` is the first place that any plan may meet.
    """

    def __init__(
        self,
        model: TimeIndexedModel,
        pool: WorkerPool,
        trees: Mapping[int, DeadlineTree],
        *,
        day_ends_first: bool,
    ) -> None:
        self._model, self._search, self._rng, self._trees = model, pool.search, pool.rng, trees
        self._day_ends_first = day_ends_first
        days = model.finishes // MINUTES_PER_DAY
        self._day_ends = np.flatnonzero(np.diff(days, append=FAR))  # the last place in each day

        def is_possible(place: int) -> bool:
            return narrowed(model, model.finishes[place]) is not None

        self.first = bisect.bisect_left(range(len(model.finishes)), True, key=is_possible)

    def gaps(self, places: Ints) -> np.ndarray:
        front, instants = self._search.front, self._model.finishes[places]
        gaps = cost_by(front.entries, instants) - front.lower_bound_at(instants).astype(np.float64)
        return np.minimum(gaps, self._model.cost_range + 1)

    def open_places(self) -> Ints:
        """Give the last deadline of each step of the front that is not yet proven."""
        instants, costs = self._search.front.corners()
        places = np.unique(self._places_of(instants[self._search.front.lower_bound_at(instants) < costs]))
        # Another solver's bound for a deadline need not hold for the rest of its stretch, as that of its tree does.
        is_open = [at not in self._trees or bool(self._trees[at].parts) for at in places.tolist()]
        return places[(places >= self.first) & (np.array(is_open, dtype=np.bool_) | (self.gaps(places) > 0))]

    def _places_of(self, instants: Ints) -> Ints:
        return self._model.finishes.searchsorted(instants, "right") - 1

    def next_places(self, most: int, work: float) -> Ints:
        """Choose at most so many deadlines, rising, for visits of about so much work."""
        places = self.open_places()
        if not len(places) or self._search.front.deadline is not None:
            return places
        # A wide step is likely to hide other plans, which one deadline after another would find slowly.
        slowest = self._places_of(self._search.front.entries.finish[-1:]).max(initial=self.first)
        grid = (
            np.linspace(self.first, slowest, _GRID * (1 + len(self._trees) // (3 * _GRID)))
            .round()
            .astype(np.int64)
        )
        if self._day_ends_first:
            places, grid = self._before_corners(places), self._day_ends[self._day_ends.searchsorted(grid)]
        near = np.unique([*places, *self._trees, -FAR, FAR])
        after = near.searchsorted(grid)
        apart = np.minimum(near[after] - grid, grid - near[after - 1]) > np.diff(grid).max() // 2
        places = np.union1d(places, grid[apart & (self.gaps(grid) > 0)])
        count = min(most, len(places))
        return np.sort(places[self._most_promising(places, count, work)])

    def _before_corners(self, corners: Ints) -> Ints:
        """Put in place of each step's last deadline the end of its last whole day, or else its own plan's finish.

        A large front has too many deadlines for each to get its turn, and those are the ones that planners see. The
        last deadline stays where the other is proven.
        """
        own = np.append(self.first, self._places_of(self._search.front.entries.finish))
        own = own[np.maximum(own.searchsorted(corners, "right") - 1, 0)]
        day_ends = np.append(-1, self._day_ends)[self._day_ends.searchsorted(corners, "right")]
        sooner = np.maximum(own, day_ends)
        return np.unique(np.where(self.gaps(sooner) > 0, sooner, corners))

    def _most_promising(self, places: Ints, count: int, work: float) -> list[int]:
        """Choose the deadlines whose proofs would close most of the gap for their work, as positions in `places`.

        A deadline's bound holds for the earlier ones too, so the neighbours of a chosen one count for less.
        """
        gaps = self.gaps(places)
        costs = cost_by(self._search.front.entries, self._model.finishes[places]).astype(np.float64)
        bounds = self._search.front.lower_bound_at(self._model.finishes[places]).astype(np.float64)
        costs = np.minimum(costs, bounds + gaps)
        spent = np.array([self._trees[at].work if at in self._trees else 0 for at in places.tolist()])
        weights = (1 + self._rng.random(len(places)) / 4) / (spent + work)
        positions, chosen = np.arange(len(places)), []
        for _ in range(count):
            first = np.minimum((-bounds).searchsorted(-costs, "right"), positions)
            sums = np.append(0, np.cumsum(bounds))
            gains = (positions + 1 - first) * costs - (sums[positions + 1] - sums[first])
            best = int(np.where(weights > 0, np.maximum(gains, gaps / 100) * weights, -1).argmax())
            bounds[: best + 1], weights[best] = np.maximum(bounds[: best + 1], costs[best]), 0
            chosen.append(best)
        return chosen
