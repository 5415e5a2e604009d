"""Plans the runs of annealing. Each aims either at a faster plan, or at a cheaper one for some deadline."""

from collections import deque
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Floats, Ints
from tctp_bridge.model.problem import Picks, Plan
from tctp_bridge.optimizers.common.rng import new_rng
from tctp_bridge.optimizers.levelled.annealing import (
    AnnealingWorkspace,
    Chain,
    Objective,
    Scope,
    anneal,
)
from tctp_bridge.optimizers.levelled.archive import NOTHING, Archive
from tctp_bridge.optimizers.levelled.genetic.ticks import suits_ticks
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.levelled.questions import Question
from tctp_bridge.optimizers.levelled.rolling.runs import FIRST_MULTIPLIER, RollingRuns
from tctp_bridge.optimizers.levelled.routes.runs import SketchRuns
from tctp_bridge.optimizers.search import Search
from tctp_bridge.scheduling.clock import WorkClock
from tctp_bridge.scheduling.levelling.leveller import Leveller
from tctp_bridge.scheduling.measures.arrays import NONE
from tctp_bridge.scheduling.network import PROJECT_CALENDAR, linear_calendar

_ARCHIVE_ROWS = 6  # kept from one run
_NODE_STEPS = 25_000  # in one run: a few hundredths of a second
_SPEED_SHARE = 0.15  # of the search for plans, while the fastest is unproven and costs matter too
_MOST_SPEED_CHANCE = 0.5  # of one run
_RESTART_CHANCE = 0.04
_TURNS = 10  # runs that a suggestion gets before it must have reached the front
_SMALL = 50  # nodes
_MOST_SKETCH_LENGTH = 4  # of a run on the sketch, in other runs; it has one for every `_SMALL` nodes
_ROLLING_SHARE = 0.7  # of the runs, where activities have modes and the problem suits ticks
_SKETCH_SHARE = 0.5  # of the work, on a problem with measures
_WHOLE_SKETCH_SHARE = (
    0.9  # the same on a large one, where the sketch has the true dates and can make every choice
)


class AnnealingRun(NamedTuple):
    objective: Objective
    chain: Chain
    archive: Archive
    steps: int
    for_speed: bool
    method: Literal["whole", "sketch", "rolling"]  # what a step dates
    turns_left: int  # for a chain that began at a suggestion
    multipliers: Floats  # on the totals, for the rolling window


