"""Counts what a conversion left out, by looking for each value of its input in its output."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from functools import lru_cache
from itertools import repeat
from typing import TypeAlias

from tctp_bridge.formats.xer.calendars import WorkingTimes, parse_working_times, working_times_text
from tctp_bridge.formats.xer.from_pmxml import RowMaker, working_times_of
from tctp_bridge.formats.xer.tables import LINE, Xer, XerRow
from tctp_bridge.formats.xer.vocabulary import MAPS
from tctp_bridge.formats.xml import Element, children, local_name, texts_of
from tctp_bridge.model.notices import Notice, Severity
from tctp_bridge.model.wording import some

Fields: TypeAlias = Mapping[str, str]

_NOTHING = ("", "false", "N")
_WORKING_TIME = ("StandardWorkWeek", "HolidayOrExceptions")
_MARKS = "\ufeff" + "\ufeff".encode().decode("cp1252")  # P6 starts notes with one, often garbled
_FIELDS_NAMED = 4
_DATES_AND_COSTS = frozenset({"TASK", "TASKPRED", "TASKRSRC", "PROJCOST", "CALENDAR"})


class Census:
    """A count of the records and values that a conversion lost, whatever their kind."""

    def __init__(self) -> None:
        self._records: Counter[str] = Counter()
        self._values: dict[str, Counter[str]] = defaultdict(Counter)

    def lose_record(self, kind: str) -> None:
        self._records[kind] += 1

    def lose_value(self, kind: str, field: str) -> None:
        self._values[kind][field] += 1

    def compare(self, kind: str, before: Fields, after: Fields | None) -> None:
        """Count what a record lost, given both versions in one format. An absent value stands for zero or for no."""
        if after is None:
            self.lose_record(kind)
            return
        for field, text in before.items():
            if text and text != (other := after.get(field, "")) and _is_lost(text, other):
                self.lose_value(kind, field)

    def notices(self, source: str, target: str) -> list[str]:
        """Say what was lost. That is only a note where an XER lost no record that dates or costs depend on."""
        parts = []
        if self._records:
            kinds = ", ".join(f"{count:,} {kind}" for kind, count in self._records.most_common())
            parts.append(f"{_counted(self._records.total(), 'record')} ({kinds})")
        if self._values:
            totals = Counter({kind: fields.total() for kind, fields in self._values.items()})
            kinds = "; ".join(
                f"{count:,} of {kind}: {some((name for name, _ in self._values[kind].most_common()), _FIELDS_NAMED)}"
                for kind, count in totals.most_common()
            )
            parts.append(f"{_counted(totals.total(), 'value')} ({kinds})")
        if not parts:
            return []
        text = f"From {source} to {target}, these could not be carried: {' and '.join(parts)}."
        is_harmless = source == "XER" and _DATES_AND_COSTS.isdisjoint(self._records)
        return [
            Notice("values-not-carried", text, severity=Severity.NOTE if is_harmless else Severity.WARNING)
        ]


def is_nothing(text: str) -> bool:
    return text in _NOTHING or as_number(text) == 0


def as_number(text: str) -> float | None:
    try:
        number = float(text.replace(",", ".")) if text[-1:].isdigit() else math.nan
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def census_of_xer(xer: Xer, pmxml: Element) -> Census:
    """Count what the PMXML lost, by turning it into rows again and comparing those with the file's."""
    census, written, blanks = Census(), RowMaker(pmxml).all_rows(), repeat("")
    for table in xer.names:
        identity = MAPS[table].identity if table in MAPS else ()
        twins = {tuple(map(row.get, identity, blanks)): row for row in written.get(table, ())}
        for row in xer.rows(table):
            twin = twins.get(tuple(map(row.get, identity, blanks)))
            census.compare(table, _comparable(row), twin and _comparable(twin))
    return census


def census_of_pmxml(before: Element, after: Element) -> Census:
    census, twins = Census(), {key: fields for _, key, fields in _records(after, ())}
    for kind, key, fields in _records(before, ()):
        if key[:-1] in twins or len(key) == 1:  # else it was lost together with what held it
            census.compare(kind, fields, twins.get(key))
    return census


def _comparable(row: XerRow) -> XerRow:
    """Return the row without the cells that only number it, and with its working times in one spelling."""
    cells = row.copy()
    cells.pop(LINE, None)
    cells.pop("schedoptions_id", None)
    if "clndr_data" in cells:
        try:
            cells["clndr_data"] = _times_text(parse_working_times(cells["clndr_data"]))
        except ValueError:
            cells["clndr_data"] = "unreadable"
    return cells


def _records(
    holder: Element, path: tuple[Hashable, ...]
) -> Iterator[tuple[str, tuple[Hashable, ...], Fields]]:
    for element in holder.iterchildren("{*}*"):
        if len(element) and (kind := local_name(element)) not in (
            *_WORKING_TIME,
            "ProjectList",
            "ScheduleOptions",
        ):
            fields = texts_of(element)
            names = (
                ("ObjectId",)
                if "ObjectId" in fields
                else [name for name in fields if name.endswith("ObjectId")]
            )
            own = (
                kind,
                *(fields[name] for name in sorted(names) if name not in ("ProjectObjectId", "WBSObjectId")),
            )
            for options in children(element, "ScheduleOptions"):  # versions differ in which holds an option
                fields = texts_of(options) | fields
            if kind == "Calendar":
                fields["working times"] = _times_text(working_times_of(element))
            # A link between projects may stand in either.
            key = (own,) if kind == "Relationship" and local_name(holder) == "Project" else (*path, own)
            yield kind, key, fields
            if kind != "BaselineProject":
                yield from _records(element, key)


def _times_text(times: WorkingTimes) -> str:
    return working_times_text(times) if any(times) else ""


@lru_cache(maxsize=1 << 12)
def _is_lost(text: str, other: str) -> bool:
    return not is_nothing(text) and not _is_same(text, other)


def _is_same(text: str, other: str) -> bool:
    first, second = as_number(text), as_number(other)
    if first is not None and second is not None:
        return math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-4)
    return text.lstrip(_MARKS).split() == other.split() or {text, other} == {"true", "1"}


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
