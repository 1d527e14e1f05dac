"""The solvers, the browser and the lessons: python -m tests.benchmarks.speed [solvers] [browser] [lessons] [lab]

It prints and never fails: times vary too much between machines to be tested. Memory is read from Linux's /proc.
"""

import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median

import lobkit
from lobkit.studies import random_project

SET_UP = """import lobkit
from lobkit import explorers
highway = lobkit.example("highway")"""
THROUGH_PYPLOT = """import matplotlib.pyplot as plt
from ipywidgets import IntSlider, interact
from lobkit.views.sensitivity.dashboard_controls import solved
from lobkit.views.sensitivity.dashboard_picture import dashboard_picture

@interact(duration=IntSlider(18, 5, 36))
def show(duration):
    picture = dashboard_picture(solved(highway.edit("Embankment fill", duration=duration)), None, (190, 312))
    picture.draw(plt.figure(figsize=(9, 4)).add_axes((0, 0, 1, 1)))
    plt.show()"""
DRAGS = {
    'explorers.path(lobkit.example("townhouses"), [2, 2, 2, 1, 2, 1], view="Eq. 7")': "crews of Framing",
    'explorers.chart(lobkit.example("townhouses"), cursor=30)': "cursor",
    "explorers.dashboard(highway)": "deadline",
}
# What JupyterLab itself takes: the slider changes one label, and nothing is solved or drawn.
ROUND_TRIP = """board = explorers.dashboard(highway)
svg, slider = board.canvas.view[0], board.controls["duration"]
board.act = lambda *_: board.canvas.set_trait("view", (svg.replace("peak 10", f"peak {slider.index}"), "", False))
board"""

# From the key press or click to the first frame painted with the new picture.
LATENCY = """async (area, key) => {
    const picture = () => area.querySelector(".picture svg, .jp-RenderedImage img");
    const began = performance.now();
    const changed = new Promise((done) => {
        const old = picture();
        const redrawn = (changes) => picture() !== old || changes.some((c) => old.contains(c.target));
        const watch = new MutationObserver((changes) => picture() && redrawn(changes) && done(watch.disconnect()));
        watch.observe(area, {childList: true, subtree: true, attributes: true});
    });
    if (key) {
        const slider = [...area.querySelectorAll(".widget-slider")].find((s) => s.innerText.startsWith("duration"));
        slider.querySelector(".noUi-handle").dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
    } else [...area.querySelectorAll("button")].find((button) => button.innerText.trim() === "Next").click();
    await changed;
    await picture().decode?.();
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - began;
}"""
# With the mouse already down: sweep to and fro, a move in every frame, and see what the screen makes of it.
SWEEP = """async (explorer, [x, y, reach]) => {
    const [picture, frame] = [explorer.querySelector(".picture"), () => new Promise(requestAnimationFrame)];
    let pictures = 0, lastPicture = 0, followed = 0;
    const count = new MutationObserver(() => (pictures++, lastPicture = performance.now()));
    count.observe(explorer.querySelector(".caption"), {childList: true});
    const rate = async (move) => {
        const began = await frame();
        for (let k = 1; k < 240; k++) (move?.(k), await frame());
        return 240000 / (await frame() - began);
    };
    const idle = await rate(), held = explorer.querySelector(".held");
    const dragging = await rate((k) => {
        const was = held.getAttribute("transform"), clientX = x + reach * Math.sin(k / 10);
        picture.dispatchEvent(new PointerEvent("pointermove", {pointerId: 1, clientX, clientY: y}));
        followed += held.getAttribute("transform") !== was;
    });
    const ended = performance.now(), before = pictures;
    await new Promise((done) => setTimeout(done, 1500));
    return {idle, dragging, followed, pictures, late: pictures - before, settled: Math.max(0, lastPicture - ended)};
}"""


def milliseconds(action, *arguments):
    began = time.perf_counter()
    action(*arguments)
    return 1000 * (time.perf_counter() - began)


def peak_megabytes(pid="self"):
    return int(re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text(encoding="ascii"))[1]) / 1024


def thousand_activities(units):
    project = random_project(1000, units=units, caps=(10, 10))
    return median(milliseconds(lobkit.solve, project.replace()) for _ in range(5)), peak_megabytes()


def solvers():
    highway, times = lobkit.example("highway"), {}
    for method, passes in ((None, 10), ("milp", 1)):
        lobkit.solve(highway, method)  # loads its libraries
        # A new project for every call, so that nothing is cached.
        times[method] = median(
            milliseconds(lobkit.solve, highway.replace(deadline=d), method) for d in [*range(230, 301)] * passes
        )
    quick, slow = times.values()
    print(f"highway, deadlines 230-300: default {quick:.2f} ms, HiGHS {slow:.0f} ms, ratio {slow / quick:.0f}")
    tree = median(milliseconds(lobkit.solve, highway.replace(), "bnb") for _ in range(9))
    print(f"highway, branch and bound with rules 1-3: {tree:.0f} ms")
    for module in ("lobkit", "lobkit.explorers"):
        code = f"import time; began = time.perf_counter(); import {module}; print(time.perf_counter() - began)"
        took = median(float(subprocess.check_output([sys.executable, "-c", code])) for _ in range(7))
        print(f"import {module}: {1000 * took:.0f} ms")
    for units in (10, 1000, 1_000_000):
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            took, memory = fresh.submit(thousand_activities, units).result()
        print(f"1,000 activities, caps of 10, {units:,} units: {took:.0f} ms, process peak {memory:.0f} MB")