class AnnealingRuns:
    """Plans, performs and finishes runs of annealing. Only `perform` may be called on another thread."""

    def __init__(self, search: Search, leveller: Leveller, prices: Prices, rng: np.random.Generator) -> None:
        self._search, self._leveller, self._prices, self._rng = search, leveller, prices, rng
        self._clock = WorkClock(leveller.network.time, PROJECT_CALENDAR)
        self._steps = int(np.clip(_NODE_STEPS // max(len(leveller.loads.immovable), 1), 3, 1000))
        durations = prices.duration.astype(np.int64)
        self._tick = max(int(np.gcd.reduce(durations)), int(prices.typical_duration) // 20, 1)
        levers, problem = prices.levers, search.problem
        self._scope = Scope(
            levers.measures,
            problem.has_measures,
            bool((levers.measures.variants.owner != NONE).any()),
            levers.open,
            levers.priced_nodes,
            problem.current.picks[: 0 if problem.max_changes is None else problem.first_hire],
            problem.max_changes or 0,
        )
        self._sketch_share = self._share_of_sketch()
        self._sketches = SketchRuns(leveller, prices) if self._sketch_share else None
        length = len(leveller.loads.immovable) // _SMALL
        self._sketch_length = int(np.clip(length, 1, _MOST_SKETCH_LENGTH))
        self._paused: deque[Chain] = deque()  # chains that aim at speed go on where they stopped
        self._adopted: deque[tuple[Chain, int]] = deque()  # with the runs that each has left
        self._turns = _TURNS
        has_modes = (np.diff(leveller.network.options.first) > 1).any()
        self.rolling_share = _ROLLING_SHARE if has_modes and suits_ticks(leveller) else 0.0
        self._multipliers = np.full(len(leveller.loads.total), FIRST_MULTIPLIER)

    def adopt(self, picks: Picks, order: Ints) -> None:
        """Begin a chain at these picks, with the nodes in this order. It goes before all others for a few runs.

        Each such chain gets half as many as the last, until one of them finds a new plan.
        """
        if self._sketch_share == _WHOLE_SKETCH_SHARE:
            return  # mean dates blur the crews' routes, so the time is left to the sketch
        self._adopted.append((self._new_chain(picks, order), self._turns))
        self._turns = max(self._turns // 2, 1)

    def plan(self, questions: list[Question], most_steps: float, own_share: float = 1.0) -> AnnealingRun:
        """`own_share` is annealing's share of all search for plans. Speed keeps its work where that share is small."""
        on_cost = [question for question in questions if not question.for_speed]
        speed_chance = _SPEED_SHARE / max(own_share, _SPEED_SHARE / _MOST_SPEED_CHANCE)
        for_speed = not on_cost or (questions[0].for_speed and self._rng.random() < speed_chance)
        if self._adopted:
            (chain, turns), for_speed = self._adopted.popleft(), False
            objective = self._aim_to_beat(chain)
        else:
            (objective, chain), turns = self._aim_at_speed() if for_speed else self._aim_at_cost(on_cost), 1
        entries, blank = self._search.front.entries, np.full(_ARCHIVE_ROWS, NOTHING)
        archive = Archive(
            np.append(blank, entries.finish),
            np.append(blank, entries.cost),
            np.zeros((_ARCHIVE_ROWS, len(chain.picks)), dtype=np.int16),
            np.zeros((_ARCHIVE_ROWS, len(chain.starts)), dtype=np.int64),
        )
        method = self._next_method(is_adopted=turns > 1)
        steps = int(max(min(self._steps * (self._sketch_length if method == "sketch" else 1), most_steps), 1))
        return AnnealingRun(
            objective, chain, archive, steps, for_speed, method, turns - 1, self._multipliers.copy()
        )

    def perform(self, run: AnnealingRun) -> list[Plan]:
        if self._sketches and run.method == "sketch":
            found = self._sketches.perform(
                run.objective, run.chain, run.archive, run.steps, for_speed=run.for_speed
            )
        elif run.method == "rolling":
            found = self._rolling.perform(run.objective, run.chain, run.archive, run.steps, run.multipliers)
        else:
            found = self._anneal(run)
        wanted = (each for number, each in enumerate(found) if self._search.seconds_left > 0 or not number)
        return [plan for picks, starts in wanted if (plan := self._leveller.follow(picks, starts))]

    def finish(self, run: AnnealingRun, was_fruitful: bool) -> None:
        if run.for_speed and run.method != "sketch":
            self._paused.append(run.chain)
        if run.method == "rolling":
            self._multipliers = run.multipliers
        if run.turns_left:
            self._adopted.append((run.chain, run.turns_left))
            self._turns = _TURNS if was_fruitful else self._turns

    @cached_property
    def _rolling(self) -> RollingRuns:
        return RollingRuns(self._leveller, self._prices)

    def _share_of_sketch(self) -> float:
        """Give the sketch's share of the work. It pays where crews have routes to choose, as they do with measures."""
        problem, network, loads = self._search.problem, self._leveller.network, self._leveller.loads
        if not (problem.has_measures and len(loads.resource)) or problem.max_changes is not None:
            return 0.0  # the sketch reverses links without counting them
        has_other_choices = (
            problem.decisions or problem.totals or (self._scope.levers < problem.first_hire).any()
        )
        is_large = len(loads.immovable) > _SMALL
        is_true = linear_calendar(network, ~loads.immovable) == PROJECT_CALENDAR
        return _WHOLE_SKETCH_SHARE if is_true and is_large and not has_other_choices else _SKETCH_SHARE

    def _next_method(self, *, is_adopted: bool) -> Literal["whole", "sketch", "rolling"]:
        if is_adopted:
            return "whole"  # the other methods would soon lose a tight packing
        if self.rolling_share and self._rng.random() < self.rolling_share:
            return "rolling"
        share = self._sketch_share
        is_sketched = share and self._rng.random() * (share + (1 - share) * self._sketch_length) < share
        return "sketch" if is_sketched else "whole"

    def _anneal(self, run: AnnealingRun) -> list[tuple[Picks, Ints]]:
        leveller, archive = self._leveller, run.archive
        workspace = AnnealingWorkspace(
            run.chain.picks.copy(),
            np.zeros_like(leveller.loads.total),
            np.zeros_like(self._prices.cost),
            np.full(len(run.chain.starts), -1),
            np.zeros_like(run.chain.starts),
            np.zeros_like(self._scope.measures.takes_all),
            np.zeros_like(self._scope.measures.variants.link),
            np.zeros(len(run.chain.picks), dtype=np.bool_),
        )
        anneal(
            leveller.network,
            leveller.loads,
            leveller.new_state(),
            self._scope,
            run.objective,
            run.chain,
            workspace,
            archive,
            run.steps,
        )
        found = np.flatnonzero(archive.cost[:_ARCHIVE_ROWS] != NOTHING)
        return [(archive.picks[row], archive.starts[row]) for row in found]

    def _aim_at_speed(self) -> tuple[Objective, Chain]:
        prices, entries = self._prices, self._search.front.entries
        typical_minutes = prices.typical_duration
        deadline = (
            self._moved(entries.finish[0], -self._tick) if entries.plans else self._leveller.network.start
        )
        # Money counts a little, or every activity with float would get its dearest mode.
        cent = self._between(0.005, 0.3) * typical_minutes / prices.typical_saving
        money = prices.cost * cent
        objective = Objective(
            deadline,
            rate=1.0,
            price=0.3 * prices.penalised_time + money,
            cent=0.3 * cent,
            guide=money,
            penalised_time=prices.penalised_time,
            # Until there is a plan, keeping the totals comes before all else.
            spend_rate=self._between(0.2, 0.6 if entries.plans else 100)
            * typical_minutes
            / prices.typical_spend,
            temperature=self._between(0.03, 0.16) * typical_minutes,
            typical_minutes=typical_minutes,
        )
        chain = self._paused.popleft() if self._paused else None
        if chain is None or self._rng.random() < _RESTART_CHANCE:
            chain = self._chain(entries.plans[0] if entries.plans else self._rng.choice(prices.likely_plans))
        return objective, chain

    def _aim_at_cost(self, questions: list[Question]) -> tuple[Objective, Chain]:
        prices, entries = self._prices, self._search.front.entries
        typical_minutes, last = prices.typical_duration, len(entries.plans) - 1
        points = (
            np.searchsorted(entries.finish, [question.deadline for question in questions], side="right") - 1
        )
        work = self._clock.work_at(entries.finish)
        reach = max(4 * typical_minutes, (work[-1] - self._clock.work_at(self._leveller.network.start)) / 20)
        gaps = np.maximum(np.append(np.diff(work), reach)[points] // self._tick, 1)
        overpaid = entries.cost[points] - self._search.front.lower_bound_at(
            [each.deadline for each in questions]
        )
        at_stake = np.sqrt(gaps) * overpaid.astype(np.float64) ** 0.25
        drawn = self._rng.choice(len(points), p=at_stake / at_stake.sum())
        point = points[drawn]
        deadline = self._moved(entries.finish[point], self._tick * int(self._rng.integers(gaps[drawn])))
        start = entries.plans[min(max(point + self._rng.integers(-1, 3), 0), last)]
        return self._objective_at(point, deadline), self._chain(start)

    def _aim_to_beat(self, chain: Chain) -> Objective:
        """Aim at finishing a little before the front's point whose modes cost about as much as the chain's."""
        entries, options = self._search.front.entries, self._leveller.network.options
        picks = np.vstack((entries.picks(len(chain.picks)), chain.picks))[:, : len(options.node)]
        costs = options.cost[options.first[:-1] + picks].sum(axis=1)
        point = int(np.abs(costs[:-1] - costs[-1]).argmin())
        return self._objective_at(
            point, self._moved(entries.finish[point], -int(self._prices.typical_duration / 4))
        )

    def _objective_at(self, point: int, deadline: int) -> Objective:
        """Lower the cost of a deadline, at about the price of time that the front has at one of its points."""
        prices, entries = self._prices, self._search.front.entries
        typical_minutes, work = prices.typical_duration, self._clock.work_at(entries.finish)
        low, high = max(point - 3, 0), min(point + 4, len(work) - 1)
        slope = prices.typical_saving / typical_minutes
        if work[high] > work[low]:
            slope = (entries.cost[low] - entries.cost[high]) / (work[high] - work[low])
        rate = slope * self._between(0.4, 1.6)
        return Objective(
            deadline,
            rate,
            price=prices.cost,
            cent=1.0,
            guide=prices.penalised_cost,
            penalised_time=prices.penalised_time,
            spend_rate=self._between(0.3, 3)
            * (rate * typical_minutes + prices.typical_saving)
            / prices.typical_spend,
            temperature=self._between(0.02, 0.6) * prices.typical_saving,
            typical_minutes=typical_minutes,
        )

    def _chain(self, found: Picks | Plan) -> Chain:
        plan = self._search.evaluator.complete(found)
        return self._new_chain(np.array(plan.picks), self._leveller.starts_of(plan))

    def _new_chain(self, picks: Picks, starts: Ints) -> Chain:
        picks = self._prices.levers.with_free_drops(np.maximum(picks, 0).astype(np.int16))
        return Chain(self._search.repaired(picks[None])[0], starts, new_rng(int(self._rng.integers(1 << 62))))

    def _moved(self, instant: int, minutes: int) -> int:
        return int(self._clock.finish_at(self._clock.work_at(instant) + minutes) if minutes else instant)

    def _between(self, low: float, high: float) -> float:
        """Draw a number between two others, uniformly in its logarithm."""
        return float(low * (high / low) ** self._rng.random())
