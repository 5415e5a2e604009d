"""The event graph that the search works on: events have times, and an arc costs by the time it is given."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tctp_bridge.model.arrays import Ints
from tctp_bridge.model.problem import Picks
from tctp_bridge.optimizers.event_graph.model.arc_options import ArcOptions
from tctp_bridge.optimizers.event_graph.model.calendar_maps import (
    CALENDAR_MAP,
    NO_CALENDAR_MAPS,
    CalendarMap,
    CalendarMaps,
)
from tctp_bridge.optimizers.event_graph.model.records import record_type
from tctp_bridge.scheduling.worktime import FAR, WorkTime

SOURCE, SINK = 0, 1
"""The event at time zero, and the one whose time is the plan's length."""

DEADLINE_ARC = 0
"""In `Arrays`, the free arc from source to sink that carries the deadline."""


Solution: TypeAlias = NDArray[np.int16]
"""A solution: an option for every arc of `Arrays`. Two dimensions hold one per row."""

OPTION = record_type(integers="length reach cost")
"""An option serves every time difference from its length to its reach."""

ENDS = record_type(integers="tail head first stop rigid calendar_map")


class FixedArc(NamedTuple):
    """An arc whose head comes at least `length` after its tail."""

    tail: int
    head: int
    length: int


class CrossCalendarArc(NamedTuple):
    """A link from one calendar's clock to another's: the head comes at least `length` after the mapped tail."""

    tail: int
    head: int
    length: int
    calendar_map: CalendarMap
    window: tuple[int, int]  # the tail's soonest and latest time


class Span(NamedTuple):
    """An arc with options. Its head comes at least the chosen length after its tail, or exactly that if it is rigid."""

    tail: int
    head: int
    options: ArcOptions
    rigid: bool = False


class GraphArrays(NamedTuple):
    """A graph as arrays for kernels, with the deadline arc first, then the spans, then the links.

    Costs are shifted so that each arc's cheapest option costs zero.
    """

    arcs: NDArray[np.void]  # of ENDS; `first` and `stop` frame the arc's options
    options: NDArray[np.void]  # of OPTION
    order: Ints  # the arcs by head, a rigid one last, so that one sweep gives the earliest times
    events: int


def own_options(graph: GraphArrays, ends: NDArray[np.void]) -> NDArray[np.void]:
    """Copy the options of these copies of a graph's arcs, and point the arcs at them."""
    sizes = ends["stop"] - ends["first"]
    stops = np.cumsum(sizes)
    options = graph.options[np.arange(stops[-1]) + np.repeat(ends["stop"] - stops, sizes)]
    ends["first"], ends["stop"] = stops - sizes, stops
    return options


