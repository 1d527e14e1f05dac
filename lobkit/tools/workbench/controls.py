"""Upload, paste or edit a project; see how it was read; solve, audit and download it."""

import contextlib
import csv
import dataclasses
import io

import ipywidgets as widgets

from ...drawing.picture import Picture
from ...drawing.table import escape, warnings_html
from ...examples import example, example_names
from ...model.audit import audit
from ...model.errors import InputError
from ...model.flows import FLOWS
from ...model.project import Project
from ...model.schedule import crews_in, schedule
from ...pictures import lob_chart, network_diagram
from ...saving import to_bytes
from ...solvers.solve import solve
from ...views.common.canvas import grid, row
from ...views.common.display import audit_table, project_table
from ...views.common.explorer import Explorer
from ..spreadsheet.cells.decoding import decode
from ..spreadsheet.cells.sheet import Cell, Sheet
from ..spreadsheet.reader import GIVEN, find_table, project_in, read
from ..spreadsheet.table.table import Table
from ..spreadsheet.words.meanings import columns_in
from .choosers import Choosers

BLANK = (
    "units,5\ndeadline,40\nactivity,duration,max_crews,buffer,predecessors,crew_cost\n"
    "First,4,3,0,,1\nSecond,6,3,0,First,1\nThird,3,3,0,Second,1\n"
)
BOXES = {
    "units": "as in the table",
    "deadline": "as in the table",
    "your crews": "like 1,2,2",
    "encoding": "automatic",
    "sheet": "automatic",
    "names": "Puffer=buffer",
}
SETTINGS = ("template", "encoding", "sheet", "units", "deadline", "minimise", "flow", "your crews", "names")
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
PANE_HEIGHT = 344
LONGEST_TEXT = 1_000_000  # characters that the editor will hold
ONLY_TEXT = (
    "Since your edit, only the text in the editor is read. If the workbook has other sheets, comments, or hidden or "
    "struck-out rows, they draw no warning now."
)
OVERRULED = "The plan and the downloads use what you gave. If that stands in a box, empty the box to go by the table."
SECONDS = 20  # for solving


