"""Compiles the rolling window's kernels before a search's clock starts."""

from functools import cache

import numpy as np

from tctp_bridge.optimizers.levelled.annealing_runs import AnnealingRuns
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.levelled.questions import open_questions
from tctp_bridge.optimizers.levelled.tiny import tiny_search


@cache
def warm_up() -> None:
    """Compile the kernels, or load them from the cache, by rolling over a schedule of one activity."""
    search = tiny_search()
    leveller = search.evaluator.leveller
    runs = AnnealingRuns(search, leveller, Prices(leveller), np.random.default_rng(0))
    runs.perform(runs.plan(open_questions(search), most_steps=1)._replace(method="rolling"))
