"""The `kernel` decorator: numba, without the GIL, cached by the sources that a kernel depends on.

Numba's own cache watches one file, so after an upgrade a cached caller could run an old callee.
"""

import hashlib
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])

_ROOT = Path(__file__).resolve().parents[2]
_OWN_IMPORT = re.compile(r"^from (tctp_bridge[\w.]*) import (\w*)", re.MULTILINE)


def kernel(function: Function) -> Function:
    return _compile(function, inline="never")


def inlined(function: Function) -> Function:
    """For small helpers of kernels: passing a tuple of arrays in a real call costs more than their work."""
    return _compile(function, inline="always")


def routine(function: Function) -> Function:
    """A kernel that allocates nothing, and so can do without counting references to each array."""
    return _compile(function, _nrt=False)


def scalar(function: Function) -> Function:
    """A small routine that is compiled once and then merged into its callers."""
    return _compile(function, _nrt=False, forceinline=True)


def inner(function: Function) -> Function:
    """A routine that only kernels may call. Its way in from Python would take longer to compile than it does."""
    return _compile(function, _nrt=False, forceinline=True, no_cpython_wrapper=True)


def _compile(function: Function, **options: object) -> Function:
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    users_choice = numba.config.CACHE_DIR
    base = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("tctp_bridge", appauthor=False)
    numba.config.CACHE_DIR = str(Path(base, source_digest(Path(function.__code__.co_filename))))
    try:
        compiled = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # nowhere to write: compile on every run
        compiled = numba.njit(**options)(function)
    finally:
        numba.config.CACHE_DIR = users_choice
    if typed_call := getattr(compiled, "get_call_template", None):
        # Numba would compile the function again for each constant that another kernel passes to it.
        compiled.get_call_template = lambda args, names: typed_call(
            tuple(map(numba.types.unliteral, args)), names
        )
    return cast(Function, compiled)


@contextmanager
def announcing_compilation(announce: Callable[[], None]) -> Iterator[None]:
    """Calls `announce` once if a kernel has to be compiled inside the block."""
    once = cache(announce)

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, _: object) -> None:
            once()

        def on_end(self, _: object) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield


@cache
def source_digest(source: Path, root: Path = _ROOT) -> str:
    """A digest of a module and of all of this package that it imports, however indirectly."""
    texts: dict[Path, str] = {}
    pending = [source]
    while pending:
        path = pending.pop()
        if path not in texts and path.is_file():
            texts[path] = path.read_text(encoding="utf-8")
            for module, name in _OWN_IMPORT.findall(texts[path]):
                place = root.joinpath(*module.split("."))
                pending += [place.with_suffix(".py"), place / "__init__.py", place / f"{name}.py"]
    return hashlib.sha256("".join(sorted(texts.values())).encode()).hexdigest()[:16]
