"""Compiles the genetic algorithm's kernels before a search's clock starts."""

from functools import cache

import numpy as np

from tctp_bridge.optimizers.levelled.genetic.runs import GeneticRuns
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.levelled.tiny import tiny_search


@cache
def warm_up() -> None:
    """Compile the kernels, or load them from the cache, by breeding lists of one activity."""
    search = tiny_search()
    search.offer_plan(search.evaluator.complete(search.problem.current.picks))
    runs = GeneticRuns(search, Prices(search.evaluator.leveller), np.random.default_rng(0))
    runs.perform(runs.next_run(most_evaluations=1))
