"""Finds, without a search, all that a run would refuse. `check` and the app's grid share it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tctp_bridge.analysis.check import Check, check_schedule
from tctp_bridge.importers.tables import Tables
from tctp_bridge.importers.tables.modes.reach import RuleReach
from tctp_bridge.model.errors import TableMistakesError, TctpError
from tctp_bridge.model.problem import Problem
from tctp_bridge.options_book.content import TemplateContent
from tctp_bridge.options_book.readable import settings_of, tables_of
from tctp_bridge.options_book.sound_rows import RowPlace, SoundRows
from tctp_bridge.pipeline.loading import ProblemData, RunInput, add_settings_sheet, problem_from
from tctp_bridge.pipeline.method import read_method
from tctp_bridge.pipeline.output import Output
from tctp_bridge.pipeline.presolve.as_of import moved_past_once
from tctp_bridge.pipeline.selection import read_selectors
from tctp_bridge.pipeline.settings import Settings
from tctp_bridge.scheduling.scheduler import Scheduler, anchored


def check_input(given: RunInput, warnings: list[str]) -> Check:
    """Load the input as a run would, and compare our dates with those stored in the untouched file."""
    scheduler = _ready_to_solve(problem_from(given, warnings))
    problem = scheduler.problem
    if given.schedule is not None and given.settings.text("as-of"):  # the moved schedule holds our own dates
        scheduler = Scheduler(anchored(Problem(given.schedule, target=problem.target)))
    return check_schedule(scheduler, warnings, problem)


class ContentCheck(NamedTuple):
    refusals: list[TctpError]
    rule_reaches: Sequence[RuleReach]  # without the rows that have mistakes


def check_content(
    content: TemplateContent,
    data: ProblemData,
    file: str,
    warnings: list[str],
    faulty: Iterable[RowPlace] = (),
) -> ContentCheck:
    """Find all the errors with which runs would refuse a workbook of this content. `data` holds the schedule alone.

    A run stops at the first sheet with mistakes, so their rows are left out and the rest is tried again. `faulty`
    rows are left out from the start. There are warnings only if no row is left out, since that may cause some.
    """
    remains, refusals = SoundRows(content, faulty), list[TctpError]()

    def load(found: Tables, warnings: list[str]) -> ProblemData:
        schedule, settings = data.problem.schedule, Settings({})
        add_settings_sheet(settings, found.settings)
        given = RunInput(schedule.place, schedule, data.document, found, settings)
        _ready_to_solve(loaded := problem_from(given, warnings, moved_past_once))
        return loaded

    def can_go_on(error: TableMistakesError) -> bool:
        if own := remains.not_consequent(error.mistakes):
            refusals.append(TableMistakesError(str(error), own, error.hints))
        return remains.leave_out(error.mistakes)

    def has_faulty_setting() -> bool:
        """Try the settings alone. They are refused one at a time, and are far quicker without the tables."""
        try:
            load(Tables(settings=settings_of(remains.content, file)), [])
        except TctpError as error:  # of any other kind, the tables may be what settles it
            return isinstance(error, TableMistakesError) and can_go_on(error)
        return False

    while True:
        try:
            loaded = load(tables_of(remains.content, file), warnings if remains.is_whole else [])
        except TableMistakesError as error:
            if not can_go_on(error):
                return ContentCheck(refusals, ())
            while error.mistakes[0].place.sheet == "Settings" and has_faulty_setting():
                pass
        except TctpError as error:
            return ContentCheck([error] if remains.is_whole else refusals, ())
        else:
            return ContentCheck(refusals, loaded.rule_reaches)


def _ready_to_solve(data: ProblemData) -> Scheduler:
    """Take the steps of a run that come between loading and its search."""
    Output.read(data.settings, data.document)
    read_method(data.problem, data.settings)
    read_selectors(data.problem, data.settings)
    return Scheduler(data.problem)
