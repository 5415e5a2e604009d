"""The user's file as the XML that project files are made from."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

XmlFormat: TypeAlias = Literal["mspdi", "pmxml"]


@dataclass(frozen=True)
class Document:
    format: XmlFormat
    content: bytes  # the file as it came, or what it was converted to
