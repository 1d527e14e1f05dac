"""Charts of the studies. Nobody drags these, so they use matplotlib directly."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from ...drawing.still import DPI, Still, fonts
from ...drawing.style import GRID, INK, MUTED, NOW, PAPER, WARNING, WIDTH
from ...drawing.text import fit
from ...model.exact import Number, counted, exact, show
from ...model.project import Project
from ...studies import deadline_by_units, duration_swings, price_of_time
from ...studies.pruning import MEASURES, SOLVERS, Study
from ...studies.sensitivity import Swing, fewest_crews
from ...studies.uncertainty import Chance
from ..common.meanings import PLAIN

SERIES = (("#1a1a1a", "o"), ("#55657a", "s"), ("#5b3a9e", "D"), ("#8c7348", "^"), ("#a4161a", "v"), ("#0b7285", "P"))
MOST_BARS = 30  # in a tornado
DARK = 0.45  # of a heat map's scale; beyond it, figures are white


@contextmanager
def _plot(height: float, columns: int = 1) -> Iterator[tuple[Any, Any]]:
    """A figure and its axes in the course's style, whatever the user's own matplotlib settings."""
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


def _plain_log_numbers(ax: Any) -> None:
    """1,000 and 0.1, where matplotlib would write powers of ten."""
    ax.yaxis.set_major_formatter(lambda value, _: f"{value:,.10g}")
    ax.yaxis.set_minor_formatter(lambda value, _: "")


def growth_plot(study: Study) -> Still:
    """NUM, ACT and MCT against size, on log scales."""
    with _plot(400, 3) as (figure, axes):
        for ax, (measure, label) in zip(axes, MEASURES.items()):
            for solver, (colour, marker) in zip(SOLVERS, SERIES):
                if study.group(solver, study.sizes[0]):
                    _draw_growth(ax, study, measure, solver, colour, marker)
            ax.plot([], [], "o", color=MUTED, markerfacecolor=PAPER, label="some runs stopped: a lower bound")
            ax.set(yscale="log", ymargin=0.1, xlabel="activities", xticks=study.sizes[:: len(study.sizes) // 8 + 1])
            ax.set_title(f"{measure}: {label}", fontsize=11)
            _plain_log_numbers(ax)
            ax.grid()
        figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    alt = "Nodes, mean time and longest time against the number of activities, on log scales, for each solver"
    return Still(figure, alt)


def _draw_growth(ax: Any, study: Study, measure: str, solver: str, colour: str, marker: str) -> None:
    """One solver's line. Where runs were stopped it breaks off, and a hollow mark points upwards."""
    values = []
    for size in study.sizes:
        value, stopped = study.measure(measure, solver, size)
        values.append(math.nan if stopped or value is None else value)
        if stopped and value is not None:
            ax.plot(size, value, color=colour, marker=marker, markerfacecolor=PAPER)
            ax.annotate("↑", (size, value), (0, 5), textcoords="offset points", ha="center", color=colour)
    ax.plot(study.sizes, values, color=colour, marker=marker, label=solver)


def runs_plot(totals: Counter[int | None], fewest: int) -> Still:
    """How often the random search ended at each crew total."""
    most = max((total for total in totals if total is not None), default=fewest)
    runs = {f"{fewest}\noptimal": totals[fewest]}
    runs |= {str(total): totals[total] for total in range(fewest + 1, most + 1)}
    if totals[None]:
        runs["late"] = totals[None]
    with _plot(280) as (figure, ax):
        bars = ax.bar(list(runs), list(runs.values()), color=PLAIN[0], edgecolor=INK)
        bars[0].set_facecolor(NOW)
        ax.bar_label(bars)
        ax.set(xlabel="crews in the plan found", ylabel="runs", ymargin=0.12)
    share = f"{totals[fewest]:,} of {totals.total():,} runs"
    return Still(figure, f"Our random greedy search found the optimum of {fewest} crews in {share}")


def price_plot(project: Project) -> Still:
    """The crews that each day saved costs, step by step down the staircase."""
    prices, unit = price_of_time(project), project.time_unit
    with _plot(300) as (figure, ax):
        ax.plot([float(p.duration) for p in prices], [float(p.crews_per_day) for p in prices], "o", color=PLAIN[0])
        if project.deadline:
            ax.axvline(float(project.deadline), color=INK, linestyle="--", label=f"deadline {show(project.deadline)}")
            ax.legend()
        if prices:
            ax.set_yscale("log")
        ax.set(xlabel=f"duration reached ({unit})", ylabel=f"crews per {unit[:-1]} saved")
        _plain_log_numbers(ax)
        ax.grid()
    rates = [p.crews_per_day for p in prices] or [Fraction(0)]
    return Still(figure, f"A {unit[:-1]} saved costs from {show(min(rates))} to {show(max(rates))} crews")


