"""Plans the runs of the genetic algorithm, and keeps its populations between them."""

from collections import deque
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tctp_bridge.model.problem import Picks, Plan
from tctp_bridge.optimizers.common.rng import Rng, new_rng
from tctp_bridge.optimizers.levelled.genetic.breeding import FORWARD, ListPopulations, breed, new_populations
from tctp_bridge.optimizers.levelled.genetic.decoding import Pass, new_pass
from tctp_bridge.optimizers.levelled.genetic.ticks import Ticks, in_ticks, suits_ticks
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.levelled.questions import Question
from tctp_bridge.optimizers.levelled.routes.sketch import Sketcher
from tctp_bridge.optimizers.search import Search
from tctp_bridge.scheduling.levelling.leveller import Leveller
from tctp_bridge.scheduling.passes import forward_pass

_NODE_CHILDREN = 600_000  # in one run: a few hundredths of a second
_CHILDREN_PER_EVALUATION = 24  # they take about as long as one step of annealing
_NODE_MEMBERS, _MEMBERS = 20_000, (40, 160)
_SPACING = 0.4  # between members at first, in mean durations; it falls to nothing as the budget is spent

# The shares of the runs, while the fastest plan is unproven.
_ORDER_SHARE = 0.9  # no activity has a choice of modes
_MODES_SHARE = 0.05


class Brood(NamedTuple):
    """A population, with the modes that all its members have and the space to date them."""

    picks: Picks
    ticks: Ticks
    population: ListPopulations
    space: Pass
    rng: Rng


class GeneticRun(NamedTuple):
    brood: Brood
    evaluations: int
    spacing: float  # in ticks


def _share_of_runs(leveller: Leveller) -> float:
    if not suits_ticks(leveller):
        return 0.0
    return _MODES_SHARE if (np.diff(leveller.network.options.first) > 1).any() else _ORDER_SHARE


class GeneticRuns:
    """Plans, performs and finishes runs that seek a faster plan. Only `perform` may be called on another thread."""

    def __init__(self, search: Search, prices: Prices, rng: np.random.Generator) -> None:
        self._search, self._leveller, self._prices, self._rng = search, search.evaluator.leveller, prices, rng
        self._paused: deque[Brood] = deque()
        self.share = _share_of_runs(self._leveller)

    def plan(self, questions: list[Question], most_evaluations: float) -> GeneticRun | None:
        """Give the next run, or None if it is another method's turn."""
        is_wanted = self.share and questions[0].for_speed and self._search.front.entries.plans
        if not is_wanted or self._rng.random() >= self.share:
            return None
        return self.next_run(most_evaluations)

    def next_run(self, most_evaluations: float) -> GeneticRun:
        """Go on with the population that has waited longest, unless the fastest plan has other modes by now."""
        fastest = self._search.evaluator.complete(self._search.front.entries.plans[0])
        brood = self._paused.popleft() if self._paused else None
        if brood is None or not np.array_equal(brood.picks, fastest.picks):
            brood = self._brood_around(fastest)
        duration = brood.ticks.jobs.duration
        evaluations = min(_NODE_CHILDREN // len(duration) // _CHILDREN_PER_EVALUATION, most_evaluations)
        spacing = _SPACING * float(duration.mean()) * (1 - self._search.progress)
        return GeneticRun(brood, int(max(evaluations, 1)), spacing)

    def perform(self, run: GeneticRun) -> list[Plan]:
        """Breed, and level the shortest list if it is new."""
        picks, ticks, population, space, rng = run.brood
        before = int(population.best_length[FORWARD])
        breed(ticks, population, space, rng, run.evaluations * _CHILDREN_PER_EVALUATION, run.spacing)
        if population.best_length[FORWARD] == before:
            return []
        # Taken as instants, ticks lie before every date. So they give an order, and hold nothing back.
        plan = self._leveller.follow(picks, population.best_at[::2].copy())
        return [plan] if plan else []

    def finish(self, run: GeneticRun) -> None:
        self._paused.append(run.brood)

    @cached_property
    def _sketcher(self) -> Sketcher:
        return Sketcher(self._leveller, self._prices.levers.measures)

    def _brood_around(self, plan: Plan) -> Brood:
        leveller = self._leveller
        state = leveller.state_of(plan)
        forward_pass(leveller.network, state.times, False)
        ticks = in_ticks(self._sketcher, leveller.loads, state)
        nodes = len(ticks.ends)
        return Brood(
            np.array(plan.picks, dtype=np.int16),
            ticks,
            new_populations(int(np.clip(_NODE_MEMBERS // nodes, *_MEMBERS)), nodes),
            new_pass(ticks.sides[FORWARD]),
            new_rng(int(self._rng.integers(1 << 62))),
        )
