"""What every explorer shares: controls above one picture, redrawn in place."""

import asyncio
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from ..drawing import svg
from ..drawing.picture import Picture
from ..drawing.still import Still
from ..drawing.style import WIDTH
from ..drawing.table import escape
from ..drawing.text import fit
from ..model.errors import InputError
from ..model.exact import exact

HERE = Path(__file__).parent
TWO_COLUMNS = "auto / span 2"  # a grid area


class Canvas(anywidget.AnyWidget):
    _esm = "".join((HERE / name).read_text(encoding="utf-8") for name in ("canvas.js", "widget.js"))
    _css = (HERE / "canvas.css").read_text(encoding="utf-8")
    view = traitlets.Any(("", "", False)).tag(sync=True)  # SVG, caption, whether it is a warning


class Slider(widgets.SelectionSlider):
    index = traitlets.Int().tag(sync=True, echo_update=False)  # an echo would only queue ahead of the picture

    def set_stops(self, stops: list[tuple[str, Any]], value: object) -> None:
        """The browser keeps its old range if stops and index change together, and clamps an index beyond either."""
        index = [stop for _, stop in stops].index(value)
        self.index = within_both = min(self.index, index)
        with self.hold_sync():
            self.options, self.index = stops, within_both
        self.index = index

    def set_state(self, sync_data: dict[str, Any]) -> None:
        if sync_data.get("index", 0) < len(self.options):  # else it was sent before the new stops arrived
            super().set_state(sync_data)


