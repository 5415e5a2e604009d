"""The dispatcher: the one place that chooses which solvers a problem goes to, and with what share of the budget.

A problem that no solver takes whole is handled in four steps: simplify it, `solve` the simpler problem, lift its plans
to the whole problem, and improve them there. Each simpler problem has lost a feature, so the recursion ends. The bare
fractions below are shares of the budget.

| The problem has | The simpler problem | What then improves the plans |
|---|---|---|
| Uncertain values | Its central values | `uncertain` |
| Resource limits | The same without limits | `levelled` |
| Measures | If it is large, the same without measures | `time_indexed` |
| None of these | None | `event_graph`, and `time_indexed` for what that leaves open |

A large problem on which `time_indexed` gains little goes back to the event graph, with any measures fixed.

`levelled` and `uncertain` are imported where they are used, so that other runs load neither them nor OR-Tools.
"""

import math
from contextlib import suppress
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from tctp_bridge.model.numeric.spacing import coarse_to_fine, evenly_spaced
from tctp_bridge.model.problem import Certainty, Picks, Plan, Problem, picks_of
from tctp_bridge.model.route import RouteStep, Solver, StepKind
from tctp_bridge.optimizers.common.checkpoint import Stopped
from tctp_bridge.optimizers.common.enumeration import (
    enumerate_plans,
    prove_by_enumeration,
    steps_to_enumerate,
)
from tctp_bridge.optimizers.common.worker_pool import WorkerPool
from tctp_bridge.optimizers.effort import Effort
from tctp_bridge.optimizers.event_graph.capped.driver import solve_capped_graph
from tctp_bridge.optimizers.event_graph.driver import GraphSearch
from tctp_bridge.optimizers.fixed_measures import with_measures_fixed
from tctp_bridge.optimizers.front import Entries
from tctp_bridge.optimizers.relaxation import (
    Relaxation,
    SameAllowedPlans,
    SameDirectCosts,
    without_date_costs,
    without_limits,
)
from tctp_bridge.optimizers.restriction import Restriction
from tctp_bridge.optimizers.search import Search, record_solver, run_inner_search
from tctp_bridge.optimizers.surrogate import Surrogate, coarse_step, definite
from tctp_bridge.optimizers.time_indexed import driver as time_indexed
from tctp_bridge.optimizers.time_indexed.what_if import OneDeadline
from tctp_bridge.scheduling.worktime import FAR

__all__ = ["OneDeadline", "has_one_model", "modules_to_warm_up", "solve"]

SimplerProblem: TypeAlias = Relaxation | Restriction | Surrogate

# From this many nodes on, a round of `time_indexed` takes seconds, and the event graph gives a front much sooner.
_LARGE = 1500
_SECONDS_WITHOUT_BUDGET = 10.0  # for a simpler problem, where the search has no limit to take a share of
_MOST_SEEDS = 2_000  # plans of a simpler problem that are evaluated under uncertain values
_SHARE_FOR_SEEDS = 0.2  # of the budget, for evaluating them
_LEVELLED_AT_ONCE = 16  # plans between two looks at the clock, since levelling one can take long
# Under capacities: numbers of nodes, and the share of the budget that the front at central values gets at each.
# A large schedule's levelling is still gaining fast when its time is up.
_SHARE_TO_LEVEL = (300, 1000), (0.5, 0.75)
_SHARE_FOR_LEVELLED_SEEDS = 0.3  # of what is then left

# Sizes of an enumeration, in steps of the evaluator.
_ENUMERATE_BEFORE_MODEL = 1_000_000  # this is quicker than building a model
_ENUMERATE_AT_ONCE = 20_000_000  # under uncertain values, in place of a search
_ENUMERATE_PER_SECOND = 10_000_000  # of the time limit; a tenth of what one core does
_ENUMERATE_TO_PROVE = 1_000_000_000  # under fuzzy values, after a search


def solve(search: Search, effort: Effort) -> None:
    """Find the front of the search's problem, and record the solvers that ran in `search.route`."""
    if search.problem.certainty is not Certainty.CRISP:
        _solve_uncertain(search, effort)
    elif search.problem.has_limits:
        _solve_within_limits(search, effort)
    else:
        _solve_unlimited(search, effort)


def has_one_model(problem: Problem) -> bool:
    """Tell whether `OneDeadline` can answer questions about the problem, so that each needs no search of its own."""
    return problem.certainty is Certainty.CRISP and not problem.has_limits


