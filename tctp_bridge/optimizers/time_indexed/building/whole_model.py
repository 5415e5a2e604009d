"""States a problem as a factor graph: first its nodes and links, and then what limits or prices their dates."""

import numpy as np

from tctp_bridge.model.arrays import Flags, Ints
from tctp_bridge.model.problem import Problem
from tctp_bridge.optimizers.common.checkpoint import Checkpoint
from tctp_bridge.optimizers.time_indexed.building.node_labels import NodeLabels
from tctp_bridge.optimizers.time_indexed.building.positions import FactorCase, FactorGraphBuilder
from tctp_bridge.optimizers.time_indexed.factor_graph import (
    FINISH,
    START,
)
from tctp_bridge.optimizers.time_indexed.model import TimeIndexedModel, other_modes
from tctp_bridge.scheduling.jit import routine
from tctp_bridge.scheduling.measures.arrays import NONE, Measures, MilestoneTerms, RunningCosts
from tctp_bridge.scheduling.measures.build import no_measures
from tctp_bridge.scheduling.measures.costs import greatest_savings, milestone_cost, tied_date
from tctp_bridge.scheduling.network import FINISH_DUE, PROJECT_DUE, START_DUE, Network
from tctp_bridge.scheduling.scheduler import Scheduler
from tctp_bridge.scheduling.worktime import FAR, WorkTime

_MOST_LABELS = 2_000


def time_indexed_model(
    scheduler: Scheduler, checkpoint: Checkpoint, most_labels: int | None = None
) -> TimeIndexedModel:
    """Build the model of a scheduler's problem, with at most `most_labels` labels for each mode."""
    network = scheduler.network
    measures = scheduler.measures or no_measures(scheduler.problem, network)
    return _ModelBuilder(network, measures, most_labels or _MOST_LABELS).model(checkpoint, scheduler.problem)


