"""The command, run in this process or in one of its own."""

import json
import os
import subprocess
import sys
from pathlib import Path

from click.testing import CliRunner

from tctp_bridge.cli import main

ROOT = Path(__file__).resolve().parents[2]


def run(*arguments, exit_code=0):
    outcome = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert outcome.exit_code == exit_code, outcome.output
    return outcome


def optimized(out, *arguments):
    """Runs `optimize` and returns result.json."""
    run("optimize", *arguments, "--out", out)
    return json.loads((out / "result.json").read_bytes())


def python_process(*arguments, environment=None, **options):
    variables = {**os.environ, "PYTHONPATH": str(ROOT), **(environment or {})}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8", "errors": "replace"}
    return subprocess.Popen([sys.executable, *map(str, arguments)], env=variables, **pipes, **options)
