"""Running a module of this package in a Python process of its own."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Any


def can_start_python() -> bool:
    """Tell whether `sys.executable` is Python. In a frozen or embedding program, it is that program instead."""
    return not getattr(sys, "frozen", False) and Path(sys.executable or "").name.lower().startswith("python")


def start_module(module: str, argument: str, **options: Any) -> subprocess.Popen[bytes]:
    """Start a module, without a window, and with a pipe as its output. `options` are those of `Popen`.

    Unlike `multiprocessing`, this does not run the user's script again.
    """
    paths = os.pathsep.join(map(os.path.abspath, sys.path))
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module, argument],
        stdout=subprocess.PIPE,
        # numpy's idle threads would spin on the other cores while it is imported.
        env={**os.environ, "PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        **{"stdin": subprocess.DEVNULL, **options},
    )
