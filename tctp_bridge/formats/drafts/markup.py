"""Spells a draft byte for byte as lxml would spell the same elements."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from tctp_bridge.formats.drafts.draft import XSI_NIL, SharedDrafts, XmlDraft

_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_IN_ATTRIBUTE = _IN_TEXT | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})
_LEVELS_IN_PIECES = 2  # the root and its lists are too large to be copied from string to string


class DraftMarkup:
    """Writes the drafts of one document. `step` is its indentation, or None if its lines are not broken."""

    def __init__(self, step: str | None) -> None:
        self._margin, self._step = ("", "") if step is None else ("\n", step)

    def pieces(self, root: XmlDraft, opening: str) -> Iterator[str]:
        """Yield the markup of a document whose root has this opening tag."""
        return self._pieces(root, opening, self._margin, _LEVELS_IN_PIECES)

    def _pieces(self, draft: XmlDraft, opening: str, margin: str, levels: int) -> Iterator[str]:
        inner = margin + self._step
        yield opening
        for name, text in draft.texts.items():
            part = draft.parts.get(name)
            if part is None:
                yield f"{inner}<{name}>{text.translate(_IN_TEXT)}</{name}>"
            elif type(part) is not list:
                yield self._part(name, part, inner)
            else:
                for each in part:
                    if levels > 1 and type(each) is XmlDraft and each.parts:
                        yield from self._pieces(
                            each, f"{inner}<{each.tag}{_attributes(each.attrib)}>", inner, levels - 1
                        )
                    else:
                        yield self._held(each, inner)
        yield f"{margin}</{draft.tag}>{draft.tail}"

    def _draft(self, draft: XmlDraft, margin: str) -> str:
        texts, parts, attributes = draft.texts, draft.parts, _attributes(draft.attrib) if draft.attrib else ""
        whole = "".join(texts.values())
        if "&" in whole or "<" in whole or ">" in whole or "\r" in whole:
            texts = {name: text.translate(_IN_TEXT) for name, text in texts.items()}
        if parts:
            texts, inner = texts.copy(), margin + self._step
            for name, part in parts.items():
                texts[name] = self._part(name, part, inner)
        template = _template(draft.tag, tuple(texts), tuple(parts), margin, self._step)
        return template % (attributes, *texts.values(), draft.tail)

    def _part(self, name: str, part: Any, margin: str) -> str:
        if type(part) is dict:
            return f'{margin}<{name} xsi:nil="true"/>' if part else f"{margin}<{name}/>"
        if type(part) is not list:
            return self._held(part, margin)
        return (
            self._held(part[0], margin)
            if len(part) == 1
            else "".join([self._held(each, margin) for each in part])
        )

    def _held(self, held: SharedDrafts | XmlDraft | str, margin: str) -> str:
        if isinstance(held, str):
            return self._indented(held, margin) if margin else held
        if isinstance(held, XmlDraft):
            return self._draft(held, margin)
        if not held.markup:  # no writer moves an object to another depth
            held.markup = "".join([self._draft(each, margin) for each in held.drafts])
        return held.markup

    def _indented(self, markup: str, margin: str) -> str:
        """Indent markup that has nothing between one element and the next."""
        lines, step = [], self._step
        for line in markup[1:-1].split("><"):
            if line[0] == "/":
                margin = margin[: len(margin) - len(step)]
            lines.append(f"{margin}<{line}>")
            if "/" not in line:
                margin += step
        return "".join(lines)


def _attributes(attrib: Mapping[str, str]) -> str:
    return "".join(
        f' {"xsi:nil" if name == XSI_NIL else name}="{value.translate(_IN_ATTRIBUTE)}"'
        for name, value in attrib.items()
    )


@lru_cache(maxsize=1 << 12)
def _template(tag: str, names: tuple[str, ...], spelt: tuple[str, ...], margin: str, step: str) -> str:
    """Return an element with a gap for its attributes, each child and its tail. The `spelt` bring their own tags."""
    if not names:
        return f"{margin}<{tag}%s/>%s"
    gaps = ("%s" if name in spelt else f"{margin}{step}<{name}>%s</{name}>" for name in names)
    return f"{margin}<{tag}%s>{''.join(gaps)}{margin}</{tag}>%s"
