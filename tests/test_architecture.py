"""The import rules of docs/architecture.md, read from its table, and the public names."""

import ast
import re
from pathlib import Path

import pytest

import tctp_bridge

ROOT = Path(__file__).resolve().parents[1]


def allowed_imports():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(\w+)` \|[^|]+\|([^|]+)\|$", page, re.MULTILINE)
    return {layer: {layer, *re.findall(r"`(\w+)`", cell)} for layer, cell in rows}


def imported_layers(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        else:
            continue
        for package, layer, *_ in (f"{name}.".split(".") for name in names):
            if package == "tctp_bridge":
                yield "api" if layer in ("", *tctp_bridge.__all__) else layer


def test_each_layer_imports_only_what_the_architecture_allows():
    allowed, broken = allowed_imports(), []
    for path in (ROOT / "tctp_bridge").rglob("*.py"):
        layer = path.relative_to(ROOT / "tctp_bridge").parts[0].removesuffix(".py")
        if not layer.startswith("__"):
            broken += [(path.name, other) for other in imported_layers(path) if other not in allowed[layer]]
    assert broken == []


@pytest.mark.parametrize("name", tctp_bridge.__all__)
def test_each_public_name_is_there_and_documented(name):
    assert getattr(tctp_bridge, name).__name__ == name
    assert f"`{name}" in (ROOT / "docs/python.md").read_text(encoding="utf-8")
