"""Numbers, dates and times as both programs spell them in XML."""

from collections.abc import Callable
from datetime import datetime
from typing import TypeVar

from tctp_bridge.model.units import MINUTES_PER_DAY, Instant, to_instant, to_iso

Asked = TypeVar("Asked")
Answer = TypeVar("Answer")
_MOST_REMEMBERED = 1 << 16


class _Memo(dict[Asked, Answer]):
    def __init__(self, work_out: Callable[[Asked], Answer]) -> None:
        self._work_out = work_out

    def __missing__(self, asked: Asked) -> Answer:
        if len(self) >= _MOST_REMEMBERED:
            self.clear()
        self[asked] = answer = self._work_out(asked)
        return answer


def remembered(work_out: Callable[[Asked], Answer]) -> Callable[[Asked], Answer]:
    """Keep a function's answers, as `lru_cache` does at twice the cost. A large plan asks a million times."""
    return _Memo(work_out).__getitem__


date_text = remembered(to_iso)


@remembered
def number_text(value: float) -> str:
    return str(int(value)) if value == int(value) else decimal_text(value, 12)


def decimal_text(value: float, places: int) -> str:
    return f"{value:.{places}f}".rstrip("0").rstrip(".")


def time_text(minutes: int) -> str:
    """Spell a time of day. The end of the day is spelt as midnight."""
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}:00"


def parse_instant(text: str) -> Instant:
    """Parse a date and time, or raise ValueError. Some producers write the end of a day as 24:00:00."""
    if text.endswith("T24:00:00"):
        return to_instant(datetime.fromisoformat(text[:10])) + MINUTES_PER_DAY
    return to_instant(datetime.fromisoformat(text))


@remembered
def instant_of(text: str) -> Instant | None:
    """Parse a date and time, or return None if the text is not one."""
    try:
        return parse_instant(text)
    except ValueError:
        return None
