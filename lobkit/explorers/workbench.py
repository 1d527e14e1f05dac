"""Upload, paste or edit a project; see how it was read; solve, audit and download it."""

import contextlib
from collections.abc import Sequence
from typing import Any

import ipywidgets as widgets

from ..drawing.picture import Picture
from ..drawing.table import escape
from ..files.bundled import example, example_names
from ..files.decoding import decode
from ..files.export import to_bytes
from ..files.reader import read
from ..model.audit import audit
from ..model.errors import InputError
from ..model.project import Project
from ..model.schedule import crews_in, schedule
from ..pictures import lob_chart, network_diagram
from ..pictures.display import audit_table, project_table
from ..solvers.solve import solve
from .explorer import Explorer, grid, row

BLANK = (
    "units,5\ndeadline,40\nactivity,duration,max_crews,buffer,predecessors,crew_cost\n"
    "First,4,3,0,,1\nSecond,6,3,0,First,1\nThird,3,3,0,Second,1\n"
)
SETTINGS = ("upload", "template", "encoding", "sheet", "units", "deadline", "minimise", "your crews")
VIEWS = ("edit", "as read", "chart", "network", "audit")
DOWNLOADS = (
    "schedule.xlsx",
    "schedule.csv",
    "chart.png",
    "chart.svg",
    "chart.pdf",
    "network.png",
    "network.svg",
    "network.pdf",
    "project.xlsx",
    "project.csv",
)


