"""Compiles the kernel of the Lagrangian bound."""

from functools import cache

from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.calendar import STANDARD
from tctp_bridge.model.modes import ResourceTerms
from tctp_bridge.model.problem import Problem
from tctp_bridge.model.schedule import Activity, Schedule
from tctp_bridge.model.units import MINUTES_PER_DAY
from tctp_bridge.optimizers.levelled.lagrangian.dual import Dual, DualLayout, PricedOutline
from tctp_bridge.optimizers.levelled.lagrangian.outline import PlanOutline


@cache
def warm_up() -> None:
    """Compile the kernel, or load it from the cache, by pricing a schedule of one activity."""
    activity = Activity("1", "", STANDARD, 1, crews=(("", 1.0),))
    schedule = Schedule("", 740_000 * MINUTES_PER_DAY, STANDARD, (activity,))
    leveller = Evaluator(Problem(schedule, resources=(ResourceTerms("", capacity=1),))).leveller
    priced = PricedOutline(leveller, PlanOutline(leveller, schedule.start, 1))
    dual = Dual(priced, DualLayout(priced, 1))
    dual.evaluate(dual.no_prices())
