"""Decides in what order bounds and local search are used on a schedule's event graph."""

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property, partial

from tctp_bridge.model.route import Solver
from tctp_bridge.optimizers.common.mutation import try_changes
from tctp_bridge.optimizers.common.worker_pool import WorkerPool
from tctp_bridge.optimizers.effort import Effort
from tctp_bridge.optimizers.event_graph.bounds.blocks import with_blocks_solved
from tctp_bridge.optimizers.event_graph.bounds.closing import close_gaps
from tctp_bridge.optimizers.event_graph.bounds.decomposition import DecomposedBounds
from tctp_bridge.optimizers.event_graph.bounds.proving import SOLVES_BEFORE_HIGHS, Prover, dive, sweep
from tctp_bridge.optimizers.event_graph.curve import Curve, solutions_by
from tctp_bridge.optimizers.event_graph.model.event_dates import EventDates
from tctp_bridge.optimizers.event_graph.model.graph import Graph, Solution
from tctp_bridge.optimizers.event_graph.model.linearise import Linearised, bounding_model, guiding_model
from tctp_bridge.optimizers.event_graph.model.scores import scores_of
from tctp_bridge.optimizers.event_graph.model.single_calendar import single_calendar, with_caps_eased
from tctp_bridge.optimizers.event_graph.portfolio import Operator, Portfolio
from tctp_bridge.optimizers.event_graph.reporter import Reporter
from tctp_bridge.optimizers.event_graph.search.local_search import (
    adopt,
    improve_from_neighbour,
    improve_from_own,
)
from tctp_bridge.optimizers.event_graph.search.recombination import Recombiner
from tctp_bridge.optimizers.event_graph.search.sampling import offer_rough_front
from tctp_bridge.optimizers.search import record_solver

_SLICES = ((200, 4), (350, 3), (600, 2))  # events, and steps each way
_FIRST_PROOF_EFFORT = 4_000_000
_SMALL_GRAPH = 160  # events; on such a graph, proving at once is quicker than improving first
_IMPROVING_SHARE = 0.8  # of the budget, at which local search ends
_IMPROVING_SHARE_IF_LARGE = 0.08  # the same for a large schedule that the graph alone cannot prove
_EFFORT_ALONE = 150_000  # for each event, before decomposition joins in, if no deadline is proven
_WIDE_GAP = 0.01
_NEXT_TO_NOTHING = 0.005  # of what the front pays for speed
_PATIENCE = 150_000  # the least effort, per event, before a search that cannot prove may call itself done


