"""The plain Python twin of the sweep under capacities. Dates are by event: twice the node, plus one for its finish."""

import math

from tctp_bridge.scheduling.simulation.linear import NEVER
from tests.support.solving.plain_levelling import overloads


class PlainSweep:
    def __init__(self, linear, loads, durations):
        self.linear, self.durations, self.capacities = (
            linear,
            durations.tolist(),
            dict(enumerate(loads.capacity)),
        )
        self.needs = [
            dict(zip(loads.resource[first:end].tolist(), loads.units[first:end].tolist(), strict=True))
            for first, end in zip(loads.first, loads.first[1:], strict=False)
        ]
        sources, targets = (
            2 * linear.predecessor + ~linear.from_start,
            2 * linear.successor + linear.to_finish,
        )
        self.links = list(zip(sources.tolist(), targets.tolist(), linear.lag.tolist(), strict=True))
        self.pairs = {(source // 2, target // 2) for source, target, _ in self.links}

    def dates(self, draw, rows, order):
        pairs = zip(self.linear.earliest_start.tolist(), self.linear.earliest_finish.tolist(), strict=True)
        return self._levelled(draw, rows, order, self.links, [date for pair in pairs for date in pair])

    def tails(self, draw, rows, order):
        """The dates of the project run backwards, with the last finish first."""
        finishes = self.dates(draw, rows, order)[1::2]
        for before, after in sorted(self.pairs):
            finishes[after] = max(finishes[after], finishes[before])
        backwards = sorted(order, key=lambda node: (finishes[node], node), reverse=True)
        links = [(target ^ 1, source ^ 1, lag) for source, target, lag in self.links]
        least = [date for counts in self.linear.counts for date in (0 if counts else -NEVER, -NEVER)]
        mirrored = self._levelled(draw, rows, backwards, links, least)
        return [mirrored[event ^ 1] for event in range(len(mirrored))]

    def latest(self, rows, due):
        dates = list(due)
        for node in reversed(range(len(rows))):
            for source, target, lag in self.links:
                if source // 2 == node:
                    dates[source] = min(dates[source], dates[target] - lag)
            duration = self.durations[0][rows[node]]
            start = min(dates[2 * node], dates[2 * node + 1] - duration)
            dates[2 * node : 2 * node + 2] = start, start + duration
        return dates

    def finish(self, draw, rows, order):
        dates = self.dates(draw, rows, order)
        return max([self.linear.least, *(dates[2 * node + 1] for node in order if self.linear.counts[node])])

    def behind(self, nodes, own, rival):
        """None where the rival follows the node."""
        movers = [nodes[own]]
        for node in nodes[own + 1 : rival + 1]:
            movers += [node] * any((mover, node) in self.pairs for mover in movers)
        passed = [node for node in nodes[: rival + 1] if node not in movers]
        return None if nodes[rival] in movers else [*passed, *movers, *nodes[rival + 1 :]]

    def by_start(self, dates, nodes):
        done = []
        for node in nodes:
            stay = [
                at + 1
                for at, other in enumerate(done)
                if dates[2 * other] <= dates[2 * node] or (other, node) in self.pairs
            ]
            done.insert(max(stay, default=0), node)
        return done

    def swept(self, table, objective, totals, rows, order, certainty):
        """Rows and order, for windows that reach the end, and nothing due. Each trial levels the whole plan."""

        def best_of(plan, trial, first):
            (old_rows, old_order), (new_rows, new_order) = plan, trial
            new_order = new_order[:first] + self.by_start(self.dates(0, *trial), new_order[first:])
            extra = sum(objective.prices[new_rows] - objective.prices[old_rows])
            losses = (
                extra + objective.rate * (self.finish(draw, new_rows, new_order) - self.finish(draw, *plan))
                for draw in range(1, len(self.durations))
            )
            is_new = (new_rows, new_order) != (old_rows, old_order)
            return (new_rows, new_order) if is_new and _is_clear_gain(losses, certainty) else plan

        def excess(rows):
            return (objective.spend[rows].sum(axis=0) - totals).clip(0).sum()

        for first in range(len(order)):
            node = order[first]
            modes = range(table.first_row[node], table.end_row[node])
            if len(modes) == 1 and not self.needs[rows[node]]:
                continue
            order = order[:first] + self.by_start(self.dates(0, rows, order), order[first:])
            for row in modes:
                other = [*rows[:node], row, *rows[node + 1 :]]
                if other != rows and excess(other) <= excess(rows):
                    rows, order = best_of((rows, order), (other, order), first)
            for rival in range(first + 1, min(len(order) - 1, first + 10)):
                are_rivals = self.needs[rows[node]].keys() & self.needs[rows[order[rival]]].keys()
                if (
                    are_rivals
                    and order.index(node) < rival
                    and (moved := self.behind(order, order.index(node), rival))
                ):
                    rows, order = best_of((rows, order), (rows, moved), first)
        return rows, order

    def _levelled(self, draw, rows, order, links, least):
        dates, needs, spans = list(least), [self.needs[row] for row in rows], {}
        for node in order:
            for source, target, lag in links:
                if target // 2 == node:
                    dates[target] = max(dates[target], dates[source] + lag)
            duration = self.durations[draw][rows[node]]
            ready = max(dates[2 * node], dates[2 * node + 1] - duration)
            starts = sorted({ready, *(finish for _, finish in spans.values() if finish > ready)})
            fitting = ((start, start + duration) for start in starts)
            spans[node] = next(
                span for span in fitting if not overloads(self.capacities, needs, spans | {node: span})
            )
            dates[2 * node : 2 * node + 2] = spans[node]
        return dates


def _is_clear_gain(losses, certainty):
    """From the sixth draw on, a sum that is clearly a loss ends the trial."""
    seen = []
    for loss in losses:
        seen.append(loss)
        error = math.sqrt(sum((each - sum(seen) / len(seen)) ** 2 for each in seen))
        if len(seen) >= 6 and sum(seen) >= 0.7 * error:
            return False
    return sum(seen) < -certainty * error
