"""Searches under resource limits, with annealing and proofs side by side."""

import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numpy as np

from tctp_bridge.model.notices import Notice
from tctp_bridge.model.problem import Plan
from tctp_bridge.model.route import Solver
from tctp_bridge.optimizers.effort import Effort
from tctp_bridge.optimizers.front import NO_COST
from tctp_bridge.optimizers.levelled.annealing_runs import AnnealingRuns
from tctp_bridge.optimizers.levelled.genetic.runs import GeneticRuns
from tctp_bridge.optimizers.levelled.genetic.warm_up import warm_up as warm_up_genetic
from tctp_bridge.optimizers.levelled.lagrangian.runs import AscentOutcome, AscentRuns
from tctp_bridge.optimizers.levelled.lagrangian.warm_up import warm_up as warm_up_ascent
from tctp_bridge.optimizers.levelled.negotiation.runs import NegotiationOutcome, NegotiationRuns
from tctp_bridge.optimizers.levelled.negotiation.warm_up import warm_up as warm_up_negotiation
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.levelled.proof.soonest import soonest_finish
from tctp_bridge.optimizers.levelled.proof.timeline import BeyondModelError
from tctp_bridge.optimizers.levelled.questions import Question, open_questions
from tctp_bridge.optimizers.levelled.rolling.warm_up import warm_up as warm_up_rolling
from tctp_bridge.optimizers.levelled.tiny import tiny_search
from tctp_bridge.optimizers.search import Search, record_solver
from tctp_bridge.system.visual_cpp import missing_runtime_message

try:
    from tctp_bridge.optimizers.levelled.proving import CpAnswer, CpProver
except ImportError as error:  # OR-Tools has no wheel for some Pythons, and only proofs need it
    _NO_PROVER = (
        "Some points are not proven: proofs under resource limits need OR-Tools, which does not load"
    ) + (
        f". {unloaded}"
        if (unloaded := missing_runtime_message(error))
        else f" ({error}). Try 'pip install ortools', or a Python that it is built for."
    )
else:
    _NO_PROVER = ""

_REPEATABLE_SLOTS = 4
_POLL_SECONDS = 0.02
_FIRST_CONFLICTS = (600, 10_000)  # with the LP, and without
_MOST_CONFLICTS = 1 << 40
_BOUNDING_SHARE = 0.12  # of the negotiations' work, which counts for ascents because each begins with one
_PATIENCE = 15  # fruitless runs of annealing or breeding per node, once no proof is in sight


@dataclass(frozen=True)
class _Job:
    work: Callable[[], Any]  # on a thread
    report: Callable[[Any], int]  # takes its outcome; returns the evaluations that it used
    evaluations: int  # the most that it will use
    kind: str = "annealing"
    question: Question | None = None
    stop: Callable[[], None] = lambda: None