class GraphSearch:
    """The search on the event graph of a problem without measures.

    Making one offers a rough front, builds the graph that relaxes the schedule, and solves its linear relaxation.
    """

    def __init__(self, pool: WorkerPool, effort: Effort) -> None:
        self.pool, self.search, self.effort = pool, pool.search, effort
        record_solver(self.search, Solver.EVENT_GRAPH)
        offer_rough_front(self.search)
        pool.checkpoint()
        self.scores = scores_of(self.search.evaluator.network, self.search.problem.current.picks)
        self.dates = EventDates(self.scores.network)
        self.linear = bounding_model(self.dates, pool.checkpoint)
        self.graph = self.linear.model.reduced(pool.checkpoint)
        single, weight = single_calendar(self.graph, self.dates.clocks, bounding=True)
        self.reporter = Reporter(
            self.search, self.dates, self.scores, Fraction(self.linear.tick, weight), bounds=True
        )
        self.bound = self.first_curve(single, self.reporter)
        self.prover = self.new_prover(self.bound)

    def solve_while_confirmed(self) -> bool:
        """Work on the relaxation for as long as the evaluator confirms its plans.

        Returns whether the relaxation's front is proven and is the real one.
        """
        bound, prover, is_decomposed = self.bound, self.prover, False
        while bound.graph.events <= _SMALL_GRAPH and prover(_FIRST_PROOF_EFFORT) > 0.8:
            pass
        portfolio = Portfolio(self.pool, self.operators(bound, prover), self.effort.lower_bound_weight)
        while not self.pool.stopped and self.reporter.is_confirmed(bound):
            if bound.proven:
                self.reporter.prove_for_any_date(
                    bound.graph, int(bound.front.lower_bound_at(bound.graph.horizon))
                )
                return True
            if not is_decomposed and self._stays_open(portfolio.effort):
                portfolio.add(DecomposedBounds(bound))
                is_decomposed = True
            portfolio.run_round()
        return False

    def _stays_open(self, effort: int) -> bool:
        """Tell whether a proof is far off. Decomposition only delays one, so it waits longer the more is proven."""
        bound = self.bound
        share_open = len(bound.open_deadlines()) / (len(bound.front.entries.plans) + 1)
        return effort * share_open**2 >= _EFFORT_ALONE * bound.graph.events and bound.gap > _WIDE_GAP

    @property
    def breaks_ties(self) -> bool:
        """Tell whether the graph prefers, of equal plans, the one with fewer changes."""
        return self.scores.weight > 1

    def has_morning_finishes(self) -> bool:
        """Tell whether a plan on the front ends in a morning, which the graph cannot tell from the evening before."""
        return self.reporter.has_morning_finishes()

    def improve(self, *, is_large: bool) -> None:
        """Search on a truer model where the evaluator did not confirm the relaxation, and go on raising the bound."""
        model, graph = self.linear.model, self.graph
        closable = bool(model.ties or model.alternatives) and not model.graph.cross_arcs
        share = _IMPROVING_SHARE_IF_LARGE if is_large and (closable or graph.cross_arcs) else _IMPROVING_SHARE
        self.run_portfolio(self._improving_operators, graph.events, share)
        if closable:
            close_gaps(model, self.reporter, self.pool)

    def improve_further(self) -> None:
        """Go on where `improve` left a large schedule, since the solver on real dates has done no better."""
        self.run_portfolio(self._improving_operators, self.graph.events, 1.0)

    @cached_property
    def _improving_operators(self) -> list[Operator]:
        operators = [self.prover] if self.graph.cross_arcs else self.operators(self.bound, self.prover)
        return [*self.guided_operators(self.linear, self.graph), *operators]

    def new_prover(self, curve: Curve) -> Prover:
        return Prover(curve, 0 if self.effort.highs_only else SOLVES_BEFORE_HIGHS)

    def first_curve(self, graph: Graph, reporter: Reporter) -> Curve:
        """Solve a graph's linear relaxation. If that leaves gaps, solve its small blocks apart and start again."""
        self.pool.checkpoint()
        curve = Curve(graph, self.pool, reporter)
        sweep(curve)
        if (
            not (curve.proven or self.pool.stopped)
            and (smaller := with_blocks_solved(graph, self.pool, self.new_prover)) is not graph
        ):
            curve = Curve(smaller, self.pool, reporter)
            sweep(curve)
        return curve

    def operators(self, curve: Curve, prover: Prover) -> list[Operator]:
        def prove(effort: int) -> None:
            prover(max(effort, _FIRST_PROOF_EFFORT) * self.effort.proof_round_length)

        return [
            prove,
            partial(improve_from_own, curve),
            partial(improve_from_neighbour, curve),
            *_recombiners(curve),
        ]

    def guided_operators(self, bounding: Linearised, graph: Graph) -> list[Operator]:
        """Make operators on a truer model, for a schedule whose plans finish later than the relaxation says."""
        pool, linear = self.pool, bounding
        operators: list[Operator] = [partial(try_changes, pool)]
        if bounding.estimated:
            linear = guiding_model(self.dates, pool.checkpoint)
            graph = linear.model.reduced(pool.checkpoint)
        elif not graph.cross_arcs:
            return operators
        reporter = Reporter(self.search, self.dates, self.scores, Fraction(linear.tick), bounds=False)
        single = with_caps_eased(single_calendar(graph, self.dates.clocks, bounding=False)[0])
        if not graph.cross_arcs:
            curve = self.first_curve(single, reporter)
            return [*self.operators(curve, self.new_prover(curve)), *operators]
        guide, curve = Curve(single, pool), Curve(graph, pool, reporter)
        sweep(guide)
        adopt(curve, solutions_by(guide.front.entries, guide.front.entries.finish), 0)
        sources: list[Callable[[int], list[Solution]]] = [partial(dive, guide), *_recombiners(guide)]
        seeded = [partial(_seed, curve, source) for source in sources]
        return [
            *seeded[:1],
            partial(improve_from_own, curve),
            partial(improve_from_neighbour, curve),
            *seeded[1:],
            *operators,
        ]

    def run_portfolio(self, operators: list[Operator], events: int, budget_share: float) -> None:
        """Run the operators until doubling the work gains nothing, or next to nothing if the search has no limit."""
        search, budget = self.search, self.search.budget
        portfolio = Portfolio(self.pool, operators, self.effort.lower_bound_weight)
        worthless = _NEXT_TO_NOTHING if budget.seconds is None and budget.evaluations is None else 0.0
        checkpoint, saved = _PATIENCE * events // 2, -1.0
        while not search.stopped and search.share_used < budget_share:
            portfolio.run_round()
            if portfolio.effort >= checkpoint and portfolio.all_tried:
                if portfolio.saved - saved <= worthless:
                    return
                checkpoint, saved = 2 * portfolio.effort, portfolio.saved


def _recombiners(curve: Curve) -> list[Recombiner]:
    return [
        Recombiner(curve, events, reach) for events, reach in _SLICES if 1.3 * events < curve.graph.events
    ]


def _seed(curve: Curve, source: Callable[[int], list[Solution]], effort: int) -> None:
    adopt(curve, source(effort // 2), effort // 2)
