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
from ...model import limits
from ...model.exact import Number, counted, exact, show
from ...model.project import Project
from ...studies.pruning import MEASURES, SOLVERS, Study
from ...studies.sensitivity import Swing, best_plans, crews_or_duration, duration_swings, price_of_time
from ...studies.uncertainty import Chance
from ..common.meanings import PLAIN

SERIES = (("#1a1a1a", "o"), ("#55657a", "s"), ("#5b3a9e", "D"), ("#8c7348", "^"), ("#a4161a", "v"), ("#0b7285", "P"))
MOST_BARS = 30  # in a tornado
DARK = 0.45  # of a heat map's scale; beyond it, figures are white


@contextmanager
def _plot(height: float, columns: int = 1) -> Iterator[tuple[Any, Any]]:
    """Make a figure and its axes in the course's style, whatever the user's own matplotlib settings."""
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


def _sentence(text: str) -> Still:
    """Say why there is nothing to plot, where empty axes would leave the reader guessing."""
    with _plot(40) as (figure, ax):
        ax.remove()
        figure.suptitle(text)
    return Still(figure, text)


def _plain_log_numbers(ax: Any) -> None:
    """Label a log scale with numbers like 1,000 and 0.1, where matplotlib would write powers of ten."""
    ax.yaxis.set_major_formatter("{x:,.10g}")
    ax.yaxis.set_minor_formatter("")


def growth_plot(study: Study) -> Still:
    """Plot each solver's nodes, mean time and longest time against the number of activities, on log scales."""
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
    """Draw one solver's line. Where runs were stopped it breaks off, and a hollow mark points upwards."""
    values = []
    for size in study.sizes:
        value, stopped = study.measure(measure, solver, size)
        values.append(math.nan if stopped or value is None else value)
        if stopped and value is not None:
            ax.plot(size, value, color=colour, marker=marker, markerfacecolor=PAPER)
            ax.annotate("↑", (size, value), (0, 5), textcoords="offset points", ha="center", color=colour)
    ax.plot(study.sizes, values, color=colour, marker=marker, label=solver)


def runs_plot(totals: Counter[int | None], fewest: int) -> Still:
    """Plot how often the random search ended at each crew total, from the `fewest` possible upwards."""
    most = max(filter(None, totals), default=fewest)  # the late runs count under None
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
    """Plot how many crews it costs to save a day, at each step of the staircase."""
    prices, unit = price_of_time(project), project.time_unit
    if not prices:
        return _sentence("No plan within the caps is shorter than that with one crew each, so time has no price.")
    rates = [float(price.crews_per_day) for price in prices]
    with _plot(300) as (figure, ax):
        ax.plot([float(price.duration) for price in prices], rates, "o", color=PLAIN[0])
        if project.deadline:
            _draw_deadline(ax, project.deadline)
            ax.legend()
        ax.set(xlabel=f"duration reached ({unit})", ylabel=f"crews per {unit[:-1]} saved", yscale="log")
        _plain_log_numbers(ax)
        ax.grid()
    return Still(figure, f"A {unit[:-1]} saved costs from {show(min(rates))} to {show(max(rates))} crews")


def _draw_deadline(ax: Any, deadline: Fraction) -> None:
    """Draw a dashed line at the deadline, with a label for the legend."""
    ax.axvline(float(deadline), color=INK, linestyle="--", label=f"deadline {show(deadline)}")


def tornado(project: Project, change: Number = 0.2, *, crews: Sequence[int] | None = None) -> Still:
    """Plot the fewest crews when each activity's duration in turn is shorter and longer by the share `change`.

    Given `crews`, it keeps them and plots the project's duration instead. The most harmful activities are at the top,
    and at most 30 are shown. Each row has its activity's number, since long names are cut short.
    """
    base, percent = crews_or_duration(project, crews), f"{show(100 * exact(change))} %"
    harm, unit = (_harm_in_crews, "crews") if crews is None else (_harm_in_time, project.time_unit)
    swings = sorted(duration_swings(project, change, crews=crews), key=harm, reverse=True)
    if all(swing.quicker == swing.slower == base for swing in swings):
        effect = f"alters the {unit}" if base else "makes the deadline possible"
        return _sentence(f"No one change {effect}, when each duration in turn is {percent} shorter or longer.")
    names, quicker, slower = zip(*swings[:MOST_BARS])
    with _plot(110 + 17 * len(names)) as (figure, ax):
        _draw_swings(ax, quicker, slower, base, label=f"{percent} shorter", height=0.85, color=PLAIN[0])
        _draw_swings(ax, slower, quicker, base, label=f"{percent} longer", height=0.5, color=PLAIN[1], hatch="//")
        ax.axvline(float(base or 0), color=INK)
        ax.locator_params(axis="x", integer=True)
        if crews is None:
            ax.set_xlabel(f"fewest crews (now {base or 'impossible'})")
            if max(project.caps) > project.units:
                ax.set_title("A cap exceeds the units, so a total may count crews that would never work", fontsize=10)
        else:
            ax.set_xlabel(f"duration with the same {sum(crews)} crews ({unit}; now {show(base or 0)})")
            if project.deadline:
                _draw_deadline(ax, project.deadline)
        labels = [f"{project.index(name) + 1} {fit(name, 220)}" for name in names]
        ax.set_yticks(range(len(names)), labels, fontsize=10, parse_math=False)
        if len(swings) > MOST_BARS:
            ax.set_ylabel(f"the {MOST_BARS} most harmful of {len(swings):,} activities; the rest are left out")
        ax.use_sticky_edges = False
        ax.set(ylim=(len(names) - 0.4, -0.6), xmargin=0.12)
        figure.legend(loc="outside upper right", ncols=3)
    short, long, now = (show(outcome) if outcome else "no number of" for outcome in (quicker[0], slower[0], base))
    return Still(
        figure,
        f"Tornado chart. {names[0]} matters most: {short} {unit} if it is {percent} shorter, "
        f"{long} {unit} if longer, against {now} {unit} now",
    )


