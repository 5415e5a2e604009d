"""The default optimiser for uncertain values under limits on resources. It starts from the levelled front."""

from collections.abc import Callable
from functools import cache, partial

from tctp_bridge.model.numeric.spacing import coarse_to_fine, evenly_spaced
from tctp_bridge.model.problem import Picks, Plan
from tctp_bridge.optimizers.front import Front
from tctp_bridge.optimizers.protocol import Parameter
from tctp_bridge.optimizers.resource_constrained.auto import OPTIMIZER as LEVELLING
from tctp_bridge.optimizers.search import Search
from tctp_bridge.optimizers.stochastic.annealing import compile_annealing
from tctp_bridge.optimizers.stochastic.auto import MOST_SEEDS, SHARE_FOR_SEEDS, find_front, improve
from tctp_bridge.optimizers.stochastic.levelled.driver import improve_levelled, offer_levelled
from tctp_bridge.optimizers.stochastic.surrogate import coarse_step, definite
from tctp_bridge.scheduling.levelling.leveller import Leveller

_SHARE_FOR_LEVELLING = 0.35  # of the budget
_SECONDS_WITHOUT_BUDGET = 10.0


class StochasticLevellingAuto:
    name = "auto"
    parameters: tuple[Parameter, ...] = ()

    @staticmethod
    @cache
    def warm_up() -> None:
        LEVELLING.warm_up()
        compile_annealing()

    def run(self, search: Search) -> None:
        find_front(search, LEVELLING.run, _search_within_limits)


def _search_within_limits(search: Search) -> None:
    start_within_limits(search, LEVELLING.run, _SHARE_FOR_LEVELLING)
    if search.problem.capacities:
        improve_levelled(search)
    elif search.front.entries.plans:
        improve(search)


def start_within_limits(search: Search, crisp: Callable[[Search], None], share: float) -> Front:
    """Offers the levelled front at central values. It alone decides whether any plan keeps the limits."""
    leveller, step = search.evaluator.leveller, coarse_step(search.problem)
    for problem, budget in ((definite(search.problem, step), share), (definite(search.problem), 0.9)):
        front = search.solve_relaxation(problem, crisp, budget, seconds_if_unlimited=_SECONDS_WITHOUT_BUDGET)
        rows = evenly_spaced(front.entries.finish, MOST_SEEDS)
        seeds = [front.entries.plans[row] for row in rows[coarse_to_fine(len(rows))]]
        offer_levelled(
            search, [partial(_at_central_values, leveller, seed) for seed in seeds], share + SHARE_FOR_SEEDS
        )
        if search.front.entries.plans or search.stopped:
            return front
    if not front.entries.plans:
        search.direct_front = front  # which may prove that there is none
    return front


def _at_central_values(leveller: Leveller, seed: Picks | Plan) -> Plan | None:
    """A seed's holds are those of rounded durations."""
    plan = seed if isinstance(seed, Plan) else leveller.complete(seed)
    return leveller.follow(plan.picks, leveller.starts_of(plan))


OPTIMIZER = StochasticLevellingAuto()
