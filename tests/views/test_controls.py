"""What every explorer's controls share, without a browser."""

from fractions import Fraction

import pytest

import lobkit
from lobkit import explorers
from lobkit.views.common import explorer
from lobkit.views.common.canvas import Slider, labelled

THIRDS = labelled([-1, 3, Fraction(10, 3), 4])
PERCENTS = [(f"{percent} %", percent) for percent in (100, 110)]


@pytest.mark.parametrize(
    ("stops", "typed", "value"),
    [
        (THIRDS, " 4.0 ", 4),
        (THIRDS, "3.33", Fraction(10, 3)),
        (THIRDS, "10/3", Fraction(10, 3)),
        (THIRDS, "−1", -1),
        (PERCENTS, "110 %", 110),
        (PERCENTS, "110%", 110),
        (labelled([4000, 4100]), "4,100", 4100),
    ],
)
def test_a_slider_takes_a_typed_stop(stops, typed, value):
    slider = Slider(options=stops, index=1 if stops is THIRDS else 0)
    slider.go_to(typed)
    assert slider.value == value


@pytest.mark.parametrize(("typed", "nearest"), [("3.3", "3.33"), ("365", "4")])
def test_a_slider_never_swaps_a_typed_number_for_another(typed, nearest):
    slider = Slider(options=THIRDS, value=3)
    with pytest.raises(lobkit.InputError, match=f"no stop at {typed}.*nearest stop is {nearest}"):
        slider.go_to(typed)
    assert slider.value == 3


def test_with_ipywidgets_7_an_explorer_shows_its_still(monkeypatch):
    chart = explorers.chart(lobkit.example("townhouses"))
    monkeypatch.setattr(explorer, "LIVE", False)
    monkeypatch.delattr("ipywidgets.Widget._repr_mimebundle_")
    assert set(chart._repr_mimebundle_()[0]) == {"image/png", "text/plain"}


def test_a_still_names_a_slider_that_stands_on_its_first_stop():
    curve = explorers.proposition(None, lobkit.schedule(lobkit.example("townhouses")), "Framing")
    assert curve.settings().startswith("crews of Framing 1; crews of Foundations 1")
