"""A PMXML project's WBS, activities and relationships."""

from collections import defaultdict

from tctp_bridge.formats import pmxml
from tctp_bridge.formats.xml import Element, children
from tctp_bridge.importers.pmxml.calendars import Calendars
from tctp_bridge.importers.pmxml.carriers import ACTIVITY_COST_FIELDS, Carriers
from tctp_bridge.importers.pmxml.options import options_of, read_rules
from tctp_bridge.importers.record import Record, tags
from tctp_bridge.importers.remarks import Remarks
from tctp_bridge.model.calendar import Calendar, same_hours
from tctp_bridge.model.limits import MAX_OUTLINE_DEPTH, MAX_SPAN_MINUTES
from tctp_bridge.model.schedule import Activity, Constraint, ConstraintType, Kind, Link, LinkType, Schedule
from tctp_bridge.model.units import Instant

_ACTIVITY_FIELDS = ACTIVITY_COST_FIELDS + tags(
    "Id ObjectId Name Type Status WBSObjectId CalendarObjectId PlannedDuration RemainingDuration ActualDuration "
    "StartDate FinishDate PlannedStartDate PlannedFinishDate RemainingEarlyStartDate RemainingEarlyFinishDate "
    "ActualStartDate ActualFinishDate SuspendDate ResumeDate ExpectedFinishDate ExternalEarlyStartDate "
    "ExternalLateFinishDate PrimaryConstraintType PrimaryConstraintDate SecondaryConstraintType "
    "SecondaryConstraintDate"
)
_CONSTRAINT_CODES = {pmxml.AS_LATE_AS_POSSIBLE: None, **pmxml.CONSTRAINT_TYPES}


def read_pmxml(root: Element, project_id: str | None, place: str, warnings: list[str]) -> Schedule:
    project = Record(pmxml.find_project(root, project_id, place), place)
    for name in ("WBS", "Activity", "Relationship", "ResourceAssignment", "ActivityExpense"):
        for stray in children(root, name):
            raise Record(stray, place).error("it stands outside any Project", "Move it inside its own.")
    return _Reader(Record(root, place), project, warnings).schedule()


