"""The steps of `template`: list the schedule, carry an old workbook into it, and suggest options."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from tctp_bridge.exporters.single_file import check_new_file, write_file
from tctp_bridge.exporters.template.writer import template_workbook
from tctp_bridge.importers.labour import read_labour_costs
from tctp_bridge.importers.source import FilePath, InputFile, path_of, source_of
from tctp_bridge.importers.tables.sheet import text_of
from tctp_bridge.importers.tables.template.filled import read_content
from tctp_bridge.importers.tables.template.readable import setting_name
from tctp_bridge.model.errors import InputError
from tctp_bridge.model.template.content import (
    LABOUR,
    LEFT_ALONE_SHEET,
    NOTES_SHEET,
    SET_ASIDE,
    TO_CHECK,
    ColumnRole,
    TemplateContent,
)
from tctp_bridge.model.units import show_money, to_cents
from tctp_bridge.pipeline.checking import disagreement_warning
from tctp_bridge.pipeline.loading import ProblemData, load_problem
from tctp_bridge.pipeline.options import Settings
from tctp_bridge.pipeline.template.carrying import Carrier
from tctp_bridge.pipeline.template.listing import Listing
from tctp_bridge.pipeline.template.suggesting import Suggester, has_assumed_cell
from tctp_bridge.pipeline.template.vetting import vetted_problem
from tctp_bridge.scheduling.driving import possible_gains
from tctp_bridge.scheduling.scheduler import Scheduler

_ABOUT_THE_SCHEDULE = ("project", "target")  # settings that a new update may have outdated


@dataclass(frozen=True)
class Template:
    content: TemplateContent
    summary: list[str]  # what was carried, suggested and left alone
    warnings: list[str]


def write_template(
    schedule: FilePath,
    out: FilePath,
    settings: Settings,
    *,
    old: InputFile | None,
    suggest: bool,
    force: bool,
) -> Template:
    inputs = [path for file in (schedule, old) if file is not None and (path := path_of(file))]
    check_new_file(Path(out), force=force, inputs=inputs, suffixes=(".xlsx",))
    warnings: list[str] = []
    source = None if old is None else source_of(old, "the old workbook")
    carried = read_content(source, encoding=settings.text("encoding"), warnings=warnings) if source else {}
    data, outdated = load_for_template(schedule, settings, carried, warnings)
    if not data.has_stored_dates:
        raise InputError(
            f"{Path(schedule).name} is an activity table, which needs no template. Add the modes as its rows."
        )
    template = build_template(
        data, carried, suggest=suggest, file=source.name if source else "", outdated=outdated
    )
    write_file(Path(out), template_workbook(template.content))
    return Template(template.content, template.summary, warnings + template.warnings)


def build_template(
    data: ProblemData,
    old: TemplateContent,
    *,
    suggest: bool,
    file: str,
    outdated: dict[str, str] | None = None,
    keeps_mistakes: bool = False,
) -> Template:
    """`data` holds the schedule alone. `old` is used up; `file` names it. `outdated` says why, by setting.

    With `keeps_mistakes`, a row that a run would refuse stays in its place, to be mended there.
    """
    scheduler = Scheduler(data.problem)
    listing = Listing(scheduler.date(scheduler.problem.current), possible_gains(scheduler))
    content, summary, warnings = listing.content(), [], disagreement_warning(scheduler)
    had_suggestions = "Modes" in old and any(map(has_assumed_cell, old["Modes"].rows))
    carrier, suggester, settled = Carrier(listing, content), None, set()
    carrier.carry(old)
    for row in content["Settings"].rows:
        if why := (outdated or {}).get(setting_name(row)):
            carrier.set_aside(content["Settings"], dict(row), why)
            row["value"] = ""
    if suggest or had_suggestions:
        suggester = Suggester(
            listing, content, read_labour_costs(data.document, listing.schedule.place), file
        )
        suggester.refresh()
    if old:
        if not keeps_mistakes:
            settled = {choice.activity for choice in vetted_problem(content, data, carrier, file).choices}
        carrier.mark_weakened_decisions()
        summary += _carried(content, file)
        warnings += _to_review(content, carrier.set_aside_count, file)
    if suggester and suggest:
        left = suggester.suggest(settled, carrier.unfilled if had_suggestions else (), carrier.ruled)
        suggester.refresh()
        summary += _suggested(content, left, suggester.figures["day-rate"])
    return Template(content, summary, warnings)


def load_for_template(
    schedule: FilePath, settings: Settings, old: TemplateContent, warnings: list[str]
) -> tuple[ProblemData, dict[str, str]]:
    """With the old workbook's project and target, where they still fit; and why not, where they do not."""
    rows = old["Settings"].rows if "Settings" in old else []
    stored = {setting_name(row): text_of(row["value"]) for row in rows if "value" in row}
    stored = {name: stored[name] for name in _ABOUT_THE_SCHEDULE if name in stored}
    outdated = {
        name: f"changed: --{name} is {given}"
        for name in stored
        if (given := settings.text(name)) not in (None, stored[name])
    }
    usable = [name for name in stored if not settings.text(name)]
    attempts = dict.fromkeys([tuple(usable), *((name,) for name in usable), ()])
    failure = ""
    for names in attempts:
        found: list[str] = []
        try:
            data = load_problem(
                schedule,
                None,
                Settings({name: stored[name] for name in names}).overridden_by(settings),
                found,
            )
            break
        except InputError as error:
            if not names:
                raise
            failure = str(error).removeprefix("--")
    warnings += found
    return data, outdated | {name: f"gone: {failure}" for name in usable if name not in names}


