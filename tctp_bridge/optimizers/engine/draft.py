"""Collects the constraints of a linear model, then drops the idle ones and finds the common tick."""

import math
from collections import Counter

import numpy as np

from tctp_bridge.optimizers.engine.graph import SINK, SOURCE, Graph, Link, Span
from tctp_bridge.optimizers.engine.linear import LinearModel, Tie
from tctp_bridge.optimizers.engine.menu import Menu
from tctp_bridge.scheduling.worktime import FAR


class Draft:
    """Times are minutes. Constraints come in the order of their heads, but for the sink's and the source's."""

    def __init__(self, soonest: list[int], latest: list[int]) -> None:
        self.soonest, self.latest = soonest, latest  # by event, over all real plans
        self.links: list[Link] = []
        self.spans: list[Span] = []
        self.ties: list[Tie] = []
        self.alternatives: list[tuple[Link, ...]] = []
        self.earliest = [0] + [-FAR] * (len(soonest) - 1)  # what the constraints so far imply

    def link(self, tail: int, head: int, length: int) -> None:
        if tail != head and self.latest[tail] + length > self.soonest[head]:
            self._add(Link(tail, head, length))

    def either(self, links: list[Link]) -> None:
        """At least one of the links holds."""
        if len(links) == 1:
            self.link(*links[0])
        elif all(self.latest[tail] + length > self.soonest[head] for tail, head, length in links):
            self.alternatives.append(tuple(links))

    def span(self, tail: int, head: int, menu: Menu, *, can_be_rigid: bool) -> int:
        self.spans.append(Span(tail, head, menu, can_be_rigid))
        self._imply(tail, head, min(menu.lengths.tolist()))
        return len(self.spans) - 1

    def floor(self, event: int) -> None:
        """Closes an event. Its soonest date stands in for the constraints that `link` found idle."""
        if self.earliest[event] < self.soonest[event]:
            self._add(Link(SOURCE, event, self.soonest[event]))

    def cap(self, event: int, time: int) -> None:
        self.links.append(Link(event, SOURCE, -time))

    def loosen_caps(self) -> None:
        """Where lengths are estimates, makes sure that the shortest options keep every cap."""
        self.links = [
            link._replace(length=min(link.length, -self.earliest[link.tail])) if link.head == SOURCE else link
            for link in self.links
        ]

    def model(self) -> tuple[LinearModel, int]:
        """The model in ticks, and the minutes in a tick."""
        links = self._links_that_can_bind()
        extras = [*self.ties, *(link for links in self.alternatives for link in links)]
        entering = Counter(arc.head for arc in (*links, *extras))
        leaving = Counter(arc.tail for arc in (*links, *extras))
        lengths = [*(span.menu.lengths for span in self.spans), *(tie.lengths for tie in self.ties)]
        fixed = [link.length for group in (links, *self.alternatives) for link in group]
        tick = math.gcd(*fixed, *np.unique(np.concatenate([[0], *lengths])).tolist()) or 1
        # An activity that is pushed at its finish and watched at its start cannot be given idle time.
        spans = [
            Span(tail, head, Menu(menu.lengths // tick, menu.costs, menu.members, menu.picks), rigid)
            for tail, head, menu, can_be in self.spans
            for rigid in [can_be and head in entering and tail in leaving]
        ]
        model = LinearModel(
            Graph(len(self.soonest), tuple(spans), _in_ticks(links, tick)),
            tuple(tie._replace(lengths=tie.lengths // tick) for tie in self.ties),
            tuple(_in_ticks(links, tick) for links in self.alternatives),
        )
        return model, tick

    def _add(self, link: Link) -> None:
        self.links.append(link)
        if link.head != SOURCE:
            self._imply(*link)

    def _imply(self, tail: int, head: int, length: int) -> None:
        self.earliest[head] = max(self.earliest[head], self.earliest[tail] + length)

    def _links_that_can_bind(self) -> list[Link]:
        """Drops each link that, even in the slowest plan, comes too soon to threaten the fastest finish or a cap."""
        onward: list[list[tuple[int, int]]] = [[] for _ in self.soonest]
        for tail, head, length in self.links:
            onward[tail].append((head, length))
        for tail, head, _, lengths in self.ties:
            onward[tail].append((head, int(lengths.max())))
        for tail, head, length in (link for links in self.alternatives for link in links):
            onward[tail].append((head, length))
        span_from = {span.tail: span for span in self.spans}
        harmless = [0, self.soonest[SINK]] + [FAR] * (len(onward) - 2)  # until when an event delays nothing
        for event in range(len(onward) - 1, SINK, -1):
            harmless[event] = min((harmless[head] - length for head, length in onward[event]), default=FAR)
            if span := span_from.get(event):
                lengths = span.menu.lengths.tolist()
                pulled = harmless[event] + min(lengths)
                harmless[event] = min(harmless[event], harmless[span.head] - max(lengths))
                harmless[span.head] = min(harmless[span.head], pulled)
        kept = [
            link
            for link in self.links
            if link.head <= SINK or self.latest[link.tail] + link.length > harmless[link.head]
        ]
        anchored = {arc.head for arc in (*kept, *self.spans)} | {SOURCE}
        loose = {link.head for link in self.links} - anchored
        return kept + [Link(SOURCE, event, self.soonest[event]) for event in sorted(loose)]


def _in_ticks(links: list[Link] | tuple[Link, ...], tick: int) -> tuple[Link, ...]:
    return tuple(Link(tail, head, length // tick) for tail, head, length in links)
