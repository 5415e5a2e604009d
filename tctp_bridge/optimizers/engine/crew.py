"""Runs rounds of tasks on all cores, so that the outcome depends on the work done and not on who did it."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from types import TracebackType
from typing import TypeVar

import numpy as np

from tctp_bridge.optimizers.search import Search

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

_POLL_SECONDS = 0.01
_LANES = 8


class Crew:
    """Tasks must not depend on one another, and should return soon after `halt[0]` turns true."""

    def __init__(self, search: Search) -> None:
        self.search = search
        self.halt = np.zeros(1, dtype=np.bool_)
        repeatable = search.budget.evaluations is not None
        self.lanes = _LANES if repeatable else max(_LANES, 4 * search.jobs)
        self._pool = ThreadPoolExecutor(max(search.jobs, 1))
        self._seeds = np.random.default_rng(search.seed)

    def __enter__(self) -> "Crew":
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        self.halt[0] = True
        self._pool.shutdown(cancel_futures=True)

    @property
    def stopped(self) -> bool:
        return self.search.stopped

    def seed(self) -> int:
        return int(self._seeds.integers(1, 1 << 62))

    def affordable(self, evaluations: int) -> int:
        """As many of these as the budget has room for, leaving some for judging what they find."""
        return int(max(1, min(evaluations, self.search.evaluations_left / 2)))

    def run(self, work: Callable[[Task], Outcome], tasks: Sequence[Task]) -> Iterator[Outcome]:
        """The outcomes in the order of the tasks."""
        for future in [self._pool.submit(work, task) for task in tasks]:
            while True:
                self.halt[0] = self.search.seconds_left <= 0 or self.search.budget.interrupt.is_set()
                if wait([future], _POLL_SECONDS).done:
                    break
            yield future.result()
