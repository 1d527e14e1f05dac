"""Every figure in docs/performance.md, from one run: python tests/benchmark.py [solvers] [browser] [lessons]

It prints and never fails: times vary too much between machines to be tested. Memory is read from Linux's /proc.
"""

import re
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
from lobkit.explorers.dashboard import solved
from lobkit.pictures.tradeoff import dashboard_picture

@interact(duration=IntSlider(18, 5, 36))
def show(duration):
    picture = dashboard_picture(solved(highway.edit("Embankment fill", duration=duration)), None, (190, 312))
    picture.draw(plt.figure(figsize=(9, 3.96)).add_axes((0, 0, 1, 1)))
    plt.show()"""
# The chart again, as one would write it without lobkit's geometry: three Axes and pyplot's usual calls.
PLAIN_PYPLOT = """import matplotlib.pyplot as plt
from ipywidgets import IntSlider, interact
from lobkit.pictures.meanings import TYPE_COLOUR, TYPE_LETTER

@interact(duration=IntSlider(18, 5, 36))
def show(duration):
    project = highway.edit("Embankment fill", duration=duration)
    steps, n, due = lobkit.frontier(project), project.units, float(project.deadline)
    plan = lobkit.schedule(project, (steps.at(due) or steps[-1]).crews)
    _, axes = plt.subplot_mosaic("aab;aab;cc.", figsize=(9, 3.96), gridspec_kw={"wspace": 0.4})
    for j, kind in enumerate(lobkit.classify(plan)):
        first, last, d = float(plan.starts[j]), float(plan.start(j, n)), float(project.durations[j])
        axes["a"].fill([first, first + d, last + d, last], [1, 1, n, n], color=TYPE_COLOUR[kind], alpha=0.6)
        axes["a"].text(10 * j, n + 1.8, j + 1, ha="center")
        axes["a"].text(10 * j, n + 0.8, TYPE_LETTER[kind], ha="center", color=TYPE_COLOUR[kind])
    axes["a"].axvline(due, color="black", linestyle="--")
    axes["a"].set(xlim=(0, 320), ylabel="unit", xticklabels=[])
    axes["c"].fill_between(*zip(*((float(t), x) for t, x in plan.crews_on_site())), step="post")
    axes["c"].set(xlim=(0, 320), xlabel="time (days)", ylabel="crews on site")
    axes["b"].step([float(s.duration) for s in steps], [s.total_crews for s in steps], where="pre")
    axes["b"].plot(due, plan.total_crews, "o")
    axes["b"].set(xlim=(190, 312), xlabel="deadline (days)", ylabel="fewest crews", title=f"{plan.total_crews} crews")
    plt.show()"""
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
        const old = picture(), redrawn = (changes) => picture() !== old || changes.some((c) => c.target === old);
        const watch = new MutationObserver((changes) => picture() && redrawn(changes) && done(watch.disconnect()));
        watch.observe(area, {childList: true, subtree: true});
    });
    if (key) {
        const handles = [...area.querySelectorAll(".widget-slider")].filter((s) => s.innerText.includes("duration"));
        handles[0].querySelector(".noUi-handle").dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
    } else [...area.querySelectorAll("button")].find((button) => button.innerText.trim() === "Next").click();
    await changed;
    await picture().decode?.();
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - began;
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
    for units in (10, 1000, 1_000_000):
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            took, memory = fresh.submit(thousand_activities, units).result()
        print(f"1,000 activities, caps of 10, {units:,} units: {took:.0f} ms, process peak {memory:.0f} MB")


def browser():
    import nbformat
    from lab import Notebook, chromium, jupyterlab

    with tempfile.TemporaryDirectory() as home, chromium() as chrome, jupyterlab(Path(home)) as url:

        def latencies(sources, keys):
            """A notebook for each source. They take turns, so that a busy moment of the machine hits all alike."""
            opened = []
            for source in sources:
                book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in (SET_UP, source)])
                book.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
                nbformat.write(book, Path(home) / "course" / (name := f"{time.monotonic_ns()}.ipynb"))
                notebook = Notebook(chrome, url, name).run_all()
                cell = notebook.cell(source)
                cell.locator(".picture svg, .jp-RenderedImage img").scroll_into_view_if_needed()
                opened.append((notebook, cell, []))
            time.sleep(5)  # JupyterLab goes on loading for a while
            for first in range(0, len(keys), 10):
                for _, cell, times in opened:
                    for key in keys[first : first + 10]:
                        times.append(cell.evaluate(LATENCY, key))
                        time.sleep(0.2)
                    time.sleep(1)
            for notebook, _, _ in opened:
                notebook.close()
            return [median(times) for _, _, times in opened]

        drag = ["ArrowRight"] * 10 + ["ArrowLeft"] * 20 + ["ArrowRight"] * 20 + ["ArrowLeft"] * 10
        ours, floor, *slow = latencies(["explorers.dashboard(highway)", ROUND_TRIP, THROUGH_PYPLOT, PLAIN_PYPLOT], drag)
        print(f"slider to picture: dashboard {ours:.0f} ms, a ready picture {floor:.0f} ms")
        for drawn, theirs in zip(("lobkit's own geometry", "plain pyplot calls"), slow):
            print(f"interact with {drawn}: {theirs:.0f} ms, ratio {theirs / ours:.1f}")
        trees = ['explorers.stepper(lobkit.example("townhouses"))', "explorers.stepper(highway, frame=40_000)"]
        print("Next to picture: townhouses {:.0f} ms, highway {:.0f} ms".format(*latencies(trees, [None] * 60)))


def lessons():
    import psutil
    from lab import Notebook, chromium, jupyterlab

    def newest(module):
        running = [p for p in psutil.Process().children(recursive=True) if p.status() != psutil.STATUS_ZOMBIE]
        return max((p for p in running if module in p.cmdline()), key=psutil.Process.create_time).pid

    with tempfile.TemporaryDirectory() as home, chromium() as chrome, jupyterlab(Path(home)) as url:
        for path in sorted((Path(home) / "course").glob("0*.ipynb")):
            notebook = Notebook(chrome, url, path.name)
            took = milliseconds(notebook.run_all) / 1000
            print(
                f"{path.stem}: Run All {took:.1f} s, kernel peak {peak_megabytes(newest('ipykernel_launcher')):.0f} MB"
            )
            notebook.close()
        print(f"JupyterLab server peak: {peak_megabytes(newest('lab')):.0f} MB")


if __name__ == "__main__":
    for part in (solvers, browser, lessons):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
