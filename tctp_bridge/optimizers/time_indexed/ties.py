"""Visits the finish of each plan of a proven front once more, to find an equal plan with fewer changes.

The potentials of the proof are nearly right already, so this takes a small part of its work.
"""

from collections.abc import Callable, Mapping

import numpy as np

from tctp_bridge.model.problem import Picks, Plans, picks_of
from tctp_bridge.optimizers.common.worker_pool import WorkerPool
from tctp_bridge.optimizers.front import Front
from tctp_bridge.optimizers.time_indexed.branching import DeadlineTree, TreeVisit
from tctp_bridge.optimizers.time_indexed.capped.pricing import CappedProgress, CappedVisit
from tctp_bridge.optimizers.time_indexed.messages import Messages
from tctp_bridge.optimizers.time_indexed.model import TimeIndexedModel
from tctp_bridge.optimizers.time_indexed.packing import narrowed, pack
from tctp_bridge.optimizers.time_indexed.pseudo_costs import PseudoCosts
from tctp_bridge.optimizers.time_indexed.visit import SWEEPS
from tctp_bridge.optimizers.time_indexed.warm_potentials import StoredPotentials, WarmPotentials

_NO_LIMIT = 1 << 40
_VISITS_FOR_A_PLAN = 2


class TieSearch:
    def __init__(
        self,
        model: TimeIndexedModel,
        pool: WorkerPool,
        stored: Mapping[int, StoredPotentials],
        pseudo_costs: PseudoCosts,
        price_near: Callable[[int], float],
    ) -> None:
        """`stored` has the proof's potentials by place, and `price_near` gives its price of a change under a cap."""
        self._model, self._pool, self._search, self._stored = model, pool, pool.search, stored
        self._pseudo_costs, self._price_near = pseudo_costs, price_near
        self._known, self._current = pool.search.front.entries, pool.search.problem.current.picks

    def run(self, work_of_a_visit: int) -> None:
        search, finishes = self._search, self._known.finish
        rows = np.flatnonzero(finishes < search.ties_broken_from)
        if (deadline := search.front.deadline) is not None:
            rows = np.intersect1d(rows, np.flatnonzero(finishes <= deadline)[-1:])
        self._work = _VISITS_FOR_A_PLAN * work_of_a_visit
        self._most_steps = max(self._pool.affordable(_NO_LIMIT) // (SWEEPS * max(len(rows), 1)), 1)
        for found, steps in self._pool.run(
            self._visit, [own.tolist() for own, _ in self._pool.chunks(rows[::-1])]
        ):
            search.front.add_entries(found.entries)
            search.count(steps * SWEEPS)

    def _visit(self, rows: list[int]) -> tuple[Front, int]:
        found, start, steps = Front(0, current=self._current), WarmPotentials(self._model, self._stored), 0
        for row in rows:
            finish = int(self._known.finish[row])
            if self._pool.halt[0] or (open_part := narrowed(self._model, finish)) is None:
                break
            place = int(self._model.finishes.searchsorted(finish, "right")) - 1
            packed = pack(self._model, *open_part)
            model, messages = packed.model, start.messages_for(place, packed)
            tie = _TiedPoint(
                self._pool, found, finish, int(self._known.cost[row]), self._known.plans[row : row + 1]
            )
            if self._search.problem.max_changes is None:
                steps += self._with_surcharge(model, messages, tie)
            else:
                steps += self._with_lower_cap(model, messages, tie, self._price_near(place))
            start.keep(place, packed, messages)
        return found, steps

    def _with_surcharge(self, model: TimeIndexedModel, messages: Messages, tie: "_TiedPoint") -> int:
        """Make every change a cent dearer, so that the equal plan with the fewest is the cheapest."""
        costs = self._pseudo_costs, PseudoCosts(len(model.graph.choice))
        visit = TreeVisit(
            model.with_surcharge(self._current),
            messages,
            lambda picks: tie.cost + tie.fewest_with(picks),
            tie.cost + tie.fewest,
            self._pool.halt,
            costs,
        )
        visit.run(DeadlineTree.whole(tie.finish), self._work, self._most_steps)
        return visit.steps

    def _with_lower_cap(
        self, model: TimeIndexedModel, messages: Messages, tie: "_TiedPoint", price: float
    ) -> int:
        """Allow one change fewer than the plan has, again and again until no plan is then as cheap."""
        cap, steps = tie.fewest, 0

        def try_plan(picks: Picks) -> int:
            return tie.cost + (tie.fewest_with(picks) > cap)

        while 0 < tie.fewest <= cap and steps < self._most_steps:
            cap = tie.fewest - 1
            visit = CappedVisit(model, cap, messages, try_plan, tie.cost + 1, self._pool.halt)
            visit.run(CappedProgress(price), model.all_labels())
            steps += visit.steps
        return steps


class _TiedPoint:
    """One point of the front, with the fewest changes that are known to reach it."""

    def __init__(self, pool: WorkerPool, found: Front, finish: int, cost: int, plan: Plans) -> None:
        self._evaluator, self._found, self.finish, self.cost = pool.search.evaluator, found, finish, cost
        self._current = pool.search.problem.current.picks
        self.fewest = int(np.count_nonzero(picks_of(plan) != self._current))

    def fewest_with(self, picks: Picks) -> int:
        """Try a plan, and return the fewest changes so far."""
        self._found.add(evaluation := self._evaluator.evaluate(picks[None]), picks[None])
        finish, cost, violation = (int(each[0]) for each in evaluation)
        if not violation and finish <= self.finish and cost <= self.cost:
            self.fewest = min(self.fewest, int(np.count_nonzero(picks != self._current)))
        return self.fewest
