"""Runs rounds of visits to the deadlines' trees, and records what they find and prove."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from tctp_bridge.model.problem import Picks, picks_of
from tctp_bridge.optimizers.common.worker_pool import WorkerPool
from tctp_bridge.optimizers.front import NO_COST, Front, cost_by
from tctp_bridge.optimizers.time_indexed.branching import DeadlineTree, TreeVisit
from tctp_bridge.optimizers.time_indexed.capped.pricing import CappedProgress, CappedVisit
from tctp_bridge.optimizers.time_indexed.deadline_choice import DeadlineChoice
from tctp_bridge.optimizers.time_indexed.messages import Messages
from tctp_bridge.optimizers.time_indexed.model import TimeIndexedModel
from tctp_bridge.optimizers.time_indexed.packing import narrowed, pack
from tctp_bridge.optimizers.time_indexed.pseudo_costs import PseudoCosts
from tctp_bridge.optimizers.time_indexed.rounding import RoundingVisit
from tctp_bridge.optimizers.time_indexed.ties import TieSearch
from tctp_bridge.optimizers.time_indexed.visit import SWEEPS
from tctp_bridge.optimizers.time_indexed.warm_potentials import StoredPotentials, WarmPotentials
from tctp_bridge.scheduling.worktime import FAR

_NO_LIMIT = 1 << 40
_VISITS = 48  # in a round; a third as many where each takes long
_LONG_VISIT = 10_000_000  # work, which no first visit goes beyond
_FIRST_WORK = 20  # of a visit, for each of the whole model's labels
_GROWTH = 1.15  # of that, from round to round
_ROUNDINGS_FOR_A_GAIN = 4  # where more are needed, only some visits round
_VISITS_BEFORE_BRANCHING = 2  # in a large model
_MEMORY = 0.95  # the weight of earlier roundings, from round to round
_STORED_POTENTIALS = 60_000_000


@dataclass
class _TaskOutcome:
    """What one task's visits found."""

    learnt: PseudoCosts
    found: Front = field(default_factory=partial(Front, 0))
    steps: int = 0
    potentials: dict[int, StoredPotentials] = field(default_factory=dict)
    rounding_gains: list[bool] = field(default_factory=list)


