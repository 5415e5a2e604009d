"""Warnings that many activities can share, gathered into a sentence each."""

from tctp_bridge.importers.record import Record

_NAMED = 5


class Remarks:
    def __init__(self, place: str) -> None:
        self._place = place
        self._keys: dict[str, dict[str, None]] = {}

    def add(self, remark: str, activity: Record) -> None:
        """`remark` completes the sentence "Activity 12 ..."."""
        self._keys.setdefault(remark, {})[activity.text("Id") or activity.text("UID")] = None

    def sentences(self) -> list[str]:
        sentences = []
        for remark, keys in self._keys.items():
            named = ", ".join(list(keys)[:_NAMED]) + (
                f" and {len(keys) - _NAMED} more" if len(keys) > _NAMED else ""
            )
            subject = f"activity {named}" if len(keys) == 1 else f"each of the activities {named}"
            sentences.append(f"{self._place}: {subject} {remark}.")
        return sentences