@dataclass(frozen=True, eq=False)
class Graph:
    """Events joined by arcs.

    Every event can be reached from the source. Arcs lead to higher numbers, to the sink or to the source. The two ends
    of a rigid span have consecutive numbers.
    """

    events: int
    spans: tuple[Span, ...]
    links: tuple[FixedArc, ...]
    settled: tuple[ArcOptions, ...] = ()  # parts with one option left, which need no arc
    cross_arcs: tuple[CrossCalendarArc, ...] = ()  # only the forest search can work on a graph with any
    calendars: tuple[int, ...] = ()  # by event: the clock that it is read on
    table: WorkTime = NO_CALENDAR_MAPS.table

    @cached_property
    def least_cost(self) -> int:
        """Give the cost when every arc has its cheapest option."""
        return sum(int(options.costs.min()) for options in self._option_tables)

    @cached_property
    def horizon(self) -> int:
        """Give a time that is longer than the distance between any two events of an earliest schedule."""
        if self.cross_arcs:
            return FAR // 4
        spans = sum(max(map(abs, span.options.lengths.tolist())) for span in self.spans)
        return 2 * (spans + sum(abs(link.length) for link in self.links)) + 1

    @cached_property
    def arrays(self) -> GraphArrays:
        tables = [span.options for span in self.spans]
        links: tuple[FixedArc | CrossCalendarArc, ...] = (*self.links, *self.cross_arcs)
        sizes = np.array([1, *map(len, tables), *[1] * len(links)])
        arcs = np.zeros(len(sizes), ENDS)
        arcs["tail"] = [SOURCE, *(arc.tail for arc in (*self.spans, *links))]
        arcs["head"] = [SINK, *(arc.head for arc in (*self.spans, *links))]
        arcs["calendar_map"] = np.arange(len(self.cross_arcs) - len(arcs), len(self.cross_arcs))
        arcs["stop"] = np.cumsum(sizes)
        arcs["first"] = arcs["stop"] - sizes
        options = np.zeros(sizes.sum(), OPTION)
        fixed = np.array([link.length for link in links], dtype=np.int64)
        options["length"] = np.concatenate([[-self.horizon], *(options.lengths for options in tables), fixed])
        options["cost"] = np.concatenate([[0], *(options.costs for options in tables), 0 * fixed])
        options["cost"] -= np.repeat(np.minimum.reduceat(options["cost"], arcs["first"]), sizes)
        options["reach"][:-1] = options["length"][1:] - 1
        options["reach"][arcs["stop"] - 1] = self.horizon
        arcs["rigid"][1 : len(tables) + 1] = [span.rigid for span in self.spans]
        rigid = np.repeat(arcs["rigid"] > 0, sizes)
        options["reach"][rigid] = options["length"][rigid]
        order = np.lexsort((arcs["rigid"], np.where(arcs["head"] > SINK, arcs["head"], self.events)))
        return GraphArrays(arcs, options, order, self.events)

    @cached_property
    def maps(self) -> CalendarMaps:
        return CalendarMaps(
            self.table,
            np.array([cross_arc.calendar_map for cross_arc in self.cross_arcs], dtype=CALENDAR_MAP),
        )

    @cached_property
    def step(self) -> int:
        """Give the ticks by which most options differ, or a multiple of that where it is too fine to matter."""
        gaps = np.concatenate(
            [np.zeros(0, np.int64), *(np.diff(span.options.lengths) for span in self.spans)]
        )
        if not len(gaps):
            return 1
        units, counts = np.unique(np.gcd(gaps, np.roll(gaps, 1)), return_counts=True)
        unit = int(units[counts.argmax()])
        return unit * max(1, int(np.median(gaps)) // (4 * unit))

    @cached_property
    def soonest(self) -> list[int]:
        """Give each event's time with the shortest options. Arcs between calendars count as plain links."""
        arcs, options, order, _ = self.arrays
        times = [0] + [-self.horizon] * (self.events - 1)
        lengths = options["length"][arcs["first"]]
        for tail, head, length in np.column_stack((arcs["tail"], arcs["head"], lengths))[order].tolist():
            if head != SOURCE:
                times[head] = max(times[head], times[tail] + length)
        return times

    @property
    def shortest(self) -> int:
        return -self.horizon if self.cross_arcs else self.soonest[SINK]

    @property
    def members(self) -> Ints:
        """Give the choices that the columns of `picks_of` stand for, in rising order."""
        return self._decoder[0]

    def cost_of(self, solution: Solution) -> int:
        """Give a solution's cost above the graph's least cost."""
        return int(self.arrays.options["cost"][self.arrays.arcs["first"] + solution].sum())

    def picks_of(self, solutions: Solution) -> Picks:
        _, arc, offset, table = self._decoder
        return table[offset + solutions[:, arc]]

    @property
    def _option_tables(self) -> list[ArcOptions]:
        return [*(span.options for span in self.spans), *self.settled]

    @cached_property
    def _decoder(self) -> tuple[Ints, Ints, Ints, Picks]:
        """Tabulate, for each member, the arc that decides it and where its column starts in one long table."""
        tables = self._option_tables
        counts = [len(options.members) for options in tables]
        members = np.concatenate([np.zeros(0, np.int64), *(options.members for options in tables)])
        deciding = [*range(1, len(self.spans) + 1), *[DEADLINE_ARC] * len(self.settled)]
        arc = np.repeat(np.array(deciding, dtype=np.int64), counts)
        heights = np.repeat(np.array([len(options) for options in tables], dtype=np.int64), counts)
        table = np.concatenate([np.zeros(0, np.int16), *(options.picks.ravel("F") for options in tables)])
        order = np.argsort(members)
        return members[order], arc[order], (np.cumsum(heights) - heights)[order], table
