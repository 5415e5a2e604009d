"""Lists in messages."""

from collections.abc import Iterable

_SHOWN = 4


def some(names: Iterable[str]) -> str:
    """The first few, each once: `A, B, C, D and 7 more`."""
    unique = list(dict.fromkeys(names))
    rest = f" and {len(unique) - _SHOWN} more" if len(unique) > _SHOWN else ""
    return ", ".join(unique[:_SHOWN]) + rest
