"""Compiles the kernel of the Lagrangian bound."""

from functools import cache

from tctp_bridge.optimizers.levelled.lagrangian.dual import Dual, DualLayout, PricedOutline
from tctp_bridge.optimizers.levelled.lagrangian.outline import PlanOutline
from tctp_bridge.optimizers.levelled.tiny import tiny_search


def tiny_dual() -> tuple[PricedOutline, Dual]:
    """Give the dual of a schedule of one activity, with its outline."""
    leveller = tiny_search().evaluator.leveller
    priced = PricedOutline(leveller, PlanOutline(leveller, leveller.network.start, 1))
    return priced, Dual(priced, DualLayout(priced, 1))


@cache
def warm_up() -> None:
    """Compile the kernel, or load it from the cache."""
    _, dual = tiny_dual()
    dual.evaluate(dual.no_prices())
