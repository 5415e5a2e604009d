"""MS Project XML: its codes and units."""

import re
from collections import Counter
from collections.abc import Iterable

from tctp_bridge.formats.editing import listed
from tctp_bridge.formats.values import remembered
from tctp_bridge.formats.xml import Element, local_name, text_of
from tctp_bridge.model.schedule import ConstraintType, Link, LinkType

NAMESPACE = "http://schemas.microsoft.com/project"
NO_RESOURCE = "-65535"  # the placeholder assignment of a task without resources
FIXED_UNITS, FIXED_DURATION, FIXED_WORK = "0", "1", "2"  # a task's Type
MATERIAL = "0"  # a resource's Type
MAX_UID = 2_097_151
LONGEST_CALENDAR_NAME = 51
CURRENCY_CODE_LENGTH = 3
TENTHS = 10  # lags, slack and delays count tenths of a minute

LINK_TYPES = {"0": LinkType.FF, "1": LinkType.FS, "2": LinkType.SF, "3": LinkType.SS}
AS_SOON_AS_POSSIBLE, AS_LATE_AS_POSSIBLE = "0", "1"
CONSTRAINT_TYPES = {
    "2": ConstraintType.MUST_START,
    "3": ConstraintType.MUST_FINISH,
    "4": ConstraintType.START_NO_EARLIER,
    "5": ConstraintType.START_NO_LATER,
    "6": ConstraintType.FINISH_NO_EARLIER,
    "7": ConstraintType.FINISH_NO_LATER,
}
LINK_CODES = {kind: code for code, kind in LINK_TYPES.items()}
CONSTRAINT_CODES = {kind: code for code, kind in CONSTRAINT_TYPES.items()}

# The order of an assignment's fields.
ASSIGNMENT = listed("""
    UID GUID TaskUID ResourceUID PercentWorkComplete ActualCost ActualFinish ActualOvertimeCost
    ActualOvertimeWork ActualStart ActualWork ACWP Confirmed Cost CostRateTable RateScale CostVariance CV
    Delay Finish FinishVariance Hyperlink HyperlinkAddress HyperlinkSubAddress WorkVariance
    HasFixedRateUnits FixedMaterial LevelingDelay LevelingDelayFormat LinkedFields Milestone Notes
    Overallocated OvertimeCost OvertimeWork PeakUnits RegularWork RemainingCost RemainingOvertimeCost
    RemainingOvertimeWork RemainingWork ResponsePending Start Stop Resume StartVariance Summary SV Units
    UpdateNeeded VAC Work WorkContour BCWS BCWP BookingType CreationDate BudgetCost BudgetWork
    ExtendedAttribute Baseline TimephasedData
""")

DAYS, ELAPSED_DAYS, PERCENT, ELAPSED_PERCENT = 7, 8, 19, 20  # as the format of a duration or lag
ESTIMATED = 32  # added to a duration format
_OPTIONAL_DATES = (
    "Start Finish ManualStart ManualFinish ActualStart ActualFinish Stop Resume Deadline StatusDate"
)
NO_DATES = ("0001-01-01", "1899-12-3", "1900-01-01", "1970-01-01", "1984-01-01T00:00", "2000-01-01T00:00")
# Days and longer units are refused: a file does not say whether they are working or clock time.
_DURATION = re.compile(r"-?P(?:0+[YMD])*T(?:(-?[\d.]+)H)?(?:(-?[\d.]+)M)?(?:(-?[\d.]+)S)?")


def currency_code(symbol: str) -> str:
    """Return the ISO code for a currency symbol, or XXX, which means no currency. The schema requires a code."""
    is_code = re.fullmatch("[A-Z]{3}", symbol)
    return symbol if is_code else {"$": "USD", "€": "EUR", "£": "GBP", "₹": "INR"}.get(symbol, "XXX")


def is_elapsed(duration_format: int) -> bool:
    return duration_format % ESTIMATED in (4, 6, ELAPSED_DAYS, 10, 12, ELAPSED_PERCENT)


def is_percent(unit_format: int) -> bool:
    return unit_format % ESTIMATED in (PERCENT, ELAPSED_PERCENT)


def days_format(elapsed: bool) -> int:
    return ELAPSED_DAYS if elapsed else DAYS


def lag_fields(link: Link) -> tuple[float, int]:
    """Return the link's LinkLag and LagFormat."""
    if link.lag_percent:
        return link.lag_percent, ELAPSED_PERCENT if link.elapsed else PERCENT
    return link.lag * TENTHS, days_format(link.elapsed)


def parse_duration(text: str) -> float:
    """Parse a duration such as `PT40H0M0S` into minutes. Project puts a minus sign after the T, others before the P."""
    match = _DURATION.fullmatch(text)
    if match is None or not any(match.groups()):
        raise ValueError(text)
    hours, minutes, seconds = (abs(float(part or 0)) for part in match.groups())
    return (-1 if "-" in text else 1) * (hours * 60 + minutes + seconds / 60)


@remembered
def span_text(seconds: int) -> str:
    minutes, rest = divmod(abs(seconds), 60)
    return f"PT{'-' if seconds < 0 else ''}{minutes // 60}H{minutes % 60}M{rest}S"


@remembered
def seconds_of(text: str) -> int:
    try:
        return round(parse_duration(text) * 60)
    except ValueError:
        return 0


def drop_placeholder_dates(root: Element) -> list[str]:
    """Remove the dates that some programs write where they mean no date, and return the days that were removed."""
    first, last = text_of(root, "StartDate")[:10], text_of(root, "FinishDate")[:10]
    found = []
    for element in list(root.iter(*(f"{{*}}{name}" for name in _OPTIONAL_DATES.split()))):
        text = element.text
        if text and text.startswith(NO_DATES) and not first <= text[:10] <= (last or "9"):
            owner = element.getparent()
            if local_name(owner) in ("Project", "Task", "Assignment"):
                owner.remove(element)
                found.append(text[:10])
    return found


def outline_numbers(parents: Iterable[int | None]) -> list[str]:
    """Return each task's outline number, such as 2.1, given the position of each task's summary."""
    numbers, held = list[str](), Counter[int | None]()
    for parent in parents:
        held[parent] += 1
        numbers.append(f"{held[parent]}" if parent is None else f"{numbers[parent]}.{held[parent]}")
    return numbers
