"""Drafts give the bytes that lxml gives, or else are not used."""

import pickle
import random
from copy import copy

import pytest

from tctp_bridge.formats.drafts.master import master_of
from tctp_bridge.formats.editing import XSI, XmlEditor, add_to_each, parse_to_edit, serialise_indented, tags
from tctp_bridge.formats.xml import children, escape, objects_in, parse, text_of, texts_of, texts_within

ROOT = f'<Root xmlns="urn:a" xmlns:xsi="{XSI}" at="a &amp; &quot;b&quot;">'
FIELDS = "ACEGI"
TEXTS = ("1", " 2,5 ", "", "<b>&amp;</b>", "a\r\nb\t'\"", "100% %s {0}", "Béton 混凝土 🏗", "]]>")


def random_row(rng, depth=0):
    fields = {
        name: rng.choice(
            [f"<{name}/>", f'<{name} xsi:nil="true"/>', f"<{name}>{escape(rng.choice(TEXTS))}</{name}>"]
        )
        for name in FIELDS
        if name == "A" or rng.random() < 0.6
    }
    inner = "".join(random_row(rng, depth + 1) for _ in range(rng.randrange(3 - depth)))
    return f"<Row{rng.choice(['', ' n=' + repr('1&lt;2')])}>{''.join(fields.values())}{inner}</Row>"


def random_document(rng):
    """A document that is on one line, or indented, or has a line for each row."""
    opening, between = rng.choice([("", ""), ("\n\t", ""), ("\r\n  ", " "), ("", "\n")])
    return f"{ROOT}{opening}<A>x</A>{between.join(random_row(rng) for _ in range(3))}</Root>".encode()


def edit(root, seed):
    """Make random edits, and return all that was read on the way."""
    rng, read = random.Random(seed), []
    for _ in range(25):
        element = root
        while (inner := objects_in(element)) and rng.random() < 0.7:
            element = rng.choice(inner)
        editor, name = XmlEditor(element, str.lower), rng.choice("BCDEGJ")
        rows = editor.all("Row")
        match rng.randrange(9):
            case 0:
                editor.set(name, rng.choice(TEXTS))
            case 1:
                editor.set_nil(name)
            case 2:
                editor.drop(name)
            case 3:
                editor.set_number(name, editor.number(name) + 2.5)
            case 4:
                XmlEditor(editor.add(tags(Row=tags(A=1)))[0], str.lower).set(name, rng.choice(TEXTS))
            case 5:
                add_to_each([editor], "Row", [tags(Row=tags(A=2, Row=tags(A=3))) * rng.randrange(3)])
            case 6:
                editor.drop("Row", lambda row: text_of(row, "A") == "1")
            case 7 if len(rows) > 1:
                rows[0].addprevious(rows[-1])
            case 8 if rows:
                editor.insert("Row", copy(rows[0]))
        read += editor.text(name), name in editor, texts_of(element), sorted(texts_within(element, "A", name))
    return read


@pytest.mark.parametrize("seed", range(60))
def test_each_copy_of_a_master_is_edited_as_lxml_would_edit_it(seed):
    content = random_document(random.Random(seed))
    master = master_of(parse_to_edit(content, "in"))
    for own in (master, master, pickle.loads(pickle.dumps(master))):
        seed += 1000
        draft, tree = own.copy(), parse_to_edit(content, "in")
        assert edit(draft, seed) == edit(tree, seed)
        assert own.content(draft) == serialise_indented(tree)


@pytest.mark.parametrize(
    "inner",
    [
        "<Row><A>1<!-- note -->2</A></Row>",
        "<Row><?do it?><A/></Row>",
        "<Row>text<A/></Row>",
        "<Row><A/>text</Row>",
        '<Row><A unit="h">1</A></Row>',
        '<Row><A unit="h"/></Row>',
        '<Row><A xsi:nil="false"/></Row>',
        "<Row><A>1</A><A>2</A></Row>",
        "<Row><A/></Row><B/><Row><A/></Row>",
        '<Row><A xmlns="urn:b">1</A></Row>',
        "<Row><xsi:A>1</xsi:A></Row>",
        '<Row xsi:type="x"><A>1</A></Row>',
    ],
)
def test_a_document_that_drafts_cannot_hold_whole_has_no_master(inner):
    content = f"{ROOT}{inner}</Root>".encode()
    assert master_of(parse_to_edit(content, "in"), content) is None


@pytest.mark.parametrize("text", TEXTS)
def test_text_stays_text(text):
    master = master_of(parse_to_edit(f"{ROOT}<Row><A/></Row></Root>".encode(), "in"))
    root = master.copy()
    for element in (root, *children(root, "Row")):
        XmlEditor(element, str.lower).set("A", text)
    assert [each.text or "" for each in parse(master.content(root), "out").iter("{*}A")] == [text, text]


@pytest.mark.parametrize("text", ["a\0b", "\x1b", "\ud800", "\uffff"])
def test_what_xml_cannot_hold_is_refused(text):
    root = master_of(parse_to_edit(f"{ROOT}<A/></Root>".encode(), "in")).copy()
    with pytest.raises(ValueError, match="XML cannot hold"):
        XmlEditor(root, str.lower).set("A", text)


def test_an_empty_list_can_be_given_members():
    master = master_of(parse_to_edit(f"{ROOT}<Rates/></Root>".encode(), "in"))
    root = master.copy()
    XmlEditor(children(root, "Rates")[0], str.lower).add(tags(Rate=tags(A=1)))
    assert b"<Rates><Rate><A>1</A></Rate></Rates>" in master.content(root)
    assert b"<Rates/>" in master.content(master.copy())
