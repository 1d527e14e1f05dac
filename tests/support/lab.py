"""Real JupyterLab, started by `lobkit lab`, in real Chromium. The browser tests and the benchmark share this."""

import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--disable-gpu",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
expect.set_options(timeout=20_000)


def find_chromium():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    return os.environ.get("LOBKIT_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        yield browser
        browser.close()


@contextmanager
def jupyterlab(home: Path, python=sys.executable, command=("lobkit", "lab", "course")):
    """Serve a copy of the course from `home`/course, on loopback. Yields a function from path to URL."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex(16)
    config = {
        "ServerApp": {"ip": "127.0.0.1", "port": port, "port_retries": 0, "open_browser": False},
        "IdentityProvider": {"token": token},
        "LabApp": {
            "open_browser": False,
            "expose_app_in_browser": True,
            "news_url": None,
            "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
            "extension_manager": "readonly",
        },
    }
    (home / "config").mkdir(parents=True, exist_ok=True)
    for name in ("jupyter_server_config.json", "jupyter_lab_config.json"):
        (home / "config" / name).write_text(json.dumps(config), encoding="utf-8")
    quiet = home / "config/lab/user-settings/@jupyterlab/apputils-extension/notification.jupyterlab-settings"
    quiet.parent.mkdir(parents=True, exist_ok=True)
    quiet.write_text('{"fetchNews": "false", "checkForUpdates": false}', encoding="utf-8")
    env = os.environ | {"JUPYTER_CONFIG_DIR": str(home / "config"), "JUPYTER_RUNTIME_DIR": str(home / "runtime")}
    with (home / "lab.log").open("wb") as log:
        server = subprocess.Popen([python, "-m", *command], cwd=home, env=env, stdout=log, stderr=log)
    try:
        for _ in range(600):
            assert server.poll() is None, (home / "lab.log").read_text(encoding="utf-8")
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        yield lambda path="": f"http://127.0.0.1:{port}/{path}?token={token}"
    finally:
        server.terminate()
        server.wait(30)


class Notebook:
    """One notebook, open at 1280 × 720 in a workspace of its own."""

    def __init__(self, browser, url, name, **options):
        self.page = page = browser.new_page(**{"viewport": {"width": 1280, "height": 720}} | options)
        self.errors = []
        page.on("pageerror", lambda error: self.errors.append(f"{error} {error.stack}"))
        page.goto(url(f"lab/workspaces/w{secrets.token_hex(4)}/tree/{name}"))
        self.panel = "window.jupyterapp?.shell.currentWidget"
        self._wait_for_kernel()

    def _wait_for_kernel(self):
        self.page.wait_for_function(f"{self.panel}?.sessionContext?.session?.kernel?.status === 'idle'", timeout=90_000)

    def switch_to(self, name):
        """Put another notebook in this one's place, which is much quicker than loading JupyterLab again."""
        self.page.evaluate(f"{self.panel}.sessionContext.shutdown()")
        self.page.evaluate("[...jupyterapp.shell.widgets('main')].forEach((widget) => widget.dispose())")
        self.page.set_viewport_size({"width": 1280, "height": 720})
        self.errors.clear()
        self.command("docmanager:open", path=name)
        self._wait_for_kernel()
        return self

    def command(self, name, **arguments):
        self.page.evaluate(
            "async ([name, args]) => { await jupyterapp.commands.execute(name, args) }", [name, arguments]
        )

    def run_all(self):
        self.command("notebook:run-all-cells")
        expect(
            self.page.locator('.jp-OutputArea-output[data-mime-type="application/vnd.jupyter.stderr"]')
        ).to_have_count(0)
        return self

    def cell(self, source, nth=0):
        """Scroll to the cell whose source holds this text."""
        sources = self.page.evaluate(
            f"[...{self.panel}.model.cells].map(c => c.type === 'code' ? c.sharedModel.source : '')"
        )
        index = [i for i, text in enumerate(sources) if source in text][nth]
        self.page.evaluate(f"{self.panel}.content.scrollToItem({index}, 'start')")
        return self.page.locator(f'.jp-Cell[data-windowed-list-index="{index}"]')

    def explorer(self, source, nth=0):
        explorer = self.cell(source, nth).locator(".lobkit-explorer").first
        explorer.locator(".lobkit").wait_for(state="attached")
        explorer.evaluate("element => element.scrollIntoView({block: 'center'})")
        return explorer

    def drag(self, explorer, label, share):
        """Drag a slider's handle, with the mouse, to this share of its track."""
        track = slider(explorer, label).locator(".noUi-base").bounding_box()
        slider(explorer, label).locator(".noUi-handle").hover()
        self.page.mouse.down()
        self.page.mouse.move(track["x"] + share * track["width"], track["y"], steps=6)
        self.page.mouse.up()

    def close(self):
        self.page.evaluate(f"{self.panel}.sessionContext.shutdown()")
        self.page.close()


def grip(explorer, control, nth=-1):
    """The middle of a place that moves this slider. The last is its knob."""
    box = explorer.locator(f'[data-grip="{control}"]').nth(nth).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def pull(explorer, control, right, down=0, nth=-1, release=True):
    """Drag on the picture with the mouse, by so many pixels."""
    mouse, (x, y) = explorer.page.mouse, grip(explorer, control, nth)
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + right, y + down, steps=6)
    if release:
        mouse.up()


def slider(explorer, label):
    return explorer.locator(".widget-slider").filter(has=explorer.page.get_by_text(label, exact=True))


def press(explorer, name):
    explorer.get_by_role("button", name=re.compile(rf"^\W*{name}$")).click()


def caption(explorer):
    return expect(explorer.locator(".caption"))


def role(explorer, name):
    return expect(explorer.locator(f'[data-role="{name}"]'))
