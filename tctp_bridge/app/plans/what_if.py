"""A finished run at the prices of the page's `What if`. Nothing here writes a file."""

import json
import threading
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, TypeAlias

import tctp_bridge
from tctp_bridge.model.result import Result, document_of
from tctp_bridge.model.units import MINUTES_PER_DAY, finish_day, show_instant, show_money, to_date
from tctp_bridge.pipeline.output import Output
from tctp_bridge.pipeline.prices import NO_DEADLINE, with_markup
from tctp_bridge.pipeline.results import recorded_output
from tctp_bridge.pipeline.settings import Settings
from tctp_bridge.reports.audience import view_of
from tctp_bridge.reports.page.figures import figures_of, priced_figures_of, prices_of, quoted_figures_of
from tctp_bridge.reports.page.moments import EPOCH
from tctp_bridge.reports.page.page import report_body
from tctp_bridge.reports.page.risk_review import risk_of
from tctp_bridge.runs.layout import RESULT

PagePrices: TypeAlias = Mapping[str, Any]
"""Prices as `prices_of` gives them to the page."""

_RATES = {"overhead": "indirect", "penalty": "penalty", "bonus": "bonus"}  # the page's name, and the option's
_NO_RATE = {"cents": 0, "perCalendarDay": False}
_LAST_DEADLINE = 8000 * 365 * MINUTES_PER_DAY  # a date's year has four digits
_RUNS_IN_MEMORY = 4  # a run, and its curves before, during and after an objection

# Plans of one run share a scheduler, which only one thread may use at a time.
one_at_a_time = threading.RLock()


@dataclass(frozen=True)
class PricedRun:
    result: Result

    @cached_property
    def body(self) -> str:
        with one_at_a_time:
            return report_body(view_of(self.result, for_app=True))

    @cached_property
    def figures(self) -> dict[str, Any]:
        with one_at_a_time:
            return figures_of(view_of(self.result, for_app=True))

    @cached_property
    def priced_figures(self) -> dict[str, Any]:
        with one_at_a_time:
            return priced_figures_of(view_of(self.result, for_app=True))

    @cached_property
    def quoted_figures(self) -> dict[str, Any]:
        with one_at_a_time:
            return quoted_figures_of(view_of(self.result, for_app=True))

    @cached_property
    def prices(self) -> dict[str, Any]:
        return prices_of(self.result.problem)

    def output(self, format: str | None = None) -> Output:
        settings = recorded_output(self.result).overridden_by(Settings({"format": format}))
        return Output.read(settings, document_of(self.result))

    def answer(self, select: str) -> str:
        """Return the id of the one plan that the selection names."""
        with one_at_a_time:
            return _with_one_plan(self, select).selections[0].point_id

    def review(self, select: str) -> dict[str, Any] | None:
        """Return the page's record of that plan's risk review. The run has one only for the plans that it selected."""
        with one_at_a_time:
            return risk_of(view_of(_with_one_plan(self, select), for_app=True).selected[0])


_in_memory: dict[tuple[Path, int, int], PricedRun] = {}  # by folder and its stamp, the last used last


@lru_cache(maxsize=4)  # selecting a plan with random outcomes simulates it
def _with_one_plan(run: PricedRun, select: str) -> Result:
    result = tctp_bridge.select(run.result, select)
    if len(result.selections) != 1:
        raise tctp_bridge.InputError(f"'{select}' does not name one plan.")
    return result


def stored_run(folder: Path, just_written: Result | None = None) -> PricedRun:
    """Return the run at its own prices. Whoever has just written the folder can spare it being read."""
    with one_at_a_time:
        state = (folder / RESULT).stat()
        key = folder, state.st_mtime_ns, state.st_size
        known = _in_memory.pop(key, None)
        _in_memory[key] = known or PricedRun(just_written or tctp_bridge.load_result(folder))
        if len(_in_memory) > _RUNS_IN_MEMORY:
            del _in_memory[next(iter(_in_memory))]
        return _in_memory[key]


def priced_run(folder: Path, prices: PagePrices, markup: str | None = None) -> PricedRun:
    """Return the run at these prices, and with this mark-up or else its own.

    It always starts from the stored run, so earlier trials leave no trace.
    """
    with one_at_a_time:
        run = stored_run(folder)
        options = changed_options(run.prices, prices)
        run = _priced_run(run, json.dumps(options)) if options else run
        return _quoted_run(run, markup) if markup else run


@lru_cache(maxsize=3)
def _priced_run(run: PricedRun, options: str) -> PricedRun:
    return PricedRun(tctp_bridge.reprice(run.result, **json.loads(options)))


@lru_cache(maxsize=2)
def _quoted_run(run: PricedRun, markup: str) -> PricedRun:
    result = with_markup(run.result, markup)
    return run if result.inputs == run.result.inputs else PricedRun(result)


def sound_prices(prices: PagePrices) -> dict[str, Any]:
    """Return those of the rates and the deadline that are given in the page's form."""

    def has_whole(value: object, name: str, least: int, most: int) -> bool:
        return isinstance(value, dict) and type(value.get(name)) is int and least <= value[name] <= most

    def is_sound(name: str, value: Any) -> bool:
        if name == "deadline":
            return value is None or (has_whole(value, "time", 1 - EPOCH + MINUTES_PER_DAY, _LAST_DEADLINE))
        return has_whole(value, "cents", 0, 2**53) and isinstance(value.get("perCalendarDay"), bool)

    names = (*_RATES, "deadline")
    return {name: prices[name] for name in names if name in prices and is_sound(name, prices[name])}


def changed_options(stored: PagePrices, changed: PagePrices) -> dict[str, str]:
    """Return the options that take a run from its stored prices to the changed ones."""
    shown, options = {**stored, **changed}, {}
    deadline = shown["deadline"]
    for name, option in _RATES.items():
        rate = shown[name] if deadline or name == "overhead" else _NO_RATE
        if rate != stored[name] and (rate["cents"] or stored[name]["cents"]):
            options[option] = show_money(rate["cents"]).replace(",", "") + "/cd" * rate["perCalendarDay"]
    if (deadline or {}).get("time") != (stored["deadline"] or {}).get("time"):
        options["deadline"] = _as_typed(deadline["time"] + EPOCH) if deadline else NO_DEADLINE
    return options


def _as_typed(deadline: int) -> str:
    ends_a_day = deadline % MINUTES_PER_DAY == 0
    return to_date(finish_day(deadline)).isoformat() if ends_a_day else show_instant(deadline)
