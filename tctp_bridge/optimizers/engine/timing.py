"""The earliest times of a solution of an event graph."""

import numpy as np

from tctp_bridge.optimizers.engine.graph import DEADLINE_ARC, SINK, SOURCE, Arrays, Options
from tctp_bridge.optimizers.engine.menu import Ints
from tctp_bridge.scheduling.jit import routine


@routine
def earliest_times(graph: Arrays, solution: Options, times: Ints) -> int:
    """Fills `times` and returns the sink's. The solution must be feasible."""
    for event in range(len(times)):
        times[event] = graph.options[DEADLINE_ARC].length
    times[SOURCE] = 0
    for position in graph.order:
        arc = graph.arcs[np.uint64(position)]
        tail, head = np.uint64(arc.tail), np.uint64(arc.head)
        length = graph.options[np.uint64(arc.first + solution[np.uint64(position)])].length
        times[head] = max(times[head], times[tail] + length)
        if arc.rigid:
            times[tail] = times[head] - length
    return times[SINK]
