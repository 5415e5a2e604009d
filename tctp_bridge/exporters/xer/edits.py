"""What an editor changed in the PMXML of an XER file, as edits to its cells."""

from functools import cached_property
from itertools import compress
from operator import ne
from typing import TypeAlias

from tctp_bridge.formats.drafts.draft import XmlDraft
from tctp_bridge.formats.pmxml import own_projects
from tctp_bridge.formats.xer.from_pmxml import RowMaker, cell_of, records_of
from tctp_bridge.formats.xer.tables import LINE, Xer, XerEdits, XerRow
from tctp_bridge.formats.xer.vocabulary import KEYS, TableMap, target_of
from tctp_bridge.formats.xml import SOURCE_LINE, texts_of

# The plan's dates and cost rest on these, which every version of P6 has. A file that lacks one gains it.
_INPUTS = {
    "TASK": "clndr_id task_type remain_drtn_hr_cnt cstr_type cstr_date cstr_type2 cstr_date2 suspend_date resume_date "
    "external_early_start_date",
    "TASKPRED": "lag_hr_cnt",
    "TASKRSRC": "rsrc_id remain_qty remain_qty_per_hr remain_cost",
    "PROJCOST": "cost_name remain_cost",
    "RSRCRATE": "max_qty_per_hr cost_per_qty",
    "UDFVALUE": "udf_text",
}
_FROM_BACKWARD_PASS = ("late_start_date", "late_end_date", "float_hr_cnt")


RecordsByLine: TypeAlias = dict[str, tuple[TableMap, dict[str, str]]]
"""Each element's table and fields, by the line of its row."""


def records_by_line(root: XmlDraft) -> RecordsByLine:
    return {element.get(SOURCE_LINE): (table, element.texts) for table, element in records_of(root)}


class TreeChanges:
    def __init__(self, xer: Xer, root: XmlDraft, before: RecordsByLine) -> None:
        """Compare an edited tree with the records that it had before."""
        self._xer, self._root, self._before = xer, root, before
        self._never_empty: dict[str, list[str]] = {}
        self._columns = {
            name: xer.columns(name) | set(_INPUTS.get(name, "").split())
            for name in xer.names
            if xer.columns(name)
        }

    def edits(self) -> XerEdits:
        edits, unseen = XerEdits(), dict(self._before)
        for table, element in records_of(self._root):
            if (line := element.get(SOURCE_LINE)) is None:
                edits.added[table.table].append(
                    self._fitted(table, self._completed(table, self._maker.row(table, element)))
                )
            elif cells := self._fitted(table, _differences(table, unseen.pop(line)[1], element.texts)):
                edits.changed[line] = cells
        edits.removed = set(unseen) | self._dependants(unseen)
        self._spare_late_dates(edits)
        return edits

    @cached_property
    def _maker(self) -> RowMaker:
        return RowMaker(self._root)

    def _fitted(self, table: TableMap, row: XerRow) -> XerRow:
        """Return the row without the columns that this file's table lacks."""
        columns = self._columns.get(table.table)
        return row if columns is None else {column: cell for column, cell in row.items() if column in columns}

    def _completed(self, table: TableMap, row: XerRow) -> XerRow:
        """Return the row with the cells that P6 needs and PMXML can do without."""
        others = self._xer.rows(table.table)
        required = {
            column: "N" if column.endswith("_flag") else others[0][column]
            for column in self._required(table.table)
        }
        if table.table != "RSRC":
            return required | row
        [project] = (each for each in self._xer.rows("PROJECT") if each["proj_id"] == self._project_id)
        currency = self._xer.currency or next(iter(self._xer.rows("CURRTYPE")), {})
        needed = {"clndr_id": project.get("clndr_id", ""), "curr_id": currency.get("curr_id", "")}
        return required | row | {column: row.get(column) or cell for column, cell in needed.items()}

    def _required(self, table: str) -> list[str]:
        """Return the flags and counts that no row of the table leaves empty. Some are particular to a version."""
        if table not in self._never_empty:
            rows, columns = self._xer.rows(table), sorted(self._xer.columns(table))
            self._never_empty[table] = [
                column
                for column in columns
                if column.endswith(("_flag", "_day_cnt")) and rows and all(row.get(column) for row in rows)
            ]
        return self._never_empty[table]

    @property
    def _project_id(self) -> str:
        return texts_of(own_projects(self._root)[0])["ObjectId"]

    def _dependants(self, removed: RecordsByLine) -> set[str]:
        """Return the lines of the rows that refer to a removed one, such as an assignment's codes."""
        keys = {
            (table.table, fields.get("ObjectId")) for table, fields in removed.values() if table.table in KEYS
        }
        return {
            row[LINE]
            for name in (self._xer.names if keys else ())
            for column in self._xer.columns(name)
            if (target := target_of(name, column))
            for row in self._xer.rows(name)
            if (target, row.get(column)) in keys
        }

    def _spare_late_dates(self, edits: XerEdits) -> None:
        """Keep P6's own late dates and floats if the plan changes nothing else."""
        changed = (column for cells in edits.changed.values() for column in cells)
        if (
            edits.added
            or edits.removed
            or not all(column.endswith(_FROM_BACKWARD_PASS) for column in changed)
        ):
            return
        for line, cells in edits.changed.items():
            table, fields = self._before[line]
            edits.changed[line] = {
                column: cell for column, cell in cells.items() if not fields.get(table.fields[column])
            }


def _differences(table: TableMap, before: dict[str, str], after: dict[str, str]) -> XerRow:
    if before == after:
        return {}
    names = table.fields.values()
    touched = compress(table.fields.items(), map(ne, map(before.get, names), map(after.get, names)))
    return {
        column: cell
        for column, field in touched
        if (cell := cell_of(column, after.get(field, "").strip())) != cell_of(column, before.get(field, ""))
    }
