"""MS Project allows one link between two tasks; an activity table may have more."""

from collections import defaultdict

from tctp_bridge.exporters.editing.timing import link_slack
from tctp_bridge.exporters.mspdi.tree import Tree
from tctp_bridge.formats.xml import text_of
from tctp_bridge.model.dated import DatedPlan
from tctp_bridge.model.schedule import Link


def put_tightest_links_first(tree: Tree, plan: DatedPlan, warnings: list[str]) -> None:
    """All links stay in the file, but the first alone gives the plan's dates."""
    activities = plan.schedule.activities
    by_pair: dict[tuple[int, int], list[Link]] = defaultdict(list)
    for link in plan.schedule.links:
        by_pair[link.predecessor, link.successor].append(link)
    doubled = [links for links in by_pair.values() if len(links) > 1]
    for links in doubled:
        tightest = min(links, key=lambda link: link_slack(plan, link))
        task = tree.tasks.get(activities[tightest.successor].source_id)
        uid = activities[tightest.predecessor].source_id
        found = [] if task is None else task.all("PredecessorLink")
        elements = [element for element in found if text_of(element, "PredecessorUID") == uid]
        if len(elements) == len(links) and tightest is not links[0]:
            elements[0].addprevious(elements[links.index(tightest)])
    if doubled:
        before, after = (activities[at] for at in (doubled[0][0].predecessor, doubled[0][0].successor))
        more = f", and {len(doubled) - 1} more pairs are linked like that" if len(doubled) > 1 else ""
        warnings.append(
            f"{after.label} has more than one link from {before.key}{more}. "
            "MS Project keeps one link per pair, so the tightest is written first; check it after opening."
        )
