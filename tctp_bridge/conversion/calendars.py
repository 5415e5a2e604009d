"""The calendars that activities are worked on, written out in full so that nothing depends on inheritance."""

from abc import ABC, abstractmethod

from tctp_bridge.exporters.mspdi import calendars as ms_project
from tctp_bridge.formats.editing import UNORDERED, XmlEditor, tags
from tctp_bridge.formats.java.schema import add, edit, put
from tctp_bridge.formats.mspdi import LONGEST_CALENDAR_NAME
from tctp_bridge.formats.pmxml import working_time_markup
from tctp_bridge.formats.xml import Element, by_id, child, escape, text_of
from tctp_bridge.model.calendar import Calendar, same_hours


class _CalendarWriter(ABC):
    def __init__(self, elements: dict[str, Element], shared: list[str]) -> None:
        self._unclaimed = {text_of(elements[key], "Name"): (key, elements[key]) for key in shared}
        self._last_id = max(map(int, elements), default=0)
        self._ids: dict[Calendar, str] = {}

    def id_of(self, calendar: Calendar) -> str:
        """Return the ID of a written calendar with these hours.

        If there is none yet, MPXJ's calendar of that name is filled in afresh, or else a new one is added.
        """
        if calendar not in self._ids:
            twins = (key for other, key in self._ids.items() if same_hours(other, calendar))
            self._ids[calendar] = next(twins, "") or self._write(calendar)
        return self._ids[calendar]

    def _write(self, calendar: Calendar) -> str:
        if calendar.name not in self._unclaimed:
            self._last_id += 1
            self._unclaimed[calendar.name] = (str(self._last_id), self._new(self._last_id, calendar.name))
        key, element = self._unclaimed.pop(calendar.name)
        self._fill(element, calendar)
        return key

    @abstractmethod
    def _new(self, number: int, name: str) -> Element: ...

    @abstractmethod
    def _fill(self, element: Element, calendar: Calendar) -> None: ...


class P6CalendarWriter(_CalendarWriter):
    def __init__(self, root: Element) -> None:
        self._root, elements = root, by_id(root, "Calendar")
        super().__init__(
            elements, [key for key, each in elements.items() if text_of(each, "Type") == "Global"]
        )

    def _new(self, number: int, name: str) -> Element:
        return add(
            self._root, "Calendar", IsDefault=0, IsPersonal=0, Name=name, ObjectId=number, Type="Global"
        )

    def _fill(self, element: Element, calendar: Calendar) -> None:
        put(element, BaseCalendarObjectId=None, StandardWorkWeek=None, HolidayOrExceptions=None)
        put(element, HoursPerDay=calendar.minutes_per_day / 60, HoursPerWeek=calendar.minutes_per_week / 60)
        edit(element).add(working_time_markup(calendar.week, calendar.exceptions))


class MsProjectCalendarWriter(_CalendarWriter):
    def __init__(self, root: Element) -> None:
        self._holder, elements = child(root, "Calendars"), by_id(root, "Calendars", "Calendar", key="UID")
        super().__init__(
            elements, [key for key, each in elements.items() if text_of(each, "IsBaseCalendar") == "1"]
        )

    def _new(self, number: int, name: str) -> Element:
        suffix = f" ({number})"  # names must differ
        name = escape(name[: LONGEST_CALENDAR_NAME - len(suffix)] + suffix)
        return XmlEditor(self._holder, UNORDERED).add(
            tags(Calendar=ms_project.base_calendar_fields(number, name))
        )[0]

    def _fill(self, element: Element, calendar: Calendar) -> None:
        editor = XmlEditor(element, UNORDERED)
        for name in ("WeekDays", "Exceptions", "WorkWeeks"):
            editor.drop(name)
        editor.add(ms_project.working_time_markup(calendar))
