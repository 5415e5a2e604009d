"""The steps of a run: `load`, `solve`, then `select`, `reprice` and `write`."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Unpack

from tctp_bridge.importers.source import FilePath, InputFile
from tctp_bridge.model.notices import as_notice
from tctp_bridge.model.result import UNMET, Result, document_of
from tctp_bridge.optimizers.running import Progress
from tctp_bridge.pipeline.loading import ProblemData, load_problem
from tctp_bridge.pipeline.output import Output
from tctp_bridge.pipeline.prices import with_markup
from tctp_bridge.pipeline.results import (
    recorded_output,
    selected,
    solve_problem,
    with_new_prices,
)
from tctp_bridge.pipeline.saving import write_new_run
from tctp_bridge.pipeline.selection import read_selectors
from tctp_bridge.pipeline.settings import ProblemOptions, SearchOptions, Settings, table_files
from tctp_bridge.runs.folder import check_destination
from tctp_bridge.runs.lock import reserved


def load(
    schedule: InputFile, modes: InputFile | None = None, **options: Unpack[ProblemOptions]
) -> ProblemData:
    """Read and check a schedule and its tables, from paths or from open files."""
    return load_problem(schedule, modes, Settings(options, ProblemOptions), [], table_files(options))


def solve(
    data: ProblemData,
    *,
    progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
    start: Result | None = None,
    **options: Unpack[SearchOptions],
) -> Result:
    """Find the least cost of every achievable finish date. Setting `stop`, or Ctrl-C, keeps what was found.

    The result selects what the Settings sheet names, or else the usual plans. One that is not there is a warning.
    With `start`, the search begins with that result's plans, and with its bounds where they still hold.
    """
    settings = data.settings.overridden_by(Settings(options, SearchOptions))
    Output.read(settings, data.document)  # a mistake in the sheet should not wait for the search to end
    result, unmet = solve_problem(data, settings, progress, stop, start)
    return replace(result, warnings=(*result.warnings, *unmet))


def select(result: Result, select: Sequence[str] | str) -> Result:
    """Return the result with these plans selected in place of its own.

    Raises NoPlanError where no plan meets a selection.
    """
    settings = Settings({"select": select or "none"})
    warnings = tuple(each for each in result.warnings if as_notice(each).code != UNMET)
    chosen = selected(
        replace(result, selections=(), warnings=warnings), read_selectors(result.problem, settings), []
    )
    return replace(chosen, inputs={**result.inputs, **settings.as_typed()})


def reprice(
    result: Result,
    *,
    indirect: float | str | None = None,
    deadline: date | str | None = None,
    penalty: float | str | None = None,
    bonus: float | str | None = None,
) -> Result:
    """Return the same plans under other prices of time, without solving again.

    A price that is not given stays as it is. `deadline="none"` clears the deadline, with its penalty and bonus.
    """
    prices = {"indirect": indirect, "deadline": deadline, "penalty": penalty, "bonus": bonus}
    return with_new_prices(result, Settings(prices))


def write(
    result: Result,
    out: FilePath,
    *,
    format: str | None = None,
    baseline: int | None = None,
    overlaps: str | None = None,
    holds: str | None = None,
    markup: float | str | None = None,
    force: bool = False,
) -> Result:
    """Write a run folder with a project file for each selected plan. Returns the result with their names."""
    result = with_markup(result, markup)
    given = Settings({"format": format, "baseline": baseline, "overlaps": overlaps, "holds": holds})
    output = Output.read(recorded_output(result).overridden_by(given), document_of(result))
    with reserved(Path(out)):
        check_destination(Path(out), force=force, inputs=result.input_paths)
        return write_new_run(
            replace(result, inputs={**result.inputs, **given.as_typed()}), output, Path(out), force=force
        )