class LevellingDriver:
    """The search for the front of a problem with plain numbers and resource limits."""

    def __init__(self, search: Search, effort: Effort) -> None:
        self._search, self._leveller = search, search.evaluator.leveller
        self._rng = np.random.default_rng(search.seed)
        self._prices = Prices(self._leveller)
        self._runs = AnnealingRuns(search, self._leveller, self._prices, self._rng)
        self._genetic = GeneticRuns(search, self._prices, self._rng)
        self._ascents = AscentRuns(search, self._prices, self._rng)
        self._negotiations = NegotiationRuns(search, self._ascents, self._prices, self._rng)
        self._size = int((self._leveller.network.nodes.duration > 0).sum())
        self._proof_share = effort.cp_sat_share(self._size)
        can_prove = self._proof_share and not _NO_PROVER
        self._prover = CpProver(self._leveller, effort.most_pieces) if can_prove else None
        self._repeatable = search.budget.evaluations is not None
        self._running: dict[Future[tuple[Any, float]], _Job] = {}
        self._attempts: Counter[Question] = Counter()
        self._closed: set[Question] = set()  # the model has no more to say of them
        self._closer: set[Question] = set()  # they go to the model that tells mornings from evenings
        self._spent = {"annealing": 0.0, "proofs": 0.0, "ascents": 0.0, "negotiations": 0.0}
        self._run_seconds = 0.0  # of late; a run cannot be cut short, so none begins with less time left
        self._fruitless = 0
        self._obstacle = (
            "the model admits plans that the schedule's own rules date later"
            if self._prover
            else "so many activities under limits are beyond a proof, and the search has long found nothing better"
        )

    def run(self) -> None:
        """Anneal and prove until all is proven, the budget is spent, or neither has anything left to try."""
        search = self._search
        record_solver(search, Solver.LEVELLED)
        if self._genetic.share and not search.stopped and open_questions(search):
            search.off_the_clock(warm_up_genetic)
        if self._runs.rolling_share and not search.stopped and open_questions(search):
            search.off_the_clock(warm_up_rolling)
        with ThreadPoolExecutor(max(search.jobs, 1)) as pool:
            try:
                while not search.stopped and self._is_worth_going_on(questions := open_questions(search)):
                    self._fill_slots(pool, questions)
                    if not self._running:
                        break
                    self._collect_one()
            finally:
                self._halt()
        if not self._repeatable:
            for future in [each for each in self._running if not each.cancelled()]:
                self._report(future)
        questions = open_questions(search)
        if questions and self._proof_share and _NO_PROVER:
            search.warnings.append(Notice("or-tools-missing", _NO_PROVER))
        elif questions and not self._is_worth_going_on(questions):
            search.give_up(self._obstacle)

    def offer_likely_plans(self) -> None:
        """Bound the finish, and offer the plans that the modes' prices suggest.

        It goes past the budget until one of them is allowed.
        """
        search = self._search
        search.prove(soonest_finish(self._leveller) - 1, NO_COST)
        for picks in self._prices.likely_plans:
            if not (search.stopped and search.front.entries.plans):
                search.offer(picks)

    def _is_worth_going_on(self, questions: list[Question]) -> bool:
        is_patient = self._fruitless < _PATIENCE * (self._size + 1)
        return bool(questions) and (is_patient or bool(self._askable(questions)))

    def _askable(self, questions: list[Question]) -> list[Question]:
        """List the questions that CP-SAT can still answer.

        Where the model cannot settle a whole corner of the front, it may still prove the point before that corner.
        """
        if self._prover is None:
            return []
        front, askable = self._search.front, []
        for question in questions:
            if question in self._closed and not question.for_speed:
                finishes = front.entries.finish
                question = question._replace(deadline=int(finishes[finishes <= question.deadline][-1]))
            if question not in self._closed and front.lower_bound_at(question.deadline) <= question.ceiling:
                askable.append(question)
        return askable

    def _fill_slots(self, pool: ThreadPoolExecutor, questions: list[Question]) -> None:
        while len(self._running) < (_REPEATABLE_SLOTS if self._repeatable else max(self._search.jobs, 1)):
            left = self._search.evaluations_left - sum(task.evaluations for task in self._running.values())
            if left <= 0 or self._search.seconds_left < self._run_seconds:
                return
            task = self._proof(questions, left) or self._ascent(left) or self._negotiation(left)
            task = task or self._breeding(questions, left) or self._annealing(questions, left)
            self._running[pool.submit(_timed, task.work)] = task

    def _ascent(self, most_evaluations: float) -> _Job | None:
        """Make a job that prices one deadline, if none is under way and they are behind their share of the work."""
        runs, is_under_way = self._ascents, any(task.kind == "ascents" for task in self._running.values())
        spent = self._spent["ascents"] + _BOUNDING_SHARE * self._spent["negotiations"]
        if is_under_way or spent > runs.share * sum(self._spent.values()):
            return None
        if (run := runs.plan(most_evaluations)) is None:
            return None
        if not self._spent["ascents"]:
            self._search.off_the_clock(warm_up_ascent)

        def report(outcome: AscentOutcome) -> int:
            runs.finish(run, outcome)
            return run.evaluations

        return _Job(partial(runs.perform, run), report, run.evaluations, "ascents", stop=runs.halt)

    def _negotiation(self, most_evaluations: float) -> _Job | None:
        """Make a job that prices one deadline and negotiates a plan, if they are behind their share of the work."""
        runs, spent = self._negotiations, self._spent
        if not spent["ascents"] or spent["negotiations"] >= runs.share * sum(spent.values()):
            return None
        if (run := runs.plan(most_evaluations)) is None:
            return None
        if not spent["negotiations"]:
            self._search.off_the_clock(warm_up_negotiation)

        def report(outcome: NegotiationOutcome) -> int:
            runs.finish(run, outcome, self._add_plans(outcome.plans))
            self._runs.adopt(outcome.picks, outcome.starts)
            return run.evaluations

        return _Job(
            partial(runs.perform, run), report, run.evaluations, "negotiations", stop=self._ascents.halt
        )

    def _breeding(self, questions: list[Question], most_evaluations: float) -> _Job | None:
        runs = self._genetic
        if (run := runs.plan(questions, most_evaluations)) is None:
            return None
        return self._job_for_plans(partial(runs.perform, run), lambda _: runs.finish(run), run.evaluations)

    def _annealing(self, questions: list[Question], most_evaluations: float) -> _Job:
        runs, own, other = self._runs, self._spent["annealing"], self._spent["negotiations"]
        run = runs.plan(questions, most_evaluations, own / (own + other) if other else 1.0)
        return self._job_for_plans(partial(runs.perform, run), partial(runs.finish, run), run.steps)

    def _job_for_plans(
        self, perform: Callable[[], list[Plan]], finish: Callable[[bool], None], evaluations: int
    ) -> _Job:
        """Make the job for a run that only seeks plans. `finish` is told whether one of them joined the front."""

        def report(plans: list[Plan]) -> int:
            self._fruitless += 1
            finish(self._add_plans(plans))
            return evaluations

        return _Job(perform, report, evaluations)

    def _proof(self, questions: list[Question], most_evaluations: float) -> _Job | None:
        """Make a job for the least tried question, if proofs are behind their share of the work."""
        asked = [task.question for task in self._running.values() if task.question]
        slots = _REPEATABLE_SLOTS if self._repeatable else self._search.jobs
        if self._prover is None or len(asked) >= self._proof_share * slots:
            return None
        if self._spent["proofs"] >= self._proof_share * sum(self._spent.values()):
            return None
        fresh = [question for question in self._askable(questions) if question not in asked]
        if not fresh:
            return None
        question = min(fresh, key=lambda each: (self._attempts[each], not each.for_speed, -each.deadline))
        # The LP settles costs and energy at once or hardly at all; sequences go many times faster without it.
        rounds, without_lp = divmod(self._attempts[question], 2)
        conflicts = int(min(_FIRST_CONFLICTS[without_lp] * 4**rounds, most_evaluations, _MOST_CONFLICTS))
        self._attempts[question] += 1
        record_solver(self._search, Solver.CP_SAT)
        prover, closer = self._prover, question in self._closer
        solver = prover.new_solver(conflicts, int(self._rng.integers(1 << 30)), with_lp=not without_lp)

        def work() -> "CpAnswer | BeyondModelError":
            try:
                return (prover.answer_closely if closer else prover.answer)(question, solver)
            except BeyondModelError as error:
                return error

        return _Job(
            work,
            lambda answer: self._take_answer(question, answer, conflicts),
            conflicts,
            "proofs",
            question,
            solver.stop_search,
        )

    def _take_answer(self, question: Question, answer: "CpAnswer | BeyondModelError", conflicts: int) -> int:
        if isinstance(answer, BeyondModelError):
            self._closed.add(question)
            if question not in self._closer:
                self._obstacle = str(answer)
                if question.for_speed and self._search.front.entries.plans:
                    self._prover = None
            return 1
        self._search.prove(question.deadline, answer.lower_bound)
        if answer.soonest is not None:
            self._search.prove(answer.soonest - 1, question.ceiling + 1)
        if answer.final:
            may_look_closer = self._prover and self._prover.can_look_closer and question not in self._closer
            (self._closer if may_look_closer else self._closed).add(question)
        self._add_plans(answer.plans_on(self._leveller))
        return min(answer.conflicts + 1, conflicts) if answer.final else conflicts

    def _add_plans(self, plans: list[Plan]) -> bool:
        """Offer the plans, and tell whether one of them joined the front."""
        search = self._search
        known = search.front.entries
        for plan in plans:
            search.offer_plan(plan)
        search.count(-len(plans))  # the task that found them has paid
        if has_joined := search.front.entries is not known:
            self._fruitless = 0
        return has_joined

    def _collect_one(self) -> None:
        """Wait for one job and take in its outcome.

        A repeatable search takes outcomes in the order in which the jobs began, so that threads cannot change it.
        """
        awaited = list(self._running)[: 1 if self._repeatable else None]
        while not self._search.stopped:
            if done := wait(awaited, _POLL_SECONDS, FIRST_COMPLETED).done:
                return self._report(done.pop())

    def _report(self, future: Future[tuple[Any, float]]) -> None:
        task = self._running.pop(future)
        outcome, seconds = future.result()
        evaluations = task.report(outcome)
        self._search.count(evaluations)
        if task.kind == "annealing":
            self._run_seconds = max(seconds, 0.8 * self._run_seconds)
        self._spent[task.kind] += evaluations if self._repeatable else seconds

    def _halt(self) -> None:
        for future in self._running:
            future.cancel()
        while not all(future.done() for future in self._running):
            for task in self._running.values():
                task.stop()  # again and again: a solver that has not begun does not hear it
            wait(self._running, _POLL_SECONDS)


def _timed(work: Callable[[], Any]) -> tuple[Any, float]:
    began = time.monotonic()
    return work(), time.monotonic() - began


@cache
def warm_up() -> None:
    """Compile the kernels, or load them from the cache, by annealing a schedule of one activity."""
    search = tiny_search()
    leveller = search.evaluator.leveller
    soonest_finish(leveller)
    runs = AnnealingRuns(search, leveller, Prices(leveller), np.random.default_rng(0))
    for plan in runs.perform(runs.plan(open_questions(search), most_steps=1)):
        search.offer_plan(plan)