class DeadlineRounds:
    """A deadline is known by its place among the model's finishes, as in `DeadlineChoice`."""

    def __init__(self, model: TimeIndexedModel, pool: WorkerPool) -> None:
        self.model, self.pool, self.search = model, pool, pool.search
        self.trees: dict[int, DeadlineTree] = {}
        self._capped: dict[int, CappedProgress] = {}  # by place, under a cap on changes
        self._last_instants = np.append(model.finishes[1:] - 1, FAR)
        self._pseudo_costs = PseudoCosts(len(model.graph.choice))
        # How many roundings there were lately, and how many of them found a cheaper plan.
        self._roundings = self._roundings_gained = 0.0
        self._stored: dict[int, StoredPotentials] = {}  # by place
        self._work: float = min(_FIRST_WORK * int(model.graph.first_label[-1]) + 200_000, _LONG_VISIT)
        self._is_large = self._work == _LONG_VISIT
        self._visits = _VISITS // 3 if self._is_large else _VISITS
        # A cap leaves few steps, so there is time for the last deadline of each.
        by_days = self._is_large and self.search.problem.max_changes is None
        self.choice = DeadlineChoice(model, pool, self.trees, day_ends_first=by_days)
        self.search.prove(np.append(model.finishes - 1, FAR)[self.choice.first], NO_COST)

    @property
    def work(self) -> int:
        return sum(tree.work for tree in self.trees.values())

    def run_round(self) -> bool:
        """Visit the most promising deadlines. Returns False if none was left open."""
        most = min(self._visits, self.pool.affordable(_NO_LIMIT) // SWEEPS + 1)
        places = self.choice.next_places(most, self._work)
        most_steps = max(self.pool.affordable(_NO_LIMIT) // (SWEEPS * max(len(places), 1)), 1)
        # With nothing stored, each task's first deadline starts from nothing, so long visits then go into few tasks.
        is_counted = self.search.budget.evaluations is not None
        lanes = 4 if is_counted else self.search.jobs * (1 if self._is_large and not self._stored else 4)
        tasks = [(each.tolist(), most_steps) for each in np.array_split(places[::-1], lanes) if len(each)]
        for place in places.tolist():
            if place not in self.trees:
                self.trees[place] = DeadlineTree.whole(int(self.model.finishes[place]))
        if self.search.problem.max_changes is not None:
            fresh = set(places.tolist()) - self._capped.keys()
            self._capped |= {place: CappedProgress(self._price_near(place)) for place in sorted(fresh)}
        self._known, stored = self.search.front.entries, dict(self._stored)
        self._usual_gap = float(np.median(self.choice.gaps(places))) if len(places) else 0.0
        chance = _ROUNDINGS_FOR_A_GAIN * (self._roundings_gained + 0.5) / (self._roundings + 1)
        self._to_round = set(places[self.pool.rng.random(len(places)) < chance].tolist())
        learnt = PseudoCosts(len(self.model.graph.choice))
        for (own, _), outcome in zip(tasks, self.pool.run(self._visit, tasks), strict=True):
            self.search.front.add_entries(outcome.found.entries)
            self.search.count(outcome.steps * SWEEPS)
            learnt.add(outcome.learnt)
            stored |= outcome.potentials
            self._roundings += len(outcome.rounding_gains)
            self._roundings_gained += sum(outcome.rounding_gains)
            self._prove(own)
        self._pseudo_costs.add(learnt)
        self._stored = self._within_memory(stored)
        self._work *= _GROWTH ** (self._visits / _VISITS)
        self._roundings *= _MEMORY
        self._roundings_gained *= _MEMORY
        return bool(len(places))

    def _price_near(self, place: int) -> float:
        """Give the price of a change at the nearest deadline that has been visited under the cap."""
        nearest = min(self._capped, key=lambda at: abs(at - place), default=None)
        return 0.0 if nearest is None else self._capped[nearest].price

    def _within_memory(self, stored: dict[int, StoredPotentials]) -> dict[int, StoredPotentials]:
        """Forget the potentials that memory has no room for: first those of proven deadlines, and else at random."""
        size = sum(len(each.values) for each in stored.values())
        if size > _STORED_POTENTIALS:
            for place in sorted(stored, key=lambda at: (bool(self.trees[at].parts), self.pool.rng.random())):
                if size > _STORED_POTENTIALS and len(stored) > 2:
                    size -= len(stored.pop(place).values)
        return stored

    def break_ties(self) -> None:
        """Look for plans that equal those of a proven front, and have fewer changes."""
        TieSearch(self.model, self.pool, self._stored, self._pseudo_costs, self._price_near).run(
            int(self._work)
        )

    def _visit(self, task: tuple[list[int], int]) -> _TaskOutcome:
        """Visit some deadlines in turn."""
        (places, most_steps), cap, price = task, self.search.problem.max_changes, None
        outcome, start = (
            _TaskOutcome(PseudoCosts(len(self.model.graph.choice))),
            WarmPotentials(self.model, self._stored),
        )
        for place in places:
            tree, capped = self.trees[place], self._capped.get(place)
            if self.pool.halt[0]:
                break
            if (open_part := narrowed(self.model, tree.deadline)) is None:
                tree.parts.clear()
                continue
            packed = pack(self.model, *open_part)
            messages = start.messages_for(place, packed)
            if cap is not None and capped and not capped.is_solved:
                if price is not None and not tree.work and start.is_from_last:
                    capped.price = price
                try_plan = partial(self._try_plan, outcome.found, tree.deadline)
                best = self._best_cost(outcome.found, tree.deadline)
                visit = CappedVisit(packed.model, cap, messages, try_plan, best, self.pool.halt)
                visit.run(capped, packed.model.all_labels())
                tree.work, price = tree.work + int(messages.work[0]) + 1, capped.price
                outcome.steps += visit.steps
            else:  # under a cap, this only finds the real plans that the model's cheapest one hid
                self._visit_tree(place, packed.model, messages, most_steps, outcome)
            outcome.potentials[place] = start.keep(place, packed, messages)
            if capped and capped.bound >= NO_COST:  # the earlier deadlines have no plan either
                break
        return outcome

    def _visit_tree(
        self,
        place: int,
        model: TimeIndexedModel,
        messages: Messages,
        most_steps: int,
        outcome: _TaskOutcome,
    ) -> None:
        """Branch on a deadline. In a large model, bound and round first, and then branch only where that can help."""
        tree, may_round = self.trees[place], place in self._to_round
        found, halt = outcome.found, self.pool.halt
        try_plan, best = partial(self._try_plan, found, tree.deadline), self._best_cost(found, tree.deadline)
        if self._is_large and len(tree.parts) == 1:
            rounding = RoundingVisit(model, messages, try_plan, best, halt)
            best_plan = partial(self._best_plan, found, tree.deadline) if may_round else None
            has_few_modes = rounding.run(tree, self._usual_gap, most_steps, best_plan)
            outcome.steps, most_steps, best = (
                outcome.steps + rounding.steps,
                most_steps - rounding.steps,
                rounding.best,
            )
            outcome.rounding_gains += [] if rounding.has_gained is None else [rounding.has_gained]
            if not has_few_modes and tree.roundings <= _VISITS_BEFORE_BRANCHING:
                return
        visit = TreeVisit(model, messages, try_plan, best, halt, (self._pseudo_costs, outcome.learnt))
        visit.run(tree, int(self._work), most_steps)
        outcome.steps += visit.steps

    def _try_plan(self, found: Front, deadline: int, picks: Picks) -> int:
        plans = self.search.repaired(picks[None])
        found.add(self.search.evaluator.evaluate(plans), plans)
        return self._best_cost(found, deadline)

    def _best_cost(self, found: Front, deadline: int) -> int:
        return int(min(cost_by(self._known, deadline), cost_by(found.entries, deadline)))

    def _best_plan(self, found: Front, deadline: int) -> Picks | None:
        entries = min(found.entries, self._known, key=lambda each: cost_by(each, deadline))
        row = int(entries.finish.searchsorted(deadline, "right"))
        return picks_of(entries.plans[row - 1 : row])[0] if row else None

    def _prove(self, places: Sequence[int]) -> None:
        """Record the deadlines' bounds in the search.

        A plan that ends within a deadline's stretch either lies in an open part of its tree, and costs at least the
        tree's bound, or costs no less than a known plan. So the lower of those two is recorded, for each step of the
        front within the stretch.
        """
        entries = self.search.front.entries
        for place in places:
            first, last = self.model.finishes[place], self._last_instants[place]
            instants = np.append(
                entries.finish[(first < entries.finish) & (entries.finish <= last)] - 1, last
            )
            bound = max(self.trees[place].bound, self._capped.get(place, CappedProgress()).bound)
            self.search.prove(instants, np.minimum(cost_by(entries, instants), bound))