def modules_to_warm_up(problem: Problem) -> tuple[str, ...]:
    """Name the modules of the solvers that `solve` will surely use, to be loaded before its clock starts."""
    is_uncertain = problem.certainty is not Certainty.CRISP
    is_large = len(problem.schedule.activities) > _LARGE
    is_needed = {
        "time_indexed.driver": problem.has_measures,
        "event_graph.warm_up": not problem.has_measures or problem.has_limits or is_uncertain or is_large,
        "levelled.driver": problem.has_limits,
        "levelled.routes.warm_up": problem.has_limits and problem.has_measures,
        "uncertain.driver": is_uncertain,
        "uncertain.levelled.driver": is_uncertain and problem.has_limits,
    }
    return tuple(f"{__package__}.{module}" for module, needed in is_needed.items() if needed)


def _solve_unlimited(search: Search, effort: Effort) -> None:
    """Solve a problem with plain numbers and no limits on resources."""
    problem, is_large = search.problem, len(search.evaluator.network.nodes.kind) > _LARGE
    if problem.has_measures and is_large:
        if relaxation := without_date_costs(search.evaluator):
            found = _solve_simpler(search, relaxation, "without measures", effort, 0.5)
            _offer_seeds(search, picks_of(found.plans))
        else:
            _solve_with_measures_fixed(search, problem.current.picks, effort, 0.05)
    with WorkerPool(search) as pool, suppress(Stopped):
        if prove_by_enumeration(pool, min(_ENUMERATE_BEFORE_MODEL, effort.enumeration_steps)):
            return
        dates = time_indexed.DateSearch(pool, enumerates=effort.enumeration_steps > 0)
        if problem.max_changes is not None:
            if not problem.has_measures:
                solve_capped_graph(pool, problem.max_changes, 0.4)
            if not search.front.is_proven:
                search.off_the_clock(time_indexed.warm_up)
        elif search.front.deadline is not None and not is_large:
            search.off_the_clock(time_indexed.warm_up)  # the event graph would solve for every date
        elif not problem.has_measures:
            graph = GraphSearch(pool, effort)
            is_solved = graph.solve_while_confirmed()
            if is_solved and not graph.has_morning_finishes():
                search.ties_broken_from = -FAR if graph.breaks_ties else FAR
                return
            if pool.stopped or prove_by_enumeration(pool, effort.enumeration_steps):
                return
            # The event graph cannot tell a morning from the evening before, nor follow calendars to the day.
            search.off_the_clock(time_indexed.warm_up)
            if not is_large:
                dates.run(0.6)
            if not (is_solved or search.front.is_proven):
                graph.improve(is_large=is_large)
                if is_large and dates.gains_little():
                    graph.improve_further()
        elif is_large and dates.gains_little():
            _solve_with_measures_fixed(search, problem.current.picks, effort, 0.8)
        dates.finish()


def _solve_within_limits(search: Search, effort: Effort) -> None:
    """Solve a problem with plain numbers and limits on resources."""
    from tctp_bridge.optimizers.levelled.driver import LevellingDriver

    levelling = LevellingDriver(search, effort)
    levelling.offer_likely_plans()
    if not search.stopped:
        found = _solve_simpler(search, without_limits(search.evaluator), "without limits", effort, 0.15)
        _offer_seeds(search, picks_of(found.plans), until=0.375, most_at_once=_LEVELLED_AT_ONCE)
    levelling.run()


def _solve_uncertain(search: Search, effort: Effort) -> None:
    """Solve a problem with fuzzy or random values."""
    problem, outcomes, steps = search.problem, search.evaluator.outcomes, steps_to_enumerate(search)
    if not outcomes.modes_vary:
        central = SameDirectCosts(definite(problem))
        if plans := _solve_simpler(search, central, "central values", effort, 1, seconds=None).plans:
            evaluation, _ = outcomes.evaluate_with_direct_cost(
                plans if problem.capacities else picks_of(plans)
            )
            search.front.add(evaluation, plans)
    elif problem.capacities:  # a plan is then an order too, so trying all picks would prove nothing
        _search_uncertain(search, effort)
    elif (
        steps <= _affordable_steps(search)
        and math.prod(search.mode_counts.tolist()) <= search.evaluations_left
    ):
        _enumerate_uncertain(search)
    else:
        _search_uncertain(search, effort)
        if not outcomes.is_sampled and steps <= _ENUMERATE_TO_PROVE and not search.stopped:
            _enumerate_uncertain(search)


def _affordable_steps(search: Search) -> float:
    """Give the size of an enumeration that is done in place of a search. Sweeps see little of measures and risks."""
    if search.budget.seconds is None or not (search.problem.has_measures or search.problem.risks):
        return _ENUMERATE_AT_ONCE
    return max(_ENUMERATE_AT_ONCE, _ENUMERATE_PER_SECOND * search.budget.seconds)


def _enumerate_uncertain(search: Search) -> None:
    with WorkerPool(search) as pool:
        front = enumerate_plans(pool)
    if not search.evaluator.outcomes.is_sampled:
        search.direct_front = front


