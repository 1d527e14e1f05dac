"""Explorers beyond the paper's assumptions: the three flows, the price of idle time, and units that differ."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from ...drawing.axes import nice_step, round_numbers
from ...drawing.picture import Picture
from ...model import limits
from ...model.errors import InputError
from ...model.exact import Number, positive, show
from ...model.flows import FLOWS, choose_flow
from ...model.project import Project, setting
from ...model.schedule import Schedule, schedule
from ..chart.controls import PlanExplorer
from ..common.canvas import grid, labelled, row
from ..common.explorer import Explorer
from .comparison import flows_picture
from .prices import Prices, price_picture
from .rhythms import bar_topic, rhythm_picture, slider_of

MOST_ACTIVITIES, MOST_UNITS = 4, 8  # whose sums fit beside the chart


class Flows(PlanExplorer):
    """One plan's chart, with a button for each flow, and a switch that holds the crews of waiting flow back."""

    def __init__(self, project: Project, crews: Sequence[int] | None, flow: str | None):
        super().__init__(project, crews)
        project.need_few_cells()
        self.flows = [flow for flow in FLOWS if project.identical_units or flow != "even"]
        self.flow = self.choice("flow", self.flows, choose_flow(project, flow))
        self.hold = self.switch("hold crews back")
        self.arrange(grid(*self.crew_sliders()), row(self.flow, self.hold))

    def pick(self, key: str) -> None:
        """Show the flow whose bar was clicked."""
        self.flow.value = key

    def picture(self) -> Picture:
        """Schedule the crews in every flow, and draw the chosen one."""
        plans = [schedule(self.plan.project, self.plan.crews, flow=flow) for flow in self.flows]
        if self.hold.value:
            plans = [plan.with_least_idle() for plan in plans]
        self.plan = plans[self.flow.index]
        ghost = self.remember(self.plan)
        longest = max([*plans, ghost or self.plan], key=lambda plan: plan.duration)
        return flows_picture(self.plan, plans, self.horizon(longest), ghost)

    def settings(self) -> str:
        """Name the crews and the flow, for the still."""
        return f"{super().settings()}; {self.plan.flow} flow"


class Pricing(Explorer):
    """Plans as points, with a slider for the price of a crew and one for the price of idle time."""

    label_width = 150

    def __init__(self, plans: Sequence[Schedule], prices: Prices):
        super().__init__()
        self.plans = plans
        idle = f"an idle crew-{plans[0].project.time_unit[:-1]}"
        self.crew = self.slider("price of a crew", _price_stops(prices.crew), prices.crew)
        self.idle = self.slider(f"price of {idle}", _price_stops(prices.idle), prices.idle, label=idle)
        self.arrange(grid(self.crew, self.idle, columns=2))

    def picture(self) -> Picture:
        """Draw the plans at the prices that the sliders now give."""
        return price_picture(self.plans, Prices(self.crew.value, self.idle.value))


def _price_stops(price: Fraction) -> list[tuple[str, Fraction]]:
    """List a slider's stops, at steps of about a fiftieth of a price, up to four times it."""
    step = nice_step(price / 50)
    return labelled([*round_numbers(step, 4 * price, step), price])


class Rhythms(PlanExplorer):
    """A small chain with one crew each, and a slider for every activity's duration in every unit."""

    label_width = 64
    margin = 1.25

    def __init__(self, project: Project):
        super().__init__(project, crews=[1] * len(project.activities))
        self._schedule(project)
        times = [time for durations in project.unit_durations for time in durations]
        step = nice_step(max(times) / 10)
        if all(time.denominator == 1 for time in times):
            step = max(step, Fraction(1))
        self.stops = sorted({*round_numbers(step, 2 * max(times) + step, step), *times})
        sliders = [
            self.slider(
                slider_of(project, j, unit),
                options=labelled(self.stops),
                value=time,
                action=partial(self.set_duration, j, unit),
                topic=bar_topic(j, unit),
            )
            for j in project.order
            for unit, time in enumerate(project.unit_durations[j], 1)
        ]
        self.arrange(grid(*sliders, columns=project.units if project.units <= 5 else 4))

    def set_duration(self, j: int, unit: int, time: Fraction) -> None:
        """Give activity j another duration in one unit, and schedule again."""
        times = list(self.plan.project.unit_durations[j])
        times[unit - 1] = time
        self._schedule(self.plan.project.edit(j, duration=times))

    def _schedule(self, project: Project) -> None:
        """Schedule the same crews on this project, with no waiting."""
        self.plan = schedule(project, self.plan.crews, flow="unbroken")

    def picture(self) -> Picture:
        """Draw the bars beside their sums, on a time axis that holds still while it can."""
        ghost = self.remember(self.plan)
        return rhythm_picture(self.plan, self.horizon(ghost), self.stops, ghost)

    def settings(self) -> str:
        """List every duration, for the still."""
        project = self.plan.project
        rows = zip(project.names, project.unit_durations)
        return "; ".join(f"{name} {', '.join(map(show, times))}" for name, times in rows)


def flows(project: Project, crews: Sequence[int] | None = None, *, flow: str | None = None) -> Explorer:
    """Show one chart that switches between the flows, with each one's duration and idle time below it."""
    return Flows(project, crews, flow)


def prices(plans: Sequence[Schedule | None], *, crew: Number = 5000, idle: Number = 200) -> Explorer:
    """Plot crews against idle time for the plans that are on time, and show which is cheapest at two prices."""
    if not isinstance(plans, Sequence) or not all(isinstance(plan, Schedule | None) for plan in plans):
        raise InputError("Give a list of plans, made by schedule or taken from a result's schedule.")
    on_time = [plan for plan in plans if plan and plan.on_time]
    if not on_time:
        raise InputError("None of these plans meets its deadline, so there is nothing to price.")
    opening = Prices(setting("crew", crew, positive, limits.COST), setting("idle", idle, positive, limits.COST))
    return Pricing(on_time, opening)


def rhythms(project: Project) -> Explorer:
    """Stretch any unit's bar in a small chain with one crew each, and watch the largest difference decide."""
    if not project.is_chain or len(project.activities) > MOST_ACTIVITIES or project.units > MOST_UNITS:
        raise InputError(
            f"The sums are shown for a chain of up to {MOST_ACTIVITIES} activities and {MOST_UNITS} units. "
            "For this project, use explorers.flows."
        )
    return Rhythms(project.replace(deadline=None))
