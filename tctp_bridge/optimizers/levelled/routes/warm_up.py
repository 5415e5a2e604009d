"""Compiles the sketch's kernels before a search's clock starts."""

from functools import cache

import numpy as np

from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.calendar import STANDARD
from tctp_bridge.model.measures import HireChoice, HireOption
from tctp_bridge.model.modes import ResourceTerms
from tctp_bridge.model.problem import Problem
from tctp_bridge.model.schedule import Activity, Schedule
from tctp_bridge.model.units import MINUTES_PER_DAY
from tctp_bridge.optimizers.levelled.annealing_runs import AnnealingRuns
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.levelled.questions import open_questions
from tctp_bridge.optimizers.search import Search


@cache
def warm_up() -> None:
    """Compile the kernels, or load them from the cache, by annealing the sketch of one activity and one hire."""
    activity = Activity("1", "", STANDARD, 1, crews=(("", 1.0),))
    problem = Problem(
        Schedule("", 740_000 * MINUTES_PER_DAY, STANDARD, (activity,)),
        resources=(ResourceTerms("", capacity=1),),
        hire_choices=(HireChoice("", None, (HireOption(0, 0), HireOption(1, 1))),),
    )
    search = Search(Evaluator(problem))
    leveller = search.evaluator.leveller
    runs = AnnealingRuns(search, leveller, Prices(leveller), np.random.default_rng(0))
    for plan in runs.perform(runs.plan(open_questions(search), most_steps=1)._replace(method="sketch")):
        search.offer_plan(plan)
