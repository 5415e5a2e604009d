"""The order in which the engine's methods are used on a real schedule."""

import numpy as np

from tctp_bridge.optimizers.engine.blocks import with_blocks_solved
from tctp_bridge.optimizers.engine.crew import Crew
from tctp_bridge.optimizers.engine.enumeration import enumerate_plans, steps_to_enumerate
from tctp_bridge.optimizers.engine.findings import Findings
from tctp_bridge.optimizers.engine.graph import NO_COST, Graph
from tctp_bridge.optimizers.engine.linearise import Linearised, bounding_model, guiding_model
from tctp_bridge.optimizers.engine.solver import Solver
from tctp_bridge.optimizers.search import Search

_ENUMERATION_STEPS = 20_000_000


class Reporter:
    """Passes what is found in a linear model to the judge, and what is proven in it to the search."""

    def __init__(self, search: Search, linear: Linearised, *, bounds: bool) -> None:
        self.search, self.linear, self.bounds = search, linear, bounds
        self.faithful = True  # until the judge dates a solution later than the model, or rejects it

    def __call__(self, graph: Graph, findings: Findings) -> None:
        search = self.search
        if findings.solutions:
            verdicts = search.offer(graph.picks_of(np.array(findings.solutions)))
            late = self.linear.ticks_to(verdicts.finish) > findings.lengths
            self.faithful &= not (late.any() or verdicts.violation.any())
        if self.bounds and findings.floors:
            floors = np.array(findings.floors) + graph.least_cost + search.judge.network.options.fixed_cost
            search.prove(self.linear.last_instant(np.array(findings.deadlines)), np.minimum(floors, NO_COST))


def find_front(search: Search) -> None:
    with Crew(search) as crew:
        if steps_to_enumerate(search) <= _ENUMERATION_STEPS // 20 and enumerate_plans(crew):
            return
        reporter = Reporter(search, bounding_model(search.judge.network), bounds=True)
        _solve(reporter, crew)
        if not reporter.faithful and not crew.stopped:
            if steps_to_enumerate(search) <= _ENUMERATION_STEPS and enumerate_plans(crew):
                return
            _solve(Reporter(search, guiding_model(search.judge.network), bounds=False), crew)


def _solve(reporter: Reporter, crew: Crew) -> None:
    solver = Solver(reporter.linear.model.reduced(), crew, reporter)
    solver.sweep()
    graph = with_blocks_solved(solver.graph, crew)
    if graph is not solver.graph:
        solver = Solver(graph, crew, reporter)
        solver.sweep()
    solves = 64
    while not solver.proven and not crew.stopped and (reporter.faithful or solves < 1000):
        if solver.prove(solves) < 0.9:
            solves *= 4
