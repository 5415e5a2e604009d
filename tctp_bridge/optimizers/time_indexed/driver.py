"""Runs rounds over the deadlines, until all is proven or no more is to be gained."""

from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import cache, cached_property

import numpy as np

from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.evaluation.warm_up import tiny_problem
from tctp_bridge.model.measures import Milestone
from tctp_bridge.model.notices import Notice, Worded
from tctp_bridge.model.route import Solver
from tctp_bridge.model.schedule import Link
from tctp_bridge.optimizers.common.checkpoint import Stopped
from tctp_bridge.optimizers.common.enumeration import prove_by_enumeration
from tctp_bridge.optimizers.common.mutation import try_changes
from tctp_bridge.optimizers.common.worker_pool import WorkerPool
from tctp_bridge.optimizers.front import NO_COST, cost_by
from tctp_bridge.optimizers.search import Search, record_solver
from tctp_bridge.optimizers.time_indexed.building.whole_model import time_indexed_model
from tctp_bridge.optimizers.time_indexed.deadlines import DeadlineRounds
from tctp_bridge.scheduling.worktime import FAR

_LEAST_WORK = 2_000_000_000  # before a search without a limit may give up
_NEXT_TO_NOTHING = 0.05  # of the gap
_MOST_OF_THE_GAP = 0.8
_WIDE_GAP = 0.1  # of what a plan pays for speed
_MUTATION_SHARE = 0.03  # of the work


def find_front(search: Search, *, most_labels: int | None = None) -> None:
    """Solve on the time-indexed model alone, without ever trying all plans."""
    with WorkerPool(search) as pool, suppress(Stopped):
        DateSearch(pool, enumerates=False, most_labels=most_labels).finish()


class DateSearch:
    """The search on the time-indexed model. It can be run in parts, and other solvers may work between them."""

    def __init__(self, pool: WorkerPool, *, enumerates: bool = True, most_labels: int | None = None) -> None:
        self._pool, self._search, self._enumerates, self._most_labels = (
            pool,
            pool.search,
            enumerates,
            most_labels,
        )
        self._checkpoint, self._gap = _LEAST_WORK // 2, np.inf
        self._has_given_up, self._mutated = False, 0

    @cached_property
    def _rounds(self) -> DeadlineRounds:
        record_solver(self._search, Solver.TIME_INDEXED)
        model = time_indexed_model(self._search.evaluator.scheduler, self._pool.checkpoint, self._most_labels)
        return DeadlineRounds(model, self._pool)

    def finish(self) -> None:
        """Run to the end of the budget, and break the ties of a proven front. It warns if it gave up before that."""
        self.run(1.0)
        search = self._search
        if (
            "_rounds" in vars(self)
            and search.front.is_proven
            and not (search.has_fewest_changes or search.stopped)
        ):
            self._rounds.break_ties()
            search.ties_broken_from = -FAR
        if self._has_given_up and not self._search.front.is_proven:
            limit = Worded("with --time-limit", "with a time limit")
            self._search.give_up(
                Notice(
                    "no-progress",
                    "doubling the work gained next to nothing;",
                    limit,
                    "it goes on for that long.",
                )
            )

    def gains_little(self) -> bool:
        """Run a first round, and tell whether that left a wide gap nearly as it was at most of its deadlines.

        That happens where there are so many dates that each label must stand for several.
        """
        front = self._search.front
        if self._pool.stopped or front.is_proven:
            return False
        rounds, before = self._rounds, copy(front)
        rounds.run_round()
        instants = rounds.model.finishes[list(rounds.trees)]
        instants = instants[cost_by(front.entries, instants) < NO_COST]
        old, new = (
            cost_by(each.entries, instants) - each.lower_bound_at(instants) for each in (before, front)
        )
        wide = _WIDE_GAP * (cost_by(front.entries, instants) - front.entries.cost.min(initial=NO_COST))
        return bool(2 * np.count_nonzero(new > np.maximum(_MOST_OF_THE_GAP * old, wide)) > len(instants))

    def run(self, budget_share: float) -> None:
        """Run rounds until that share of the budget is used, all is proven, or more work gains next to nothing."""
        search, pool = self._search, self._pool
        while not (
            pool.stopped or search.front.is_proven or self._has_given_up or search.progress >= budget_share
        ):
            rounds = self._rounds
            if not rounds.run_round() or pool.stopped or search.front.is_proven:
                return
            # Where the model is no more than a relaxation, trying plans can be the quicker way.
            if self._enumerates and prove_by_enumeration(pool, rounds.work):
                return
            effort = int(_MUTATION_SHARE * rounds.work)
            try_changes(pool, effort - self._mutated)
            self._mutated = effort
            if (
                search.budget.seconds is None
                and search.budget.evaluations is None
                and rounds.work >= self._checkpoint
            ):
                gap = rounds.choice.gaps(rounds.choice.open_places()).sum()
                self._has_given_up = gap > (1 - _NEXT_TO_NOTHING) * self._gap
                self._checkpoint, self._gap = 2 * rounds.work, gap


@cache
def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    problem = tiny_problem()
    first = problem.schedule.activities[0]
    schedule = replace(problem.schedule, activities=(first, replace(first, key="2")), links=(Link(0, 1),))
    problem = replace(problem, schedule=schedule, milestones=(Milestone(1, 2 * schedule.start),))
    find_front(Search(Evaluator(problem)))