def _harm_in_crews(swing: Swing) -> Any:
    """Rank an activity by how many more crews it needs when slower than when quicker. To be impossible is worst."""
    return swing.slower is None, swing.quicker is not None, (swing.slower or 0) - (swing.quicker or 0)


def _harm_in_time(swing: Swing) -> Any:
    """Rank an activity by the later of its two finishes, since a quicker activity can also delay the project."""
    return max(swing.quicker or 0, swing.slower or 0)


def _draw_swings(ax: Any, outcomes: Sequence[Any], others: Sequence[Any], base: Any, **looks: object) -> None:
    """Draw a bar from `base` to each outcome, where None means that no plan is on time.

    A bar that ends inside the other bar of its row gets no figure, which would lie on that bar.
    """
    left, labels = base or 0, []
    for outcome, other in zip(outcomes, others):
        hidden = outcome and other and min(left, other) < outcome < max(left, other)
        labels.append("" if hidden or outcome == base else show(outcome) if outcome else "deadline impossible")
    lengths = [float((outcome or left) - left) for outcome in outcomes]
    bars = ax.barh(range(len(outcomes)), lengths, left=float(left), edgecolor=PAPER, **looks)
    ax.bar_label(bars, labels, padding=3, fontsize=10, bbox={"color": PAPER, "pad": 0})  # it may cover the deadline


def heat_map(project: Project, deadlines: Sequence[Number] | None = None, units: Sequence[int] | None = None) -> Still:
    """Plot the fewest crews for each deadline and number of units. By default these lie round the project's own."""
    due, n = project.need_deadline(), project.units
    columns = [exact(d) for d in deadlines] if deadlines else [due * Fraction(k, 24) for k in range(20, 33)]
    rows = units or sorted({min(max(1, round(n * k / 5)), limits.UNITS) for k in range(2, 11)})
    plans = [best_plans(project, columns, units=count) for count in rows]
    totals = [[plan.total_crews if plan else math.nan for plan in row] for row in plans]
    with _plot(100 + 30 * len(rows)) as (figure, ax):
        image = ax.imshow(totals, cmap="bone_r", origin="lower", aspect="auto")
        image.norm.vmax += 1  # so that no cell is quite black
        for i, row in enumerate(plans):
            for j, plan in enumerate(row):
                text, colour, box = "×", WARNING, None
                if plan:
                    text = f"{plan.total_crews}{'*' if plan.unused_crews else ''}"
                    colour = PAPER if image.norm(plan.total_crews) > DARK else INK
                if (rows[i], columns[j]) == (n, due):
                    colour, box = INK, {"facecolor": NOW}
                ax.text(j, i, text, ha="center", va="center", color=colour, bbox=box)
        ax.set_xticks(range(len(columns)), [show(d, 1) for d in columns])
        ax.set_yticks(range(len(rows)), map(str, rows))
        ax.set(xlabel=f"deadline ({project.time_unit})", ylabel="units")
        ax.set_title("Fewest crews (boxed: this project; × impossible; * more crews than units, so some never work)")
    ranges = f"deadlines {show(columns[0])} to {show(columns[-1])} and {rows[0]} to {rows[-1]} units"
    return Still(figure, f"Heat map of the fewest crews for {ranges}")


def chance_plot(chances: Sequence[Chance], target: Number = 0.9) -> Still:
    """Plot each plan's chance of meeting the deadline, and mark the one with the fewest crews that reaches `target`."""
    goal = exact(target)
    enough = min((chance for chance in chances if chance.on_time >= goal), default=None)
    verdict = f"none of these plans reaches {show(100 * goal)} %"
    with _plot(320) as (figure, ax):
        crews, percents = [c.total_crews for c in chances], [100 * float(c.on_time) for c in chances]
        ax.plot(crews, percents, "o-", color=PLAIN[0], markersize=4, drawstyle="steps-post")
        ax.axhline(100 * float(goal), color=INK, linestyle="--")
        if enough:
            plan = f"the plan with {counted(enough.total_crews, 'crews')}"
            verdict = f"a {show(100 * goal)} % chance is first reached by {plan}"
            ax.plot(enough.total_crews, 100 * float(enough.on_time), "o", color=NOW, markeredgecolor=INK, markersize=11)
        ax.set(xlabel="crews", ylabel="trials on time (%)", ylim=(-3, 103), title=verdict.capitalize())
        ax.locator_params(axis="x", integer=True)
        ax.grid()
    return Still(figure, f"Chance of meeting the deadline against crews: {verdict}")
