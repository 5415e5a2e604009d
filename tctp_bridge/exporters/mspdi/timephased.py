"""Work and cost spread over time. A row spreads its amount evenly over its working time."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from tctp_bridge.exporters.editing.timing import CachedCalendar, Period
from tctp_bridge.exporters.mspdi.fields import MspdiRow
from tctp_bridge.formats.mspdi import seconds_of, span_text
from tctp_bridge.formats.values import date_text, instant_of
from tctp_bridge.formats.xml import text_of
from tctp_bridge.model.units import Instant

REMAINING_WORK, ACTUAL_WORK, ACTUAL_OVERTIME, PERCENT_COMPLETE = 1, 2, 3, 11
_ACCRUES_AT_START, _ACCRUES_AT_END = "1", "2"


class Piece(NamedTuple):
    start: Instant
    finish: Instant
    amount: float  # seconds of work, or cents


def read_work(owner: MspdiRow, kinds: Collection[int]) -> list[Piece]:
    """Return, in order, the rows of those kinds that hold any work."""
    wanted, pieces = {str(kind) for kind in kinds}, []
    for row in owner.all("TimephasedData"):
        if text_of(row, "Type") in wanted and (work := seconds_of(text_of(row, "Value"))):
            start, finish = instant_of(text_of(row, "Start")), instant_of(text_of(row, "Finish"))
            if start is not None and finish is not None:
                pieces.append(Piece(start, finish, work))
    return sorted(pieces)


def gaps_between(worked: Sequence[Piece], clock: CachedCalendar) -> list[Period]:
    """Return the periods of working time that sorted pieces leave free between them."""
    gaps, reached = [], worked[0].finish if worked else 0
    for start, finish, _ in worked:
        if clock.between(reached, start) > 0:
            gaps.append((reached, start))
        reached = max(reached, finish)
    return gaps


def drop_rows(owner: MspdiRow, *kinds: int) -> None:
    if "TimephasedData" in owner:
        unwanted = {str(kind) for kind in kinds}
        owner.drop("TimephasedData", lambda row: text_of(row, "Type") in unwanted)


def rows_markup(kind: int, uid: str, pieces: Iterable[Piece], *, is_cost: bool = False) -> str:
    """Return the XML of a row for each piece, rounded so that the rows add up to the whole."""
    rows, exact, written = [], 0.0, 0
    for start, finish, amount in pieces:
        exact += amount
        value = round(exact) - written
        written += value
        rows.append(
            f"<TimephasedData><Type>{kind}</Type><UID>{uid}</UID><Start>{date_text(start)}</Start>"
            f"<Finish>{date_text(finish)}</Finish><Unit>{2 if is_cost else 1}</Unit>"
            f"<Value>{value if is_cost else span_text(value)}</Value></TimephasedData>"
        )
    return "".join(rows)


def with_idle_rows(pieces: Sequence[Piece], clock: CachedCalendar) -> list[Piece]:
    """Add a row of no work for each gap between the pieces, which is how Project recognises a split."""
    rows = list(pieces[:1])
    for before, after in pairwise(pieces):
        if clock.between(before.finish, after.start) > 0:
            rows.append(Piece(before.finish, after.start, 0))
        rows.append(after)
    return rows


def spread(total: float, shape: Sequence[Piece], period: Period) -> list[Piece]:
    """Spread an amount in the proportions of `shape`, or evenly over the period if that is empty."""
    if not total:
        return []
    if not shape or not (whole := sum([piece.amount for piece in shape])):
        return [Piece(period[0], period[1], total)]
    return [Piece(start, finish, total * amount / whole) for start, finish, amount in shape]


def accrue(cost: float, accrual: str, shape: Sequence[Piece], period: Period) -> list[Piece]:
    if accrual in (_ACCRUES_AT_START, _ACCRUES_AT_END):
        start, finish = period
        instant = finish if accrual == _ACCRUES_AT_END else start
        return spread(cost, (), (instant, instant))
    return spread(cost, shape, period)


def combine(pieces: list[Piece], clock: CachedCalendar) -> list[Piece]:
    """Add up pieces that may overlap. The result is in order, with a piece for each stretch of even rate."""
    if len(pieces) < 2:
        return pieces
    rate_change: dict[int, float] = defaultdict(float)
    lumps: dict[int, float] = defaultdict(float)
    starts, finishes, _ = zip(*pieces, strict=True)
    worked = {instant: clock.worked(instant) for instant in sorted({*starts, *finishes})}
    # Many instants share a mark of working time: a row closes at the first, and the next opens at the last.
    opens = dict(zip(worked.values(), worked, strict=True))
    closes = dict(zip(reversed(worked.values()), reversed(worked), strict=True))
    for start, finish, amount in pieces:
        first, last = worked[start], worked[finish]
        if last > first:
            rate_change[first] += amount / (last - first)
            rate_change[last] -= amount / (last - first)
        else:
            lumps[first] += amount
    rows, rate, since = [], 0.0, 0
    for mark in sorted({mark for mark, change in rate_change.items() if abs(change) > 1e-9} | set(lumps)):
        instant = closes[mark]
        if abs(rate) > 1e-7:
            rows.append(Piece(opens[since], instant, rate * (mark - since)))
        if mark in lumps:
            rows.append(Piece(instant, instant, lumps[mark]))
        rate, since = rate + rate_change[mark], mark
    return rows
