"""Answers many questions about one deadline on one model. Each closes some modes, and starts from the same messages."""

import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.arrays import Flags
from tctp_bridge.model.problem import Picks
from tctp_bridge.optimizers.common.checkpoint import never_stop
from tctp_bridge.optimizers.time_indexed.branching import DeadlineTree, TreeVisit
from tctp_bridge.optimizers.time_indexed.building.whole_model import time_indexed_model
from tctp_bridge.optimizers.time_indexed.capped.pricing import CappedProgress, CappedVisit
from tctp_bridge.optimizers.time_indexed.messages import new_messages
from tctp_bridge.optimizers.time_indexed.model import TimeIndexedModel
from tctp_bridge.optimizers.time_indexed.packing import narrowed, pack
from tctp_bridge.optimizers.time_indexed.pseudo_costs import PseudoCosts
from tctp_bridge.optimizers.time_indexed.sweeps import raise_bound
from tctp_bridge.optimizers.time_indexed.visit import SWEEPS

_FIRST_SWEEPS = 8 * SWEEPS
_STEPS_FOR_TIES = 20
_ANY_WORK = 1 << 60


class OneDeadline:
    """A problem with plain numbers and no limits, at a deadline that some plan meets. Threads may share it."""

    def __init__(self, evaluator: Evaluator, deadline: int, halt: Flags) -> None:
        self._evaluator, self._deadline, self._halt = evaluator, deadline, halt
        whole = time_indexed_model(evaluator.scheduler, never_stop)
        open_part = narrowed(whole, deadline)
        if open_part is None:
            raise ValueError("no plan meets the deadline")
        self._model = model = pack(whole, *open_part).model
        variables = np.argsort(model.graph.choice)[np.count_nonzero(model.graph.choice < 0) :]
        self._first_mode, self._end_mode = (
            model.graph.first_mode[variables],
            model.graph.first_mode[variables + 1],
        )
        self.is_isolated = (
            np.diff(model.graph.first_use)[variables] == 0
        )  # by column: no other pick depends on it
        messages, domains = new_messages(model.graph), model.all_labels()
        raise_bound(model.graph, domains, messages, math.inf, _FIRST_SWEEPS, halt)
        self._potentials, self._doubts = messages.potential.copy(), messages.excess.copy()
        self._doubts[domains.low >= domains.high] = math.inf

    def doubt(self, column: int, pick: int) -> float:
        """Give roughly how much a pick adds to the cost. It is infinite only if no plan with it meets the deadline."""
        return float(self._doubts[self._first_mode[column] + pick])

    def cheapest(
        self, allowed: Mapping[int, Sequence[int]], to_beat: int, most_steps: int
    ) -> tuple[Picks | None, int, int]:
        """Look for a plan that costs less than `to_beat`, and has one of the allowed picks in each of these columns.

        Returns the cheapest that it found, the cost of that or else `to_beat`, and a lower bound that is no higher.
        """
        return self._search(self._model, allowed, to_beat, most_steps, lambda _: 0)

    def most_alike(
        self, allowed: Mapping[int, Sequence[int]], picks: Picks, cost: int, other: Picks
    ) -> Picks:
        """Look briefly among the allowed plans that cost as much as these picks, for the one most like another plan."""

        def distance(own: Picks) -> int:
            return int(np.count_nonzero(own != other))

        model = self._model.with_surcharge(other)
        found, score, _ = self._search(model, allowed, cost + distance(picks), _STEPS_FOR_TIES, distance)
        return found if found is not None and score - distance(found) == cost else picks

    def _search(
        self,
        model: TimeIndexedModel,
        allowed: Mapping[int, Sequence[int]],
        to_beat: int,
        most_steps: int,
        surcharge: Callable[[Picks], int],
    ) -> tuple[Picks | None, int, int]:
        domains, found = model.all_labels(), None
        for column, picks in allowed.items():
            closed = np.delete(np.arange(self._first_mode[column], self._end_mode[column]), list(picks))
            domains.high[closed] = domains.low[closed]
        messages, best = new_messages(model.graph), to_beat
        messages.potential[:] = self._potentials

        def try_plan(picks: Picks) -> int:
            nonlocal found, best
            finish, cost, violation = (int(each[0]) for each in self._evaluator.evaluate(picks[None]))
            is_allowed = not violation and all(picks[column] in own for column, own in allowed.items())
            if is_allowed and finish <= self._deadline and cost + surcharge(picks) < best:
                found, best = picks, cost + surcharge(picks)
            return best

        capped, cap = CappedProgress(), self._evaluator.problem.max_changes
        while cap is not None and most_steps > 0 and not (capped.is_solved or self._halt[0]):
            visit = CappedVisit(model, cap, messages, try_plan, best, self._halt)
            visit.run(capped, domains)
            most_steps -= visit.steps
        tree = DeadlineTree(self._deadline, [])
        tree.add(capped.bound, domains)
        costs = PseudoCosts(len(model.graph.choice)), PseudoCosts(len(model.graph.choice))
        TreeVisit(model, messages, try_plan, best, self._halt, costs).run(tree, _ANY_WORK, most_steps)
        return found, best, min(tree.bound, best)
