"""Warnings that name a few of the activities they are about."""

from collections.abc import Iterable

_SHOWN = 4


def some(names: Iterable[str]) -> str:
    """The first few, each once: `A, B, C, D and 7 more`."""
    unique = list(dict.fromkeys(names))
    rest = f" and {len(unique) - _SHOWN} more" if len(unique) > _SHOWN else ""
    return ", ".join(unique[:_SHOWN]) + rest


class Losses:
    """What a conversion changed or left out: one sentence per kind, with where it happened."""

    def __init__(self) -> None:
        self._places: dict[str, list[str]] = {}

    def note(self, sentence: str, *places: str) -> None:
        self._places.setdefault(sentence, []).extend(places)

    def sentences(self) -> list[str]:
        return [
            f"{text} ({some(places)})." if places else f"{text}." for text, places in self._places.items()
        ]
