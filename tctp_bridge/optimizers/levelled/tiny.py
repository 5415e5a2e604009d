"""The smallest problem with a limit, on which the warm-ups compile their kernels."""

from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.calendar import STANDARD
from tctp_bridge.model.modes import Choice, Demand, Mode, ResourceTerms
from tctp_bridge.model.problem import Problem
from tctp_bridge.model.schedule import Activity, Schedule
from tctp_bridge.model.units import MINUTES_PER_DAY
from tctp_bridge.optimizers.search import Search


def tiny_search() -> Search:
    """Make a search of one activity, which needs the one unit of a resource."""
    schedule = Schedule("", 740_000 * MINUTES_PER_DAY, STANDARD, (Activity("1", "", STANDARD, 1),))
    choice = Choice(0, (Mode("", 1, 0, is_current=True, demands=(Demand("", 1),)),))
    return Search(Evaluator(Problem(schedule, (choice,), resources=(ResourceTerms("", capacity=1),))))
