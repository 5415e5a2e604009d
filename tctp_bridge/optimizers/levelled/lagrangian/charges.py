"""What every plan pays at the least, as a sum over its modes and the finishes of single nodes."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from tctp_bridge.model.arrays import Floats, Ints
from tctp_bridge.model.pricing import Pricing
from tctp_bridge.optimizers.levelled.lagrangian.outline import PlanOutline
from tctp_bridge.scheduling.clock import ProjectClock, WorkClock
from tctp_bridge.scheduling.levelling.leveller import Leveller
from tctp_bridge.scheduling.measures.arrays import NONE, Measures, RunningCosts
from tctp_bridge.scheduling.measures.costs import greatest_savings, spans_that_can_wait
from tctp_bridge.scheduling.mode_rows import mode_rows
from tctp_bridge.scheduling.worktime import FAR

FinishCost = Callable[[Ints], np.ndarray]
"""Gives the cents for each instant at which a node could finish. They never fall as it gets later."""


class Charges:
    """A plan costs at least `least`, the `extra` of each node's row, what `by_finish` adds, and its hires.

    Each link has its cheapest option. A lump sum is spread evenly over the choices that could incur it.
    """

    def __init__(self, leveller: Leveller, outline: PlanOutline) -> None:
        network, problem, measures = leveller.network, leveller.problem, leveller.scheduler.measures
        self._outline, cost = outline, mode_rows(network).cost.copy()
        self.least, self._dated = int(network.options.fixed_cost), list[tuple[int, FinishCost]]()
        if measures:
            cost[: len(network.options.cost)] += _shares_of_lump_sums(measures)[: len(network.options.cost)]
            self.least += sum(min(each.cost for each in choice.options) for choice in problem.link_choices)
            for node, charge in (
                *_milestones(leveller, measures),
                *_spans(leveller, outline, measures.running),
            ):
                self.least += int(charge(outline.soonest_finish[[node]])[0])
                if node != NONE and outline.is_kept[node]:
                    self._dated.append((node, charge))
        cheapest = outline.by_node(np.minimum, cost)
        self.least += int(cheapest.sum())
        self.extra = (cost - cheapest[outline.node_of_row]).astype(np.float64)

    def by_finish(self, last: Ints) -> Iterator[tuple[int, Floats]]:
        """Give nodes, with what each adds by finishing in each tick from its first start to its entry in `last`."""
        outline = self._outline
        for node, charge in self._dated:
            instants = outline.first_instants(np.arange(outline.first_start[node], last[node] + 1))
            cents = charge(np.maximum(np.append(-FAR, instants), outline.soonest_finish[node]))
            yield node, (cents[1:] - cents[0]).astype(np.float64)


def _shares_of_lump_sums(measures: Measures) -> Ints:
    rows, members = measures.rows, np.diff(measures.rows.first_member)
    shares = np.append(measures.lump_sum // np.maximum(members, 1), 0)
    return shares[rows.decision]


def _constant(cents: int) -> tuple[int, FinishCost]:
    return NONE, lambda instants: np.full(len(instants), cents)


def _milestones(leveller: Leveller, measures: Measures) -> Iterator[tuple[int, FinishCost]]:
    problem, terms = leveller.problem, measures.milestones
    clock = ProjectClock(problem, leveller.network.time)

    def cents(pricing: Pricing, instants: Ints) -> Floats:
        return pricing.indirect_costs(problem.schedule, instants, clock.worked_at(instants))

    for milestone, node, finished in zip(problem.milestones, terms.node, terms.finished, strict=True):
        pricing = Pricing(deadline=milestone.deadline, penalty=milestone.penalty, bonus=milestone.bonus)
        is_past = node == NONE
        yield (
            _constant(milestone.cost(problem.schedule, int(finished)))
            if is_past
            else (int(node), partial(cents, pricing))
        )


def _spans(
    leveller: Leveller, outline: PlanOutline, running: RunningCosts
) -> Iterator[tuple[int, FinishCost]]:
    """Charge each running cost to one node whose finish its span must cover: the one that can finish last.

    A span whose start can move, or that has no such node, is taken to save all that it could.
    """
    network = leveller.network
    can_wait, savings = spans_that_can_wait(network, running), greatest_savings(running)
    last_starts = np.maximum(
        np.where(running.fixed_start == FAR, -FAR, running.fixed_start), running.not_before
    )

    def cents(span: int, instants: Ints) -> Floats:
        clock, rate = WorkClock(network.time, running.calendar[span]), running.rate[span]
        start = clock.work_at(last_starts[span]) - running.current[span, 0]
        finish = clock.work_at(np.maximum(instants, running.fixed_finish[span])) - running.current[span, 1]
        return np.rint(rate * finish) - np.rint(rate * start)

    for span in range(len(running.rate)):
        ties = slice(*running.first[span : span + 2])
        ends = running.node[ties][(running.sets_finish & running.reads_finish & (running.lag >= 0))[ties]]
        if can_wait[span] or not len(ends):
            yield _constant(-int(savings[span]))
        else:
            yield int(ends[outline.soonest_finish[ends].argmax()]), partial(cents, span)
