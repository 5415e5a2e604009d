"""A document is edited alike, however it uses namespaces."""

import pytest

from tctp_bridge.formats.editing import XmlEditor, add_to_each, parse_to_edit, serialise_indented
from tctp_bridge.formats.xml import children, parse

ROWS = "<Row><A>1</A><!-- note --><C/></Row><Row><C/></Row>"
DOCUMENTS = {
    "default": (f'<Root xmlns="urn:a" xmlns:x="urn:x" x:at="urn:a b">\n\t{ROWS}</Root>', True),
    "declaration": (
        f'\ufeff<?xml version="1.0"?>\r\n<Root xmlns:x="urn:x" xmlns="urn:a">{ROWS}</Root>',
        True,
    ),
    "foreign field": ('<Root xmlns="urn:a" xmlns:x="urn:x"><Row><A/><x:B/></Row></Root>', True),
    "none": (f"<Root>{ROWS}</Root>", True),
    "declared again": ('<Root xmlns="urn:a"><Row><A xmlns="urn:a">1</A></Row></Root>', False),
    "also a prefix": ('<Root xmlns="urn:a" xmlns:p="urn:a"><Row><p:A>1</p:A></Row></Root>', False),
    "in a comment": (f'<!-- xmlns="urn:b" --><Root xmlns="urn:a">{ROWS}</Root>', False),
    "in a value": (f'<Root at="xmlns=" xmlns="urn:a">{ROWS}</Root>', False),
    "single quotes": (f"<Root xmlns='urn:a'>{ROWS}</Root>", False),
}


def edited(root):
    rows = [XmlEditor(each, str.lower) for each in children(root, "Row")]
    for row in rows:
        row.set_number("A", row.number("A") + 1)
        row.set("D", "new")
    add_to_each(rows, "B", (f"<B><Of>{at}</Of></B><B/>" for at in range(len(rows))))
    return serialise_indented(root)


@pytest.mark.parametrize(("text", "is_plain"), DOCUMENTS.values(), ids=DOCUMENTS)
def test_setting_the_namespace_aside_changes_no_byte(text, is_plain):
    root = parse_to_edit(text.encode(), "in")
    assert (root.tag == "Root") == is_plain
    assert edited(root) == edited(parse(text.encode(), "in"))


def test_each_element_gets_its_own_markup_in_its_place():
    assert edited(parse_to_edit(f'<Root xmlns="urn:a">{ROWS}</Root>'.encode(), "in")).splitlines()[1] == (
        b'<Root xmlns="urn:a"><Row><A>2</A><!-- note --><B><Of>0</Of></B><B/><C/><D>new</D></Row>'
        b"<Row><A>1</A><B><Of>1</Of></B><B/><C/><D>new</D></Row></Root>"
    )
