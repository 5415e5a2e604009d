"""Writing the folder for a client, and telling the contractor what still goes with it."""

from dataclasses import replace
from itertools import filterfalse
from pathlib import Path

from tctp_bridge.analysis.quotation import Quotation
from tctp_bridge.importers.adopted_modes import holds_earlier_plan
from tctp_bridge.importers.tables import parse_when
from tctp_bridge.model.errors import InputError
from tctp_bridge.model.notices import Notice, Severity, Worded, refusal
from tctp_bridge.model.plans.changes import changes_of, new_modes
from tctp_bridge.model.plans.criteria import Criterion
from tctp_bridge.model.result import Result, document_of
from tctp_bridge.model.rules.markup import recorded_markup
from tctp_bridge.model.schedule import Kind
from tctp_bridge.model.units import finish_day, show_money
from tctp_bridge.model.wording import some
from tctp_bridge.pipeline.output import Output
from tctp_bridge.pipeline.saving import RunFiles
from tctp_bridge.reports.client import cut_for_client
from tctp_bridge.reports.marked_up import can_be_priced, known_rates, names_with_costs
from tctp_bridge.runs.folder import check_destination, foreign_names, write_run
from tctp_bridge.runs.layout import CLIENT_FOLDER, RESULT
from tctp_bridge.runs.lock import reserved


def write_for_client(
    result: Result, output: Output, folder: Path, notices: list[str], *, force: bool
) -> Result:
    """Write the client's folder, and return the cut result that went into it.

    The returned warnings and notes are for the contractor, and are in none of the files.
    """
    if not any(each.point_id != result.current.id for each in result.selections):
        raise InputError(
            refusal(
                "nothing-for-client",
                Worded(
                    "--client: no plan but the current one is selected. Name one, as in --select fastest.",
                    "The plan on show is the current one, so there is nothing to propose. Pick another.",
                ),
            )
        )
    if (folder / RESULT).exists():
        raise InputError(
            refusal(
                "client-folder-holds-run",
                f"{folder} holds a run, whose {RESULT} has your rates and options.",
                Worded("Name another folder with --client.", "Move it elsewhere."),
            )
        )
    with reserved(folder):
        check_destination(folder, force=force, kind=CLIENT_FOLDER)
        cut = cut_for_client(_without_deadline_as_reason(result), notices)
        files = RunFiles(cut, output, {each.point_id for each in cut.selections})
        write_run(folder, files, force=force, warnings=notices, kind=CLIENT_FOLDER)
        if others := foreign_names(folder, CLIENT_FOLDER):
            notices.append(
                Notice(
                    "client-folder-holds-more",
                    f"{folder} also holds {some(others)}, which this export did not write. Check before sending.",
                )
            )
    is_quoted = recorded_markup(result.inputs) is not None
    notices += _doubts_about_quotation(result, cut) if is_quoted else []
    warnings = dict.fromkeys((*result.warnings, *files.result.warnings, *notices))
    return replace(files.result, warnings=tuple(warnings), notes=tuple(_what_still_goes(result, cut)))


def _without_deadline_as_reason(result: Result) -> Result:
    """Drop each `by:` that names the deadline's day, since a plan's label would tell it to the client."""
    schedule, deadline = result.problem.schedule, result.problem.pricing.deadline
    if deadline is None:
        return result

    def tells_deadline(reason: str) -> bool:
        form, value = Criterion.read(reason)
        return form == "by" and finish_day(parse_when(value, schedule)) == finish_day(deadline)

    selections = (
        replace(each, reasons=tuple(filterfalse(tells_deadline, each.reasons))) for each in result.selections
    )
    return replace(result, selections=tuple(selections))