class _ModelBuilder:
    def __init__(self, network: Network, measures: Measures, most_labels: int) -> None:
        self.network, self.measures, self.builder = network, measures, FactorGraphBuilder()
        self.labels = NodeLabels(network, measures, self.builder, most_labels)
        self.fixed_cost = network.options.fixed_cost
        self.finish: dict[int, Ints] = {}  # by variable
        self.is_possible = True

    def model(self, checkpoint: Checkpoint, problem: Problem) -> TimeIndexedModel:
        network, builder, rows = self.network, self.builder, self.measures.rows
        decisions = [builder.add_variable([1, 1], [0, cost]) for cost in self.measures.lump_sum]
        for node in range(len(network.nodes.kind)):
            checkpoint()
            self.labels.add_node(node)
            if network.nodes.counts[node] if network.target < 0 else node == network.target:
                own = self.labels.nodes[node]
                self.finish[own.variable] = own.soonest[:, FINISH].copy()
        for choice in range(len(network.options.node), len(rows.first_option) - 1):
            self.labels.option_variable(choice)
        for decision, variable in enumerate(decisions):
            self.add_decision(decision, variable)
            if problem.decisions[decision].is_required:
                self.require_a_row(decision)
        self.add_due_dates()
        self.add_milestones()
        for span in range(len(self.measures.running.rate)):
            checkpoint()
            self.add_running_cost(span)
        # One more variable holds what is true of every plan.
        least = (network.start if network.target < 0 else -FAR) if self.is_possible else 2 * FAR
        self.finish[builder.add_variable([1], [0])] = np.array([least])
        graph = builder.graph()
        finish = np.concatenate(
            [self.finish.get(at, np.full(len(each), -FAR)) for at, each in enumerate(builder.costs)]
        )
        step = np.gcd.reduce([np.gcd.reduce((each - each[0]).astype(np.int64)) for each in builder.costs])
        first = int(sum(each[0] for each in builder.costs))
        graph.mode_cost[:] -= graph.mode_cost[graph.first_mode[:-1]].repeat(np.diff(graph.first_mode))
        return TimeIndexedModel(
            graph,
            len(decisions),
            self.fixed_cost + first,
            finish,
            np.unique(finish[finish < FAR]),
            int(step) or 1,
            float(sum(np.ptp(each) for each in builder.costs)),
            other_modes(graph, problem.current.picks),
        )

    def add_decision(self, decision: int, variable: int) -> None:
        builder = self.builder
        for member, is_row in self.members_of(decision):
            with_row = builder.in_modes(variable, [False, True]), builder.in_modes(member, is_row.tolist())
            without = [True, not self.measures.takes_all[decision]]
            others = builder.in_modes(variable, without), builder.in_modes(member, (~is_row).tolist())
            builder.add_factor(variable, member, [FactorCase(*with_row), FactorCase(*others)])

    def require_a_row(self, decision: int) -> None:
        """Add a variable that points to one of the decision's members, which must then take its row."""
        builder, members = self.builder, self.members_of(decision)
        pointer = builder.add_variable([1] * len(members), [0] * len(members))
        for number, (member, is_row) in enumerate(members):
            here = np.arange(len(members)) == number
            cases = [
                FactorCase(builder.in_modes(member, own.tolist()), builder.in_modes(pointer, at.tolist()))
                for own, at in ((is_row, here), (np.ones_like(is_row), ~here))
            ]
            builder.add_factor(member, pointer, cases)

    def members_of(self, decision: int) -> list[tuple[int, Flags]]:
        """List the variable of each choice that has a row of the decision, with which of its modes are such rows."""
        rows, variable_of = self.measures.rows, self.labels.variable_of
        return [
            (variable_of[choice], rows.decision[slice(*rows.first_option[choice : choice + 2])] == decision)
            for choice in rows.member[rows.first_member[decision] : rows.first_member[decision + 1]].tolist()
        ]

    def forbid(self, node: int, labels: Flags) -> None:
        """Forbid some of a node's labels. They must be the last ones of their modes."""
        variable = self.labels.nodes[node].variable
        self.finish.setdefault(variable, np.full(len(labels), -FAR))[labels] = 2 * FAR

    def add_due_dates(self) -> None:
        nodes, guards = self.network.nodes, self.network.guards
        for guard, (kind, subject) in enumerate(
            zip(guards.kind.tolist(), guards.subject.tolist(), strict=True)
        ):
            if kind == PROJECT_DUE:
                subjects, end, due = np.flatnonzero(nodes.counts).tolist(), FINISH, self.network.must_finish
            elif kind in (START_DUE, FINISH_DUE):
                subjects, end = [subject], START if kind == START_DUE else FINISH
                due = (nodes.due_start if kind == START_DUE else nodes.due_finish)[subject]
            else:
                continue
            last = self.labels.last_allowed(guard, due)
            for node in subjects:
                self.forbid(node, self.labels.nodes[node].soonest[:, end] > last)

    def add_milestones(self) -> None:
        terms = self.measures.milestones
        for milestone, node in enumerate(terms.node.tolist()):
            finishes = (
                terms.finished[[milestone]]
                if node == NONE
                else self.labels.nodes[node].soonest[:, FINISH].copy()
            )
            costs, late = (
                np.empty_like(finishes),
                (finishes > terms.deadline[milestone]) & terms.is_required[milestone],
            )
            _milestone_costs(self.network.time, terms, milestone, finishes, costs)
            if node == NONE:
                self.fixed_cost += int(costs[0])
                self.is_possible &= not late[0]
            else:
                self.builder.costs[self.labels.nodes[node].variable] += costs
                self.forbid(node, late)

    def add_running_cost(self, span: int) -> None:
        """Price a span's running cost, never above what it really costs.

        The span's finish is a variable of its own. Its start is the earliest of the dates that its ties give, and a
        later start costs less. So pricing the start at any one tie's date gives a lower bound, and the tie that is
        earliest on average is used.
        """
        running, labels = self.measures.running, self.labels
        clock, rate, current = labels.clock(running.calendar[span]), running.rate[span], running.current[span]
        ties = range(running.first[span], running.first[span + 1])
        starts = {
            tie: np.minimum(self.tied_dates(tie, latest=True), running.fixed_start[span])
            for tie in ties
            if not running.sets_finish[tie] and running.node[tie] not in labels.postponed
        }
        not_before, fixed = running.not_before[span], running.fixed_start[span]
        if fixed == FAR and running.sets_finish[ties].all():
            fixed = not_before
        if fixed == FAR and not starts:  # all that is sure is that it takes no less than no time
            self.fixed_cost -= int(greatest_savings(running)[span])
            return

        def cost_of(instants: Ints | int, end: int) -> Ints:
            return np.rint(rate * (clock.work_at(instants) - current[end]))

        if starts:
            tie = min(starts, key=lambda each: starts[each].mean())
            self.builder.costs[labels.nodes[running.node[tie]].variable] -= cost_of(
                np.maximum(starts[tie], not_before), START
            )
        else:
            self.fixed_cost -= int(cost_of(max(fixed, not_before), START))
        ends = {tie: self.tied_dates(tie, latest=False) for tie in ties if running.sets_finish[tie]}
        floor = max([not_before, running.fixed_finish[span], *(each.min() for each in ends.values())])
        dates = np.unique(np.maximum(np.concatenate([[floor], *ends.values()]), floor))
        variable = self.builder.add_variable([len(dates)], [0])
        self.builder.costs[variable] += cost_of(dates, FINISH)
        for tie, each in ends.items():
            if each.max() > floor:
                case = FactorCase(dates.searchsorted(each), np.arange(len(dates), dtype=np.int32))
                tail, end = (
                    labels.nodes[running.node[tie]].variable,
                    FINISH if running.reads_finish[tie] else START,
                )
                self.builder.add_factor(tail, variable, [case], ends=(end, FINISH))

    def tied_dates(self, tie: int, *, latest: bool) -> Ints:
        running = self.measures.running
        own = self.labels.nodes[running.node[tie]]
        dates = (own.latest if latest else own.soonest)[
            :, FINISH if running.reads_finish[tie] else START
        ].copy()
        if running.lag[tie]:
            _tie(self.network, running, tie, own.calendar, dates)
        return dates


@routine
def _milestone_costs(
    table: WorkTime, terms: MilestoneTerms, milestone: int, finishes: Ints, costs: Ints
) -> None:
    for at in range(len(finishes)):
        costs[at] = milestone_cost(table, terms, milestone, finishes[at])


@routine
def _tie(network: Network, running: RunningCosts, tie: int, calendars: Ints, dates: Ints) -> None:
    for at in range(len(dates)):
        dates[at] = tied_date(network, running, tie, dates[at], calendars[at])
