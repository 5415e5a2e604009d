"""The dates of a plan's activities as a reader is shown them."""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Ints
from tctp_bridge.model.dated import DatedPlan, WorkDates
from tctp_bridge.model.schedule import Kind
from tctp_bridge.model.units import MINUTES_PER_DAY, shown_finish


class ShownDates(NamedTuple):
    """An instant for each activity. Each lies within the day that a report gives for it."""

    start: Ints
    finish: Ints


def shown_dates(plan: DatedPlan | WorkDates) -> ShownDates:
    """Return the plan's dates, with work that ends at midnight moved to the last minute of its day.

    A milestone at midnight moves too if work ends at that instant, unless it is one of P6's start milestones.
    Where an actual start in the future lies after the finish, the start of the remaining work is shown instead.
    """
    finish, has_length = plan.finish.copy(), plan.finish > plan.start
    midnights = finish[(finish // MINUTES_PER_DAY * MINUTES_PER_DAY == finish) & has_length]
    for position in np.flatnonzero(np.isin(finish, midnights)).tolist() if len(midnights) else ():
        if plan.schedule.activities[position].kind is not Kind.START_MILESTONE:
            finish[position] = shown_finish(finish[position])
    start = np.where(plan.start > plan.finish, plan.remaining_start, plan.start)
    return ShownDates(np.minimum(start, finish), finish)
