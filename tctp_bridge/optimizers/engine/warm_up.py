"""Compiles the engine's kernels, or loads them from the cache, by using each on a tiny schedule."""

from functools import cache

import numpy as np

from tctp_bridge.model.calendar import STANDARD
from tctp_bridge.model.modes import Choice, Mode
from tctp_bridge.model.problem import Problem
from tctp_bridge.model.schedule import Activity, Schedule
from tctp_bridge.optimizers.engine.crew import Crew
from tctp_bridge.optimizers.engine.curve import Curve, solutions_by
from tctp_bridge.optimizers.engine.dates import Dates
from tctp_bridge.optimizers.engine.linearise import bounding_model
from tctp_bridge.optimizers.engine.polishing import adopt
from tctp_bridge.optimizers.engine.proving import sweep
from tctp_bridge.optimizers.engine.warps import NO_WARPS, WARP, Warps, backwards
from tctp_bridge.optimizers.search import Search
from tctp_bridge.scheduling.judge import Judge

_START = 740_000 * 24 * 60


@cache
def warm_up() -> None:
    schedule = Schedule("", _START, STANDARD, (Activity("1", "", STANDARD, 2),))
    problem = Problem(schedule, (Choice(0, (Mode("", 2, 0, is_current=True), Mode("", 1, 1))),))
    search = Search(Judge(problem))
    search.offer(problem.current.picks)
    with Crew(search) as crew:
        curve = Curve(bounding_model(Dates(search.judge.network)).model.reduced(), crew)
        sweep(curve)
        adopt(curve, solutions_by(curve.front.entries, curve.deadlines()), 1)
        backwards(Warps(NO_WARPS.table, np.zeros(1, WARP)), 0, 0)
