"""What serving a class costs: python -m tests.benchmarks.serving live | hub [LEARNERS]

`live` needs LOBKIT_PYODIDE. `hub` needs Linux and npm, and installs JupyterHub and its proxy in a scratch folder.
"""

import gzip
import json
import os
import random
import re
import secrets
import socket
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import median, quantiles

import nbformat
import psutil
import websocket
from jupyter_client.jsonutil import json_default
from jupyter_client.session import Session

from lobkit.tools.site.web import build
from support.lab import Notebook, chromium, press
from support.lite import NO_PYODIDE, PATIENCE, PYODIDE, LiveNotebook, learner, serve

ROOT = Path(__file__).resolve().parents[2]
LESSON = "00-start-here.ipynb"
BARE = "import ipywidgets\nipywidgets.IntSlider()"
ROUNDS = 3


def add_bare_notebook(lite):
    """It shares the lessons' site, so it gains from all that shortens the kernel's start."""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(BARE)])
    notebook.metadata = nbformat.read(lite / "files" / LESSON, 4).metadata
    nbformat.write(notebook, lite / "files" / "bare.ipynb")
    index = lite / "api" / "contents" / "all.json"
    listing = json.loads(index.read_text(encoding="utf-8"))
    listing["content"].append({"name": "bare.ipynb", "path": "bare.ipynb", "type": "notebook", "writable": True})
    index.write_text(json.dumps(listing), encoding="utf-8")


def first_visit(browser, server, name, source, shown):
    """Seconds from following the link until `shown` is on the screen, and the files fetched by then."""
    server.asked.clear()
    with learner(browser, server) as profile:
        notebook = LiveNotebook(profile.new_page())
        notebook.page.goto(f"{server.url}/live/notebooks/index.html?path={name}")
        notebook.page.wait_for_function(f"{notebook.panel}?.context?.isReady", timeout=PATIENCE)
        cell = notebook.cell(source)
        seconds = cell.evaluate(
            """(cell, shown) => new Promise((done) => {
                const look = () => (cell.querySelector(shown) ? done(performance.now() / 1000) : setTimeout(look, 20));
                look();
            })""",
            shown,
        )
        return seconds, {path.partition("?")[0] for path in server.asked}


def live():
    if not PYODIDE:
        sys.exit(NO_PYODIDE)
    kinds = {"bare.ipynb": (BARE, ".noUi-handle"), LESSON: ("explorers.", ".picture svg")}
    times, fetched = {name: [] for name in kinds}, {}
    with tempfile.TemporaryDirectory() as scratch:
        site = build(Path(scratch), live=True, pyodide=PYODIDE).parent
        add_bare_notebook(site / "live")
        with chromium() as browser, serve(site) as server:
            for turn in range(ROUNDS):
                for name in sorted(kinds, reverse=turn % 2):
                    seconds, fetched[name] = first_visit(browser, server, name, *kinds[name])
                    times[name].append(seconds)
        print(f"whole site: {sum(path.stat().st_size for path in site.rglob('*') if path.is_file()) / 1e6:.0f} MB")
        for name in kinds:
            files = [path.read_bytes() for path in (site / asked[1:] for asked in fetched[name]) if path.is_file()]
            plain, packed = sum(map(len, files)), sum(len(gzip.compress(data, 6)) for data in files)
            print(f"{name}: {median(times[name]):.1f} s, {plain / 1e6:.0f} MB ({packed / 1e6:.0f} gzipped)")
    ratios = [ours / bare for bare, ours in zip(*times.values())]
    print(f"first live picture to bare slider: ratio {median(ratios):.2f}, from {min(ratios):.2f} to {max(ratios):.2f}")


