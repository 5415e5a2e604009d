"""Which PMXML elements an XER file's rows make, and where. A row that belongs to nothing in the file is left out."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Collection, Container, Mapping, Sequence
from functools import cache
from itertools import repeat
from operator import getitem
from sys import intern
from typing import Generic, TypeVar

from tctp_bridge.formats import pmxml
from tctp_bridge.formats.editing import XSI, tags
from tctp_bridge.formats.values import number_text
from tctp_bridge.formats.xer.codes import CODES, INDICATORS, codec_of
from tctp_bridge.formats.xer.derived import DerivedFields
from tctp_bridge.formats.xer.projects import exported_projects
from tctp_bridge.formats.xer.tables import LINE, Xer, XerRow
from tctp_bridge.formats.xer.vocabulary import (
    CURVE_POINTS,
    EITHER,
    GLOBAL,
    KEYS,
    MAPS,
    TOP_WBS,
    UDF_VALUES,
    TableMap,
    target_of,
)
from tctp_bridge.formats.xml import SOURCE_LINE, escape, xml_text

_ROOT = ("", "")
_DISPLAY = TableMap("", "DisplayCurrency", GLOBAL, {}, {}, (), ())
_AT_ACTIVITYS_WBS = ("TASKRSRC", "PROJCOST", "TASKMEMO", "TASKPROC")
Made = TypeVar("Made")


def declared_version(xer: Xer) -> pmxml.Version:
    """Return the PMXML version to declare: the XER's own, or the first that can hold a baseline if that is later."""
    return max(pmxml.parse_version(xer.version) or pmxml.FIRST_WITH_BASELINES, pmxml.FIRST_WITH_BASELINES)


class FieldSpellings(dict[str, str]):
    """One field's text by its cell, worked out once for each distinct cell. It is empty where there is none."""

    def __init__(self, field: str, convert: Callable[[str], str], known: Container[str] | None) -> None:
        self.field, self._convert, self._known = intern(field), convert, known
        self[""] = ""

    def __missing__(self, cell: str) -> str:
        text = self._convert(cell) if self._known is None or cell in self._known else ""
        self[cell] = spelt = self._spelt(text if text.isprintable() else xml_text(text))
        return spelt

    def _spelt(self, text: str) -> str:
        return text


