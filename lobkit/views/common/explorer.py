"""What every explorer shares: controls above one picture, redrawn in place."""

import asyncio
import weakref
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

import ipywidgets as widgets

from ...drawing import svg
from ...drawing.picture import Picture
from ...drawing.style import WIDTH
from ...drawing.table import escape
from ...drawing.text import fit
from ...model.errors import InputError
from . import lifetime
from .canvas import SPEEDS, UPLOAD_LIMIT, Canvas, Slider, Stops, row

T = TypeVar("T")

LIVE = hasattr(widgets.Widget, "_repr_mimebundle_")  # ipywidgets 7, as in Colab, can show only the still
STILL = (
    "Still picture; run the cells from the top for live controls."
    if LIVE
    else "Still picture; live controls need ipywidgets 8 or later."
)


class Explorer:
    """A subclass makes its controls, calls `arrange`, and says in `picture` what they show.

    Wire every control through the methods below. Their widgets hold the explorer only weakly, so it can be freed.
    """

    label_width = 108  # pixels

    def __init__(self) -> None:
        self.controls: dict[str, Any] = {}
        self.stepped: Any = None  # the slider that a clicker moves; by default, the last one touched
        self.canvas = Canvas()
        received = _weakly(self._received)
        self.canvas.on_msg(lambda _, message, buffers: received(message, buffers))
        self._actions: dict[str, Callable[..., object] | None] = {}
        self._muted = False
        self._waiting: dict[object, asyncio.TimerHandle] = {}
        self._touched = self._changed_by = ""  # the names of controls
        self._before: Any = None
        self._now: Any = None

    def picture(self) -> Picture:
        """Return the picture for the controls as they now stand. Every subclass defines this."""
        raise NotImplementedError

    def pick(self, key: str) -> None:
        """Respond to a click on the shape that has this key. By default nothing happens."""

    def step(self, by: int) -> None:
        """Move a slider one stop on (1) or back (-1), as a clicker or an arrow key asks."""
        candidates = [self.stepped, self.controls.get(self._touched), *self.controls.values()]
        slider = next((c for c in candidates if isinstance(c, Slider | widgets.IntSlider) and not c.disabled), None)
        if isinstance(slider, Slider):
            slider.index = max(0, min(slider.index + by, len(slider.options) - 1))
        elif slider:
            slider.value += by

    def remember(self, now: T) -> T | None:
        """Record that `now` is on show, and return what it should be compared with, or None if nothing differs.

        That is what was on show before the reader turned to the control that made the latest change, so a whole drag
        counts as one change. Call this in `picture` with the plan, and draw the answer as a ghost.
        """
        if now != self._now:
            if self._touched != self._changed_by:
                self._before, self._changed_by = self._now, self._touched
            self._now = now
        return None if self._before == now else self._before

    def settings(self) -> str:
        """Describe the controls' values in words, for the still."""
        return "; ".join(
            f"{name} {c.options[c.index][0]}" for name, c in self.controls.items() if isinstance(c, Slider)
        )

    def arrange(self, *rows: Any) -> None:
        """Stack these rows of controls above the canvas, and draw the first picture."""
        self.widget = widgets.VBox([*rows, self.canvas], layout={"max_width": f"{WIDTH}px"})
        self.widget.add_class("lobkit-explorer")
        weakref.finalize(self, lifetime.close, [self.widget, *rows, self.canvas]).atexit = False
        self.draw()

    def draw(self) -> None:
        """Send the present picture and its caption to the browser."""
        picture = self.picture()
        self.canvas.view = (svg.render(picture), picture.caption, False)

    def say(self, message: str) -> None:
        """Show a message as the caption until the next picture, since JupyterLab gives no sign of slow work."""
        self.canvas.view = (self.canvas.view[0], message, False)

    def warn(self, message: str) -> None:
        """Show a warning as the caption until the next picture."""
        self.canvas.view = (self.canvas.view[0], message, True)

    def redraw(self) -> None:
        """Draw again after a control has changed. A slow explorer overrides this to put the drawing off."""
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
        """Within this `with` block, controls can be set without running their actions or redrawing."""
        before, self._muted = self._muted, True
        try:
            yield
        finally:
            self._muted = before

    def later(self, seconds: float, action: Callable[[], object], restart: bool = False) -> None:
        """Run `action` after some seconds, and only once however often this is called meanwhile.

        With `restart`, each call begins the wait again. Where there is no event loop, it runs at once.
        """
        loop = event_loop()
        if loop is None:
            action()
            return
        if restart and action in self._waiting:
            self._waiting.pop(action).cancel()

        def run() -> None:
            del self._waiting[action]
            action()

        if action not in self._waiting:
            self._waiting[action] = loop.call_later(seconds, run)

    def _received(self, message: dict[str, Any], buffers: Sequence[Any] = ()) -> None:
        """Handle a message from widget.js, which tells what the reader did to the picture or typed into a slider."""
        if "key" in message:
            self.act(self.pick, str(message["key"]))
        elif "step" in message:
            self.step(message["step"])
        elif "drag" in message:
            try:
                self.controls[message["drag"]].go_near(message["value"])
            finally:
                self.canvas.send({"dragged": True})  # the browser waits for this before it sends the next
        elif "upload" in message:
            self.act(self._take_upload, message["size"], b"".join(buffers))
        else:
            slider = next(c for c in self.controls.values() if c.model_id == message["slider"])
            try:
                slider.go_to(message["typed"])
            except InputError as error:
                self.warn(str(error))

    def _used(self, name: str, *value: object) -> None:
        """Note that the reader has used the control of this name, run its action and redraw."""
        if not self._muted:
            self._touched = name
            self.act(self._actions[name], *value)

    def control(self, name: str, widget: Any, action: Callable[[Any], object] | None = None) -> Any:
        """Redraw whenever this widget's value changes, after handing the new value to `action`."""
        self.controls[name], self._actions[name] = widget, action
        used = _weakly(self._used)
        widget.observe(lambda change: used(name, change["new"]), "value")
        return widget

    def button(self, name: str, action: Callable[[], object], icon: str = "") -> Any:
        """Make a button that runs `action` and then redraws."""
        button = widgets.Button(description=name, icon=icon, layout={"width": "auto", "flex": "none"})
        self.controls[name], self._actions[name] = button, action
        used = _weakly(self._used)
        button.on_click(lambda _: used(name))
        return button

    def slider(
        self,
        name: str,
        options: Stops,
        value: Any,
        action: Callable[[Any], object] | None = None,
        label: str = "",
        topic: str = "",
    ) -> Any:
        """Make a slider over (label, value) pairs. A grip of this `name` moves it, and it lights with its `topic`."""
        label = label or name
        slider = Slider(
            options=options,
            value=value,
            disabled=len(options) == 1,
            description=escape(fit(label, self.label_width - 4)),
            description_allow_html=True,
            tooltip=label,
            style={"description_width": f"{self.label_width}px"},
            layout={"width": "auto", "flex": "1"},
        )
        slider.add_class(f"lobkit-slider-{slider.model_id}")
        if topic:
            slider.topic = topic
            slider.add_class(f"lobkit-topic-{topic}")
        return self.control(name, slider, action)

    def switch(self, name: str, value: bool = False, action: Callable[[Any], object] | None = None) -> Any:
        """Make a tick box."""
        box = widgets.Checkbox(value, description=name, indent=False, layout={"width": "auto"})
        return self.control(name, box, action)

    def choice(self, name: str, options: Sequence[str], value: str) -> Any:
        """Make a row of buttons, of which one is always pressed."""
        buttons = widgets.ToggleButtons(
            options=options, value=value, style={"button_width": "auto"}, layout={"width": "auto"}
        )
        return self.control(name, buttons)

    def stepping(self, name: str, stops: Stops, value: int, action: Any = None) -> Any:
        """Make a row of Back, Next and a slider over the values 1, 2, …"""
        slider = self.stepped = self.slider(name, stops, max(1, min(value, len(stops))), action)

        def move(by: int) -> None:
            self.step(by)
            if action:
                action(slider.value)

        back = self.button("Back", lambda: move(-1), "chevron-left")
        return row(back, self.button("Next", lambda: move(1), "chevron-right"), slider)

    def player(self, slider: Any, seconds: float) -> Any:
        """Make a play button and a choice of speeds, for a slider that takes `seconds` a step at the usual speed."""
        self.stepped = slider
        self.play = widgets.Play(interval=round(1000 * seconds), show_repeat=False, tooltip="Play or pause; stop")
        if isinstance(slider, Slider):
            self.play.max = len(slider.options) - 1
            widgets.link((slider, "index"), (self.play, "value"))
        else:
            for name in ("max", "min", "value"):
                widgets.link((slider, name), (self.play, name))
        speed = widgets.Dropdown(options=SPEEDS, value=1, tooltip="Speed", layout={"width": "58px"})
        widgets.dlink((speed, "value"), (self.play, "interval"), lambda times: round(1000 * seconds / times))
        return widgets.HBox([self.play, speed], layout={"flex": "none"})

    def uploader(self, name: str, action: Callable[[bytes], object]) -> Any:
        """Make a button that asks for a file, and hands its bytes to `action` unless it is too large."""

        def take(size: int, data: bytes) -> None:
            if size > UPLOAD_LIMIT:
                raise InputError(
                    f"The file has {size:,} bytes, and an upload may have {UPLOAD_LIMIT:,}. "
                    "Save the project's sheet as a file of its own."
                )
            action(data)

        self._take_upload = take
        return widgets.Button(description=name, icon="upload", layout={"width": "auto"}).add_class("lobkit-upload")

    def downloader(self, name: str, file: Callable[[], tuple[str, bytes]]) -> Any:
        """Make a button that saves the (name, bytes) that `file` returns."""

        def send() -> None:
            file_name, data = file()
            self.canvas.send({"download": file_name}, [data])

        return self.button(name, send, "download").add_class("lobkit-download")

    def still_picture(self) -> Picture:
        """Return the picture to save, which must make sense without the controls."""
        return self.picture()

    def to_bytes(self, form: str) -> bytes:
        """Return the contents of an "svg", "png" or "pdf" file of the present picture."""
        if form == "html":
            raise InputError("Only a proposition explorer or a stepper can be saved as .html. Try .png, .svg or .pdf.")
        return self.still_picture().to_bytes(form)

    def still(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """Return the cell output that stands in for the explorer wherever there is no kernel."""
        picture, settings = self.still_picture(), f"Settings: {self.settings()}."
        return picture.as_output(f"{picture.alt} {settings}", f"{STILL} {settings}")

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        lifetime.keep_while_shown(self)
        data, metadata = self.still()
        live = self.widget._repr_mimebundle_() if LIVE else {}
        # By the mark "lobkit", tools/site/labextension knows to show the still once the kernel has gone.
        return live | data, {"lobkit": {}} | metadata


def event_loop() -> asyncio.AbstractEventLoop | None:
    """Return the kernel's event loop, or None in a script, which has none."""
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        return None


def _weakly(method: Callable[..., None]) -> Callable[..., None]:
    """Return a function that calls this method while its object lives, but does not keep that object alive."""
    reference = weakref.WeakMethod(method)
    return lambda *arguments: (alive := reference()) and alive(*arguments)