def _carried(content: TemplateContent, file: str) -> list[str]:
    counts = {
        name: sum(bool(sheet.cells(row, ColumnRole.INPUT)) for row in sheet.rows)
        for name, sheet in content.items()
    }
    listed = ", ".join(f"{count:,} on {name}" for name, count in counts.items() if count)
    lines = [f"Filled rows carried from {file}: {listed or 'none'}."]
    if NOTES_SHEET in content:
        lines.append(
            f"Formulas are carried as their values. Their texts, comments and titles are on '{NOTES_SHEET}'."
        )
    return lines


def _to_review(content: TemplateContent, set_aside: int, file: str) -> list[str]:
    warnings = []
    live = [sheet for sheet in content.values() if sheet.columns.get(TO_CHECK) is ColumnRole.GIVEN]
    marks = Counter(
        str(row[TO_CHECK]).partition(":")[0] for sheet in live for row in sheet.rows if row.get(TO_CHECK)
    )
    if marks:
        kinds = ", ".join(f"{count:,} {kind}" for kind, count in marks.most_common())
        warnings.append(
            f"Rows from {file} are marked under '{TO_CHECK}': {kinds}. Check each, and then clear its mark."
        )
    if set_aside:
        sheets = ", ".join(f"'{name}'" for name in content if name.endswith(SET_ASIDE))
        warnings.append(
            f"Rows from {file} that no longer fit the schedule ({set_aside:,}) are kept, with the reason, on {sheets}."
        )
    return warnings


def _suggested(content: TemplateContent, left: Counter[str], day_rate: float) -> list[str]:
    rows = list(filter(has_assumed_cell, content["Modes"].rows))
    count, paid = (
        len({row["activity"] for row in each}) for each in (rows, [row for row in rows if row.get(LABOUR)])
    )
    sources = ["from the schedule's labour costs"] if paid else []
    sources += [f"at a day rate of {show_money(to_cents(day_rate))}"] if count > paid else []
    lines = [
        f"Activities with suggested options: {count:,}, priced {' or else '.join(sources)}. "
        "These are assumptions: check them on the Settings sheet."
        if count
        else "No options could be suggested."
    ]
    if left:
        kinds = ", ".join(f"{kind} ({number:,})" for kind, number in left.most_common())
        lines.append(f"Left alone, and listed on the sheet '{LEFT_ALONE_SHEET}': {kinds}.")
    return lines
