"""The app in a process of its own, and what a planner does on its pages."""

import base64
import http.client
import json
import re
from urllib.parse import unquote, urlsplit

from tests.support.running import python_process

_DROP = """([name, content]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(content), (each) => each.charCodeAt(0))], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""
_MIDDLE = """(selector) => {
  const cell = document.querySelector(selector);
  cell?.scrollIntoViewIfNeeded();
  const box = cell?.getBoundingClientRect();
  return box?.width && [box.x + box.width / 2, box.y + box.height / 2];
}"""


class RunningApp:
    def __init__(self, workspace):
        self.workspace = workspace
        self.process = python_process("-m", "tctp_bridge", "app", "--no-browser", "--workspace", workspace)
        self.address = self.process.stdout.readline().strip()
        assert self.address, self.process.stderr.read()
        self.port, self.root = urlsplit(self.address).port, urlsplit(self.address).path

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.process.poll() is None:
            self.ask("quit", {})
        assert "Traceback" not in self.process.communicate(timeout=120)[1]

    def ask(self, path, body=None, headers=None):
        """The status, and the answer. A path without a leading slash lies under the app's address."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        is_json = isinstance(body, dict)
        connection.request(
            "GET" if body is None else "POST",
            path if path.startswith("/") else self.root + path,
            json.dumps(body) if is_json else body,
            ({"Content-Type": "application/json"} if is_json else {}) | (headers or {}),
        )
        reply = connection.getresponse()
        content = reply.read()
        connection.close()
        return reply.status, json.loads(content) if "json" in reply.getheader("Content-Type") else content

    def folder_of(self, url):
        return self.workspace / unquote(re.search("/schedules/([^/]+)", url)[1])


def drop(page, path):
    page.evaluate(_DROP, [path.name, base64.b64encode(path.read_bytes()).decode()])


def click(page, name):
    role = page.get_by_role
    role("button", name=name).or_(role("link", name=name)).first.click()


def to_options(page):
    click(page, "Next: say what is possible")
    grid_is_ready(page)


def grid_is_ready(page):
    page.wait_for_selector("body:not(.busy) #saved:text-is('Saved')")


def _cell_selector(heading, row):
    return f".cell-rows [aria-rowindex='{row + 2}'] [data-heading='{heading}']"


def cell(page, heading, row=0):
    return page.locator(_cell_selector(heading, row))


def click_cell(page, heading, row=0):
    """By its place: the active cell lies under the text field, and a row may be drawn anew at any moment."""
    page.mouse.click(*page.wait_for_function(_MIDDLE, arg=_cell_selector(heading, row)).json_value())


def type_in(page, heading, row, text):
    click_cell(page, heading, row)
    page.keyboard.type(f"{text}\n")


def paste(page, text):
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+v")


def open_sample(page, app):
    page.goto(app.address)
    click(page, "Take the sample")
    to_options(page)


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()
    page.locator(".cell-field").focus()


def find_plans(page):
    click(page, "Find the plans")
    page.wait_for_selector("#for-plan:not(:empty)")


def downloaded(page, name, folder):
    with page.expect_download() as waiting:
        click(page, name)
    waiting.value.save_as(path := folder / waiting.value.suggested_filename)
    return path


def message(page):
    return page.locator("#news span").inner_text()
