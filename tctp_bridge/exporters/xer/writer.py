"""Writes a plan into the user's own XER file, which holds no baseline."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

from tctp_bridge.exporters.pmxml.writer import write_live_plan
from tctp_bridge.exporters.xer.edits import TreeChanges, records_by_line
from tctp_bridge.exporters.xer.isolate import isolate
from tctp_bridge.formats.pmxml import find_project
from tctp_bridge.formats.xer.tables import Xer
from tctp_bridge.formats.xer.to_pmxml import SCHEDULING_TABLES, pmxml_to_edit
from tctp_bridge.formats.xer.vocabulary import LAYOUT
from tctp_bridge.formats.xml import Element
from tctp_bridge.model.dated import DatedPlan
from tctp_bridge.model.modes import ResourceTerms

_EDITED_TABLES = (*SCHEDULING_TABLES, "UDFTYPE", "UDFVALUE", "MEMOTYPE", "WBSMEMO")
_LARGEST_ID = 2**31 - 1
_ROOM_FOR_NEW_IDS = 10**7


class XerWriter:
    """Writes plans of one project, each into a copy of the tables. Reading those takes longer than a plan does."""

    def __init__(self, xer: Xer, project_id: str) -> None:
        self.project_id = project_id
        self._first_id = first_free_id(xer)  # before the other projects go: they may be in the same database
        isolate(xer, project_id)
        self._xer, self._master = xer, pmxml_to_edit(xer, _EDITED_TABLES)
        self._before = records_by_line(self._master.copy())

    def write(
        self,
        plan: DatedPlan,
        title: str,
        remark: str,
        resources: Sequence[ResourceTerms],
        warnings: list[str],
    ) -> bytes:
        xer, root = self._xer.copy(), self._master.copy()
        project = find_project(root, self.project_id, "The schedule")
        write_live_plan(root, project, plan, title, remark, resources, warnings, self._first_id)
        xer.edit(TreeChanges(xer, root, self._before).edits(), LAYOUT, warnings)
        return xer.content()


@contextmanager
def editing_as_pmxml(xer: Xer, warnings: list[str]) -> Iterator[Element]:
    """Yield the tables as a PMXML tree, and write what the block changes in it back into their cells."""
    master = pmxml_to_edit(xer, _EDITED_TABLES)
    root, before = master.copy(), records_by_line(master.copy())
    yield root
    xer.edit(TreeChanges(xer, root, before).edits(), LAYOUT, warnings)


def first_free_id(xer: Xer) -> int:
    """Return an ID above all that the file holds or refers to, in whatever table.

    If that leaves too little room below P6's largest ID, the highest wide gap between IDs is used instead.
    """
    cells = {
        row.get(column, "")
        for table in xer.names
        for column in xer.columns(table)
        if column.endswith("_id")
        for row in xer.rows(table)
    }
    used = sorted({0, _LARGEST_ID, *(int(cell) for cell in cells if cell.isdecimal() and len(cell) < 11)})
    gaps = [low + 1 for low, high in pairwise(used) if high <= _LARGEST_ID and high - low > _ROOM_FOR_NEW_IDS]
    return gaps[-1] if gaps else used[-2] + 1