# What a real hub has already: a way to log in, a way to start servers, and addresses.
ON_LOOPBACK = """
c.JupyterHub.authenticator_class = "dummy"
c.DummyAuthenticator.password = {password!r}
c.Authenticator.allow_all = True
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.JupyterHub.bind_url = "http://127.0.0.1:{ports[0]}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{ports[1]}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{ports[2]}"
c.Spawner.ip = "127.0.0.1"
c.Spawner.http_timeout = 120
c.Spawner.env_keep = ["PATH", "PYTHONPATH", "OPENBLAS_NUM_THREADS"]
c.Spawner.args = [
    "--allow-root",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
"""
PAUSE, STEPS = 500, 30  # milliseconds between a learner's steps, and how many each takes
# Step the first slider to and fro. Each delay runs from the key press to the first frame with the new picture.
MOVE = """async (explorer, [pause, steps]) => {
    const handle = explorer.querySelector(".noUi-handle"), caption = explorer.querySelector(".caption"), delays = [];
    await new Promise((done) => setTimeout(done, Math.random() * pause));
    for (let step = 0; step < steps; step++) {
        const began = performance.now(), before = caption.textContent;
        const changed = new Promise((done) => {
            const watch = new MutationObserver(() => caption.textContent !== before && done(watch.disconnect()));
            watch.observe(caption, {childList: true, subtree: true, characterData: true});
        });
        handle.dispatchEvent(new KeyboardEvent("keydown", {key: step % 2 ? "ArrowRight" : "ArrowLeft", bubbles: true}));
        await Promise.race([changed, new Promise((_, fail) => setTimeout(fail, 30000, "the picture did not change"))]);
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        delays.push(performance.now() - began);
        await new Promise((done) => setTimeout(done, pause - delays.at(-1)));
    }
    return delays;
}"""


def free_ports(count):
    probes = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
    ports = [probe.getsockname()[1] for probe in probes]
    for probe in probes:
        probe.close()
    return ports


@contextmanager
def jupyterhub(folder, password):
    """A hub with the teaching guide's own configuration. Yields its process and its address."""
    pip = [sys.executable, "-m", "pip", "install", "--no-compile", "--target", folder / "python", "jupyterhub"]
    subprocess.run(pip, check=True, capture_output=True)
    subprocess.run(["npm", "install", "--silent", "--prefix", folder, "configurable-http-proxy"], check=True)
    guide = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
    (theirs,) = re.findall(r"```python\n(# jupyterhub_config.py.*?)```", guide, re.DOTALL)
    ports = free_ports(3)
    ours = ON_LOOPBACK.format(password=password, homes=str(folder / "{username}"), ports=ports)
    (folder / "jupyterhub_config.py").write_text(theirs + ours, encoding="utf-8")
    programs = [folder / "python/bin", folder / "node_modules/.bin", Path(sys.executable).parent, os.environ["PATH"]]
    env = os.environ | {"PATH": os.pathsep.join(map(str, programs)), "PYTHONPATH": f"{ROOT}:{folder / 'python'}"}
    with (folder / "hub.log").open("wb") as log:
        process = psutil.Popen([sys.executable, "-m", "jupyterhub"], cwd=folder, env=env, stdout=log, stderr=log)
    try:
        for _ in range(1200):
            log = (folder / "hub.log").read_text(encoding="utf-8")
            if "JupyterHub is now running" in log or process.poll() is not None:
                break
            time.sleep(0.1)
        assert "JupyterHub is now running" in log, log
        yield process, f"http://127.0.0.1:{ports[0]}"
    finally:
        started = [process, *process.children(recursive=True)]
        process.terminate()
        for straggler in psutil.wait_procs(started, timeout=15)[1]:
            with suppress(psutil.NoSuchProcess):
                straggler.kill()


class HubNotebook(Notebook):
    """Whatever a learner sees after logging in."""

    def __init__(self, browser, url, name, password):
        self.page = browser.new_page(viewport={"width": 1280, "height": 720})
        self.panel = "window.jupyterapp?.shell.currentWidget"
        self.page.goto(url)
        self.page.fill("[name=username]", name)
        self.page.fill("[name=password]", password)
        self.page.click("[type=submit]", no_wait_after=True)

    def run_lesson(self):
        idle = f"{self.panel}?.sessionContext?.session?.kernel?.status === 'idle'"
        self.page.wait_for_function(idle, timeout=PATIENCE, polling=200)
        assert self.page.evaluate(f"{self.panel}.context.path") == LESSON
        puzzle = self.run_all().explorer("explorers.predict")
        press(puzzle, "later")  # which opens the chart and its sliders
        puzzle.locator(".noUi-handle").first.wait_for()
        return puzzle