def _search_uncertain(search: Search, effort: Effort) -> None:
    """Start from the front at central values, and improve its plans on the outcomes themselves."""
    from tctp_bridge.optimizers.uncertain.driver import improve, offer_extreme_plans

    problem = search.problem
    rounded = Surrogate(definite(problem, coarse_step(problem)))
    if problem.has_limits:
        from tctp_bridge.optimizers.uncertain.levelled.driver import improve_levelled

        nodes = len(search.evaluator.network.nodes.kind)
        share = float(np.interp(nodes, *_SHARE_TO_LEVEL)) if problem.capacities else 0.25
        # On larger schedules, proofs about plans that are only a start would just take time from annealing.
        _start_levelled(search, rounded, effort.with_cp_sat_up_to(150), effort, share)
        if problem.capacities:
            improve_levelled(search)
        elif search.front.entries.plans:
            improve(search)
    else:
        offer_extreme_plans(search)
        if not search.stopped:
            # The four corners of a fuzzy number say little that its centroid does not, so its start gets more.
            share = 0.2 if search.evaluator.outcomes.is_sampled else 0.5
            found = _solve_simpler(search, rounded, "central values", effort, share, seconds=None)
            _offer_seeds(search, picks_of(_thinned(found)), until=share + _SHARE_FOR_SEEDS)
            improve(search)
        record_solver(search, Solver.UNCERTAIN)


def _start_levelled(
    search: Search, rounded: Surrogate, first_effort: Effort, effort: Effort, share: float
) -> None:
    """Offer the levelled front at central values to a search under uncertain values.

    Rounded durations can miss a due date that the true ones keep. So if they give no plan, the true ones are tried.
    """
    from tctp_bridge.optimizers.uncertain.levelled.driver import offer_central_plans

    found = _solve_simpler(search, rounded, "central values", first_effort, share)
    until = share + _SHARE_FOR_LEVELLED_SEEDS * (1 - share)
    if offer_central_plans(search, _thinned(found), until=until) or search.stopped:
        return
    found = _solve_simpler(search, SameAllowedPlans(definite(search.problem)), "central values", effort, 0.9)
    offer_central_plans(search, _thinned(found))


def _solve_with_measures_fixed(search: Search, picks: Picks, effort: Effort, share: float) -> None:
    """Solve the problem with these picks' measures fixed, and offer its plans from coarse to fine."""
    fixed = with_measures_fixed(search.problem, picks)
    plans = _solve_simpler(search, fixed, "measures fixed", effort, share).plans
    for plan in (plans[row] for row in coarse_to_fine(len(plans))):
        if search.stopped:
            break
        search.offer(picks_of([plan]))


def _solve_simpler(
    search: Search,
    simpler: SimplerProblem,
    name: str,
    effort: Effort,
    share: float,
    seconds: float | None = _SECONDS_WITHOUT_BUDGET,
) -> Entries:
    """Solve a simpler problem within a share of the remaining budget, or within `seconds` if there is no budget.

    Returns its front, with the plans lifted to the whole problem but with the simpler problem's finishes and costs.
    Its lower bounds are never returned: a relaxation carries them over here, and any others are dropped.
    """
    inner = run_inner_search(search, simpler.problem, lambda inner: solve(inner, effort), share, seconds)
    found = inner.front.entries
    kind: StepKind = "surrogate"
    if isinstance(simpler, Relaxation):
        kind = "relaxation"
        simpler.carry_bounds(inner.front, search)
    elif isinstance(simpler, Restriction):
        kind = "restriction"
        found = found._replace(plans=tuple(map(simpler.lift, found.plans)))
    if kind != "restriction" and len(untaken := search.problem.current.picks[len(simpler.problem.options) :]):
        # The simpler problem lacks the hires or the mitigations, which come last among the picks.
        found = found._replace(plans=tuple(_with_more_picks(plan, untaken) for plan in found.plans))
    search.route.append(RouteStep(kind, name, tuple(inner.route)))
    return found


def _with_more_picks(plan: Picks | Plan, more: Picks) -> Picks | Plan:
    return (
        replace(plan, picks=np.append(plan.picks, more)) if isinstance(plan, Plan) else np.append(plan, more)
    )


def _offer_seeds(
    search: Search, seeds: Picks, until: float = math.inf, most_at_once: int | None = None
) -> None:
    """Evaluate a simpler problem's picks on the whole problem, until that share of the budget is used.

    They go from coarse to fine, so that those which are reached span the whole front.
    """
    ordered, size = seeds[coarse_to_fine(len(seeds))], most_at_once or max(len(seeds), 1)
    for first in range(0, len(seeds), size):
        for batch in search.batches(ordered[first : first + size]):
            search.offer(batch)
            if search.progress > until:
                return


def _thinned(found: Entries) -> list[Picks | Plan]:
    return [found.plans[row] for row in evenly_spaced(found.finish, _MOST_SEEDS)]
