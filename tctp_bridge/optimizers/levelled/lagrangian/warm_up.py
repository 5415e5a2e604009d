"""Compiles the kernel of the Lagrangian bound."""

from functools import cache

from tctp_bridge.optimizers.levelled.lagrangian.dual import Dual, DualLayout, PricedOutline
from tctp_bridge.optimizers.levelled.lagrangian.outline import PlanOutline
from tctp_bridge.optimizers.levelled.tiny import tiny_search


@cache
def warm_up() -> None:
    """Compile the kernel, or load it from the cache, by pricing a schedule of one activity."""
    leveller = tiny_search().evaluator.leveller
    priced = PricedOutline(leveller, PlanOutline(leveller, leveller.network.start, 1))
    dual = Dual(priced, DualLayout(priced, 1))
    dual.evaluate(dual.no_prices())
