"""Crews against idle time, and the plan that wins when each has a price."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ...drawing.axes import Panel
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Mark, Text, rectangle
from ...drawing.style import INK, MUTED, NOW, PAPER, WIDTH
from ...model.exact import counted, show
from ...model.flows import FLOWS
from ...model.schedule import Schedule
from .comparison import FLOW_COLOUR, FLOW_SHAPE, flow_mark

HEIGHT = 380
SCATTER = (62, 40, 520, 332)  # left, top, right, bottom
BILL_LEFT, BILL_RIGHT, BILL_TOP = 565, WIDTH - 20, 80
KEY_Y, KEY_PITCH = 18, 100
BILL_PITCH, BAR_HEIGHT = 88, 26


class Prices(NamedTuple):
    crew: Fraction  # to bring one crew to the site
    idle: Fraction  # to keep one crew standing for one time unit

    def bill(self, plan: Schedule) -> Fraction:
        return self.crew * plan.total_crews + self.idle * plan.idle

    def cheapest(self, plans: Sequence[Schedule]) -> Schedule:
        return min(plans, key=lambda plan: (self.bill(plan), plan.total_crews, plan.idle))


def price_picture(plans: Sequence[Schedule], prices: Prices) -> Picture:
    """Each plan as a point, the line of equal cost through the cheapest, and the bill of each flow's best."""
    finalists = [prices.cheapest(own) for flow in FLOWS if (own := [plan for plan in plans if plan.flow == flow])]
    picture = Picture("Crews against idle time, and what each plan costs", HEIGHT, _verdict(finalists, prices))
    _scatter(picture, plans, finalists, prices)
    _bills(picture, finalists, prices)
    for place, plan in enumerate(finalists):
        x = SCATTER[0] + 8 + KEY_PITCH * place
        picture.add(Mark(x, KEY_Y, 6, FLOW_COLOUR[plan.flow], shape=FLOW_SHAPE[plan.flow]))
        picture.add(Text(x + 13, KEY_Y, plan.flow))
    return picture


def _idle_words(plan: Schedule) -> str:
    return counted(plan.idle, f"idle crew-{plan.project.time_unit}")


def _verdict(finalists: Sequence[Schedule], prices: Prices) -> str:
    winner, *others = sorted(finalists, key=prices.bill)
    name = f"{winner.flow} flow, with {counted(winner.total_crews, 'crews')} and {_idle_words(winner)}"
    if not others:
        return f"The cheapest plan has {name}."
    margin = prices.bill(others[0]) - prices.bill(winner)
    if margin == 0:
        return f"A tie between {winner.flow} and {others[0].flow} flow."
    return f"The winner is {name}. It costs {_money(margin)} less than the best plan of {others[0].flow} flow."


def _money(amount: Fraction) -> str:
    return f"{round(amount):,}" if amount >= 100 else show(amount)


def _scatter(picture: Picture, plans: Sequence[Schedule], finalists: Sequence[Schedule], prices: Prices) -> None:
    crews, most_idle = [plan.total_crews for plan in plans], float(max(plan.idle for plan in plans)) or 1
    margin = max(1, (max(crews) - min(crews)) / 5)
    panel = Panel(picture, SCATTER, (min(crews) - margin, max(crews) + margin), (-0.06 * most_idle, 1.2 * most_idle))
    panel.x_axis("crews hired", whole=True)
    panel.y_axis(f"idle crew-{plans[0].project.time_unit}")
    winner = prices.cheapest(finalists)
    _equal_cost(picture, panel, winner, prices)
    picture.add(Mark(*panel.at(winner.total_crews, winner.idle), 14, NOW, role="winner"))
    for plan in plans:
        place, tip = panel.at(plan.total_crews, plan.idle), f"{plan.outcome()}: costs {_money(prices.bill(plan))}"
        picture.add(flow_mark(place, plan.flow, 7 if plan in finalists else 4, tip))


def _equal_cost(picture: Picture, panel: Panel, winner: Schedule, prices: Prices) -> None:
    """The line on which a plan would cost the same as the winner, and the empty side where it would cost less."""
    slope = float(prices.crew / prices.idle)

    def edge(idle: float) -> tuple[float, float]:
        """Where the line leaves the panel, on its way to this height."""
        crews = min(max(winner.total_crews - (idle - winner.idle) / slope, panel.x0), panel.x1)
        return panel.at(crews, winner.idle - slope * (crews - winner.total_crews))

    upper, lower = edge(panel.y1), edge(panel.y0)
    cheaper = [(panel.left, upper[1]), upper, lower, (lower[0], panel.bottom), (panel.left, panel.bottom)]
    picture.add(Area([cheaper], NOW, opacity=0.16), Line([upper, lower], INK, 1.5, role="equal cost"))
    picture.add(Line([(panel.right - 150, KEY_Y), (panel.right - 122, KEY_Y)], INK, 1.5))
    picture.add(Text(panel.right - 116, KEY_Y, "the winner's cost"))
    if lower[0] - panel.left > 230 and panel.bottom - upper[1] > 60:
        picture.add(Text(panel.left + 10, panel.bottom - 14, "cheaper than any of these plans", 13, colour=MUTED))


def _bills(picture: Picture, finalists: Sequence[Schedule], prices: Prices) -> None:
    """A bar for each flow's cheapest plan: solid for its crews, and pale for its idle time."""
    pixels = (BILL_RIGHT - BILL_LEFT) / max(map(prices.bill, finalists))
    least = min(map(prices.bill, finalists))
    picture.add(Text(BILL_LEFT, BILL_TOP - 34, "The cheapest plan of each flow", 15, bold=True))
    for row, plan in enumerate(finalists):
        y, colour, bill = BILL_TOP + row * BILL_PITCH, FLOW_COLOUR[plan.flow], prices.bill(plan)
        hired, end = (BILL_LEFT + float(part * pixels) for part in (prices.crew * plan.total_crews, bill))
        top, bottom = y + 13, y + 13 + BAR_HEIGHT
        picture.add(Text(BILL_LEFT, y, f"{plan.flow} flow", bold=bill == least))
        picture.add(Text(BILL_RIGHT, y, _money(bill), anchor="end", bold=bill == least, role="bill"))
        picture.add(Area([rectangle(BILL_LEFT, top, hired, bottom)], colour, PAPER))
        picture.add(Area([rectangle(hired, top, end, bottom)], colour, PAPER, 0.35))
        sums = f"{counted(plan.total_crews, 'crews')} × {_money(prices.crew)}"
        if plan.idle:
            sums += f" + {show(plan.idle)} idle × {_money(prices.idle)}"
        picture.add(Text(BILL_LEFT, bottom + 13, sums, 13, colour=MUTED))