class Workbench(Explorer):
    """`project` is the last one that was read without an error, and `plan` the plan on show."""

    def __init__(self, project: Project):
        super().__init__()
        self.source: bytes | str = _as_text(project)
        self.fault = ""  # why `source` was refused
        self._adopt(project, "crews", "")
        self.text = self.control(
            "table",
            widgets.Textarea(
                self.source,
                continuous_update=False,
                tooltip="Paste cells or edit the table",
                layout={"width": "auto", "height": "340px"},
            ),
            self._typed,
        )
        self.message = widgets.HTML(layout={"height": "46px", "overflow": "auto"})
        self.report = widgets.HTML(layout={"height": "344px", "overflow": "auto"})
        self.upload = self.control(
            "upload", widgets.FileUpload(description="Upload a file", layout={"width": "auto"}), self._uploaded
        )
        boxes = {
            "units": "as in the table",
            "deadline": "as in the table",
            "your crews": "like 1,2,2",
            "encoding": "automatic",
            "sheet": "automatic",
        }
        for name, hint in boxes.items():
            self.control(
                name, widgets.Text(placeholder=hint, continuous_update=False, **_labelled(name)), lambda _: self._read()
            )
        self.control(
            "template",
            widgets.Dropdown(options=["choose…", "blank", *example_names()], **_labelled("template")),
            self._template,
        )
        self.control(
            "minimise", widgets.Dropdown(options=["crews", "cost"], **_labelled("minimise")), lambda _: self._read()
        )
        self.controls["file"] = widgets.Dropdown(
            options=DOWNLOADS, tooltip="What to download", layout={"width": "130px"}
        )
        self.view = self.choice("view", VIEWS, "edit")
        self.arrange(
            grid(*(self.controls[name] for name in SETTINGS), columns=4),
            row(
                self.button("Read and solve", self._read, "check"),
                self.view,
                self.controls["file"],
                self.button("Download", self._download, "download"),
            ),
            self.message,
            self.text,
            self.report,
        )

    def _adopt(self, project: Project, objective: str, crews: str) -> None:
        """Nothing changes unless all of this succeeds."""
        result = None if project.deadline is None else solve(project, objective=objective, time_limit=20)
        plan = result and (result.schedule or result.shortest)
        verdict = result.message if result else "Enter a deadline to find the fewest crews."
        if crews or not plan:
            plan = own = schedule(project, crews_in(crews) or None)
            verdict = f"Your plan: {plan.outcome()}. {verdict}"
        elif any(activity.crews for activity in project.activities):
            own = schedule(project)
            verdict = f"{verdict} Your table's crews, shown under audit: {own.outcome()}."
        else:
            own = plan
        self.project, self.plan, self.audited, self.verdict = project, plan, own, verdict

    def _read(self) -> None:
        given = {name: self.controls[name].value.strip() or None for name in ("units", "deadline", "encoding", "sheet")}
        self.say("Reading and solving…")
        try:
            self._adopt(
                read(self.source, **given), self.controls["minimise"].value, self.controls["your crews"].value.strip()
            )
        except InputError as error:
            problem = str(error).replace("units= or --units", "it in the units box")
            self.fault = f"{problem} The last good project stays."
            raise InputError(self.fault) from None
        self.fault = ""
        if isinstance(self.source, bytes):
            self.text.value = _as_text(self.project)

    def _typed(self, text: str) -> None:
        self.source = text
        self._read()

    def _uploaded(self, files: Sequence[Any]) -> None:
        if files:
            self.source = bytes(files[0]["content"])
            self.upload.value = ()  # so that the same file, once mended, can be sent again
            self.controls["your crews"].value, self.view.value = "", "as read"
            try:
                self._read()
            except InputError:
                with contextlib.suppress(InputError):  # offer a text file for mending in place
                    if len(self.source) < 100_000 and "\x00" not in (text := decode(self.source)[0]):
                        self.text.value, self.view.value = text, "edit"
                raise

    def _template(self, name: str) -> None:
        self.controls["template"].index = 0
        for box in ("units", "deadline", "your crews"):
            self.controls[box].value = ""
        self.controls["minimise"].value = "crews"
        self.text.value = BLANK if name == "blank" else _as_text(example(name))
        self._typed(self.text.value)

    def file(self, name: str) -> bytes:
        stem, form = name.split(".")
        return to_bytes(
            self.project if stem == "project" else network_diagram(self.plan) if stem == "network" else self.plan, form
        )

    def _download(self) -> None:
        name = self.controls["file"].value
        self.canvas.send({"download": name}, [self.file(name)])

    def picture(self) -> Picture:
        return network_diagram(self.plan) if self.view.value == "network" else lob_chart(self.plan)

    def _show_view(self) -> None:
        shown = {"edit": self.text, "as read": self.report, "audit": self.report}.get(self.view.value, self.canvas)
        for pane in (self.text, self.report, self.canvas):
            pane.layout.display = None if pane is shown else "none"

    def draw(self) -> None:
        self._show_view()
        self.say(f"{self.project!r}. {self.verdict}")
        if self.view.value in ("as read", "audit"):
            notes = f"<p>{escape(' '.join(self.project.notes))}</p>" * (self.view.value == "as read")
            table = project_table(self.project) if self.view.value == "as read" else audit_table(audit(self.audited))
            self.report.value = f'<div style="line-height:1.4">{notes}{table._repr_html_()}</div>'
        elif self.view.value != "edit":
            super().draw()
        if self.fault:
            self.warn(self.fault)

    def say(self, message: str) -> None:
        self.message.value = f'<div role="status" style="line-height:1.5">{escape(message)}</div>'

    def warn(self, message: str) -> None:
        self._show_view()
        self.message.value = (
            '<div role="alert" style="line-height:1.5;background:#fbe3e1;color:#a4161a;padding:1px '
            f'6px">{escape(message)}</div>'
        )

    def settings(self) -> str:
        return f"{self.project!r}; minimise {self.controls['minimise'].value}"


def _labelled(name: str) -> dict[str, object]:
    return {"description": name, "style": {"description_width": "80px"}, "layout": {"width": "auto"}}


def _as_text(project: Project) -> str:
    return to_bytes(project, "csv").decode("utf-8-sig").replace("\r\n", "\n")


def workbench(project: Project | None = None) -> Workbench:
    """Bring your own project. Its `.project` and `.plan` can be passed to the other explorers."""
    return Workbench(project or read(BLANK))
