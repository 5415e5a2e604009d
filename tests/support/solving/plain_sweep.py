"""The plain Python twin of the sweep under capacities. Dates are by event: twice the node, plus one for its finish."""

import itertools

from tctp_bridge.scheduling.simulation.linear import NEVER


def occupied(free, needs, ready, duration):
    """The start. `free` has each resource's times in rising order, and is brought up to date."""
    start = max([ready, *(free[resource][count - 1] for resource, count in needs.items())])
    for resource, count in needs.items():
        for time in [time for time in free[resource] if time <= start][-count:]:
            free[resource].remove(time)
        free[resource] = sorted(free[resource] + [start + duration] * count)
    return start


class PlainSweep:
    def __init__(self, linear, units, durations):
        self.linear, self.durations = linear, durations.T.tolist()
        self.capacities = [end - first for first, end in itertools.pairwise(units.first_unit)]
        self.needs = [
            dict(zip(units.resource[first:end].tolist(), units.taken[first:end].tolist(), strict=True))
            for first, end in itertools.pairwise(units.first)
        ]
        sources, targets = (
            2 * linear.predecessor + ~linear.from_start,
            2 * linear.successor + linear.to_finish,
        )
        self.links = list(zip(sources.tolist(), targets.tolist(), linear.lag.tolist(), strict=True))
        self.pairs = {(source // 2, target // 2) for source, target, _ in self.links}
        pairs = zip(linear.earliest_start.tolist(), linear.earliest_finish.tolist(), strict=True)
        self.earliest = [date for pair in pairs for date in pair]

    def forwards(self, draw, rows, nodes):
        """Dates, and when the units are free."""
        return self._levelled(draw, rows, nodes, self.links, self.earliest)

    def backwards(self, draw, rows, nodes):
        """The same of the project run backwards."""
        links = [(target ^ 1, source ^ 1, lag) for source, target, lag in self.links]
        least = [date for counts in self.linear.counts for date in (0 if counts else -NEVER, -2 * NEVER)]
        mirrored, free = self._levelled(draw, rows, nodes[::-1], links, least)
        return [mirrored[event ^ 1] for event in range(len(mirrored))], free

    def latest(self, rows, due):
        dates = list(due)
        for node in reversed(range(len(rows))):
            for source, target, lag in self.links:
                if source // 2 == node:
                    dates[source] = min(dates[source], dates[target] - lag)
            duration = self.durations[0][rows[node]]
            start = min(dates[2 * node], dates[2 * node + 1] - duration)
            dates[2 * node : 2 * node + 2] = start, start + duration
        return dates[1::2]

    def mean_finish(self, rows, order, end):
        """With the nodes up to a place levelled forwards, and the rest backwards."""
        early, late, total = order[:end], order[end:], 0
        for draw in range(len(self.durations)):
            (dates, free), (tails, needed) = (
                self.forwards(draw, rows, early),
                self.backwards(draw, rows, late),
            )
            ways = [self.linear.least, *(dates[2 * node + 1] for node in early if self.linear.counts[node])]
            ways += [
                self.earliest[event] + tails[event] for node in late for event in (2 * node, 2 * node + 1)
            ]
            ways += [
                dates[source] + lag + tails[target]
                for source, target, lag in self.links
                if source // 2 in early and target // 2 in late
            ]
            for times, leads in zip(free, needed, strict=True):
                ways += map(sum, zip(times, reversed(leads), strict=True))
            total += max(ways)
        return total / len(self.durations)

    def shifted(self, nodes, place, target):
        step, node = 1 if target > place else -1, nodes[place]
        while place != target and not {(node, nodes[place + step]), (nodes[place + step], node)} & self.pairs:
            place += step
        others = [other for other in nodes if other != node]
        return [*others[:place], node, *others[place:]]

    def sequence_on_resources(self, rows, nodes):
        return [
            [node for node in nodes if resource in self.needs[rows[node]]]
            for resource in range(len(self.capacities))
        ]

    def swept(self, objective, totals, rows, order, windows, changed):
        """Rows and order, where nothing is due. `changed` gives the plans to try, one by one."""

        def outlay(rows, order, end):
            return sum(objective.prices[rows]) + objective.rate * self.mean_finish(rows, order, end)

        for first, end in windows:
            trial = changed(rows, order, first, end)
            allowed = objective.spend[rows].sum(axis=0).clip(totals)
            if (objective.spend[trial[0]].sum(axis=0) > allowed).any():
                continue
            if trial != (rows, order) and outlay(*trial, end) <= outlay(rows, order, end):
                rows, order = trial
        return rows, order

    def _levelled(self, draw, rows, nodes, links, least):
        dates, free = list(least), [[-NEVER] * capacity for capacity in self.capacities]
        for node in nodes:
            for source, target, lag in links:
                if target // 2 == node:
                    dates[target] = max(dates[target], dates[source] + lag)
            duration = self.durations[draw][rows[node]]
            ready = max(dates[2 * node], dates[2 * node + 1] - duration)
            start = occupied(free, self.needs[rows[node]], ready, duration)
            dates[2 * node : 2 * node + 2] = start, start + duration
        return dates, free
