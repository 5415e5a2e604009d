"""Plans the ascents: which deadline is priced next, from which prices, and which dates nearby they prove too."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Ints
from tctp_bridge.model.problem import Picks, picks_of
from tctp_bridge.optimizers.front import NO_COST
from tctp_bridge.optimizers.levelled.lagrangian.ascent import Summit, climb
from tctp_bridge.optimizers.levelled.lagrangian.dual import Dual, DualLayout, Multipliers, PricedOutline
from tctp_bridge.optimizers.levelled.lagrangian.outline import PlanOutline
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.search import Search
from tctp_bridge.scheduling.mode_rows import best_modes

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
_SPEED_CHANCE = 0.3  # that a deadline lies before the fastest plan
_DISCOURAGEMENT = 0.2  # a deadline's chance falls to this share for each sooner one that was tried in vain
_KEPT_PRICES = 12
_ENTRIES_PER_NODE = 300  # a step over so many takes about as long as one of annealing


class AscentRun(NamedTuple):
    layout: DualLayout
    parent: tuple[DualLayout, Multipliers] | None  # the nearest deadline that has prices
    first_step: float
    steps: int
    evaluations: int
    known: Ints  # by tick: the lower bound so far
    picks: Picks  # of a plan nearby, which gives the link options and hires


class AscentOutcome(NamedTuple):
    prices: Multipliers
    bounds: dict[int, int]  # by tick
    picks: Picks  # with the modes that the prices favour
    order: Ints  # by node: numbers before every date, which rise with the starts that they favour


class AscentRuns:
    """Plans, performs and finishes ascents. Only `perform` may be called on another thread."""

    def __init__(self, search: Search, prices: Prices, rng: np.random.Generator) -> None:
        self._search, self._leveller, self._prices, self._rng = search, search.evaluator.leveller, prices, rng
        self._solved: dict[int, tuple[DualLayout, Multipliers]] = {}
        self._visited: list[int] = []
        self._in_vain: list[int] = []  # the deadlines whose ascents raised no bound
        self._size = int((self._leveller.network.nodes.duration > 0).sum())
        self.is_useful = self._size > _SMALL and bool(len(self._leveller.loads.resource))

    @property
    def share(self) -> float:
        """Give the share of all work that is for ascents. It falls with the share of them that were in vain."""
        return _MOST_SHARE * (1 - len(self._in_vain) / (len(self._visited) + 1))

    @cached_property
    def _priced(self) -> PricedOutline:
        front, nodes = self._search.front, len(self._leveller.loads.immovable)
        horizon = int(front.entries.finish[-1]) if front.deadline is None else front.deadline
        outline = PlanOutline(self._leveller, horizon, min(_NODE_TICKS // nodes + 1, _MOST_TICKS))
        self.is_useful &= _LEAST_LENGTH * outline.tick <= self._prices.typical_duration
        return PricedOutline(self._leveller, outline)

    def plan(self, most_evaluations: float) -> AscentRun | None:
        """Give the next run, or None if no point's cost is open."""
        front = self._search.front
        instants, costs = front.corners()
        is_open = (costs != NO_COST) & (front.lower_bound_at(instants) < costs)
        if not (self.is_useful and is_open.any()):
            return None
        outline, entries = self._priced.outline, front.entries
        layout = DualLayout(self._priced, self._next_deadline(instants[is_open], costs[is_open]))
        self.is_useful &= layout.size <= _MOST_ENTRIES
        if not (self.is_useful and layout.has_room):
            return None
        nearest = min(self._solved, key=lambda each: abs(each - layout.deadline), default=None)
        visits = sum(abs(each - layout.deadline) <= _NEAR * layout.deadline for each in self._visited)
        self._visited.append(layout.deadline)
        weight = max(layout.size / (_ENTRIES_PER_NODE * len(outline.is_kept)), 0.2)
        steps = int(np.clip(most_evaluations / weight, 1, _STEPS))
        point = max(outline.tick_at(entries.finish).searchsorted(layout.deadline, "right") - 1, 0)
        return AscentRun(
            layout,
            None if nearest is None else self._solved[nearest],
            _FIRST_STEP * self._prices.typical_rate * outline.tick / (1 + visits),
            steps,
            max(int(steps * weight), 1),
            front.lower_bound_at(outline.last_minutes(np.arange(2 * layout.deadline + 1))),
            picks_of([entries.plans[point]])[0],
        )

    def perform(self, run: AscentRun) -> AscentOutcome:
        dual = Dual(self._priced, run.layout)
        starts = [dual.no_prices(), *([dual.stretched(*run.parent)] if run.parent else [])]
        start = max(starts, key=lambda prices: dual.evaluate(prices)[0])
        summit = climb(dual, start, run.steps, run.first_step, self._has_time)
        order = np.rint(16 * summit.starts).astype(np.int64)
        return AscentOutcome(
            summit.prices, self._bounds_near(run, summit.prices), self._favoured(run, summit), order
        )

    def finish(self, run: AscentRun, outcome: AscentOutcome) -> None:
        self._solved[run.layout.deadline] = run.layout, outcome.prices
        if len(self._solved) > _KEPT_PRICES:
            del self._solved[next(iter(self._solved))]
        if not outcome.bounds:
            self._in_vain.append(run.layout.deadline)
        else:
            ticks, bounds = np.array(list(outcome.bounds.items()), dtype=np.int64).T
            self._search.prove(self._priced.outline.last_minutes(ticks), bounds)

    def _has_time(self) -> bool:
        return self._search.seconds_left > 0 and not self._search.budget.interrupt.is_set()

    def _next_deadline(self, instants: Ints, costs: Ints) -> int:
        """Draw the tick of an open corner, by what is unproven there, or else one before the fastest plan.

        Packing real work loses time, so it is the prices of a sooner date that lead to the best plans. The limits
        also weigh most there, so such a date follows every ascent that was in vain.
        """
        search, outline = self._search, self._priced.outline
        finishes = search.front.entries.finish
        ticks = outline.tick_at(instants if search.front.deadline else np.minimum(instants, finishes[-1]))
        if self._rng.random() < _SPEED_CHANCE or (self._visited and self._visited[-1] in self._in_vain):
            soonest = min(outline.tick_at(search.soonest_possible or 0), ticks[0])
            return int(ticks[0] - self._rng.random() * min(ticks[0] - soonest, ticks[0] / 8))
        at_stake = np.sqrt((costs - search.front.lower_bound_at(instants)).astype(np.float64))
        at_stake *= np.append(np.diff(ticks), 1) + 1
        at_stake *= _DISCOURAGEMENT ** np.minimum(np.sort(self._in_vain).searchsorted(ticks, "right"), 4)
        return int(self._rng.choice(ticks, p=at_stake / at_stake.sum()))

    def _bounds_near(self, run: AscentRun, prices: Multipliers) -> dict[int, int]:
        """Try the prices on their own deadline, and then on each side of it for as long as they raise the bound."""
        own, bounds = run.layout, {}
        stride = int(_NEAR * own.deadline / _MOST_NEIGHBOURS) + 1
        distances = stride * np.arange(min(_MOST_NEIGHBOURS, own.deadline) + 1)
        for ticks in (own.deadline - distances, own.deadline + distances[1:]):
            for tick in ticks.tolist():
                if not (layout := DualLayout(self._priced, tick)).has_room:
                    break
                dual = Dual(self._priced, layout)
                if (bound := dual.lower_bound(dual.stretched(own, prices))) is None or bound <= run.known[
                    tick
                ]:
                    break
                bounds[tick] = bound
                if not self._has_time():
                    return bounds
        return bounds

    def _favoured(self, run: AscentRun, summit: Summit) -> Picks:
        options, picks = self._leveller.network.options, run.picks.copy()
        rarity = np.rint(-1000 * summit.shares[: len(options.cost)]).astype(np.int64)
        picks[: len(options.node)] = best_modes(options, rarity, options.cost) - options.first[:-1]
        return picks
