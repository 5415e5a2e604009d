"""New plans from those of the front: swept ones, crossings that spread what sweeps gain, and mutations."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import numpy as np

from tctp_bridge.evaluation.monte_carlo import STEERING
from tctp_bridge.model.arrays import Ints
from tctp_bridge.model.problem import Picks, Plan
from tctp_bridge.optimizers.search import Search
from tctp_bridge.optimizers.stochastic.levelled.draw_states import new_draw_states
from tctp_bridge.optimizers.stochastic.levelled.sweep import LevelledSweep, Stretch, levelled_sweep
from tctp_bridge.optimizers.stochastic.levelled.window import new_window
from tctp_bridge.optimizers.stochastic.steering import Steering
from tctp_bridge.scheduling.levelling.priorities import levelled_in_order, order_of
from tctp_bridge.scheduling.mode_rows import picks_of_rows, rows_of

Proposal: TypeAlias = Callable[[], Plan | None]
"""Makes a plan that is levelled at central values; None where that breaks something."""

_DRAWS = 64  # of one sweep
_CERTAINTY = 1.4  # standard errors
_REACH = (1.5, 5.0)  # typical durations
_STRETCH = (60, 300)  # nodes
_SWEEPS, _CROSSINGS = 8, 16  # in a round
_MUTATIONS = 400  # in a round, times the number of nodes: they seldom help a large plan


class Proposer:
    """Proposals may run on any thread: each has random numbers of its own."""

    def __init__(self, search: Search) -> None:
        self._search, self._leveller, self._steering = search, search.evaluator.leveller, Steering(search)
        self._random = np.random.default_rng([search.seed, STEERING, 3])
        self._nodes = len(self._leveller.loads.immovable)

    def sweeps(self) -> list[Proposal]:
        entries = self._search.front.entries
        points = [self._steering.draw_point(entries, self._random) for _ in range(_SWEEPS)]
        return [
            partial(self._swept, entries.plans[row], rate, *self._random.spawn(1)) for row, rate in points
        ]

    def neighbours(self) -> list[Proposal]:
        entries, random = self._search.front.entries, self._random
        plans, proposals = entries.plans, list[Proposal]()
        if len(plans) > 1:
            gaps = np.diff(entries.finish) + 1.0  # wide ones get the most tries
            for row in random.choice(len(gaps), _CROSSINGS, p=gaps / gaps.sum()):
                ends = np.clip([row + 1 - random.geometric(0.4), row + random.geometric(0.4)], 0, len(gaps))
                mother, father = (plans[end] for end in random.permutation(ends))
                proposals.append(partial(self._crossed, mother, father, *random.spawn(1)))
        for row in random.integers(len(plans), size=_MUTATIONS // (self._nodes + 4)):
            proposals.append(partial(self._mutated, plans[row], *random.spawn(1)))
        return proposals

    def _swept(self, found: Picks | Plan, rate: float, random: np.random.Generator) -> Plan | None:
        steering, leveller, table = self._steering, self._leveller, self._steering.table
        picks, order = self._taken_apart(found)
        rows, is_sampled = rows_of(leveller.network, picks)[0], self._search.evaluator.outcomes.is_sampled
        draws = table.duration[:, random.permutation(table.duration.shape[1])[:_DRAWS]]
        durations = np.ascontiguousarray(np.vstack((table.central, draws.T)))
        width = int(random.integers(*_STRETCH))
        first = (
            int(random.integers(-width // 2, max(self._nodes - width // 2, 1))) if width < self._nodes else 0
        )
        stretch = Stretch(
            max(first, 0),
            min(first + width, self._nodes),
            int(steering.typical_minutes * random.uniform(*_REACH)),
            _CERTAINTY if is_sampled else 0.0,
        )
        prices = steering.prices + steering.draw_surcharges(rows, rate, random) * (random.random() < 0.5)
        linear, loads, objective = steering.linear, leveller.loads, steering.objective(rows, prices, rate)
        states = new_draw_states(linear, loads, table.due, durations, rows, order)
        levelled_sweep(
            LevelledSweep(linear, table, loads, objective, states, new_window(linear, states), stretch)
        )
        return levelled_in_order(leveller, picks_of_rows(leveller.network, rows), order)

    def _crossed(
        self, mother: Picks | Plan, father: Picks | Plan, random: np.random.Generator
    ) -> Plan | None:
        """The mother's modes and order up to some place, and the father's for the rest (Hartmann 2001)."""
        (picks, order), (other_picks, other_order) = map(self._taken_apart, (mother, father))
        early = order[: random.integers(self._nodes + 1)]
        picks = np.where(np.isin(self._leveller.network.options.node, early), picks, other_picks)
        return levelled_in_order(
            self._leveller, picks, np.append(early, other_order[~np.isin(other_order, early)])
        )

    def _mutated(self, found: Picks | Plan, random: np.random.Generator) -> Plan | None:
        """Up to two modes drawn afresh, and up to two nodes moved in the order."""
        picks, order = self._taken_apart(found)
        choices = random.integers(len(picks), size=random.integers(3))
        picks[choices] = random.integers(self._search.mode_counts[choices])
        for _ in range(random.integers(0 if len(choices) else 1, 3)):
            old, new = random.integers(self._nodes, size=2)
            order = np.insert(np.delete(order, old), new, order[old])
        return levelled_in_order(self._leveller, picks, order)

    def _taken_apart(self, found: Picks | Plan) -> tuple[Picks, Ints]:
        plan = self._search.evaluator.complete(found)
        return np.array(plan.picks, dtype=np.int16), order_of(self._leveller, plan)