class Explorer:
    """A subclass makes its controls, calls `arrange`, and says in `picture` what they show."""

    label_width = 108  # pixels

    def __init__(self) -> None:
        self.controls: dict[str, Any] = {}
        self.canvas = Canvas()
        self.canvas.on_msg(lambda _, message, __: self._received(message))
        self._muted = False
        self._waiting: dict[object, asyncio.TimerHandle] = {}

    def picture(self) -> Picture:
        raise NotImplementedError

    def pick(self, key: str) -> None:
        """A shape with this key was clicked."""

    def _received(self, message: dict[str, Any]) -> None:
        """A click on the picture, or a number typed in a slider's box, which goes to the nearest stop."""
        if "key" in message:
            return self.act(self.pick, str(message["key"]))
        slider = next(c for c in self.controls.values() if c.model_id == message["slider"])
        try:
            typed = exact(message["typed"].strip().replace("−", "-"))
        except InputError as error:
            return self.warn(str(error))
        slider.value = min((value for _, value in slider.options), key=lambda value: abs(value - typed))

    def settings(self) -> str:
        """The controls' values in words, for the still."""
        return "; ".join(
            f"{name} {c.options[c.index][0]}" for name, c in self.controls.items() if hasattr(c, "options")
        )

    def arrange(self, *rows: Any) -> None:
        self.widget = widgets.VBox([*rows, self.canvas], layout={"max_width": f"{WIDTH}px"})
        self.widget.add_class("lobkit-explorer")
        self.draw()

    def draw(self) -> None:
        picture = self.picture()
        self.canvas.view = (svg.render(picture), picture.caption, False)

    def say(self, message: str) -> None:
        """Until the next picture. JupyterLab shows no sign of slow work that a control has started."""
        self.canvas.view = (self.canvas.view[0], message, False)

    def warn(self, message: str) -> None:
        self.canvas.view = (self.canvas.view[0], message, True)

    def redraw(self) -> None:
        self.draw()

    def act(self, action: Callable[..., object] | None, *arguments: object) -> None:
        """Do what a control asked, then redraw. An error in a callback would vanish, so it is shown in place."""
        if self._muted:
            return
        try:
            if action:
                with self.muted():
                    action(*arguments)
            self.redraw()
        except InputError as error:
            self.warn(str(error))
        except Exception as error:
            self.warn(f"lobkit failed here: {error!r}")
            raise

    @contextmanager
    def muted(self) -> Iterator[None]:
        """Set controls without each one redrawing."""
        before, self._muted = self._muted, True
        try:
            yield
        finally:
            self._muted = before

    def later(self, seconds: float, action: Callable[[], object], restart: bool = False) -> None:
        """Run `action` once after a burst of calls; at once, where there is no event loop."""
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:
            action()
            return
        if restart and action in self._waiting:
            self._waiting.pop(action).cancel()

        def run() -> None:
            self._waiting.pop(action, None)
            action()

        if action not in self._waiting:
            self._waiting[action] = loop.call_later(seconds, run)

    def control(self, name: str, widget: Any, action: Callable[[Any], object] | None = None) -> Any:
        self.controls[name] = widget
        widget.observe(lambda change: self.act(action, change["new"]), "value")
        return widget

    def slider(
        self,
        name: str,
        options: Iterable[tuple[str, Any]],
        value: Any,
        action: Callable[[Any], object] | None = None,
        label: str = "",
    ) -> Any:
        """It stops at the given (label, value) pairs only, so it can land on a breakpoint exactly."""
        stops, label = list(options), label or name
        slider = Slider(
            options=stops,
            value=value,
            disabled=len(stops) == 1,
            description=escape(fit(label, self.label_width - 4)),
            description_allow_html=True,
            tooltip=label,
            style={"description_width": f"{self.label_width}px"},
            layout={"width": "auto"},
        )
        slider.add_class(f"lobkit-slider-{slider.model_id}")
        return self.control(name, slider, action)

    def switch(self, name: str, value: bool = False, action: Callable[[Any], object] | None = None) -> Any:
        return self.control(
            name, widgets.Checkbox(value, description=name, indent=False, layout={"width": "auto"}), action
        )

    def choice(self, name: str, options: Sequence[str], value: str) -> Any:
        buttons = widgets.ToggleButtons(
            options=options, value=value, style={"button_width": "auto"}, layout={"width": "auto"}
        )
        return self.control(name, buttons)

    def button(self, name: str, action: Callable[[], object], icon: str = "") -> Any:
        button = self.controls[name] = widgets.Button(
            description=name, icon=icon, layout={"width": "auto", "flex": "none"}
        )
        button.on_click(lambda _: self.act(action))
        return button

    def stepping(self, name: str, stops: list[tuple[str, int]], value: int) -> Any:
        """Back, Next and a slider, over the values 1, 2, …"""
        slider = self.slider(name, stops, max(1, min(value, len(stops))))
        slider.layout.flex = "1"

        def move(by: int) -> None:
            slider.value = max(1, min(slider.value + by, len(stops)))

        back = self.button("Back", lambda: move(-1), "chevron-left")
        return row(back, self.button("Next", lambda: move(1), "chevron-right"), slider)

    def to_bytes(self, form: str) -> bytes:
        if form == "html":
            raise InputError("Only a proposition explorer or a stepper can be saved as .html. Try .png, .svg or .pdf.")
        return self.picture().to_bytes(form)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live view, and beside it a still for wherever there is no kernel."""
        picture, settings = self.picture(), self.settings()
        still = Still.of(
            picture.captioned(f"Still picture; run the cell in JupyterLab for live controls. Settings: {settings}.")
        )
        still.alt = f"{picture.alt} Settings: {settings}."
        data, metadata = still._repr_mimebundle_()
        return self.widget._repr_mimebundle_() | data, metadata


def row(*controls: Any) -> Any:
    return widgets.HBox(controls, layout={"flex_flow": "row wrap", "align_items": "center", "grid_gap": "0 6px"})


def grid(*controls: Any, columns: int = 3) -> Any:
    """Equal columns. Past three rows it scrolls, so that the picture stays in view."""
    return widgets.GridBox(
        controls,
        layout={
            "grid_template_columns": f"repeat({columns}, minmax(0, 1fr))",
            "max_height": "94px",
            "overflow": "hidden auto",
        },
    )


def whole_numbers(low: int, high: int) -> list[tuple[str, int]]:
    return [(str(number), number) for number in range(low, high + 1)]
