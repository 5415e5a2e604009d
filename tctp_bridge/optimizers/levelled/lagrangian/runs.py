"""Plans the ascents: which deadline is priced next, from which prices, and which dates nearby they prove too."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Floats, Ints
from tctp_bridge.optimizers.front import NO_COST
from tctp_bridge.optimizers.levelled.lagrangian.ascent import Summit, climb
from tctp_bridge.optimizers.levelled.lagrangian.dual import Dual, DualLayout, Multipliers, PricedOutline
from tctp_bridge.optimizers.levelled.lagrangian.outline import PlanOutline
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.search import Search

_SMALL = 100  # activities; on fewer, CP-SAT proves more
_NODE_TICKS = 4_000_000  # the most nodes times ticks
_MOST_TICKS = 4_000
_LEAST_LENGTH = 3  # ticks in a typical activity; with fewer, rounding loses more than the prices gain
_MOST_ENTRIES = 6_000_000  # of one dual, which takes about 100 bytes for each
_MOST_SHARE = 0.18
_STEPS = 120
_FIRST_STEP = 0.4  # in the typical price of a tick saved
_NEAR = 0.03  # of a deadline: how far its prices are tried
_MOST_NEIGHBOURS = 20  # on each side
_FASTEST_CHANCE = 0.15  # that the fastest open corner is priced
_STAKE_POWER = 0.75  # a corner's chance grows with this power of its unproven cost
_DISCOURAGEMENT = 0.2  # a deadline's chance falls to this share for each sooner one that was tried in vain
_KEPT_PRICES = 12
_SCALES = (0, 0.35, 0.65, 1, 1.4)  # that are tried on another deadline's prices
_ENTRIES_PER_NODE = 300  # a step over so many takes about as long as one of annealing


class AscentRun(NamedTuple):
    layout: DualLayout
    parent: tuple[DualLayout, Multipliers] | None  # the nearest deadline that has prices
    first_step: float
    steps: int
    evaluations: int
    known: Ints  # by tick: the lower bound so far


class AscentOutcome(NamedTuple):
    summit: Summit
    bounds: dict[int, int]  # by tick


class AscentRuns:
    """Plans, performs and finishes ascents. Only `perform` may be called on another thread."""

    def __init__(self, search: Search, prices: Prices, rng: np.random.Generator) -> None:
        self._search, self._leveller, self._prices, self._rng = search, search.evaluator.leveller, prices, rng
        self._solved: dict[int, tuple[DualLayout, Multipliers]] = {}
        self._visited: list[int] = []
        self._is_halted = False
        self._in_vain: list[int] = []  # the deadlines whose ascents raised no bound
        self._size = int((self._leveller.network.nodes.duration > 0).sum())
        self.is_useful = self._size > _SMALL and bool(len(self._leveller.loads.resource))

    @property
    def share(self) -> float:
        """Give the share of all work that is for ascents. It falls with the share of them that were in vain."""
        return _MOST_SHARE * (1 - len(self._in_vain) / (len(self._visited) + 1))

    @cached_property
    def priced(self) -> PricedOutline:
        front, nodes = self._search.front, len(self._leveller.loads.immovable)
        horizon = int(front.entries.finish[-1]) if front.deadline is None else front.deadline
        outline = PlanOutline(self._leveller, horizon, min(_NODE_TICKS // nodes + 1, _MOST_TICKS))
        self.is_useful &= _LEAST_LENGTH * outline.tick <= self._prices.typical_duration
        return PricedOutline(self._leveller, outline)

    def open_corners(self) -> tuple[Ints, Floats] | None:
        """Give the tick of each corner whose cost is open, with a weight for what is unproven there, or None."""
        front = self._search.front
        instants, costs = front.corners()
        bounds = front.lower_bound_at(instants)
        # The corner before the fastest plan has no cost to bound, unless it is the one date that matters.
        is_open = (bounds < costs) & ((costs != NO_COST) | (front.deadline is not None))
        if not (self.is_useful and front.entries.plans and is_open.any()):
            return None
        instants = instants if front.deadline else np.minimum(instants, front.entries.finish[-1])
        ticks = self.priced.outline.tick_at(instants[is_open])
        return ticks, (costs - bounds)[is_open] ** _STAKE_POWER * (np.diff(ticks, prepend=ticks[0] - 1) + 1)

    def room_before(self, tick: int) -> float:
        """Give the ticks before one in which a plan might still end."""
        return min(max(tick - self.priced.outline.tick_at(self._search.soonest_possible or 0), 0), tick / 8)

    def plan(self, most_evaluations: float) -> AscentRun | None:
        """Give the next run, or None if no point's cost is open."""
        corners = self.open_corners()
        return corners and self.plan_for(self._next_deadline(*corners), most_evaluations)

    def plan_for(self, deadline: int, most_evaluations: float) -> AscentRun | None:
        """Give a run for a deadline in ticks, or None if the outline cannot meet it or is too large."""
        front, outline, layout = self._search.front, self.priced.outline, DualLayout(self.priced, deadline)
        self.is_useful &= layout.size <= _MOST_ENTRIES
        if not (self.is_useful and layout.has_room):
            return None
        visits = sum(abs(each - layout.deadline) <= _NEAR * layout.deadline for each in self._visited)
        self._visited.append(layout.deadline)
        weight = max(layout.size / (_ENTRIES_PER_NODE * len(outline.is_kept)), 0.2)
        steps = int(np.clip(most_evaluations / weight, 1, _STEPS))
        return AscentRun(
            layout,
            self._solved_near(deadline),
            _FIRST_STEP * self._prices.typical_rate * outline.tick / (1 + visits),
            steps,
            max(int(steps * weight), 1),
            front.lower_bound_at(outline.last_minutes(np.arange(2 * layout.deadline + 1))),
        )

    def perform(self, run: AscentRun) -> AscentOutcome:
        dual = Dual(self.priced, run.layout)
        start = _best_multiple(dual, dual.stretched(*run.parent)) if run.parent else dual.no_prices()
        summit = climb(dual, start, run.steps, run.first_step, self.has_time)
        return AscentOutcome(summit, self._bounds_near(run, summit.prices))

    def finish(self, run: AscentRun, outcome: AscentOutcome) -> None:
        self._solved[run.layout.deadline] = run.layout, outcome.summit.prices
        if len(self._solved) > _KEPT_PRICES:
            del self._solved[next(iter(self._solved))]
        if not outcome.bounds:
            self._in_vain.append(run.layout.deadline)
        else:
            ticks, bounds = np.array(list(outcome.bounds.items()), dtype=np.int64).T
            self._search.prove(self.priced.outline.last_minutes(ticks), bounds)

    def halt(self) -> None:
        """Cut short the runs that are under way, because the search has ended."""
        self._is_halted = True

    def has_time(self) -> bool:
        search = self._search
        return search.seconds_left > 0 and not (self._is_halted or search.budget.interrupt.is_set())

    def _solved_near(self, tick: int) -> tuple[DualLayout, Multipliers] | None:
        return min(self._solved.values(), key=lambda each: abs(each[0].deadline - tick), default=None)

    def _next_deadline(self, ticks: Ints, at_stake: Floats) -> int:
        """Draw the tick of an open corner, by what is unproven there.

        The limits weigh most at the fast end, so a date there follows every ascent that was in vain.
        """
        if self._rng.random() < _FASTEST_CHANCE or (self._visited and self._visited[-1] in self._in_vain):
            return int(ticks[0])
        at_stake *= _DISCOURAGEMENT ** np.minimum(np.sort(self._in_vain).searchsorted(ticks, "right"), 4)
        return int(self._rng.choice(ticks, p=at_stake / at_stake.sum()))

    def _bounds_near(self, run: AscentRun, prices: Multipliers) -> dict[int, int]:
        """Try the prices on their own deadline, and then on each side of it for as long as they raise the bound."""
        own, bounds = run.layout, {}
        stride = int(_NEAR * own.deadline / _MOST_NEIGHBOURS) + 1
        distances = stride * np.arange(min(_MOST_NEIGHBOURS, own.deadline) + 1)
        for ticks in (own.deadline - distances, own.deadline + distances[1:]):
            for tick in ticks.tolist():
                if not (layout := DualLayout(self.priced, tick)).has_room:
                    break
                dual = Dual(self.priced, layout)
                bound = dual.lower_bound(dual.stretched(own, prices))
                if bound is None or bound <= run.known[tick]:
                    break
                bounds[tick] = bound
                if not self.has_time():
                    return bounds
        return bounds


def _best_multiple(dual: Dual, prices: Multipliers) -> Multipliers:
    """Scale another deadline's prices to this one. Their pattern carries over, but their level can be far off."""
    multiples = (Multipliers._make(scale * each for each in prices) for scale in _SCALES)
    return max(multiples, key=lambda each: dual.evaluate(each)[0])