class _Reader:
    def __init__(self, root: Record, project: Record, warnings: list[str]) -> None:
        self._root, self._project, self._warnings = root, project, warnings
        start, data_date = (
            project.instant("PlannedStartDate") or project.instant("StartDate"),
            project.instant("DataDate"),
        )
        if start is None and data_date is None:
            raise project.error("it has neither PlannedStartDate nor DataDate, so nothing can be dated")
        self._start, self._data_date = start or data_date or 0, data_date or start or 0
        self._calendars = Calendars(root, warnings)
        self._calendar = self._calendars.of_project(project)
        self._carriers = Carriers(root, project, self._calendars, self._data_date)
        self._options = options_of(project)
        self._remarks = Remarks(project.place)
        self._activities: list[Activity] = []
        self._records: dict[str, Record] = {}  # these two by an activity's ObjectId
        self._position: dict[str, int] = {}

    def schedule(self) -> Schedule:
        elements = self._read_wbs()
        self._read_activities(elements)
        links = self._read_links()
        self._warnings += self._remarks.sentences()
        currencies = self._root.records("DisplayCurrency", "Currency") + self._root.records("Currency")
        return Schedule(
            self._project.text("Name") or self._project.text("Id"),
            self._start,
            self._calendar,
            tuple(self._activities),
            tuple(links),
            read_rules(self._project),
            self._carriers.resources,
            self._project.text("Id"),
            self._data_date,
            self._project.instant("MustFinishByDate"),
            currencies[0].text("Symbol") if currencies else "",
            self._project.place,
        )

    def _read_wbs(self) -> dict[str, int]:
        """Returns each element's position by ObjectId."""
        records = sorted(self._project.records("WBS"), key=lambda record: record.number("SequenceNumber"))
        known = {record.text("ObjectId") for record in records}
        beneath: dict[str | None, list[Record]] = defaultdict(list)
        for record in records:
            parent = record.text("ParentObjectId")
            beneath[parent if parent and parent in known else None].append(record)
        separator = self._project.text("WBSCodeSeparator") or "."
        elements: dict[str, int] = {}

        def add(record: Record, parent: int | None, prefix: str, depth: int) -> None:
            if depth > MAX_OUTLINE_DEPTH:
                raise record.error(f"it lies more than {MAX_OUTLINE_DEPTH} levels deep", "Flatten the WBS.")
            code, object_id = prefix + record.text("Code"), record.text("ObjectId")
            position = elements[object_id] = len(self._activities)
            name = record.text("Name")
            self._activities.append(
                Activity(code, name, self._calendar, 0, Kind.SUMMARY, parent, object_id, wbs=code)
            )
            for child in beneath.pop(object_id, []):
                add(child, position, code + separator, depth + 1)

        for record in beneath.pop(None, []):
            add(record, None, "", 1)
        for unreached in beneath.values():
            raise unreached[0].error("its parents form a loop")
        return elements

    def _read_activities(self, elements: dict[str, int]) -> None:
        keys = set()
        for record in self._project.activity_records("Activity", tags=_ACTIVITY_FIELDS):
            key, object_id = record.text("Id"), record.text("ObjectId")
            if not key or not object_id or key in keys or object_id in self._position:
                raise record.error("its Id or ObjectId is missing, or is another activity's too")
            keys.add(key)
            self._records[object_id], self._position[object_id] = record, len(self._activities)
            self._activities.append(self._activity(record, elements.get(record.text("WBSObjectId"))))

    def _activity(self, record: Record, parent: int | None) -> Activity:
        kind = record.code("Type", pmxml.ACTIVITY_TYPES) or Kind.TASK
        actual_start, actual_finish = record.instant("ActualStartDate"), record.instant("ActualFinishDate")
        if kind in (Kind.START_MILESTONE, Kind.FINISH_MILESTONE):
            actual_start = actual_finish = (
                (actual_start or actual_finish)
                if kind is Kind.START_MILESTONE
                else (actual_finish or actual_start)
            )
        if {"Completed": actual_finish, "In Progress": actual_start}.get(record.text("Status"), True) is None:
            self._remarks.add(
                "lacks the actual dates that its status implies, and is scheduled by those it has", record
            )
        duration = _remaining_minutes(record) if kind is Kind.TASK and actual_finish is None else 0
        calendar = own_calendar = self._calendars.named_by(record) or self._calendar
        if record.text("Type") == "Resource Dependent" and actual_finish is None:
            calendar, duration = self._driven_by_resources(record, calendar, duration)
        costs = self._carriers.costs(record)
        stored_start, stored_finish = _stored_dates(record, kind)
        expects = self._options.flag("UseExpectedFinishDates", default=True) and actual_finish is None
        return Activity(
            record.text("Id"),
            record.text("Name"),
            calendar,
            duration,
            kind,
            parent,
            source_id=record.text("ObjectId"),
            wbs="" if parent is None else self._activities[parent].wbs,
            cost=costs.at_completion,
            actual_cost=costs.actual,
            assignment_cost=costs.of_assignments,
            constraints=self._constraints(record),
            as_late_as_possible=pmxml.AS_LATE_AS_POSSIBLE
            in (record.text("PrimaryConstraintType"), record.text("SecondaryConstraintType")),
            actual_start=actual_start,
            actual_finish=actual_finish,
            actual_duration=round(record.number("ActualDuration") * 60) if actual_start else 0,
            stop=record.instant("SuspendDate"),
            resume=record.instant("ResumeDate"),
            expected_finish=record.instant("ExpectedFinishDate") if expects and kind is Kind.TASK else None,
            assignments=self._carriers.assignments(record, duration),
            stored_start=stored_start,
            stored_finish=stored_finish,
            own_calendar=own_calendar,
        )

    def _driven_by_resources(self, record: Record, calendar: Calendar, duration: int) -> tuple[Calendar, int]:
        work = self._carriers.driving_work(record)
        if record.text("ActualStartDate"):
            # Its remaining duration is what P6 made of the assignments at this data date, on its own calendar.
            if not all(same_hours(calendar, theirs) for theirs, _ in work):
                self._remarks.add(
                    "is resource dependent and started; what remains is dated on its own calendar", record
                )
            return calendar, duration
        if not all(same_hours(work[0][0], theirs) for theirs, _ in work):
            self._remarks.add(
                "depends on resources with different calendars; the slowest sets its dates", record
            )
        return work[0] if work else (calendar, duration)

    def _constraints(self, record: Record) -> tuple[Constraint, ...]:
        constraints = []
        for rank in ("Primary", "Secondary"):
            kind, date = (
                record.code(f"{rank}ConstraintType", _CONSTRAINT_CODES),
                record.instant(f"{rank}ConstraintDate"),
            )
            if kind is not None and date is None:
                self._remarks.add("has a constraint without a date, which is left out", record)
            elif kind is not None and date is not None:
                constraints.append(Constraint(kind, date))
        if not self._options.flag("IgnoreOtherProjectRelationships"):
            # P6 keeps the effect of links to projects that were not exported in these two dates.
            if (earliest := record.instant("ExternalEarlyStartDate")) is not None:
                constraints.append(Constraint(ConstraintType.START_NO_EARLIER, earliest))
            if (latest := record.instant("ExternalLateFinishDate")) is not None:
                constraints.append(Constraint(ConstraintType.DEADLINE, latest))
        return tuple(constraints)

    def _read_links(self) -> list[Link]:
        own, elsewhere = self._records, None
        links: dict[Link, None] = {}  # a link between two projects can stand in both
        for record in self._root.records("Project", "Relationship"):
            ends = record.text("PredecessorActivityObjectId"), record.text("SuccessorActivityObjectId")
            inside = [own[end] for end in ends if end in own]
            if len(inside) == 1 and not self._options.flag("IgnoreOtherProjectRelationships"):
                elsewhere = elsewhere or self._other_activities()
                outside = ends[ends[0] in own]
                if not self._hold_external(elsewhere.get(outside)):
                    self._remarks.add(
                        "is linked to an activity whose dates are not in this file; that link is left out",
                        inside[0],
                    )
                    continue
                self._remarks.add(
                    "is linked to another project, which is held at its stored dates", inside[0]
                )
            elif len(inside) < 2:
                continue
            kind, lag = record.code("Type", pmxml.LINK_TYPES) or LinkType.FS, round(record.number("Lag") * 60)
            if abs(lag) > MAX_SPAN_MINUTES:
                raise record.error(f"Lag is '{record.text('Lag')}' hours, which is too long", field="Lag")
            links[Link(self._position[ends[0]], self._position[ends[1]], kind, lag)] = None
        return list(links)

    def _other_activities(self) -> dict[str, Record]:
        return {
            record.text("ObjectId"): record
            for project in children(self._root.element, "Project")
            if project is not self._project.element
            for record in Record(project, self._root.place).records("Activity", tags=_ACTIVITY_FIELDS)
        }

    def _hold_external(self, record: Record | None) -> bool:
        """Add another project's activity. Returns whether it has dates to be held at."""
        if record is None:
            return False
        object_id = record.text("ObjectId")
        start, finish = _stored_dates(record, record.code("Type", pmxml.ACTIVITY_TYPES) or Kind.TASK)
        if object_id not in self._position and start is not None and finish is not None:
            self._position[object_id] = len(self._activities)
            calendar = self._calendars.named_by(record) or self._calendar
            self._activities.append(
                Activity(
                    record.text("Id"),
                    record.text("Name"),
                    calendar,
                    kind=Kind.EXTERNAL,
                    source_id=object_id,
                    stored_start=start,
                    stored_finish=finish,
                )
            )
        return object_id in self._position


def _remaining_minutes(activity: Record) -> int:
    field = "RemainingDuration" if activity.text("RemainingDuration") else "PlannedDuration"
    if not activity.text(field):
        raise activity.error("it has neither RemainingDuration nor PlannedDuration")
    minutes = round(activity.number(field) * 60)
    if not 0 <= minutes <= MAX_SPAN_MINUTES:
        raise activity.error(
            f"{field} is '{activity.text(field)}' hours, which is negative or too long", field=field
        )
    return minutes


def _stored_dates(activity: Record, kind: Kind) -> tuple[Instant | None, Instant | None]:
    """What P6 last computed; planned dates can be older than that."""
    start, finish = (
        next(
            filter(
                None,
                (
                    activity.instant(f"{prefix}{end}Date")
                    for prefix in ("Actual", "RemainingEarly", "", "Planned")
                ),
            ),
            None,
        )
        for end in ("Start", "Finish")
    )
    if kind is Kind.START_MILESTONE:
        return start or finish, start or finish
    return (finish or start, finish or start) if kind is Kind.FINISH_MILESTONE else (start, finish)
