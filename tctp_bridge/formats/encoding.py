"""Text from files that do not say how they are encoded: XER and CSV."""

import codecs

from tctp_bridge.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = [f"cp{number}" for number in (1252, 1250, 1251, *range(1253, 1259), 874, 932, 936, 949, 950)]


def decode(content: bytes, place: str, encoding: str | None, warnings: list[str]) -> str:
    """The text without its byte-order mark. A mark beats `encoding`, which beats any guess."""
    name = next((name for mark, name in _MARKS if content.startswith(mark)), encoding) or _wide(content)
    if name is None:
        try:
            return content.decode()
        except UnicodeDecodeError:
            name = _guess(content, place, warnings)
    try:
        return content.decode(name)
    except LookupError:
        raise InputError(
            f"{place}: the encoding '{name}' is unknown. Name one, as in --encoding cp1252."
        ) from None
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"{place}, line {line}: the text is not valid {name}. "
            "Export the file again, or name its encoding, as in --encoding cp1252."
        ) from None


def _wide(content: bytes) -> str | None:
    """UTF-16 without a mark: digits, separators and headers leave every other byte zero."""
    head = content[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) <= max(len(head) // 16, 4 * min(even, odd)):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _guess(content: bytes, place: str, warnings: list[str]) -> str:
    from charset_normalizer import from_bytes

    sample = b"\n".join(line for line in content.splitlines() if not line.isascii())
    best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    name = "cp1252" if best is None else best.encoding
    warnings.append(f"{place}: the text was read as {name}. If names look wrong, give --encoding.")
    return name