def _doubts_about_quotation(result: Result, cut: Result) -> list[str]:
    """Warn of what was changed to keep the costs back, and of what may still give one away."""
    problem, doubts = result.problem, list[str]()
    points = [result.point(each.point_id) for each in result.selections]
    if names := names_with_costs(
        each for point in points for each in changes_of(problem, point.plan, point.timing)
    ):
        text = f"These names state their own cost, which the client's files have as '...': {some(names)}."
        doubts.append(Notice("client-name-held-cost", text))
    rated = known_rates(result)
    crewed, still_crewed = (_with_priceable_crews(each, rated) for each in (result, cut))
    titles = {at: problem.schedule.activities[at].title for at in sorted(crewed)}
    if hidden := [title for at, title in titles.items() if at not in still_crewed]:
        text = (
            f"The client's project files keep the schedule's own assignments on {some(hidden)}. The schedule has "
            "rates for their new crews, whose hours would give your cost."
        )
        doubts.append(Notice("client-lacks-crews", text))
    if shown := [title for at, title in titles.items() if at in still_crewed]:
        text = (
            f"The plan's dates rest on the new crews of {some(shown)}, and your schedule has rates for them. So the "
            "client can price their hours, and work out your mark-up. Run on a copy without those rates."
        )
        doubts.append(Notice("client-can-price-crews", text))
    if holds_earlier_plan(document_of(result)):
        text = (
            "Your schedule holds an earlier plan, whose changes keep the amounts that were booked then. If it came "
            "from your own copy, those are costs, and the client can set them beside the prices that you quoted."
        )
        doubts.append(Notice("client-sees-earlier-plan", text))
    return doubts


def _with_priceable_crews(result: Result, rated: set[str]) -> set[int]:
    problem = result.problem
    return {
        position
        for each in result.selections
        for position, mode in new_modes(problem, result.point(each.point_id).plan)
        if can_be_priced(mode, problem.schedule.activities[position], rated)
    }


def _about_prices(result: Result) -> str:
    quotation = Quotation(result)
    if quotation.markup is None:
        return "Still there: the price of each change, as you gave it and with no mark-up."
    points = (result.point(each.point_id) for each in result.selections)
    amounts = (
        f"{each.id} costs {show_money(quotation.cost_of(each))} and is quoted at {show_money(quotation.price_of(each))}"
        for each in points
    )
    return (
        f"The prices hold your mark-up of {quotation.markup}: {some(amounts, separator='; ')}. The folder has neither "
        "the rate nor those costs. Savings and time-related costs are passed on as they are."
    )


def _what_still_goes(result: Result, cut: Result) -> list[str]:
    """Tell the contractor what the folder leaves out, and what the client can still learn from it."""
    schedule = cut.problem.schedule
    costs = f"its costs ({show_money(schedule.direct_cost)} in all), " if schedule.direct_cost else ""
    notes = {
        "client-lacks": (
            "Left out: overhead, the deadline, penalties and bonuses, other plans and options, commands, the fields "
            "that name users, and the folders of local paths."
        ),
        "client-sees-prices": _about_prices(result),
        "client-sees-schedule": (
            f"The project files are your own schedule, with {costs}any resources and their rates, notes, custom "
            "fields and earlier baselines." + " The reports show those costs by period." * bool(costs)
        ),
    }
    if running := [each.title for each in schedule.activities if each.running_rate]:
        notes["client-sees-day-rates"] = (
            f"Your schedule prices {some(running)} by the day, so the client sees that rate and what it saves."
        )
    if rated := [each.name for each in cut.problem.resources if each.rate]:
        notes["client-sees-resource-rates"] = (
            f"The project files also hold the rates of {some(rated)}, from your resources table."
        )
    if cut.problem.withholds_risks:
        notes["client-sees-contingency"] = (
            f"The risk register is left out. The client sees each plan's {cut.problem.level_name} finish beside that "
            "of its file, and so the contingency in days. Mitigations keep their prices, under numbers."
        )
    if cut.since:
        notes["client-sees-account"] = (
            "The page and the narratives say what moved the finish since the earlier update, with the revisions that "
            "did, and removed work by name. They leave out what a reviewer would ask about."
        )
    if cut.assumptions:
        notes["client-sees-assumptions"] = (
            "The client is told which measures are estimates, but not the figures behind them. If those are the "
            "defaults, anyone with this tool can work the costs out."
            if recorded_markup(result.inputs)
            else "The assumptions behind the chosen measures are stated, with their rates."
        )
    has_subprojects = any(each.inserted for each in schedule.activities)
    if has_subprojects or any(each.kind is Kind.EXTERNAL for each in schedule.activities):
        notes["client-sees-other-projects"] = (
            "Other projects' activities that are linked to this one keep their IDs, names and dates, and their "
            "project's ID or file name." + " A subproject's row keeps its totals too." * has_subprojects
        )
    return [Notice(code, text, severity=Severity.NOTE) for code, text in notes.items()]
