"""Plans the negotiations: the date that each aims at, and the sooner one whose prices it starts from."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Ints
from tctp_bridge.model.problem import Picks, Plan, picks_of
from tctp_bridge.optimizers.front import cost_by
from tctp_bridge.optimizers.levelled.lagrangian.ascent import Summit
from tctp_bridge.optimizers.levelled.lagrangian.runs import AscentOutcome, AscentRun, AscentRuns
from tctp_bridge.optimizers.levelled.negotiation.rounds import Negotiation, scales_for
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.search import Search
from tctp_bridge.scheduling.mode_rows import picks_of_rows

_MOST_SHARE = 0.75
_FIRST_ROUNDS, _MOST_ROUNDS, _GROWTH = 800, 3500, 1.12  # each run has more rounds than the last
_STAGES = 50  # of a negotiation, each stricter than the last
_STRICT_ENOUGH = 0.7  # the progress from which each stage's booking is levelled
_LATER_DATES = 8  # ticks that a finished negotiation is given one by one, for the points after its own
_LATER_PROGRESS = (0.75, 1.0)  # the stages for each of them
_ALL_STAGES = _STAGES + _LATER_DATES * len(_LATER_PROGRESS)
_FIRST_BOLDNESS = 0.35  # how far a run for speed aims, as a share of the room before the fastest plan
_LONGEST_PAUSE = 12  # other runs between two for speed; the pause grows while those fall short
_LEAST_LOSS, _MOST_LOSS = 0.03, 0.5  # the share of its ticks that real work loses, by packing less tightly
_FAIR_OVERRUN = 0.08  # as a share of the added ticks; with less, fewer would have done
_MOST_LEADS = 1.35  # the most ticks that are added, in those by which the bound leads the plans
_RECENT = 0.25  # the weight of the last run in a running mean


class NegotiationRun(NamedTuple):
    ascent: AscentRun
    added: int  # the ticks from the ascent's deadline to the date aimed at
    rounds: int  # in each stage
    picks: Picks  # of a plan nearby, which gives the link options and hires
    seed: int
    record: int | None  # for a run that aims before the fastest plan: that plan's tick

    @property
    def goal(self) -> int:
        return self.ascent.layout.deadline + self.added

    @property
    def evaluations(self) -> int:
        """A round takes about as long as a step of annealing."""
        return self.ascent.evaluations + self.rounds * _ALL_STAGES


class NegotiationOutcome(NamedTuple):
    ascent: AscentOutcome
    plans: list[Plan]
    picks: Picks  # of the last booking for the run's goal, whether the real rules allow it or not
    starts: Ints  # likewise, in ticks
    plan: Plan | None  # that booking, if they do


class NegotiationRuns:
    """Plans, performs and finishes negotiations. Only `perform` may be called on another thread."""

    def __init__(self, search: Search, ascents: AscentRuns, prices: Prices, rng: np.random.Generator) -> None:
        self._search, self._ascents, self._prices, self._rng = search, ascents, prices, rng
        self._leveller = search.evaluator.leveller
        self._rounds, self._loss = float(_FIRST_ROUNDS), _LEAST_LOSS
        self._boldness, self._pause, self._since_speed = _FIRST_BOLDNESS, 1, 1
        self._success = 1.0  # a running mean of whether a run found a new plan
        self._overrun = 0.0  # the same of the ticks by which a run's plan ended after its goal

    @property
    def share(self) -> float:
        """Give the share of all work that is for negotiations. It falls with each that finds nothing."""
        if self._search.problem.max_changes is not None:
            return 0.0  # they do not count changes
        return _MOST_SHARE * self._success

    def plan(self, most_evaluations: float) -> NegotiationRun | None:
        """Give the next run, or None if no point's cost is open or the outline cannot meet the date that was drawn."""
        ascents, rng, front = self._ascents, self._rng, self._search.front
        rounds = int(min(self._rounds / _STAGES, most_evaluations / 2 / _ALL_STAGES))
        if not rounds or (corners := ascents.open_corners()) is None:
            return None
        (ticks, at_stake), record = corners, None
        self._since_speed += 1
        if front.deadline is None and self._since_speed > self._pause:
            record, self._since_speed = self._tick_of(front.entries.finish[0]), 0
            goal = int(record - self._boldness * ascents.room_before(record))
        else:
            corner = rng.choice(ticks, p=at_stake / at_stake.sum())
            goal = max(int(corner - self._overrun - rng.integers(_LATER_DATES + 1)), 1)
        added = round(
            min(self._loss * goal, _MOST_LEADS * self._lead_of_bound(goal)) * rng.uniform(0.85, 1.15)
        )
        if (ascent := ascents.plan_for(goal - added, most_evaluations / 2)) is None:
            self._success *= 1 - _RECENT
            if record is not None:
                self._pace_speed(has_come_halfway=False)
            return None
        self._rounds = min(self._rounds * _GROWTH, _MOST_ROUNDS)
        return NegotiationRun(ascent, added, rounds, self._picks_by(goal), int(rng.integers(1 << 62)), record)

    def perform(self, run: NegotiationRun) -> NegotiationOutcome:
        ascent, picks, plans = self._ascents.perform(run.ascent), run.picks, []
        last: tuple[Picks, Ints, Plan | None] = picks, np.rint(ascent.summit.starts).astype(np.int64), None
        for negotiation in self._strict_stages(run, ascent.summit):
            modes = picks_of_rows(self._leveller.network, negotiation.rows)
            picks = np.append(modes, picks[len(modes) :]).astype(np.int16)
            if plan := self._leveller.follow(picks, negotiation.starts):
                plans.append(plan)
            if negotiation.deadline == run.goal:
                last = picks, negotiation.starts, plan
        return NegotiationOutcome(ascent, plans, *last)

    def finish(self, run: NegotiationRun, outcome: NegotiationOutcome, was_fruitful: bool) -> None:
        self._ascents.finish(run.ascent, outcome.ascent)
        self._success += _RECENT * (was_fruitful - self._success)
        overrun = None
        if outcome.plan is not None:
            finish = self._search.evaluator.evaluate_plan(outcome.plan).finish[0]
            overrun = max(self._tick_of(finish) - run.goal, 0)
        if run.record is not None:
            self._pace_speed(has_come_halfway=overrun is not None and 2 * overrun < run.record - run.goal)
        elif overrun is not None:
            self._overrun += _RECENT * (overrun - self._overrun)
            change = min(overrun / (run.added + 5) - _FAIR_OVERRUN, 0.3)
            self._loss = min(max(self._loss * (1 + change), _LEAST_LOSS), _MOST_LOSS)

    def _pace_speed(self, *, has_come_halfway: bool) -> None:
        """Let the next run for speed aim less far, and after one that fell short, come later too."""
        self._boldness = max(self._boldness * (0.8 if has_come_halfway else 0.4), _FIRST_BOLDNESS / 10)
        self._pause = self._pause if has_come_halfway else min(3 * self._pause, _LONGEST_PAUSE)

    def _strict_stages(self, run: NegotiationRun, summit: Summit) -> Iterator[Negotiation]:
        """Negotiate the run's goal and then the dates after it. Yields whenever few overloads should be left."""
        priced, rng, picks = self._ascents.priced, np.random.default_rng(run.seed), run.picks
        tick, search = priced.outline.tick, self._search
        scales = scales_for(summit, self._prices.typical_duration / tick, self._prices.typical_rate * tick)
        negotiation, seconds = Negotiation(priced, summit, run.added, picks, scales, rng), search.seconds_left
        for stage in range(_STAGES):
            if not self._ascents.has_time():
                return
            # A run that the time limit would cut short hurries, since only its last stages give good plans.
            hurry = 1.2 * (1 - search.seconds_left / seconds) if seconds < math.inf else 0
            negotiation.go_on(run.rounds, progress := min(max(stage / (_STAGES - 1), hurry), 1))
            if progress >= _STRICT_ENOUGH:
                yield negotiation
        for _ in range(_LATER_DATES):
            if not self._ascents.has_time():
                return
            negotiation = Negotiation(priced, negotiation.as_summit(), 1, picks, scales, rng)
            for progress in _LATER_PROGRESS:
                negotiation.go_on(run.rounds, progress)
            yield negotiation

    def _picks_by(self, goal: int) -> Picks:
        """Give the picks of the cheapest plan by a tick, or else of the fastest, with every free drop of a link."""
        entries, outline = self._search.front.entries, self._ascents.priced.outline
        point = max(outline.tick_at(entries.finish).searchsorted(goal, "right") - 1, 0)
        return self._prices.levers.with_free_drops(np.maximum(picks_of([entries.plans[point]])[0], 0))

    def _tick_of(self, instant: int) -> int:
        return int(self._ascents.priced.outline.tick_at(instant))

    def _lead_of_bound(self, goal: int) -> int:
        """Give the ticks before a date at which the lower bound comes down to what that date's plan costs."""
        front, outline = self._search.front, self._ascents.priced.outline
        cost = min(cost_by(front.entries, outline.last_minutes(np.array(goal))), front.entries.cost[0])
        return max(goal - self._tick_of(front.soonest_within(int(cost)) or 0), 0)
