"""The live edition, served on loopback and opened in real Chromium. The browser tests and the benchmark share this."""

import os
import threading
import zipfile
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from hatchling.builders.wheel import WheelBuilder
from playwright.sync_api import expect

from support.lab import Notebook
from support.oracle import ROOT

PYODIDE = os.environ.get("LOBKIT_PYODIDE")
NO_PYODIDE = "LOBKIT_PYODIDE does not name the folder of an unpacked Pyodide release"
PATIENCE = 600_000  # milliseconds
CHROMIUMS_OWN = "content-autofill.googleapis.com:"  # refused like the rest, but not the site's doing


def install_wheel(folder):
    """Build lobkit's wheel and unpack it, for PYTHONPATH."""
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder)
    return folder


class Handler(SimpleHTTPRequestHandler):
    """A plain web server. It is also the browser's proxy, and refuses what was meant for any other host."""

    def parse_request(self):
        if not super().parse_request():
            return False
        if self.path.startswith("/"):
            self.server.asked.append(self.path)
            return True
        self.server.outside.append(self.path)
        self.send_error(403)
        return False

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 128

    def __init__(self, folder, handler):
        super().__init__(("127.0.0.1", 0), partial(handler, directory=folder))
        self.url, self.asked, self.outside = f"http://127.0.0.1:{self.server_port}", [], []

    def handle_error(self, *_):
        pass  # a closed tab hangs up


@contextmanager
def serve(folder, handler=Handler):
    with Server(folder, handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


@contextmanager
def learner(browser, server):
    """A browser profile that has never seen the site. It fails if a page or a worker asks another host."""
    proxy = {"server": server.url, "bypass": "<-loopback>,127.0.0.1"}
    with browser.new_context(viewport={"width": 1280, "height": 720}, proxy=proxy) as context:
        asked = []
        context.on("request", lambda request: asked.append(request.url))
        yield context
    outside = [url for url in asked if not url.startswith((f"{server.url}/", "blob:", "data:"))]
    outside += [host for host in server.outside if not host.startswith(CHROMIUMS_OWN)]
    assert outside == [], "requests to another host"


class LiveNotebook(Notebook):
    """A notebook page of the live edition."""

    def __init__(self, page):
        self.page, self.errors = page, []
        self.panel = "window.jupyterapp?.shell.currentWidget"
        self.bar = page.locator("#lobkit-bar")
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("dialog", lambda dialog: dialog.accept())

    def ready(self):
        """Wait until Python has started, and has run the lesson if it does so by itself."""
        expect(self.bar).not_to_have_attribute("data-state", "loading", timeout=PATIENCE)
        assert self.bar.get_attribute("data-state") == "ready", self.bar.inner_text()
        return self

    def cells(self):
        return self.page.evaluate(f"{self.panel}.model.toJSON().cells")

    def python(self, code):
        """Run code in the notebook's kernel, and return what it printed."""
        script = f"""async (code) => {{
            const future = {self.panel}.sessionContext.session.kernel.requestExecute({{ code }});
            let text = "";
            future.onIOPub = (message) => (text += message.content.text ?? "");
            return [(await future.done).content, text];
        }}"""
        reply, text = self.page.evaluate(script, code)
        assert reply["status"] == "ok", "\n".join(reply["traceback"])
        return text