def leave_browser(notebook, explorer):
    """Close a learner's page, and return a connection to their kernel and their first slider's id and position.

    In a class each browser has a computer of its own. Ten of them here would leave no processor for the hub.
    """
    url, token = notebook.page.evaluate(
        f"""() => {{
            const {{ id, serverSettings: {{ wsUrl, token }} }} = {notebook.panel}.sessionContext.session.kernel;
            return [`${{wsUrl}}api/kernels/${{id}}/channels`, token];
        }}"""
    )
    slider = re.search(r"lobkit-slider-(\w+)", explorer.locator(".widget-slider").first.get_attribute("class"))[1]
    index = round(float(explorer.locator(".noUi-handle").first.get_attribute("aria-valuenow")))
    notebook.page.close()
    header = [f"Authorization: token {token}"]
    return websocket.create_connection(url, timeout=60, header=header, http_no_proxy=["127.0.0.1"]), slider, index


def move_without_browser(connection, slider, index):
    """Send what the page sends for each step. A delay runs until the whole picture has come back."""
    delays = []
    time.sleep(random.random() * PAUSE / 1000)
    for step in range(STEPS):
        update = {"method": "update", "state": {"index": index if step % 2 else index - 1}, "buffer_paths": []}
        message = Session().msg("comm_msg", {"comm_id": slider, "data": update}) | {"channel": "shell"}
        began = time.perf_counter()
        connection.send(json.dumps(message, default=json_default))
        reply = ""
        while "</svg>" not in reply or message["msg_id"] not in reply:
            reply = connection.recv()
        delays.append(1000 * (time.perf_counter() - began))
        time.sleep(max(0, PAUSE - delays[-1]) / 1000)
    return delays


def spread(delays):
    return f"median {median(delays):.0f} ms, 95th percentile {quantiles(delays, n=20, method='inclusive')[-1]:.0f} ms"


def hub(learners=10):
    password = secrets.token_hex(16)
    with (
        tempfile.TemporaryDirectory() as scratch,
        jupyterhub(Path(scratch), password) as (process, url),
        chromium() as browser,
    ):
        shared = [process, *process.children()]  # the hub and its proxy
        notebooks = [HubNotebook(browser, url, f"learner{n}", password) for n in range(int(learners))]
        others = [leave_browser(notebook, notebook.run_lesson()) for notebook in notebooks[1:]]
        explorer = notebooks[0].run_lesson()
        print(f"{learners} learners landed in {LESSON} and ran it; each moves a slider {1000 / PAUSE:g} times a second")
        everything = [process, *process.children(recursive=True)]
        for connection in (c for p in everything for c in p.net_connections() if c.status == "LISTEN"):
            assert connection.laddr.ip == "127.0.0.1", connection

        def cpu_seconds():
            return sum(p.cpu_times().user + p.cpu_times().system for p in everything)

        time.sleep(5)  # JupyterLab goes on loading for a while
        print(f"one alone, key press to painted picture: {spread(explorer.evaluate(MOVE, [PAUSE, STEPS]))}")
        before = cpu_seconds()
        with ThreadPoolExecutor(len(others)) as pool:
            moving = [pool.submit(move_without_browser, *other) for other in others]
            painted = explorer.evaluate(MOVE, [PAUSE, STEPS])
            returned = [delay for other in moving for delay in other.result()]
        print(f"all at once, key press to painted picture, for the one in a browser: {spread(painted)}")
        print(f"all at once, message to picture received, for the others: {spread(returned)}")
        print(f"the server's CPU time: {1000 * (cpu_seconds() - before) / len(painted + returned):.0f} ms a step")

        def megabytes(processes):
            return sum(p.memory_full_info().pss for p in processes) / 2**20  # shared pages are counted once

        own = [p for p in everything if p not in shared]
        kernels = [p for p in own if "ipykernel_launcher" in p.cmdline()]
        print(
            f"memory: {megabytes(everything):.0f} MB in all; hub and proxy {megabytes(shared):.0f} MB; "
            f"each learner {megabytes(own) / len(notebooks):.0f} MB, "
            f"of which the kernel {megabytes(kernels) / len(notebooks):.0f} MB"
        )


if __name__ == "__main__":
    parts = {"live": live, "hub": hub}
    if len(sys.argv) < 2 or sys.argv[1] not in parts:
        sys.exit(__doc__)
    parts[sys.argv[1]](*sys.argv[2:])
