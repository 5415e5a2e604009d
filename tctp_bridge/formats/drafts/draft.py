"""An element as a dict of its fields' texts. A copy shares all that it holds until that is asked for.

A draft answers those calls of lxml's that the writers make, so they work on either. It can hold only what both
programs usually save: names without a namespace, children of one name side by side, and no comments.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from sys import intern
from typing import Any, TypeAlias

from lxml import etree

XSI_NIL = "{http://www.w3.org/2001/XMLSchema-instance}nil"

FieldOrder: TypeAlias = Callable[[str], Any]
"""A field's sort key by its name; None where its place is unknown."""

NO_ATTRIBUTES: Mapping[str, str] = {}
NIL: Mapping[str, str] = {XSI_NIL: "true"}


class SharedDrafts:
    """Drafts of one name that are never changed, so that their markup is made only once."""

    __slots__ = ("drafts", "markup")

    def __init__(self, drafts: list["XmlDraft"]) -> None:
        self.drafts, self.markup = drafts, ""

    def __reduce__(self) -> tuple[Any, ...]:
        return SharedDrafts, (self.drafts,)


DraftPart: TypeAlias = "Mapping[str, str] | SharedDrafts | list[SharedDrafts | XmlDraft | str]"
"""What stands under a name that has no text: an empty field's attributes, or objects. A string is their markup."""


class DraftField:
    """A field of a draft as it was when it was asked for. It is changed through its holder."""

    __slots__ = ("_text", "holder", "part", "tag")

    def __init__(
        self, holder: "XmlDraft", tag: str, text: str | None, part: Mapping[str, str] | None
    ) -> None:
        self.holder, self.tag, self._text, self.part = holder, tag, text, part

    @property
    def text(self) -> str | None:
        return self._text

    def __len__(self) -> int:
        return 0

    def __copy__(self) -> "DraftField":
        return self

    def getparent(self) -> "XmlDraft":
        return self.holder

    def iterchildren(self, *_: str) -> Iterator[Any]:
        return iter(())

    def opened(self) -> "XmlDraft":
        """Return the field as an object that can be given fields, as an empty list of rates can."""
        holder, name = self.holder, self.tag
        if name in holder.texts and not holder.has_objects(name):
            holder.texts[name] = ""
            holder.parts[name] = [XmlDraft(name, {}, {}, self.part or NO_ATTRIBUTES, holder)]
        return holder.objects(name)[0]


