"""Crews against idle time, and the plan that wins when each has a price."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ...drawing.axes import Panel
from ...drawing.legend import legend
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Mark, Point, Shape, Text, rectangle
from ...drawing.style import INK, MUTED, NOW, PAPER, WIDTH
from ...model.exact import counted, show
from ...model.flows import FLOWS
from ...model.schedule import Schedule
from .comparison import FLOW_COLOUR, flow_mark

HEIGHT = 380
SCATTER = (62, 40, 520, 332)  # left, top, right, bottom
BILL_LEFT, BILL_RIGHT = 565, WIDTH - 20
BILL_TOP = 80
BILL_HEIGHT = 88  # of one flow's name, bar and sum


class Prices(NamedTuple):
    """What a crew costs, and what its idle time costs."""

    crew: Fraction  # to bring one crew to the site
    idle: Fraction  # to keep one crew standing for one time unit

    def bill(self, plan: Schedule) -> Fraction:
        """Add up what the plan's crews and its idle time cost."""
        return self.crew * plan.total_crews + self.idle * plan.idle

    def cheapest(self, plans: Sequence[Schedule]) -> Schedule:
        """Pick the plan with the least bill. In a tie, take the one with fewer crews."""
        return min(plans, key=lambda plan: (self.bill(plan), plan.total_crews))


def price_picture(plans: Sequence[Schedule], prices: Prices) -> Picture:
    """Draw each plan as a point, the line of equal cost through the cheapest, and the bill of each flow's best."""
    by_flow = [[plan for plan in plans if plan.flow == flow] for flow in FLOWS]
    finalists = [prices.cheapest(group) for group in by_flow if group]
    picture = Picture("Crews against idle time, and what each plan costs", HEIGHT, _verdict(finalists, prices))
    _scatter(picture, plans, finalists, prices)
    _bills(picture, finalists, prices)
    key: dict[str, Sequence[Shape]] = {plan.flow: [flow_mark((0, 0), plan.flow, radius=7)] for plan in finalists}
    key["the winner's cost"] = [Line([(-9, 0), (9, 0)], INK, width=1.5)]
    legend(picture, SCATTER[0] + 8, 18, key)
    return picture


def _verdict(finalists: Sequence[Schedule], prices: Prices) -> str:
    """Say which of the flows' cheapest plans wins, and by how much."""
    winner, *others = sorted(finalists, key=prices.bill)
    name = f"{winner.flow} flow, with {counted(winner.total_crews, 'crews')} and {winner.idle_in_words()}"
    if not others:
        return f"The cheapest plan has {name}."
    margin = prices.bill(others[0]) - prices.bill(winner)
    if margin == 0:
        return f"A tie between {winner.flow} and {others[0].flow} flow."
    return f"The winner is {name}. It costs {_money(margin)} less than the best plan of {others[0].flow} flow."


def _money(amount: Fraction) -> str:
    """Write an amount of money, rounded to a whole number unless it is small."""
    return f"{round(amount):,}" if amount >= 100 else show(amount)


def _scatter(picture: Picture, plans: Sequence[Schedule], finalists: Sequence[Schedule], prices: Prices) -> None:
    """Plot each plan's crews against its idle time, and light up the winner."""
    crews, most_idle = [plan.total_crews for plan in plans], max(plan.idle for plan in plans) or 1
    margin = max(1, (max(crews) - min(crews)) / 5)
    panel = Panel(
        picture, SCATTER, x=(min(crews) - margin, max(crews) + margin), y=(-0.06 * most_idle, 1.2 * most_idle)
    )
    panel.x_axis("crews hired", whole=True)
    panel.y_axis(f"idle crew-{plans[0].project.time_unit}")
    winner = prices.cheapest(finalists)
    _equal_cost(panel, winner, prices)
    picture.add(Mark(*panel.at(winner.total_crews, winner.idle), 14, NOW, role="winner"))
    for plan in plans:
        tip = f"{plan.outcome()}: costs {_money(prices.bill(plan))}"
        picture.add(
            flow_mark(panel.at(plan.total_crews, plan.idle), plan.flow, radius=7 if plan in finalists else 4, tip=tip)
        )


def _equal_cost(panel: Panel, winner: Schedule, prices: Prices) -> None:
    """Draw the line on which a plan would cost the same as the winner, and shade the side where it costs less."""
    slope = float(prices.crew / prices.idle)

    def edge(idle: float) -> Point:
        """Find where the line leaves the panel, on its way to this height."""
        crews = min(max(winner.total_crews - (idle - winner.idle) / slope, panel.x0), panel.x1)
        return panel.at(crews, winner.idle - slope * (crews - winner.total_crews))

    upper, lower = edge(panel.y1), edge(panel.y0)
    cheaper = [(panel.left, upper[1]), upper, lower, (lower[0], panel.bottom), (panel.left, panel.bottom)]
    panel.picture.add(Area([cheaper], NOW, opacity=0.16), Line([upper, lower], INK, 1.5, role="equal cost"))
    if lower[0] - panel.left > 230 and panel.bottom - upper[1] > 60:
        panel.picture.add(Text(panel.left + 10, panel.bottom - 14, "cheaper than any of these plans", 13, colour=MUTED))


def _bills(picture: Picture, finalists: Sequence[Schedule], prices: Prices) -> None:
    """Draw a bar for each flow's cheapest plan: solid for its crews, and pale for its idle time."""
    bills = list(map(prices.bill, finalists))
    pixels = (BILL_RIGHT - BILL_LEFT) / float(max(bills))
    picture.add(Text(BILL_LEFT, BILL_TOP - 34, "The cheapest plan of each flow", 15, bold=True))
    for row, (plan, bill) in enumerate(zip(finalists, bills)):
        y, colour, wins = BILL_TOP + row * BILL_HEIGHT, FLOW_COLOUR[plan.flow], bill == min(bills)
        hired, end = BILL_LEFT + prices.crew * plan.total_crews * pixels, BILL_LEFT + bill * pixels
        sums = f"{counted(plan.total_crews, 'crews')} × {_money(prices.crew)}"
        if plan.idle:
            sums += f" + {show(plan.idle)} idle × {_money(prices.idle)}"
        picture.add(
            Text(BILL_LEFT, y, f"{plan.flow} flow", bold=wins),
            Text(BILL_RIGHT, y, _money(bill), anchor="end", bold=wins, role="bill"),
            Area([rectangle(BILL_LEFT, y + 13, hired, y + 39)], colour, edge=PAPER),
            Area([rectangle(hired, y + 13, end, y + 39)], colour, edge=PAPER, opacity=0.35),
            Text(BILL_LEFT, y + 52, sums, 13, colour=MUTED),
        )
