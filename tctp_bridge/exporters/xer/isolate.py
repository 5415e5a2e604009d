"""Leaves one project in an XER file, with all that it refers to."""

from tctp_bridge.formats.xer.projects import exported_projects
from tctp_bridge.formats.xer.tables import LINE, Xer, XerEdits, XerRow
from tctp_bridge.formats.xer.vocabulary import KEYS, LAYOUT, target_of


def isolate(xer: Xer, project_id: str) -> None:
    """Remove the other projects, or shrink them to P6's external stubs where something leads to them."""
    exported = [row.get("proj_short_name") for row in exported_projects(xer)]
    stubs = {row.get("proj_short_name") for row in xer.rows("PROJECT")} - set(exported)
    if len(exported) > 1 or project_id in stubs:
        _remove_other_projects(xer, proj_id_of(xer, project_id))


def proj_id_of(xer: Xer, project_id: str) -> str:
    """Return the `proj_id` of the project with this Project ID. An exported project wins over a stub."""
    rows = (*exported_projects(xer), *xer.rows("PROJECT"))
    return next(row["proj_id"] for row in rows if row["proj_short_name"] == project_id)


def _remove_other_projects(xer: Xer, own: str) -> None:
    """Remove all of the other projects that the `own` one does not refer to."""
    others = {row["proj_id"] for row in xer.rows("PROJECT")} - {own}
    references = _RowReferences(xer)
    gone = _rows_of(others, xer, own)
    references.add_dependants(gone)
    references.keep_targets(gone)
    edits = XerEdits(removed=gone)
    for row in xer.rows("PROJECT"):
        if row["proj_id"] != own and row[LINE] not in gone:
            edits.changed[row[LINE]] = {"export_flag": "N"}
    xer.edit(edits, LAYOUT, [])


def _rows_of(projects: set[str], xer: Xer, own: str) -> set[str]:
    """Return the lines of the rows that belong to `projects`. A link with an end in the `own` project is left out."""
    activities = {row["task_id"] for row in xer.rows("TASK") if row["proj_id"] == own}
    return {
        row[LINE]
        for table in xer.names
        for row in xer.rows(table)
        if (
            not {row["task_id"], row["pred_task_id"]} & activities
            if table == "TASKPRED"
            else row.get("proj_id") in projects and row.get("task_id") not in activities
        )
    }


class _RowReferences:
    """Which rows each row refers to, all by their LINE."""

    def __init__(self, xer: Xer) -> None:
        lines = {table: {row.get(key): row[LINE] for row in xer.rows(table)} for table, key in KEYS.items()}
        self._targets: dict[str, list[str]] = {}
        self._unowned: list[str] = []  # rows that name no project
        for table in xer.names:
            pointers = [
                (column, lines[target])
                for column in xer.columns(table)
                if (target := target_of(table, column))
            ]
            for row in xer.rows(table):
                found = (known.get(row[column]) for column, known in pointers if row.get(column))
                self._targets[row[LINE]] = list(filter(None, found))
                if "proj_id" not in row and table != "TASKPRED":
                    self._unowned.append(row[LINE])
        for top in filter(_is_top, xer.rows("PROJWBS")):  # it holds the project's name
            if project := lines["PROJECT"].get(top.get("proj_id")):
                self._targets[project].append(top[LINE])

    def add_dependants(self, gone: set[str]) -> None:
        """Add to `gone` the rows that name no project and refer to one in it, such as an activity code's values."""
        while more := [
            line for line in self._unowned if line not in gone and not gone.isdisjoint(self._targets[line])
        ]:
            gone.update(more)

    def keep_targets(self, gone: set[str]) -> None:
        kept = [line for line in self._targets if line not in gone]
        for line in kept:
            for target in self._targets[line]:
                if target in gone:
                    gone.remove(target)
                    kept.append(target)


def _is_top(node: XerRow) -> bool:
    return node.get("proj_node_flag") == "Y"