def browser():
    import nbformat

    from support.lab import Notebook, chromium, grip, jupyterlab

    with tempfile.TemporaryDirectory() as home, chromium() as chrome, jupyterlab(Path(home)) as url:

        def opened(source):
            book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in (SET_UP, source)])
            book.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
            nbformat.write(book, Path(home) / "course" / (name := f"{time.monotonic_ns()}.ipynb"))
            notebook = Notebook(chrome, url, name).run_all()
            cell = notebook.cell(source)
            cell.locator(".picture svg, .jp-RenderedImage img").scroll_into_view_if_needed()
            return notebook, cell

        def latencies(sources, keys):
            """A notebook for each source. They take turns, so that a busy moment of the machine hits all alike."""
            books = [(*opened(source), []) for source in sources]
            time.sleep(5)  # JupyterLab goes on loading for a while
            for first in range(0, len(keys), 10):
                for _, cell, times in books:
                    for key in keys[first : first + 10]:
                        times.append(cell.evaluate(LATENCY, key))
                        time.sleep(0.3)
                    time.sleep(1)
            for notebook, _, _ in books:
                notebook.close()
            return [median(times) for _, _, times in books]

        drag = ["ArrowRight"] * 10 + ["ArrowLeft"] * 20 + ["ArrowRight"] * 20 + ["ArrowLeft"] * 10
        boards = ["explorers.dashboard(highway)", ROUND_TRIP, THROUGH_PYPLOT]
        ours, floor, slow = latencies(boards, drag)
        print(f"slider to picture: dashboard {ours:.1f} ms, a ready picture {floor:.1f} ms, ratio {ours / floor:.2f}")
        print(f"through interact and pyplot: {slow:.0f} ms, ratio {slow / floor:.1f}")
        trees = ['explorers.stepper(lobkit.example("townhouses"))', "explorers.stepper(highway, frame=40_000)"]
        print("Next to picture: townhouses {:.0f} ms, highway {:.0f} ms".format(*latencies(trees, [None] * 20)))

        for source, control in DRAGS.items():
            notebook, cell = opened(source)
            time.sleep(5)
            x, y = grip(cell, control)
            notebook.page.mouse.move(x, y)
            notebook.page.mouse.down()
            print(
                "dragging {control}: {dragging:.0f} frames a second against {idle:.0f} at rest; what is held moved in "
                "{followed} of 239 frames; {pictures} pictures, {late} after the last move, "
                "the last {settled:.0f} ms after it".format(control=control, **cell.evaluate(SWEEP, [x, y, 40]))
            )
            notebook.close()


def lessons():
    import psutil

    from support.lab import Notebook, chromium, jupyterlab

    def newest(module):
        running = [p for p in psutil.Process().children(recursive=True) if p.status() != psutil.STATUS_ZOMBIE]
        return max((p for p in running if module in p.cmdline()), key=psutil.Process.create_time).pid

    with tempfile.TemporaryDirectory() as home, chromium() as chrome, jupyterlab(Path(home)) as url:
        server = newest("lab")
        for path in sorted((Path(home) / "course").glob("[01hl]*.ipynb")):
            notebook = Notebook(chrome, url, path.name)
            took = milliseconds(notebook.run_all) / 1000
            print(
                f"{path.stem}: Run All {took:.1f} s, kernel peak {peak_megabytes(newest('ipykernel_launcher')):.0f} MB"
            )
            notebook.close()
        print(f"JupyterLab server peak: {peak_megabytes(server):.0f} MB")


def lab():
    """The highway lab on the highway's activities ten times over: until its page, and until its end."""
    import nbformat
    from nbclient import NotebookClient

    from support.oracle import ROOT

    book = nbformat.read(ROOT / "notebooks" / "highway-lab.ipynb", 4)
    book.cells[1].source += """
table = lobkit.Project.chain(table.durations * 10, table.units, 2150, max_crews=table.caps * 10)
new_deadline = 2100
project = table.replace(deadline=new_deadline)"""
    ends = []
    client = NotebookClient(book, on_cell_executed=lambda cell, **_: ends.append((time.perf_counter(), cell)))
    began = time.perf_counter()
    client.execute()
    page = next(end for end, cell in ends if any("image/png" in out.get("data", {}) for out in cell.outputs))
    print(f"The lab on 240 activities: its page after {page - began:.1f} s, all after {ends[-1][0] - began:.1f} s")


if __name__ == "__main__":
    for part in (solvers, browser, lessons, lab):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