class PmxmlBuilder(ABC, Generic[Made]):
    """Settles which elements the rows make, and where. A subclass says what an element is `Made` as."""

    _spellings: type[FieldSpellings]

    def __init__(
        self,
        xer: Xer,
        tables: Collection[str],
        wanted: Mapping[str, Container[str]],
        *,
        numbered: bool = False,
        blanks: bool = False,
    ) -> None:
        self._wanted = wanted
        self._xer, self._tables, self._numbered, self._blanks = xer, tables, numbered, blanks
        self._derived = derived = DerivedFields(xer, is_brief=bool(wanted))
        self._projects = derived.projects
        self._activities = {
            key: row for key, row in derived.activities.items() if row.get("proj_id") in self._projects
        }
        tops = (row for row in reversed(xer.rows("PROJWBS")) if row.get("proj_node_flag") == "Y")
        self._tops = {row.get("proj_id", ""): row for row in tops}
        self._keys = cache(self._keys_of)
        self._code_types = self._code_type_projects() if "ACTVTYPE" in tables else {}
        self._udf_types = (
            {row.get("udf_type_id"): row for row in xer.rows("UDFTYPE")} if "UDFTYPE" in tables else {}
        )
        # Each element with its name, by the table and key of its holder.
        self._within: dict[tuple[str, str], list[tuple[str, Made]]] = defaultdict(list)

    @abstractmethod
    def _element(
        self,
        table: TableMap,
        attributes: dict[str, str],
        fields: tuple[str, ...],
        spelt: list[str],
        inner: Sequence[tuple[str, Made]],
    ) -> Made: ...

    @abstractmethod
    def _of_markup(self, markup: str) -> list[tuple[str, Made]]: ...

    def _opening(self) -> str:
        return f'<APIBusinessObjects xmlns="{pmxml.namespace_of(declared_version(self._xer))}" xmlns:xsi="{XSI}">'

    def _top_level(self) -> list[tuple[str, Made]]:
        maps = [MAPS[name] for name in self._tables if name != "PROJECT"]
        for each in sorted(maps, key=lambda each: (not each.is_nested, pmxml.nested_rank(each.element) or 0)):
            self._translate(each)
        self._translate(MAPS["PROJECT"])
        parts = sorted(self._within.pop(_ROOT), key=lambda part: pmxml.root_rank(part[0]))
        currencies = [made for name, made in parts if name == "Currency"]
        return [*self._shown_currency(currencies), *parts]

    def _shown_currency(self, currencies: list[Made]) -> list[tuple[str, Made]]:
        """Return the currency that the header names, if it names one.

        If no row describes it, its name serves as its symbol, so that it never shows another currency's.
        """
        if (row := self._xer.currency) is None:
            name = escape(xml_text(self._xer.currency_name))
            fields = tags(Id=name, Name=name, Symbol=name)
            return self._of_markup(tags(DisplayCurrency=tags(Currency=fields))) if name else []
        if not (key := row.get("curr_id")) or not currencies:
            return []
        shown = currencies[[each.get("curr_id") for each in self._xer.rows("CURRTYPE")].index(key)]
        return [(_DISPLAY.element, self._element(_DISPLAY, {}, (), [], [("Currency", shown)]))]

    def _translate(self, table: TableMap) -> None:
        keys: list[str] = []
        spellings: list[FieldSpellings] = []
        fields: tuple[str, ...] = ()
        derive, blanks = self._derived.of.get(table.table), repeat("")
        is_holder = table.table in ("PROJECT", "CALENDAR", "RSRCCURVDATA") or any(
            holder == table.table for holder, _ in self._within
        )
        for row in self._xer.rows(table.table):
            holder = self._holder(table, row)
            if holder is None:
                continue
            values = row | self._references(table, row, holder)
            if derive:
                values |= derive(row)
            if not keys:
                keys, spellings = self._fields(table, values)
                fields = tuple(each.field for each in spellings)
            spelt = list(map(getitem, spellings, map(values.get, keys, blanks)))
            attributes = {SOURCE_LINE: row[LINE]} if self._numbered else {}
            if table.table == "PROJECT":
                attributes |= self._stub_mark(row)
            inner = self._inner(table, row) if is_holder else ()
            self._within[holder].append(
                (table.element, self._element(table, attributes, fields, spelt, inner))
            )

    def _stub_mark(self, project: XerRow) -> dict[str, str]:
        """Return the attribute that marks a project as a stub, which only a link leads to. Others get none."""
        flag = project.get("export_flag")
        if not flag and any(row.get("export_flag") for row in exported_projects(self._xer)):
            return {pmxml.PARTIAL if self._numbered else "external": "true"}
        return {"external": "true"} if flag == "N" else {}

    def _fields(self, table: TableMap, values: XerRow) -> tuple[list[str], list[FieldSpellings]]:
        """Return the keys of the row's values that make fields, and the spellings of those fields.

        A derived value that has no column is keyed by its field's name.
        """
        present = self._xer.columns(table.table) | values.keys()
        named = {field: column for column, field in table.fields.items() if column in present}
        named |= {key: key for key in values if key[:1].isupper()}
        if table.element in self._wanted:
            named = {field: key for field, key in named.items() if field in self._wanted[table.element]}
        keys, spellings = [], []
        for field, key in sorted(named.items(), key=lambda each: (each[0] != "TypeObjectId", each[0])):
            target = target_of(table.table, key) if key != field else None
            known = None if target is None or target not in self._tables else self._keys(target)
            convert = str if key == field else codec_of(key).to_field
            keys.append(key)
            spellings.append(self._spellings(field, convert, known))
        return keys, spellings

    def _keys_of(self, table: str) -> set[str]:
        """Return the keys of a table that a field may refer to.

        The top of a WBS is left out, because PMXML refers to it by naming no WBS element.
        """
        keys = {row.get(KEYS[table], "") for row in self._xer.rows(table)}
        return keys - {row.get("wbs_id") for row in self._tops.values()} if table == "PROJWBS" else keys

    def _holder(self, table: TableMap, row: XerRow) -> tuple[str, str] | None:
        """Return the table and key of the row whose element holds this one's, or None if the row is left out."""
        if table.table == "UDFVALUE":
            kind = self._udf_types.get(row.get("udf_type_id"), {})
            return (kind["table_name"], row.get("fk_id", "")) if _is_known(kind) else None
        if table.is_nested:
            return table.scope, row.get(KEYS[table.scope], "")
        if table.scope == GLOBAL:
            return None if table.table == "UDFTYPE" and not _is_known(row) else _ROOT
        project = self._project_of(table, row)
        if project is not None and project in self._projects:
            return "PROJECT", project
        return _ROOT if table.scope == EITHER and project is not None else None

    def _project_of(self, table: TableMap, row: XerRow) -> str | None:
        if table.table in ("ACTVTYPE", "ACTVCODE"):
            return self._code_types.get(row.get("actv_code_type_id", ""))
        if table.table == "TASKPRED":
            ends = [
                self._activities.get(row.get(end, ""), {}).get("proj_id")
                for end in ("task_id", "pred_task_id")
            ]
            if ends[0] is None or ends[1] is None:
                return None
            return ends[1] if self._projects[ends[0]].get("export_flag") == "N" else ends[0]
        if table.table == "PROJWBS" and row is self._tops.get(row.get("proj_id", "")):
            return None
        if "task_id" in table.fields and (row.get("task_id") or table.table != "TASKDOC"):
            return self._activities.get(row.get("task_id", ""), {}).get("proj_id")
        return row.get("proj_id", "")

    def _code_type_projects(self) -> dict[str, str]:
        """Return the project of each activity code type, which is empty for a global type.

        A type whose project is not in the file goes to a project that uses it, or else is left out.
        """
        users = {row.get("actv_code_type_id"): row.get("task_id", "") for row in self._xer.rows("TASKACTV")}
        projects = {}
        for row in self._xer.rows("ACTVTYPE"):
            key, project = row.get("actv_code_type_id", ""), row.get("proj_id", "")
            if not project or project in self._projects:
                projects[key] = project
            elif users.get(key) in self._activities:
                projects[key] = self._activities[users[key]]["proj_id"]
        return projects

    def _references(self, table: TableMap, row: XerRow, holder: tuple[str, str]) -> XerRow:
        """Return the values that other rows give this one, and those that PMXML arranges differently."""
        project = holder[1] if holder[0] == "PROJECT" else ""
        match table.table:
            case name if name in _AT_ACTIVITYS_WBS:
                wbs = self._activities[row["task_id"]].get("wbs_id", "")
                return {"proj_id": project, "WBSObjectId": wbs if wbs in self._keys("PROJWBS") else ""}
            case "TASKPRED":
                return {
                    f"{end}proj_id": self._activities[row[f"{end}task_id"]]["proj_id"]
                    for end in ("", "pred_")
                }
            case "PROJECT":
                top = {"wbs_name": row.get("proj_short_name", "")} | self._tops.get(
                    row.get("proj_id", ""), {}
                )
                return {
                    field: top.get(column, "") and codec_of(column).to_field(top[column])
                    for column, field in TOP_WBS.fields.items()
                    if field not in table.fields.values()
                }
            case "SCHEDOPTIONS":
                overrides, retains = (
                    row.get("sched_progress_override") == "Y",
                    row.get("sched_retained_logic") != "N",
                )
                option = "Retained Logic" if retains else "Actual Dates"
                if overrides and row.get("sched_retained_logic") != "Y":
                    option = "Progress Override"
                return {"OutOfSequenceScheduleType": option}
            case "CALENDAR":
                kind = row.get("clndr_type", "")
                return {"clndr_type": "CA_Base" if kind == "CA_Project" and not project else kind}
            case "ACTVTYPE" | "ACTVCODE":
                return {"ProjectObjectId": project}
            case "UDFVALUE":
                return self._udf_value(row)
        return {}

    def _udf_value(self, row: XerRow) -> XerRow:
        kind = CODES["logical_data_type"][self._udf_types[row["udf_type_id"]]["logical_data_type"]]
        column, field = UDF_VALUES[kind]
        text = row.get(column, "") and codec_of(column).to_field(row[column])
        if kind == "Indicator":
            text = INDICATORS.get(text, "")
        elif kind == "Integer" and text:
            text = number_text(round(float(text)))
        return {other: "" for _, other in UDF_VALUES.values()} | {field: text}

    def _inner(self, table: TableMap, row: XerRow) -> Sequence[tuple[str, Made]]:
        if table.table == "CALENDAR":
            return self._of_markup(pmxml.working_time_markup(*self._derived.working_times(row)))
        if table.table == "RSRCCURVDATA":
            points = {field: row.get(column) or 0 for column, field in CURVE_POINTS.items()}
            return self._of_markup(tags(Values=tags(**points)))
        return self._within.pop((table.table, row.get(KEYS.get(table.table, ""), "")), ())


def _is_known(udf_type: XerRow) -> bool:
    return all(udf_type.get(column) in CODES[column] for column in ("table_name", "logical_data_type"))
