"""Writes large project files in a second process, while this one makes the reports. Windows has no fork.

The two share a temporary folder, since a pipe would make the worker wait whenever this process is busy. The worker
takes the plans from the first on, and this process from the last, so neither needs to know how long they take.
The worker also leaves its reading of the document there, which is quicker to load than to repeat.
Whatever the worker fails to write is written here, so that an error reaches the user as it would without one.
"""

import copyreg
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field, fields
from operator import attrgetter
from pathlib import Path
from typing import Any, TypeAlias

from tctp_bridge.exporters.project_file import ProjectWriter, TitledPlan, WrittenProject
from tctp_bridge.formats.collector import collector_paused
from tctp_bridge.model import calendar
from tctp_bridge.model.modes import Mode
from tctp_bridge.model.schedule import Activity, Assignment, Link, RoundedOff
from tctp_bridge.system.held_files import discard_folder
from tctp_bridge.system.python_process import can_start_python, start_module

LEAST_ACTIVITIES = 3_000  # in all the plans together: fewer are written before a worker has started

_WRITER, _PLANS, _SOURCE = "writer", "plans", "source"

WhileWaiting: TypeAlias = Callable[[Mapping[int, WrittenProject]], object]
"""Work to do in place of waiting for the worker. It is given the files that are known so far, by their place."""


@contextmanager
def writing_ahead(
    writer: ProjectWriter,
    plans: Sequence[TitledPlan],
    jobs: int,
    while_waiting: WhileWaiting = lambda _: None,
) -> Iterator[Iterator[WrittenProject]]:
    """Yield the plans' files in their order. A worker begins on them at once, and is stopped when the block ends."""
    size = sum(len(each.plan.schedule.activities) for each in plans)
    with ExitStack() as stack:
        files: Iterator[WrittenProject] = map(writer.write, plans)
        if jobs > 1 and size >= LEAST_ACTIVITIES and can_start_python():
            with suppress(OSError, pickle.PicklingError, AttributeError, TypeError):
                folder = Path(tempfile.mkdtemp(prefix="tctp-bridge-"))
                stack.callback(discard_folder, folder)
                streams = {"stdin": subprocess.PIPE, "stderr": subprocess.DEVNULL}
                worker = stack.enter_context(start_module(__name__, str(folder), **streams))
                stack.callback(worker.kill)
                if not _lends_source(writer, plans):
                    _claim(folder, _SOURCE)
                _save(folder / _WRITER, writer)  # while the worker is starting
                _save(folder / _PLANS, plans)
                if worker.stdin:
                    worker.stdin.close()
                files = iter(_SharedWriting(writer, plans, folder, worker, while_waiting))
        yield files


def _lends_source(writer: ProjectWriter, plans: Sequence[TitledPlan]) -> bool:
    """Tell whether the worker's reading is of use here. The run reads an XER itself to count what PMXML loses."""
    return writer.source is None and len(plans) > 1 and not writer.as_pmxml


@dataclass
class _SharedWriting:
    writer: ProjectWriter
    plans: Sequence[TitledPlan]
    folder: Path
    worker: subprocess.Popen[bytes]
    while_waiting: WhileWaiting
    known: dict[int, WrittenProject] = field(default_factory=dict)
    announced: set[str] = field(default_factory=set)

    def __iter__(self) -> Iterator[WrittenProject]:
        writer, known = self.writer, self.known
        if _lends_source(writer, self.plans) and not _claim(self.folder, _SOURCE):
            self._wait_for(_SOURCE)
        for at, plan in enumerate(self.plans):
            for last in reversed(range(at, len(self.plans))):
                if at not in known and not self._is_there(str(at)) and _claim(self.folder, str(last)):
                    known[last] = self._write(self.plans[last])
            if at not in known:
                known[at] = self._received(str(at)) or self._write(plan)
            yield known[at]

    def _write(self, plan: TitledPlan) -> WrittenProject:
        if self.writer.source is None and _SOURCE in self.announced:
            self.writer.source = self._received(_SOURCE)
        return self.writer.write(plan)

    def _is_there(self, name: str) -> bool:
        return (self.folder / name).exists()

    def _wait_for(self, name: str) -> bool:
        """Wait for a file of the worker's, which it announces once it is whole. Returns whether it came."""
        if not self._is_there(name):
            self.while_waiting(self.known)
        while name not in self.announced and self.worker.stdout and (line := self.worker.stdout.readline()):
            self.announced.add(line.decode(errors="replace").strip())
        return name in self.announced

    def _received(self, name: str) -> Any:
        if self._wait_for(name):
            with suppress(OSError):
                return _load(self.folder / name)
        return None


def _claim(folder: Path, name: str) -> bool:
    """Take the making of a file, unless either process has taken it."""
    try:
        (folder / f"{name}.taken").touch(exist_ok=False)
    except OSError:
        return False
    return True


@collector_paused()
def _save(path: Path, content: object) -> None:
    with path.open("wb") as file:
        pickler = pickle.Pickler(file, pickle.HIGHEST_PROTOCOL)
        pickler.dispatch_table = {
            **copyreg.dispatch_table,
            **{kind: _reducer_by_fields(kind) for kind in (Activity, Assignment, Link, Mode, RoundedOff)},
            calendar.Calendar: _reduced_calendar,
        }
        pickler.dump(content)


def _reducer_by_fields(kind: Any) -> Callable[[Any], Any]:
    """Pickle a dataclass as a call of its class. With slots, its own way takes several times as long."""
    values_of = attrgetter(*(each.name for each in fields(kind)))
    return lambda own: (kind, values_of(own))


def _reduced_calendar(own: calendar.Calendar) -> Any:
    """Pickle a built-in calendar by its name, because calendars are compared by identity."""
    names = (name for name, value in vars(calendar).items() if value is own)
    return next(names, None) or own.__reduce_ex__(pickle.HIGHEST_PROTOCOL)


@collector_paused()
def _load(path: Path) -> Any:
    with path.open("rb") as file:
        return pickle.load(file)


def _hand_over(folder: Path, name: str, content: object) -> None:
    _save(folder / name, content)
    print(name, flush=True)  # fails, and so ends this process, if the run has died


@collector_paused()  # for good: this process is stopped after a few plans
def main(folder: Path) -> None:
    sys.stdin.buffer.read()  # the run closes it once it has saved the task
    writer: ProjectWriter = _load(folder / _WRITER)
    if _claim(folder, _SOURCE):
        _hand_over(folder, _SOURCE, writer.read())
    for at, plan in enumerate(_load(folder / _PLANS)):
        if not _claim(folder, str(at)):
            return
        _hand_over(folder, str(at), writer.write(plan))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