class XmlDraft:
    """`texts` has the name of every child, in order. Those that are not fields with a text are also in `parts`."""

    __slots__ = ("attrib", "holder", "parts", "tag", "tail", "texts")
    text = None

    def __init__(
        self,
        tag: str,
        texts: dict[str, str],
        parts: dict[str, DraftPart],
        attrib: Mapping[str, str] = NO_ATTRIBUTES,
        holder: "XmlDraft | None" = None,
        tail: str = "",
    ) -> None:
        self.tag, self.texts, self.parts, self.attrib = tag, texts, parts, attrib
        self.holder, self.tail = holder, tail

    def __reduce__(self) -> tuple[Any, ...]:
        return XmlDraft, (self.tag, self.texts, self.parts, self.attrib, None, self.tail)

    def __copy__(self) -> "XmlDraft":
        twin = self._shallow_copy(None)
        for name, part in self.parts.items():
            if type(part) is list:
                twin.parts[name] = own = [
                    each.__copy__() if type(each) is XmlDraft else each for each in part
                ]
                for each in own:
                    if type(each) is XmlDraft:
                        each.holder = twin
        return twin

    def _shallow_copy(self, holder: "XmlDraft | None") -> "XmlDraft":
        return XmlDraft(self.tag, self.texts.copy(), self.parts.copy(), self.attrib, holder, self.tail)

    def has_objects(self, name: str) -> bool:
        return name in self.parts and type(self.parts[name]) is not dict

    def objects(self, name: str) -> list["XmlDraft"]:
        """Return this draft's own list of the objects of that name, which it must have."""
        part: Any = self.parts[name]
        if type(part) is SharedDrafts:
            part = self.parts[name] = [each._shallow_copy(self) for each in part.drafts]
        elif not _ONLY_DRAFTS.issuperset(map(type, part)):
            part = self.parts[name] = [draft for each in part for draft in self._own(each)]
        own: list[XmlDraft] = part
        return own

    def all_objects(self) -> list["XmlDraft"]:
        """Return, in order, the children that have children of their own."""
        names = [name for name, part in self.parts.items() if type(part) is not dict]
        if len(names) > 1:
            names.sort(key=list(self.texts).index)
        return [each for name in names for each in self.objects(name) if each.texts]

    def _own(self, held: "SharedDrafts | XmlDraft | str") -> list["XmlDraft"]:
        if isinstance(held, XmlDraft):
            return [held]
        drafts = held.drafts if isinstance(held, SharedDrafts) else drafts_of_markup(held)
        return [each._shallow_copy(self) for each in drafts]

    def to_read(self, name: str) -> list["XmlDraft"]:
        """Return the objects of that name without copying them. They must not be changed, and may have no holder."""
        part = self.parts.get(name)
        if type(part) is SharedDrafts:
            return part.drafts
        return self.objects(name) if type(part) is list else []

    def texts_within(self, names: tuple[str, ...]) -> list[str]:
        """Return the texts of the fields with these names, at any depth."""
        drafts = [self]
        for draft in drafts:
            for name in draft.parts:
                drafts += draft.to_read(name)
        return [text for name in names for draft in drafts if (text := draft.texts.get(name))]

    # What an editor calls.

    def put_text(self, name: str, text: str, order: FieldOrder) -> None:
        if not self.texts.get(name):
            if name in self.texts:
                self.parts.pop(name, None)
            else:
                self._make_room(name, order)
        self.texts[name] = text

    def put_nil(self, name: str, order: FieldOrder) -> None:
        self.put_text(name, "", order)
        self.parts[name] = NIL

    def put_object(self, name: str, held: "XmlDraft | str", order: FieldOrder) -> None:
        """Put an object, or the markup of several, after the last of that name, else in that name's place."""
        if name not in self.texts:
            self._make_room(name, order)
            self.parts[name] = [held]
        elif isinstance(part := self.parts.get(name), list):
            part.append(held)
        elif isinstance(part, SharedDrafts):
            self.parts[name] = [part, held]
        else:
            self.parts[name] = [self._field(name).opened(), held]
        if isinstance(held, XmlDraft):
            held.holder = self

    def add_markup(self, markup: str, order: FieldOrder) -> list["XmlDraft"]:
        added = drafts_of_markup(markup)
        for each in added:
            self.put_object(each.tag, each, order)
        return added

    def drop(self, name: str, unwanted: Callable[[Any], bool] | None) -> None:
        kept = []
        for each in self._named(name) if unwanted or type(self.parts.get(name)) is list else ():
            if unwanted and not unwanted(each):
                kept.append(each)
            elif isinstance(each, XmlDraft):
                each.holder = None
        if not kept:
            del self.texts[name]
            self.parts.pop(name, None)
        elif self.has_objects(name):
            self.parts[name] = kept

    def _make_room(self, name: str, order: FieldOrder) -> None:
        """Add a name before those that must follow it."""
        rank, texts = order(name), self.texts
        if not texts or ((other := order(next(reversed(texts)))) is not None and other <= rank):
            texts[name] = ""
            return
        later, count = [], 0
        for sibling in reversed(texts):
            later.append(sibling)
            if (other := order(sibling)) is not None:
                if other <= rank:
                    break
                count = len(later)
        texts[name] = ""
        while count:
            count -= 1
            texts[later[count]] = texts.pop(later[count])

    # What lxml's elements answer.

    def get(self, name: str, default: str | None = None) -> str | None:
        return self.attrib.get(name, default)

    def set(self, name: str, value: str) -> None:
        self.attrib = {**self.attrib, name: value}

    def getparent(self) -> "XmlDraft | None":
        return self.holder

    def __len__(self) -> int:
        """Count the names of its children, which tells whether it has any."""
        return len(self.texts)

    def __iter__(self) -> Iterator[Any]:
        return self._each_named(list(self.texts))

    def iterchildren(self, *tags: str) -> Iterator[Any]:
        """Yield the children with these names, each of which begins with lxml's `{*}`."""
        if len(tags) > 1:
            return self._each_named(list(filter(_names_in(tags).__contains__, self.texts)))
        name = tags[0][3:]
        return iter(self._named(name) if name in self.texts else self if name == "*" else ())

    def append(self, child: "XmlDraft | DraftField") -> None:
        """Put a child that belongs nowhere else after all the others."""
        if isinstance(child, XmlDraft):
            self.put_object(child.tag, child, _all_alike)
            return
        self.put_text(child.tag, child.text or "", _all_alike)
        if child.part is not None:
            self.parts[child.tag] = child.part

    def remove(self, child: "XmlDraft | DraftField") -> None:
        self.drop(child.tag, lambda each: each is child or isinstance(each, DraftField))

    def addprevious(self, sibling: "XmlDraft") -> None:
        """Move another of its holder's objects of the same name to just before this one."""
        assert self.holder is not None
        alike = self.holder.objects(self.tag)
        alike.remove(sibling)
        alike.insert(alike.index(self), sibling)

    def _each_named(self, names: Iterable[str]) -> Iterator[Any]:
        return (child for name in names for child in self._named(name))

    def _named(self, name: str) -> list[Any]:
        return self.objects(name) if self.has_objects(name) else [self._field(name)]

    def _field(self, name: str) -> DraftField:
        part = self.parts.get(name)
        if isinstance(part, dict):
            return DraftField(self, name, None, part)
        return DraftField(self, name, self.texts[name], None)


_ONLY_DRAFTS = frozenset([XmlDraft])


def _all_alike(_: str) -> int:
    return 0


@cache
def _names_in(tags: tuple[str, ...]) -> frozenset[str]:
    return frozenset(tag[3:] for tag in tags)


def drafts_of_markup(markup: str) -> list[XmlDraft]:
    return [draft_of(each) for each in etree.fromstring(f"<_>{markup}</_>")]


def draft_of(element: Any, *, with_tails: bool = False) -> XmlDraft:
    """Return the draft of an lxml element that holds no comments. What a draft cannot hold is left out."""
    texts: dict[str, str] = {}
    parts: dict[str, Any] = {}
    for child in element:
        name, text = intern(child.tag), child.text
        if name not in texts and not len(child):
            texts[name] = text or ""
            if not text:
                parts[name] = NIL if child.keys() else NO_ATTRIBUTES
            continue
        if type(part := parts.get(name)) is not SharedDrafts:  # an empty one may have been taken for a field
            texts[name] = ""
            part = parts[name] = SharedDrafts([] if part is None else [XmlDraft(name, {}, {}, part)])
        part.drafts.append(draft_of(child, with_tails=with_tails))
    tail = (element.tail or "") if with_tails else ""
    return XmlDraft(intern(element.tag), texts, parts, dict(element.items()) or NO_ATTRIBUTES, None, tail)
