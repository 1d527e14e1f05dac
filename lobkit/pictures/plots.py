"""Charts of the studies. Nobody drags these, so they use matplotlib directly."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

import numpy as np

from ..drawing.still import DPI, Still, fonts
from ..drawing.style import GRID, INK, MUTED, NOW, PAPER, WARNING, WIDTH
from ..drawing.text import fit
from ..model.exact import Number, counted, exact, show
from ..model.project import Project
from ..studies import deadline_by_units, duration_swings, price_of_time
from ..studies.pruning import MEASURES, SOLVERS, Study
from ..studies.sensitivity import fewest_crews
from ..studies.uncertainty import Chance
from .meanings import PLAIN

SERIES = (("#1a1a1a", "o"), ("#55657a", "s"), ("#5b3a9e", "D"), ("#8c7348", "^"), ("#a4161a", "v"), ("#0b7285", "P"))


@contextmanager
def _plot(height: float, columns: int = 1) -> Iterator[tuple[Any, Any]]:
    import matplotlib.style
    from matplotlib.figure import Figure

    style = {
        "font.family": fonts(),
        "font.size": 11,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.axisbelow": True,
        "grid.color": GRID,
        "legend.frameon": False,
        "text.parse_math": False,
    }
    with matplotlib.style.context(["default", style]):
        figure = Figure(figsize=(WIDTH / DPI, height / DPI), dpi=DPI, layout="constrained")
        yield figure, figure.subplots(1, columns)


def growth_plot(study: Study) -> Still:
    """NUM, ACT and MCT against size, on log scales."""
    with _plot(400, 3) as (figure, axes):
        for ax, (measure, label) in zip(axes, MEASURES.items()):
            for solver, (colour, marker) in zip(SOLVERS, SERIES):
                points = [(size, *study.measure(measure, solver, size)) for size in study.sizes]
                done = [(size, np.nan if stopped or value is None else value) for size, value, stopped in points]
                ax.plot(*zip(*done), color=colour, marker=marker, label=solver)
                for size, value, _ in (point for point in points if point[2]):
                    ax.plot(size, value, color=colour, marker=marker, markerfacecolor=PAPER)
                    ax.annotate("↑", (size, value), (0, 5), textcoords="offset points", ha="center", color=colour)
            ax.plot([], [], "o", color=MUTED, markerfacecolor=PAPER, label="some runs stopped: a lower bound")
            ax.set(yscale="log", ymargin=0.1, xlabel="activities", xticks=study.sizes[:: len(study.sizes) // 8 + 1])
            ax.set_title(f"{measure}: {label}", fontsize=11)
            ax.yaxis.set_major_formatter(lambda value, _: f"{value:,.10g}")
            ax.yaxis.set_minor_formatter(lambda value, _: "")
            ax.grid()
        figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return Still(
        figure, "Nodes, mean time and longest time against the number of activities, on log scales, for each solver"
    )


def runs_plot(totals: Counter[int | None], fewest: int) -> Still:
    """How often the random search ended at each crew total."""
    shown = range(fewest, max([fewest, *filter(None, totals)]) + 1)
    with _plot(280) as (figure, ax):
        labels = [f"{total}\noptimal" if total == fewest else str(total) for total in shown] + ["late"] * bool(
            totals[None]
        )
        counts = [totals[total] for total in shown] + [totals[None]] * bool(totals[None])
        ax.bar_label(ax.bar(labels, counts, color=[NOW] + [PLAIN[0]] * (len(labels) - 1), edgecolor=INK))
        ax.set(xlabel="crews in the plan found", ylabel="runs", ymargin=0.12)
    return Still(
        figure,
        f"Our random greedy search found the optimum of {fewest} crews "
        f"in {totals[fewest]:,} of {totals.total():,} runs",
    )


def price_plot(project: Project) -> Still:
    """The crews that each day saved costs, step by step down the staircase."""
    prices, unit = price_of_time(project), project.time_unit
    with _plot(300) as (figure, ax):
        ax.plot([float(p.duration) for p in prices], [float(p.crews_per_day) for p in prices], "o", color=PLAIN[0])
        if project.deadline:
            ax.axvline(float(project.deadline), color=INK, linestyle="--", label=f"deadline {show(project.deadline)}")
            ax.legend()
        ax.set(
            yscale="log" if prices else "linear",
            xlabel=f"duration reached ({unit})",
            ylabel=f"crews per {unit[:-1]} saved",
        )
        ax.yaxis.set_major_formatter(lambda value, _: f"{value:g}")
        ax.yaxis.set_minor_formatter(lambda value, _: "")
        ax.grid()
    rates = [p.crews_per_day for p in prices] or [Fraction(0)]
    return Still(figure, f"A {unit[:-1]} saved costs from {show(min(rates))} to {show(max(rates))} crews")


def tornado(project: Project, change: Number = 0.2) -> Still:
    """The change in the fewest crews when each duration in turn is shorter and longer by `change`."""
    base, percent = fewest_crews(project), f"{show(100 * exact(change))} %"
    swings = sorted(duration_swings(project, change), key=lambda s: (s.quicker or 10**6) - (s.slower or 10**7))[:30]
    with _plot(110 + 17 * len(swings)) as (figure, ax):
        for side, label, colour, hatch in (
            (1, f"{percent} shorter", PLAIN[0], ""),
            (2, f"{percent} longer", PLAIN[1], "//"),
        ):
            crews: list[Any] = [swing[side] for swing in swings]
            bars = ax.barh(
                range(len(swings)),
                [x - (base or 0) if x else 0 for x in crews],
                height=0.5 if hatch else 0.85,
                left=base or 0,
                color=colour,
                hatch=hatch,
                edgecolor=PAPER,
                label=label,
            )
            ax.bar_label(
                bars, ["" if x == base else str(x or "deadline impossible") for x in crews], padding=3, fontsize=10
            )
        ax.axvline(base or 0, color=INK)
        ax.set_yticks(range(len(swings)), [fit(swing.activity, 220) for swing in swings], fontsize=10, parse_math=False)
        ax.use_sticky_edges = False
        ax.set(xlabel=f"fewest crews (now {base or 'impossible'})", ylim=(len(swings) - 0.4, -0.6), xmargin=0.12)
        ax.locator_params(axis="x", integer=True)
        figure.legend(loc="outside upper right", ncols=2)
    top = swings[0]
    return Still(
        figure,
        f"Tornado chart. {top.activity} matters most: {top.quicker or 'no'} crews if it is {percent} shorter, "
        f"{top.slower or 'no number of crews'} if longer, against {base or 'none'} now",
    )


def heat_map(project: Project, deadlines: Sequence[Number] | None = None, units: Sequence[int] | None = None) -> Still:
    """The fewest crews for each deadline and number of units; by default, round the project's own."""
    due, n = project.need_deadline(), project.units
    columns = [exact(d) for d in deadlines] if deadlines else [due * Fraction(k, 24) for k in range(20, 33)]
    rows = list(units or sorted({max(1, round(n * k / 5)) for k in range(2, 11)}))
    crews = deadline_by_units(project, columns, rows)
    values, found = np.array(crews, dtype=float), [x for row in crews for x in row if x] or [0]
    with _plot(100 + 30 * len(rows)) as (figure, ax):
        image = ax.imshow(values, cmap="bone_r", origin="lower", aspect="auto", vmin=min(found), vmax=max(found) + 1)
        for i, j in np.ndindex(values.shape):
            here = (rows[i], columns[j]) == (n, due)
            colour = INK if here else WARNING if not crews[i][j] else PAPER if image.norm(values[i, j]) > 0.45 else INK
            ax.text(
                j,
                i,
                crews[i][j] or "×",
                ha="center",
                va="center",
                color=colour,
                bbox={"facecolor": NOW} if here else None,
            )
        ax.set_xticks(range(len(columns)), [show(d, 1) for d in columns])
        ax.set_yticks(range(len(rows)), map(str, rows))
        ax.set(
            xlabel=f"deadline ({project.time_unit})",
            ylabel="units",
            title="Fewest crews (× impossible; boxed: this project)",
        )
    return Still(
        figure,
        f"Heat map of the fewest crews for deadlines {show(columns[0])} to "
        f"{show(columns[-1])} and {rows[0]} to {rows[-1]} units",
    )


def chance_plot(chances: Sequence[Chance], target: Number = 0.9) -> Still:
    """Each plan's chance of meeting the deadline, and the fewest crews among them that reach `target`."""
    goal = exact(target)
    enough = min((c for c in chances if c.on_time >= goal), default=None)
    verdict = (
        f"a {show(100 * goal)} % chance is first reached by the plan with {counted(enough.total_crews, 'crews')}"
        if enough
        else f"none of these plans reaches {show(100 * goal)} %"
    )
    with _plot(320) as (figure, ax):
        ax.plot(
            [c.total_crews for c in chances],
            [100 * float(c.on_time) for c in chances],
            "o-",
            color=PLAIN[0],
            markersize=4,
            drawstyle="steps-post",
        )
        ax.axhline(100 * float(goal), color=INK, linestyle="--")
        if enough:
            ax.plot(enough.total_crews, 100 * float(enough.on_time), "o", color=NOW, markeredgecolor=INK, markersize=11)
        ax.set(xlabel="crews", ylabel="trials on time (%)", ylim=(-3, 103), title=verdict.capitalize())
        ax.locator_params(axis="x", integer=True)
        ax.grid()
    return Still(figure, f"Chance of meeting the deadline against crews: {verdict}")
