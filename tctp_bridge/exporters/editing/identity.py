"""How the objects that we add to a file are named."""

import hashlib
import uuid
from collections.abc import Callable, Iterator
from itertools import count

from tctp_bridge.formats.marks import SIGNATURE
from tctp_bridge.formats.xml import xml_text

_GUID_SPACE = uuid.UUID("5c1f0d0e-6f43-4b0b-9a55-7b7c3e1d2a90")


def signed_names(name: str, longest: int) -> Iterator[str]:
    """Yield `Crane (tctp-bridge)`, `Crane 2 (tctp-bridge)` and so on, each cut to fit."""
    stem = xml_text(name).removesuffix(SIGNATURE).strip()
    for number in count(1):
        end = f" {number} {SIGNATURE}" if number > 1 else f" {SIGNATURE}"
        yield (stem[: longest - len(end)] + end).lstrip()


def holds_whole(signed: str, name: str) -> bool:
    """Tell whether one of a name's `signed_names` has all of that name."""
    return signed.startswith(xml_text(name).removesuffix(SIGNATURE).strip())


def derived_guid(*parts: object) -> str:
    """Derive a GUID from the parts, so that the same plan always gives the same file."""
    return str(uuid.uuid5(_GUID_SPACE, repr(parts))).upper()


def guid_maker(first: object, *others: object) -> Callable[[object], str]:
    """Return a function that gives the `derived_guid` of these parts and one more, but several times sooner."""
    opening = "".join(f"{part!r}, " for part in (first, *others))
    begun = hashlib.sha1(_GUID_SPACE.bytes + f"({opening}".encode(), usedforsecurity=False)

    def derive(last: object) -> str:
        whole = begun.copy()
        whole.update(f"{last!r})".encode())
        digits = whole.hexdigest().upper()
        variant = "89AB"[int(digits[16], 16) % 4]
        return f"{digits[:8]}-{digits[8:12]}-5{digits[13:16]}-{variant}{digits[17:20]}-{digits[20:32]}"

    return derive