class Workbench(Explorer):
    """The workbench. `project` is the last one that was read without an error, and `plan` the plan on show."""

    def __init__(self, project: Project | None):
        super().__init__()
        project = project or read(BLANK)
        self.source: bytes | str = _as_text(project)
        self.fault = ""  # why `source` was refused
        self.header: list[Cell] = []  # of the table that the choosers stand over
        # Warnings about what the project's file has, and the text in the editor has not.
        self.left_behind = [f"When the project was loaded: {warning}" for warning in project.warnings]
        self.choosers = Choosers(self, self._read)
        self._add_settings()
        self._add_panes()
        with self.muted():
            self.choosers.show(self._find_table())
        self._adopt(project.replace(warnings=()))
        self.view = self.choice("view", VIEWS, "edit")
        files = self.controls["file"] = widgets.Dropdown(
            options=DOWNLOADS, tooltip="What to download", layout={"width": "130px"}
        )
        self.arrange(
            self.warnings,
            grid(self.uploader("Upload a file", self._uploaded), *map(self.controls.get, SETTINGS), columns=4),
            row(
                self.button("Read and solve", self._read, "check"),
                self.view,
                files,
                self.downloader("Download", lambda: (files.value, self.file(files.value))),
            ),
            self.message,
            self.text,
            self.tables,
        )

    def _add_settings(self) -> None:
        """Make the boxes and lists, each of which reads the table again when it changes."""
        for name, hint in BOXES.items():
            box = widgets.Text(placeholder=hint, continuous_update=False, **_labelled(name))
            self.control(name, box, lambda _: self._read())
        for name, options in (("minimise", ["crews", "cost"]), ("flow", ["automatic", *FLOWS])):
            self.control(name, widgets.Dropdown(options=options, **_labelled(name)), lambda _: self._read())
        templates = ["choose…", "blank", *example_names()]
        self.control("template", widgets.Dropdown(options=templates, **_labelled("template")), self._template)

    def _add_panes(self) -> None:
        """Make the editor, and the places for warnings, messages and tables."""
        editor = widgets.Textarea(
            self.source,
            continuous_update=False,
            tooltip="Paste cells or edit the table",
            placeholder="Paste cells here. An upload of more than a million characters is not shown for editing.",
            layout={"width": "auto", "height": f"{PANE_HEIGHT - 4}px"},
        )
        self.text = self.control("table", editor, self._typed)
        self.warnings = widgets.HTML(layout={"max_height": "220px", "overflow": "auto", "flex": "none"})
        self.message = widgets.HTML(layout={"min_height": "46px", "max_height": "130px", "overflow": "auto"})
        self.report = widgets.HTML(layout={"flex": "none"})
        self.tables = widgets.VBox(
            [self.choosers.widget, self.report], layout={"height": f"{PANE_HEIGHT}px", "overflow": "hidden auto"}
        )

    def _box(self, name: str) -> str | None:
        """Return what is typed in a box, or None if it is empty."""
        return self.controls[name].value.strip() or None

    def _find_table(self) -> Table:
        """Find the table. What was chosen for the columns outlasts an edit, but not a file with another header."""
        names = columns_in(filter(str.strip, self.controls["names"].value.split(";")))
        table = find_table(self.source, self._box("encoding"), self._box("sheet"), {**names, **self.choosers.said})
        header, self.header = self.header, [column.top for column in table.columns]
        if self.choosers.said and header != self.header:
            self.choosers.follow(header if isinstance(self.source, str) else [], self.header)
            return self._find_table()
        return table

    def _read(self) -> None:
        """Read the table and solve it. If that is refused, keep the last good project and say why."""
        self.say("Reading and solving…")
        table = None
        try:
            table = self._find_table()
            self._adopt(project_in(table, self._box("units"), self._box("deadline")))
        except InputError as error:
            self.fault = f"{error} The last good project stays."
            if table and not table.fields:  # the columns are in question
                self.view.value = "as read"
        else:
            self.fault = ""
        self.choosers.show(table, is_read=not self.fault)
        if isinstance(self.source, bytes):
            text = self._editable(self.source, table)
            self.text.value = text if len(text) <= LONGEST_TEXT else ""

    def _editable(self, data: bytes, table: Table | None) -> str:
        """Return an upload's cells as text to edit, read or not. If it has none, keep the text that is there."""
        if table and not table.sheet.delimiter:
            self.left_behind = [ONLY_TEXT]
            return _cells_as_text(table.sheet)
        with contextlib.suppress(InputError):
            if "\x00" not in (text := decode(data, self._box("encoding"))[0].rstrip("\x00")):
                self.left_behind = []
                return text.replace("\r\n", "\n")
        return str(self.text.value)

    def _adopt(self, project: Project) -> None:
        """Solve or schedule a project, and put it on show. Nothing changes unless all of this succeeds."""
        flow = self.controls["flow"].value if self.controls["flow"].index else None
        plan, verdict = None, "Enter a deadline to find the fewest crews."
        if project.deadline is not None:
            result = solve(project, objective=self.controls["minimise"].value, flow=flow, time_limit=SECONDS)
            plan, verdict = result.plan, result.message
        yours, has_crews = crews_in(self.controls["your crews"].value), any(a.crews for a in project.activities)
        if yours or not plan:
            plan = audited = schedule(project, yours or None, flow=flow)
            verdict = f"Your plan: {plan.outcome()}. {verdict}"
        elif has_crews:
            audited = schedule(project, flow=flow)
            where = ", shown under audit" if audited.flow == "even" else ""
            verdict = f"{verdict} Your table's crews{where}: {audited.outcome()}."
        else:
            audited = plan
        if yours:  # so that they are downloaded with the project
            staffed = [dataclasses.replace(a, crews=x) for a, x in zip(project.activities, plan.crews)]
            notes = [f"{GIVEN} your own crews, which replaced the table's."] if has_crews else []
            project = project.replace(activities=staffed, notes=[*project.notes, *notes])
        self.project, self.plan, self.audited, self.verdict = project, plan, audited, verdict

    def _typed(self, text: str) -> None:
        """Read the text in the editor."""
        self.source = text
        self._read()

    def _uploaded(self, data: bytes) -> None:
        """Read an uploaded file, and show how it was read."""
        self.source = data
        self.controls["your crews"].value, self.view.value = "", "as read"
        self._read()

    def _template(self, name: str) -> None:
        """Start afresh from an example, or from a blank table."""
        for box in ("units", "deadline", "your crews", "names"):
            self.controls[box].value = ""
        for menu in ("template", "minimise", "flow"):
            self.controls[menu].index = 0
        self.choosers.said, self.left_behind = {}, []
        self.text.value = BLANK if name == "blank" else _as_text(example(name))
        self._typed(self.text.value)

    def file(self, name: str) -> bytes:
        """Make one of the DOWNLOADS. While the table is refused there is none, since it would be another project's."""
        if self.fault:
            raise InputError(f"Nothing was downloaded, because this must be mended first. {self.fault}")
        stem, form = name.split(".")
        if stem == "network":
            return to_bytes(network_diagram(self.plan), form)
        return to_bytes(self.project if stem == "project" else self.plan, form)

    def picture(self) -> Picture:
        """Draw the plan as a network or as a chart."""
        return network_diagram(self.plan) if self.view.value == "network" else lob_chart(self.plan)

    def draw(self) -> None:
        """Show the chosen view, with the warnings above it and the verdict or the refusal."""
        view = self.view.value
        shown = {"edit": self.text, "as read": self.tables, "audit": self.tables}.get(view, self.canvas)
        for pane in (self.text, self.tables, self.canvas):
            pane.layout.display = None if pane is shown else "none"
        self.choosers.widget.layout.display = None if view == "as read" else "none"
        overruled = [f"{note} {OVERRULED}" for note in self.project.notes if note.startswith(GIVEN)]
        warnings = [] if self.fault else [*overruled, *map(self.choosers.reworded, self.project.warnings)]
        if isinstance(self.source, str):
            warnings += self.left_behind
        self.warnings.value = f'<div role="status" style="line-height:1.35">{warnings_html(warnings)}</div>'
        if shown is self.tables:
            report = self._audit() if view == "audit" else self._as_read()
            self.report.value = f'<div style="line-height:1.4">{report}</div>'
        elif shown is self.canvas:
            super().draw()
        if self.fault:
            self.warn(self.fault)
        else:
            self.say(f"{self.project!r}. {self.verdict}", *map(self.choosers.reworded, self.project.notes[:1]))

    def _as_read(self) -> str:
        """Show the project as a table in HTML, without the warnings, which are at the top already."""
        if self.fault:
            return ""
        return project_table(self.project.replace(warnings=()), self.project.notes[1:])._repr_html_()

    def _audit(self) -> str:
        """Show the audit in HTML, or say why there is none."""
        try:
            return audit_table(audit(self.audited))._repr_html_()
        except InputError as error:  # it is for the paper's flow only
            return f"<p>{escape(str(error))}</p>"

    def say(self, *lines: str) -> None:
        """Show these lines under the buttons."""
        self.message.value = f'<div role="status" style="line-height:1.5">{"<br>".join(map(escape, lines))}</div>'

    def warn(self, message: str) -> None:
        """Show a refusal under the buttons."""
        style = "line-height:1.5;background:#fbe3e1;color:#a4161a;padding:1px 6px"
        self.message.value = f'<div role="alert" style="{style}">{escape(self.choosers.reworded(message))}</div>'

    def settings(self) -> str:
        """Say what the picture shows, for the caption of a saved one."""
        return f"{self.project!r}; minimise {self.controls['minimise'].value}"


def _labelled(name: str) -> dict[str, object]:
    """Return the arguments that give a box or a list its label."""
    return {"description": name, "style": {"description_width": "80px"}, "layout": {"width": "auto"}}


def _cells_as_text(sheet: Sheet) -> str:
    """Write a sheet as CSV. Each row keeps its number, and each figure the unit that its format shows."""
    rows = {row.number: row for row in sheet.rows}
    columns = range(max(len(row.cells) for row in sheet.rows))
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(
        [f"{rows[number][i]} {rows[number][i].unit}".strip() for i in columns] if number in rows else []
        for number in range(1, max(rows) + 1)
    )
    return out.getvalue()


def _as_text(project: Project) -> str:
    """Write a project as CSV, for the editor."""
    return to_bytes(project, "csv").decode("utf-8-sig").replace("\r\n", "\n")