def tornado(project: Project, change: Number = 0.2) -> Still:
    """The change in the fewest crews when each duration in turn is shorter and longer by `change`."""
    base, percent = fewest_crews(project), f"{show(100 * exact(change))} %"
    swings = sorted(duration_swings(project, change), key=_harm, reverse=True)[:MOST_BARS]
    with _plot(110 + 17 * len(swings)) as (figure, ax):
        quicker, slower = [swing.quicker for swing in swings], [swing.slower for swing in swings]
        _draw_swings(ax, quicker, base, label=f"{percent} shorter", height=0.85, color=PLAIN[0])
        _draw_swings(ax, slower, base, label=f"{percent} longer", height=0.5, color=PLAIN[1], hatch="//")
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


def _harm(swing: Swing) -> tuple[bool, bool, int]:
    """How much worse slower is than quicker. To make the deadline impossible is worst of all."""
    return swing.slower is None, swing.quicker is not None, (swing.slower or 0) - (swing.quicker or 0)


def _draw_swings(ax: Any, crews: list[int | None], base: int | None, **looks: object) -> None:
    """A bar from `base` to each of `crews`, where None means that no plan is on time."""
    left = base or 0
    lengths = [0 if x is None else x - left for x in crews]
    labels = ["" if x == base else str(x or "deadline impossible") for x in crews]
    bars = ax.barh(range(len(crews)), lengths, left=left, edgecolor=PAPER, **looks)
    ax.bar_label(bars, labels, padding=3, fontsize=10)


def heat_map(project: Project, deadlines: Sequence[Number] | None = None, units: Sequence[int] | None = None) -> Still:
    """The fewest crews for each deadline and number of units; by default, round the project's own."""
    due, n = project.need_deadline(), project.units
    columns = [exact(d) for d in deadlines] if deadlines else [due * Fraction(k, 24) for k in range(20, 33)]
    rows = list(units or sorted({max(1, round(n * k / 5)) for k in range(2, 11)}))
    crews = deadline_by_units(project, columns, rows)
    values = [[x or math.nan for x in row] for row in crews]
    found = [x for row in crews for x in row if x] or [0]
    with _plot(100 + 30 * len(rows)) as (figure, ax):
        image = ax.imshow(values, cmap="bone_r", origin="lower", aspect="auto", vmin=min(found), vmax=max(found) + 1)
        for i, row in enumerate(crews):
            for j, x in enumerate(row):
                looks = _cell_looks(image, x, own=(rows[i], columns[j]) == (n, due))
                ax.text(j, i, x or "×", ha="center", va="center", **looks)
        ax.set_xticks(range(len(columns)), [show(d, 1) for d in columns])
        ax.set_yticks(range(len(rows)), map(str, rows))
        ax.set(xlabel=f"deadline ({project.time_unit})", ylabel="units")
        ax.set_title("Fewest crews (× impossible; boxed: this project)")
    ranges = f"deadlines {show(columns[0])} to {show(columns[-1])} and {rows[0]} to {rows[-1]} units"
    return Still(figure, f"Heat map of the fewest crews for {ranges}")


def _cell_looks(image: Any, crews: int | None, own: bool) -> dict[str, object]:
    if own:
        return {"color": INK, "bbox": {"facecolor": NOW}}
    if crews is None:
        return {"color": WARNING}
    return {"color": PAPER if image.norm(crews) > DARK else INK}


def chance_plot(chances: Sequence[Chance], target: Number = 0.9) -> Still:
    """Each plan's chance of meeting the deadline, and the fewest crews among them that reach `target`."""
    goal = exact(target)
    enough = min((chance for chance in chances if chance.on_time >= goal), default=None)
    verdict = f"none of these plans reaches {show(100 * goal)} %"
    if enough:
        plan = f"the plan with {counted(enough.total_crews, 'crews')}"
        verdict = f"a {show(100 * goal)} % chance is first reached by {plan}"
    with _plot(320) as (figure, ax):
        crews, percents = [c.total_crews for c in chances], [100 * float(c.on_time) for c in chances]
        ax.plot(crews, percents, "o-", color=PLAIN[0], markersize=4, drawstyle="steps-post")
        ax.axhline(100 * float(goal), color=INK, linestyle="--")
        if enough:
            ax.plot(enough.total_crews, 100 * float(enough.on_time), "o", color=NOW, markeredgecolor=INK, markersize=11)
        ax.set(xlabel="crews", ylabel="trials on time (%)", ylim=(-3, 103), title=verdict.capitalize())
        ax.locator_params(axis="x", integer=True)
        ax.grid()
    return Still(figure, f"Chance of meeting the deadline against crews: {verdict}")
