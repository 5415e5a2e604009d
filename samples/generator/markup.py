"""XML from dictionaries."""

from xml.sax.saxutils import escape


def fields(text, /, **values):
    """Children in the order that `text` names them: `Name=fixed` or, for one of `values`, `Name`.

    A name with no value is nil.
    """
    pairs = (word.partition("=") for word in text.split())
    return {name: fixed if equals else values.get(name) for name, equals, fixed in pairs}


def lines(name, value, indent, depth=0, attributes=""):
    """A list repeats the element, and a dictionary gives its children."""
    margin = indent * depth
    if isinstance(value, list):
        for each in value:
            yield from lines(name, each, indent, depth)
    elif isinstance(value, dict):
        yield f"{margin}<{name}{attributes}>\n"
        for child, content in value.items():
            yield from lines(child, content, indent, depth + 1)
        yield f"{margin}</{name}>\n"
    elif value is None:
        yield f'{margin}<{name} xsi:nil="true" />\n'
    else:
        yield f"{margin}<{name}>{escape(str(int(value) if isinstance(value, bool) else value))}</{name}>\n"
