"""Runs a script in a local page, in headless Chromium."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --window-size=1280,900 --virtual-time-budget=20000"
)
_WATCH = (
    "<script>const faults = []; addEventListener('error', (event) => faults.push(event.message));</script>"
)
_DRIVER = """<script>
const text = (selector) => document.querySelector(selector).textContent;
const all = (selector) => [...document.querySelectorAll(selector)];
const rowsOf = (selector) =>
  all(selector + " tbody tr").map((row) => [...row.cells].map((cell) => cell.textContent));
function type(id, value) {
  document.getElementById(id).value = value;
  document.getElementById(id).dispatchEvent(new Event("input", { bubbles: true }));
}
(async () => { await ready; %s })().catch((error) => faults.push(error.stack)).then((answer) => {
  document.documentElement.replaceChildren(JSON.stringify({ answer, faults }));
});
</script>"""


def chromium_path():
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if browser is None:
        pytest.skip("Chromium is not on PATH")
    return browser


def run_in_page(page, script, folder):
    """What `script` returns once the page is ready. Any error in the page fails the test."""
    path = folder / "driven.html"
    watched = page.decode().replace("<body>", "<body>" + _WATCH, 1)
    path.write_text(watched.replace("</body>", _DRIVER % script + "</body>"), encoding="utf-8")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [
        chromium_path(),
        *_FLAGS.split(),
        *as_root,
        f"--user-data-dir={folder / 'profile'}",
        "--dump-dom",
    ]
    environment = os.environ | {"TZ": "Pacific/Auckland"}  # the reader's time zone must not move a date
    dump = subprocess.run([*command, path.as_uri()], capture_output=True, timeout=120, env=environment).stdout
    found = re.search(r"<html[^>]*>(\{.*\})</html>", dump.decode(), re.DOTALL)
    assert found, "the script did not finish"
    outcome = json.loads(html.unescape(found[1]))
    assert outcome["faults"] == []
    return outcome["answer"]
