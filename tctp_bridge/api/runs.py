"""The commands that make and use a run folder."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Unpack

from tctp_bridge.exporters.project_file import check_baseline_slot
from tctp_bridge.importers.source import FilePath, path_of
from tctp_bridge.model.no_plan import NoPlanError
from tctp_bridge.model.result import Result, document_of
from tctp_bridge.optimizers.running import Progress
from tctp_bridge.pipeline.client_folder import write_for_client
from tctp_bridge.pipeline.converting import check_java_for
from tctp_bridge.pipeline.loading import load_problem
from tctp_bridge.pipeline.output import Output
from tctp_bridge.pipeline.prices import with_markup
from tctp_bridge.pipeline.results import (
    as_the_run_chose,
    recorded_output,
    selected,
    solve_problem,
    stored_result,
    with_earlier_selections,
    with_new_prices,
)
from tctp_bridge.pipeline.saving import add_to_run, write_new_run
from tctp_bridge.pipeline.selection import read_selectors, select_points
from tctp_bridge.pipeline.settings import Options, Settings, table_files
from tctp_bridge.runs.folder import check_destination
from tctp_bridge.runs.lock import reserved


def optimize(
    schedule: FilePath,
    modes: FilePath | None = None,
    *,
    out: FilePath | None = None,
    force: bool = False,
    progress: Callable[[Progress], None] | None = None,
    start_from: FilePath | Result | None = None,
    **options: Unpack[Options],
) -> Result:
    """Load and solve; with `out`, also write a run folder there. `start_from` is an earlier run to begin with.

    Where a selection cannot be met, the folder is written with the others, and NoPlanError is raised with the
    result attached.
    """
    settings, files = Settings(options), table_files(options)
    with nullcontext() if out is None else reserved(Path(out)):
        if out is not None:  # what would stop the writing is refused before the search
            inputs = [path for file in (schedule, modes, *files.values()) if file and (path := path_of(file))]
            check_destination(Path(out), force=force, inputs=inputs)
        earlier = start_from if isinstance(start_from, Result | None) else load_result(start_from)
        data = load_problem(schedule, modes, settings, [], files)
        output = Output.read(settings, data.document)
        if out is not None:
            check_java_for(data.document, output.format)
        if out is not None and data.has_stored_dates:
            check_baseline_slot(data.document, output.baseline)
        result, unmet = solve_problem(data, settings, progress, None, earlier)
        if out is not None:
            result = write_new_run(result, output, Path(out), force=force)
    if unmet:
        raise NoPlanError(" ".join(unmet), result)
    return result


def export(
    folder: FilePath,
    select: Sequence[str] | str = (),
    *,
    format: str | None = None,
    baseline: int | None = None,
    overlaps: str | None = None,
    holds: str | None = None,
    indirect: float | str | None = None,
    deadline: date | str | None = None,
    penalty: float | str | None = None,
    bonus: float | str | None = None,
    markup: float | str | None = None,
    client: FilePath | None = None,
    force: bool = False,
) -> Result:
    """Add project files to a finished run, or price it anew, without solving again.

    The options default to the run's. With `client`, the run stays as it is, and that folder gets the plans
    without the contractor's own rates; `force` replaces an earlier export there. A `markup` such as `15%` turns
    the costs of the changes into the client's prices.
    """
    prices = Settings({"indirect": indirect, "deadline": deadline, "penalty": penalty, "bonus": bonus})
    with reserved(Path(folder)):
        result, notices, fresh = load_result(folder), list[str](), set[str]()
        result, is_priced_anew = with_markup(result, markup), bool(prices.as_typed()) or markup is not None
        if prices.as_typed():
            prices.drop_repeats(notices)
            earlier, result = result, with_new_prices(result, prices)
            if client is None:
                result = with_earlier_selections(result, earlier)
        if is_priced_anew:
            fresh = {each.point_id for each in result.selections}
        given = Settings(
            {"select": select, "format": format, "baseline": baseline, "overlaps": overlaps, "holds": holds}
        )
        settings = recorded_output(result).overridden_by(given)
        is_selecting = select or not (is_priced_anew or client is not None)
        selectors = as_the_run_chose(result, read_selectors(result.problem, settings)) if is_selecting else []
        output = Output.read(settings, document_of(result))
        if client is not None:
            if select:
                result = selected(replace(result, selections=()), selectors, notices)
            return write_for_client(result, output, Path(client), notices, force=force)
        asked, _ = select_points(replace(result, selections=()), selectors, [])
        result = selected(result, selectors, notices)
        return add_to_run(result, output, Path(folder), fresh | {each.point_id for each in asked}, notices)


def load_result(folder: FilePath) -> Result:
    """Read the result of a finished run from its folder."""
    return stored_result(Path(folder))
