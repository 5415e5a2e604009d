"""Cuts a timed solution into slices of time that can be solved apart."""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Ints
from tctp_bridge.optimizers.event_graph.model.graph import (
    DEADLINE_ARC,
    SINK,
    GraphArrays,
    Solution,
    own_options,
)


class Slice(NamedTuple):
    """A stretch of time as a graph of its own. Its times are shifted so that the present solution has length zero."""

    graph: GraphArrays
    arcs: Ints  # which arcs of the whole graph come after its deadline arc
    least: int  # how far its length may change, for the sake of arcs that pass over it
    most: int


def slices_of(
    graph: GraphArrays, solution: Solution, times: Ints, size: int, rng: np.random.Generator
) -> list[Slice]:
    """Cut a solution into slices of about `size` events.

    An arc that leaves its slice ends at a fixed time, which splits its slack between the two slices.
    """
    arcs, part = graph.arcs, _parts(graph, times, size, rng)
    tails, heads = arcs["tail"], arcs["head"]
    slack = times[heads] - times[tails] - graph.options["length"][arcs["first"] + solution]
    handover = times[heads] - (slack + rng.integers(0, 2, len(arcs))) // 2
    home, away = part[tails], part[heads]
    real = np.arange(len(arcs)) != DEADLINE_ARC
    slices = []
    for number in range(part[SINK] + 1):
        inner = np.flatnonzero(part[SINK + 1 :] == number) + SINK + 1
        local = np.zeros(graph.events, dtype=np.int64)
        local[SINK], local[inner] = SINK, np.arange(len(inner)) + SINK + 1
        own = np.flatnonzero((home == number) & real)
        arriving = np.flatnonzero((away == number) & (home != number) & real)
        leaves = away[own] != number
        # Events keep their own times, but the slice's sink stands at zero.
        rows = np.concatenate(([DEADLINE_ARC], own, np.full(len(arriving), DEADLINE_ARC)))
        ends = arcs[rows]
        ends["tail"][1:] = np.concatenate((local[tails[own]], home[arriving] > number))
        ends["head"][1:] = np.concatenate(
            (np.where(leaves, away[own] > number, local[heads[own]]), local[heads[arriving]])
        )
        fixed = np.where(leaves, handover[own], np.where(heads[own] == SINK, times[SINK], 0))
        lower_bounds = handover[arriving] - np.where(heads[arriving] == SINK, times[SINK], 0)
        options = own_options(graph, ends)
        longer_by = np.concatenate(([0], -fixed, lower_bounds - graph.options["length"][DEADLINE_ARC]))
        for field in ("length", "reach"):
            options[field] += np.repeat(longer_by, ends["stop"] - ends["first"])
        options["reach"][len(options) - len(arriving) :] = graph.options["reach"][DEADLINE_ARC]
        onward, back = (home < number) & (away > number) & real, (home > number) & (away < number)
        least, most = (int(slack[passing].min(initial=1 << 40)) for passing in (onward, back))
        slices.append(Slice(GraphArrays(ends, options, graph.order, len(inner) + 2), own, -least, most))
    return slices


def _parts(graph: GraphArrays, times: Ints, size: int, rng: np.random.Generator) -> Ints:
    """Give each event the number of its slice. The ends of a rigid arc stay together."""
    rigid = graph.arcs[graph.arcs["rigid"] > 0]
    part = np.zeros(graph.events, dtype=np.int64)
    part[SINK + 1 + np.argsort(times[SINK + 1 :], kind="stable")] = np.arange(
        graph.events - 2
    ) + rng.integers(size)
    part //= size
    part[rigid["tail"]] = part[rigid["head"]]
    part[SINK] = part.max()
    return part
