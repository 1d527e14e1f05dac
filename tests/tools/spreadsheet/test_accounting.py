"""Every filled cell is used, plainly harmless, or warned about; and users can say what it is."""

import ast
import contextlib
import datetime
import random
import re
import subprocess
import warnings
from fractions import Fraction
from pathlib import Path

import pytest
from openpyxl.chart import BarChart
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font

import lobkit
from lobkit import Activity, InputError, Project, ReadWarning
from lobkit.cli import parser
from lobkit.examples import example_names
from lobkit.saving import to_bytes
from lobkit.tools.spreadsheet.reader import read
from lobkit.tools.spreadsheet.words.meanings import SETTING_MEANINGS, Meanings, columns_in
from lobkit.tools.spreadsheet.words.text import WORDS
from support.books import plan, workbook

U = "units,4\n"
TWO = "activity,duration\nPour,4\nStrip,3\n"
ROWS = [["activity", "duration"], ["Pour", 4], ["Strip", 3]]


def brief(project):
    """Like "Pour 4; Strip 3 x2 +1 <Pour": durations, crews, buffer and predecessors."""
    parts = []
    for a, buffer in zip(project.activities, project.buffers):
        extras = [a.crews and f"x{a.crews}", buffer and f"+{buffer}", *(f"<{name}" for name in a.predecessors or ())]
        parts.append(" ".join([a.name, "|".join(map(str, a.times)), *filter(None, extras)]))
    return "; ".join(parts)


def cases(table):
    return pytest.mark.parametrize(("data", "expected"), table.values(), ids=table.keys())


def hide_column(sheet):
    sheet.column_dimensions["C"].hidden = True


def comment(sheet):
    sheet["B4"].comment = Comment("5 days after", "")


def indent(sheet):
    sheet["A4"].alignment = sheet["A5"].alignment = Alignment(indent=1)


MSP = U + "ID,Name,Duration,Predecessors,Outline Level\n"
QUIET = {
    "titles, dates and remarks": (
        "Riverside phase 2 programme\nPrepared by: J. Smith\nDate: 2026-03-01\n4 houses\n"
        + U
        + "Lfd,Activity,Owner,Start,Finish,Duration,Remarks,% done\n"
        "1,Pour,ACME,Mon 1/5/26,3 Jan 2026,4,2nd shift not allowed,0%\n"
        "2,Strip,Crew 2,05.01.2026,Jan 9,3,see drawing A-101,0%\n\nChecked by the planning office",
        "Pour 4; Strip 3",
    ),
    "a cover sheet and a ledger": (
        plan(
            *ROWS,
            others=[
                ("Cover", [["Tower A"], ["Date", datetime.date(2026, 1, 2)]]),
                ("Ledger", [["Paid", n, n + 1, n + 2] for n in range(1, 300)]),
            ],
        ),
        "Pour 4; Strip 3",
    ),
    "a second table of words": (U + TWO + "\nRole,Person\nForeman,Ann", "Pour 4; Strip 3"),
    "a sum by chance": (U + TWO + "Fill,7", "Pour 4; Strip 3; Fill 7"),
    "a name that is a setting's too": (U + "activity,duration,predecessors\nA,1,\nTD,4,A", "A 1; TD 4 <A"),
    "settings below": (TWO + "\nUnits,4\nBuffer,2", "Pour 4; Strip 3 +2"),
    "settings beside the header": (
        "activity,duration,,Units,4\nPour,4,,,\nStrip,3,,,\n,,,Buffer,2",
        "Pour 4; Strip 3 +2",
    ),
    "a row's own buffer wins": (U + "buffer,2\nactivity,duration,buffer\nA,1,\nB,1,0\nC,1,", "A 1; B 1; C 1 +2"),
    "man-hours that agree with the duration": (U + "Name,Man-hours,Crew size,Duration\nA,100,3,5", "A 5"),
    "bars drawn with x": (U + "Activity,Duration,1,2,3\nPour,4,x,x,\nStrip,3,,,x", "Pour 4; Strip 3"),
    "output per man-day": (U + "Activity,Quantity (m2),Output (m2/man-day),Crew size\nA,120,10,4", "A 3"),
    "output per man-hour": (U + "Activity,Quantity,Output (m2 per man-hour),Crew size\nA,320,1,4", "A 10"),
    "output per worker in a cell": (U + "Activity,Quantity,Output,Crew size\nA,120,10 m2/worker/day,4", "A 3"),
    "output per 工日": (U + "工序,工程量,产量(m3/工日),人数\n甲,120,5,6", "甲 4"),
    "output per hour in a format": (plan(["activity", "quantity", "output"], ["A", 160, 10], C3='0 "m2/h"'), "A 2"),
    "man-days in a cell": (U + "Activity,Duration,Workers\nA,12 man-days,4", "A 3"),
    "formats with no unit": (
        plan(*ROWS, B3='_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', B4="[Red]0.00E+00"),
        "Pour 4; Strip 3",
    ),
    "headings before the names": (U + "No,Task,Duration\nShell,,\n1,Pour,4\n2,Strip,3", "Pour 4; Strip 3"),
    "headings throughout": (U + "Task,Duration\nShell,\nA,1\nB,2\nFinishes,\nC,3", "A 1; B 2; C 3"),
    "headings in place of ids": (U + "Activity ID,Activity Name,Duration\nShell,,6\nA10,Pour,4", "Pour 4"),
    "two header rows": (U + "Activity,Duration,Crews,\n,days,Planned,Max\nA,4,2,3", "A 4 x2"),
    "American dates beside ids": (U + "ID,Name,Duration,Start\n2,A,3,Mon 3/2/26\n3,B,5,Thu 3/2/26", "A 3; B 5"),
    "a unit at the end of a title": ("表1 流水节拍（单位：周）\n施工过程,一段,二段\n甲,2,3", "甲 2|3"),
    "elapsed hours": (plan(ROWS[0], ["A", datetime.timedelta(hours=36, minutes=30)]), "A 73/2"),
    "a bold heading": (plan(ROWS[0], ["Shell"], *ROWS[1:], A3=Font(bold=True)), "Pour 4; Strip 3"),
    "numbered names": (U + "Task,Duration\n1 Shell,8\n1.1 A,5\n1.2 B,3\n2 C,2", "1.1 A 5; 1.2 B 3; 2 C 2"),
    "a milestone adds its lag": (MSP + "1,A,4,,1\n2,Done,0,1FS+2,1\n3,B,4,2FS+1,1", "A 4; B 4 +3 <A"),
    "a milestone in a chain": (U + "activity,duration,buffer\nA,4,\nDone,0,2\nB,4,1", "A 4; B 4 +3"),
    "a summary's links": (
        MSP + "1,A,4,,1\n2,Shell,8,1,1\n3,B,4,,2\n4,Upper,4,3,2\n5,C,4,,3\n6,D,1,,3\n7,E,1,2,1",
        "A 4; B 4 <A; C 4 <B; D 1 <B; E 1 <C <D",
    ),
    "a duration merged down": (plan(*ROWS[:2], ["Strip"], merge=["B3:B4"]), "Pour 4; Strip 4"),
    "a lag and a buffer": (U + "activity,duration,pred,buffer\nA,1,,\nB,1,1FS+2,1", "A 1; B 1 +3 <A"),
    "a lag and an overlap": (U + "activity,duration,pred,overlap\nA,1,,\nB,1,1FS+3,1", "A 1; B 1 +2 <A"),
    "a summary's lag and a buffer": (
        U + "ID,Name,Duration,Pred,Outline Level,Buffer\n1,A,4,,1\n2,Shell,8,1FS+2,1\n3,B,4,,2,1",
        "A 4; B 4 +3 <A",
    ),
    "a lag in place of everyone's buffer": (U + "buffer,1\nactivity,duration,pred\nA,1,\nB,1,1FS+2", "A 1; B 1 +2 <A"),
    "a total quantity": (U + "Activity,Total quantity (m3),Output (m3/day)\nA,80,10", "A 2"),
    "a total for one floor": (U + "Activity,Total quantity per floor,Output\nA,80,10", "A 8"),
    "a total beside its parts": ("Activity,Output,Zone 1,Zone 2,Total quantity\nA,10,20,40,60", "A 2|4"),
    "a rate by the week": (U + "Activity,Output (floors per week)\nA,2", "A 1/2"),
    "measures and a single owner": (U + "Activity,Days,UoM,By\nA,1,m2,Ann\nB,1,m2,Ann\nC,1,t,Ann", "A 1; B 1; C 1"),
    "an output's unit in a column": (U + "activity,quantity,output,unit\nA,80,5,m2/hour\nB,80,5,m/h", "A 2; B 2"),
    "a worker's output by a column": (U + "activity,quantity,output,unit,crew size\nA,80,5,m2/man-day,4", "A 4"),
    "a rate's unit in a column": (U + "activity,rate (units/day),unit\nA,1/16,floors/hour", "A 2"),
    "measures that are no rates": (U + "activity,quantity,output,unit\nA,8,2,m2/floor\nB,1,1,L/S", "A 4; B 1"),
    "a measure in the project's time": (U + "activity,quantity,output,UoM\nA,8,2,m2/day", "A 4"),
    "a rate as the manual spells it": (U + "activity,rate (per week)\nA,2", "A 1/2"),
    "one location spelt in two ways": ("zone,task,days\nÉst,A,1\nE\u0301ST,B,2\nWest,A,3\nＷest,B,4", "A 1|3; B 2|4"),
    "French": ((U + "activity,duration\nBéton,1\nPlâtrière,2").encode("cp1252"), "Béton 1; Plâtrière 2"),
    "Chinese": ((U + "activity,duration\n路基,1\n路面,2").encode("gbk"), "路基 1; 路面 2"),
}


@cases(QUIET)
def test_what_is_used_or_harmless_draws_no_warning(data, expected):
    assert brief(read(data, strict=True)) == expected


WARNED = {
    "figures": (U + "activity,duration,Ryhmät\nA,4,2\nB,3,1", '"Ryhmät" was left out, but it holds figures'),
    "figures with words": (U + "activity,duration,Бригады\nA,4,до\nB,3,2 бриг.", 'figures: "2 бриг."'),
    "figures before the names": (U + "Kolonnen,activity,duration\n2,A,4\n3,B,3", '"Kolonnen" was left out'),
    "figures in words": (U + "activity,duration,投入\nA,4,两个", '"两个"'),
    "figures with no header": (U + "activity,duration,\nA,4,2", 'The column "C"'),
    "a formula with no value": (plan([*ROWS[0], "Ekip"], ["A", 4, "=1+1"]), '"=1+1"'),
    "names": (U + "工序,工期,先行\n甲,4,\n乙,3,甲", '"先行" was left out, but it names other activities'),
    "names run together": (U + "activity,duration,Needs\nA,4,\nB,3,\nC,1,AB", '"AB"'),
    "codes": (U + "Sym,Activity,Duration,Vorg.\nA,Pour,4,-\nB,Strip,3,A", '"Vorg." was left out, but it names other'),
    "a misspelt header": (U + "activity,duration,bufer\nA,4,\nB,3,1", '"bufer" was left out'),
    "names cut short": (U + "activity,duration,Vorg\nExcavation,4,\nPipes,3,Excav.", "or nearly does"),
    "names misspelt": (U + "activity,duration,Vorg\nExcavation,4,\nPipes,3,Exacvation", "or nearly does"),
    "part of a Chinese name": (U + "工序,工期,先行\n基础开挖,4,\n回填,3,开挖", "or nearly does"),
    "groups in runs": (U + "Trecho,activity,duration\nNorte,Dig,1\nNorte,Lay,2\nSul,Fill,3", "groups the rows"),
    "groups in turn": (U + "activity,duration,Lado\nA,1,Este\nB,2,Sul\nC,3,Este\nD,4,Sul", "groups the rows"),
    "groups named once": (U + "Trecho,activity,duration\nNorte,A,1\n,B,2\nSul,C,3\n,D,1", "groups the rows"),
    "a location for each": (U + "activity,duration,Floor\nDig,1,Ground\nTile,2,Top", "only some units"),
    "locations by their names": (U + "activity,duration,Teil\nA,1,Zone A\nB,2,Zone B", "only some units"),
    "crews by their names": (U + "activity,duration,Who\nA,1,Crew B\nB,2,Crew B", "shared crews"),
    "one crew for two, in each zone": (
        "zone,task,crew,days\nN,A,Red,1\nN,B,Red,2\nS,A,Red,3\nS,B,Red,4",
        "shared crews",
    ),
    "a bare time beside a quantity": (U + "activity,quantity,output,unit\nA,8,2,hours", '"unit" was left out'),
    "labour in a column of units": (U + "activity,duration,unit\nA,8,man-days", '"unit" was left out'),
    **{
        f"{unit} under an unknown header": (U + f"activity,quantity,output,UoM\nA,8,2,{unit}", f'"{unit}"')
        for unit in ("m2/hour", "m/h", "m2 per week", "m2/man-day", "m3/shift", "h/m2")
    },
    "locations as headings": (U + "Task,Days\nZone 1,\nA,1\nB,2\nZone 2,\nC,1\nD,1", "only some of the units"),
    "some units in a remark": (U + "activity,duration,Note\nA,1,\nB,2,top floor only", "only some of the units"),
    "some units in a name": (U + "activity,duration\nA,1\nRoof (top floor only),2", "only some of the units"),
    "one crew for two": (U + "activity,duration,Resource Names\nA,1,Masons\nB,2,Masons", "shared crews"),
    "a shared crew in a remark": (U + "activity,duration,Note\nA,1,\nB,2,same crew", "shared between activities"),
    "storeys": ("施工段数,4\n施工层数,2\n" + TWO, "Storeys, each with units of its own"),
    "a wait between storeys": (U + "工序,工期,层间间歇\n甲,1,2", "Storeys, each with units of its own"),
    "early starts that overlap": (U + "activity,duration,Early start\nA,4,0\nB,3,2", '"Early start" was left out'),
    "totals by a title": (
        "Durations are for the whole building\n" + U + TWO,
        "duration (per unit) or duration (total)",
    ),
    "totals by a Chinese title": (
        "均为全部工程量\n" + U + "工序,工程量,日产量\n甲,80,5",
        "quantity (per unit) or quantity (total)",
    ),
    "totals by the names": (U + "Task,Days\nFrame floors 1-4,40", 'the file says "Frame floors 1-4"'),
    "where each applies": (U + "Task,Days,For\nA,1,All floors\nB,1,Roof level\nC,2,All floors", "only some units"),
    "work done once": (U + "Task,Days\nMobilise (one-off),9\nFrame,5", "only some of the units"),
    "one contractor for two": (U + "Task,Days,Subcontractor\nA,1,Sparks\nB,1,Smooth\nC,1,Sparks", "shared crews"),
    "a whole length": (U + "activity,quantity,output\nA,4,2\nB,4,1", "equals the number of units"),
    "a lag that may be the buffer": (U + "activity,duration,pred,lag\nA,1,,\nB,1,1FS+2,2", "If they are one wait"),
    "a name in a remark": (U + "activity,duration,Note\nPour slab,4,\nB,3,only once pour slab is done", '"Note"'),
    "a time in a remark": (U + "activity,duration,Bemerkung\nA,4,\nB,3,erst 3 Tage später", "3 Tage"),
    "a link in a remark": (U + "activity,duration,Logic\nA,4,\nB,3,start-to-start", "start-to-start"),
    "a unit in its own column": (U + "activity,duration,buffer,UoM\nA,4,,\nB,3,300,m", '"m"'),
    "man-hours that disagree": (U + "Name,Man-hours,Duration,Crew size\nA,96,50,\n", '"Man-hours" was left out'),
    "a pair above": (U + "Puffer,2\n" + TWO, 'Row 2 was left out: "Puffer, 2"'),
    "a pair in one cell": (U + "Puffer: 2 Tage\n" + TWO, '"Puffer: 2 Tage"'),
    "a pair beside": (plan(*ROWS[:2], ["Strip", 3, None, "Tauko", 2]), 'Row 4 was left out: "Tauko, 2"'),
    "a pair beside the header": (plan([*ROWS[0], "Tauko", 2], *ROWS[1:]), "Row 2, from column D"),
    "a pair on another sheet": (plan(*ROWS, others=[("Data", [["Hours per day", 10]])]), 'of the sheet "Data"'),
    "a setting among the rows": (U + TWO + "Deadline,9\nFill,2", '"Deadline", was taken as a setting'),
    "a unit against the header's": (U + "Unit: weeks\nactivity,days\nA,1", "Unit: weeks"),
    "a time in words": (U + "工序,工期,备注\n基础,2,养护两天", "养护两天"),
    "a duration for several units": (U + "activity,Duration (4 floors)\nA,40", '"4 floors" in'),
    "calendar days": (U + "Deadline (calendar days),90\n" + TWO, '"calendar" in'),
    "a second table like the first": (U + TWO + "\nactivity,duration\nA,1\nB,1", "starts a second table"),
    "links on another sheet": (plan(*ROWS, others=[("Logic", [["From", "To"], ["Strip", "Pour"]])]), '"Strip, Pour"'),
    "a matrix of links": (
        U + "activity,duration,Dig,Lay\nDig,1\nLay,1,x",
        '"Dig" was left out, but it is named after an activity',
    ),
    "a comment": (plan(*ROWS, dress=comment), 'The comment on B4 had no effect: "5 days after"'),
    "an aside in a name": (U + "activity,duration\nPour (+7 days curing),2", '"+7 days curing"'),
    "a link type in another language": (U + "activity,duration,pred,AOB\nA,1,,\nB,1,A,AF", '"AF"'),
    "cancelled": (U + "Name,Duration,Status\nA,4,Planned\nOld,4,Cancelled", '"Old", is marked as not active'),
    "a day rate": (U + "activity,duration,Crew cost ($/day)\nA,1,800", "is a rate"),
    "dates in another order": (U + "activity,duration,Start\nB,1,2026-03-16\nA,1,2026-03-02", "another order"),
    "numbers in another order": (U + "No,activity,duration\n30,B,1\n9,A,1", "another order"),
    "units for activities": (U + "activity,duration\nSection 1,3\nSection 2,4", "paste it transposed"),
    "quantities by their title": ("Quantities of work\nTrade,Zone 1,Zone 2\nA,200,300", "taken as the duration"),
    "quantities by their unit": ("Trade,Unit,Zone 1,Zone 2\nA,m2,200,300", "taken as the duration"),
    "several floors as one": ("Location,Task,Days\nGround,A,8\nFloors 1-8,A,5", '"Floors 1-8" was counted as one'),
    "floors in two orders": ("Task,Floor,Days\nA,2,4\nA,1,6\nB,1,5\nB,2,3", "different orders"),
    "a buffer as a row": (U + TWO + "Buffer,2\nFill,1", '"Buffer", may be a wait'),
    "areas as a row": ("Task,Zone 1,Zone 2\nArea (m2),400,520\nA,4,5", '"Area (m2)", may describe the units'),
    "an average": (U + TWO + "Average,3.5", '"Average", may describe'),
    "yes and no": (
        U + "Task,Days,Repetitive\nMobilise,2,No\nDig,3,Yes",
        '"Repetitive" was left out, but it has answers',
    ),
    "a pair below": (U + TWO + "\nPuffer,2", '"Puffer", stands apart'),
    "crews on another sheet": (plan(*ROWS, others=[("Crews", [["Pour", 2, 3, 4]])]), "figures for the activities"),
    "a unit in a title": ("All durations in weeks\n" + U + TWO, "All durations in weeks"),
    "a time in a footnote": (U + TWO + "Note: a gap of 2 days follows pouring", "a gap of 2 days"),
    "a second table": (U + TWO + "\nResources\nTrade,Rate,Count\nMason,45,3\nHelper,30,2", "Rows 8 to 9 hold"),
    "rows below the total": (U + TWO + "Total,7\nMason,45", '"Mason", is the first of 1 row below the total'),
    "a strange unit in a header": (U + "activity,duration,Buffer (Etagen)\nA,2,\nB,2,1", '"etagen" in "Buffer'),
    "a strange unit in a format": (plan(*ROWS, B4='0 "vk"'), 'shows "vk"'),
    "a total in any language": (U + TWO + "Cure,2\nYhteensä,9", '"Yhteensä", may sum up the rows above'),
    "a subtotal": (U + TWO + "Summe Rohbau,7\nPaint,1", '"Summe Rohbau", may sum up'),
    "a sum that is linked to nothing": (
        U + "Task,Duration,Predecessors\nShell,8,\nA,5,\nB,3,A\nC,2,B",
        '"Shell", may sum up the rows below',
    ),
    "a sum with no crews": (U + "Task,Duration,Crews\nShell,8,\nA,5,1\nB,3,2\nC,2,1", '"Shell", may sum up'),
    "indented text": ("units\t4\nTask\tDuration\nShell\t7\n   A\t5\n   B\t3", '"Shell", may sum up'),
    "indented cells": (plan(ROWS[0], ["Shell", 6], *ROWS[1:], dress=indent), '"Shell", may sum up'),
    "a heading or a gap": (U + "Task,Duration\nA,1\nShell,\nB,5", '"Shell", has no duration'),
    "struck through": (plan(*ROWS, A4=Font(strike=True)), '"Strip", is struck through'),
    "not active": (U + "Name,Duration,Active\nA,4,Yes\nOld,4,No", '"Old", is marked as not active'),
    "a hidden column": (plan([*ROWS[0], "crews"], ["A", 4, 2], dress=hide_column), '"crews" is hidden'),
    "buffers after": (U + "activity,duration,buffer\nA,2,3\nB,2,1\nC,2,", "if yours are the waits after"),
    "a lag after the start": (MSP + "1,Start,0,,1\n2,A,4,1FS+5,1", 'The lag in row 4, "A", was left out'),
    "a lag before the end": (MSP + "1,A,4,,1\n2,End,0,1FS+5,1", "take it off the deadline"),
    "costs in two currencies": (U + "activity,duration,crew_cost\nA,1,$5\nB,1,€5", "Use one currency"),
    "costs that are no numbers": (U + "activity,duration,crew_cost\nA,1,5k", "cost cannot be minimised"),
    **{
        encoding: (f"{U}activity,duration\n{names[0]},1\n{names[1]},2".encode(encoding), f'{names[1]}" in {encoding}')
        for encoding, names in {
            "cp1250": ("Ściany", "Podłoga"),
            "cp1254": ("Kazı", "Çatı"),
            "big5": ("基礎", "結構"),
            "cp1251": ("ОКНА", "ПОЛЫ"),
        }.items()
    },
}


@cases(WARNED)
def test_what_could_matter_draws_one_warning(data, expected):
    (warning,) = read(data).warnings
    assert expected in warning
    with pytest.raises(InputError, match=re.escape(expected)):
        read(data, strict=True)


REFUSED = {
    "floors": (U + "activity,duration,Buffer (floors)\nA,2,\nB,2,1", '"floors" is not a time'),
    "metres in a second header row": (U + "activity,duration,buffer\n,days,m\nA,2,\nB,2,9", '"m" is not a time'),
    "metres with no brackets": (U + "activity,duration,Buffer in m\nA,2,\nB,2,9", '"m" is not a time'),
    "metres in a setting": (U + "buffer,100,m\n" + TWO, '"m" is not a time'),
    "metres in a format": (plan([*ROWS[0], "buffer"], ["A", 2], ["B", 2, 300], C4='0" m"'), '"m" is not a time'),
    "per cent": (plan([*ROWS[0], "buffer"], ["A", 2], ["B", 2, 0.1], C4="0%"), '"%" is not a time'),
    "workers for crews": (U + "activity,duration,Crews (workers)\nA,2,4", "not crews"),
    "per worker, with no size": (U + "activity,quantity,Output (m2/worker/day)\nA,120,10", "crew's size is missing"),
    "hours for each m2": (U + "activity,quantity,Man-hours (per m2),crew size\nA,320,0.5,4", "Multiply it"),
    "an output in hours": (U + "activity,quantity,Productivity (hours)\nA,320,0.5", "is a time"),
    "a zero with crews": (U + "activity,duration,crews\nA,0,2\nB,1,1", "for a milestone, give it no crews"),
    "no duration yet": (U + TWO + "\nB,TBD\nC,TBD", '"TBD" is not a number'),
    "no duration at the end": (U + TWO + "\nInstall kitchens,", "The value is missing"),
    "only milestones": (U + "activity,duration\nA,0", "No row has a duration above zero"),
    "a cycle of milestones": (MSP + "1,M,0,2,1\n2,N,0,1,1\n3,A,1,2,1", "form a cycle"),
    "a link to its own summary": (MSP + "1,Shell,1,,1\n2,A,1,1,2", "cycle"),
    "a total with crews": (U + "activity,duration (total),crews\nA,8,2", "ambiguous: it could be for one crew"),
    "a total with no units": ("activity,duration (total)\nA,8", "number of units is missing"),
    "a total by unit": ("activity,duration (total)\nA,8;4", "the units have their own"),
    "a rate as a duration": (U + "activity,duration (floors/day)\nA,8", "never taken as a duration"),
    "a rate of nothing": (U + "activity,Rate (bays/day)\nA,0\nB,1", "not above zero"),
    "units for each activity": ("activity,duration,units\nA,1,4\nB,1,5", "only some of the units"),
    "an output for each shift": (U + "activity,quantity,output,unit\nA,8,2,m2/shift", 'per "shift" is not supported'),
    "no work in one place": ("Raum,task,days\nN,A,1\nN,B,2\nS,A,3\nS,B,0", 'It has no work in "S"'),
    "codes under an unknown header": (
        U + "Kürzel,activity,duration,predecessors\nK,Dig,1,\nL,Lay,2,K",
        '"K" stands in the column "Kürzel"',
    ),
    "numbers under an unknown header": (
        U + "Pos,activity,duration,predecessors\n10,Dig,1,\n20,Lay,2,10",
        '"10" stands in the column "Pos"',
    ),
    "no known header": (U + "Vorgang,Dauer\nAushub,4", '"Vorgang" with "Aushub"; "Dauer" with "4"'),
}


@cases(REFUSED)
def test_what_cannot_be_converted_is_refused(data, expected):
    with pytest.raises(InputError, match=re.escape(expected)):
        read(data)


HARMLESS = {
    "Status": "Done,Done,Planned,Planned",
    "Category": "Building services,Structure,Building services,Structure",
    "Phase": "Shell,,Fit-out,",
    "Priority level": "High,Low,High,Low",
    "Resource type": "Labour,Labour,Plant,Plant",
    "Vorgangsart": "Rohbau,Rohbau,Ausbau,Ausbau",
    "Unit": "each,each,sqft,sqft",
    "Colour": "red,blue,red,blue",
    "状态": "完成,完成,计划,计划",
}


@pytest.mark.parametrize("header", HARMLESS)
@pytest.mark.parametrize("form", ["{0},{1},{2}", "{1},{2},{0}"])
def test_a_column_that_only_sorts_the_activities_is_harmless(header, form):
    rows = zip([header, *HARMLESS[header].split(",")], ["activity", *"ABCD"], ["duration", 1, 2, 2, 9])
    assert brief(read(U + "\n".join(form.format(*row) for row in rows), strict=True)) == "A 1; B 2; C 2; D 9"


def test_a_takt_plan_is_not_told_of_shared_crews_or_missing_units():
    rows = ["room,level,wing,wagon,task,trade,crew,days,status"]
    for room, level, wing in (("101", "Ground", "North"), ("102", "Ground", "South"), ("201", "Top", "North")):
        rows += [f"{room},{level},{wing},First,Stud,Carpenter,Red team,2,Done"]
        rows += [f"{room},{level},{wing},Second,Wire,Electrician,Blue team,{room[-1]},Open"]
    assert brief(read("\n".join(rows), strict=True)) == "Stud 2; Wire 1|2|1"


def test_a_column_of_time_units_that_cannot_be_used_is_refused():
    with pytest.raises(InputError, match='cannot be used as "time unit"'):
        read(U + "activity,quantity,output,X\nA,8,2,hours", columns={"X": "time unit"})


def test_a_figure_put_anywhere_changes_the_project_or_draws_a_warning():
    rows = [["Site"], ["units", "4"], [], ["activity", "duration", "Owner", "buffer"]]
    rows += [["Dig", "4", "Ann"], ["Lay", "6", "Bob", "1"], ["Fill", "3"], [], []]

    def text(changes):
        grid = [[changes.get((r, c), (row + [""] * 7)[c]) for c in range(7)] for r, row in enumerate(rows)]
        return "\n".join(map(",".join, grid))

    clean = read(text({}), strict=True)
    for r, row in enumerate(rows):
        for c in range(len(row), 6):
            for changes in ({(r, c): "7"}, {(r, c): "Zorp", (r, c + 1): "7"}, {(r, c): "Zorp: 7"}):
                try:
                    project = read(text(changes))
                except InputError:
                    continue
                assert project.warnings or project.activities[1:] != clean.activities[1:] or (r, c) == (4, 3), changes


FINNISH = "Taloja;4\nVersio;3\nTehtävä;Kesto (vk);Ryhmät;Edeltäjä;Rev\nA;4;2;;1\nB;6;3;A;2"
SAID = {"Taloja": "units", "Versio": None, "tehtävä": "activity", "Kesto (vk)": "duration (weeks)", "Rev": None}


@pytest.mark.parametrize("more", [{"Ryhmät": "crews", "Edeltäjä": "predecessors"}, {"C": "Crews", 4: "depends on"}])
def test_users_say_what_columns_are_by_header_letter_or_number(more):
    project = read(FINNISH, columns=SAID | more, strict=True)
    assert (brief(project), project.units, project.time_unit) == ("A 4 x2; B 6 x3 <A", 4, "weeks")


@pytest.mark.parametrize(
    ("table", "meaning", "expected"),
    [
        ("X\nA,8", "duration (total)", "A 2 days"),
        ("X\nA,8", "Duration (total, weeks)", "A 2 weeks"),
        ("X (Wochen)\nA,8", "duration (total)", "A 2 weeks"),
        ("X\nA,8", "weeks", "A 8 weeks"),
        ("Total X\nA,8", "duration (per unit)", "A 8 days"),
        ("X,crew size\nA,128,2", "man_hours (total)", "A 2 days"),
        ("X,crew size\nA,16,2", "man_days (total)", "A 2 days"),
        ("X (man-days),crew size\nA,16,2", "man_hours", "A 8 days"),
        ("X,output\nA,80,10", "quantity (total)", "A 2 days"),
        ("Total X,output\nA,80,10", "quantity (per unit)", "A 8 days"),
        ("X,quantity\nA,10,80", "weekly output", "A 8 weeks"),
        ("X,duration,crew size\nA,6,1,3", "workforce", "A 1 x2 days"),
        ("X,output\nA,80,10", "quantity (m3, total)", "A 2 days"),
        ("X,crews\nA,2,3", "rate", "A 1/2 x3 days"),
        ("X\nA,2", "rate (per week)", "A 1/2 weeks"),
        ("X (km/week)\nA,2", "rate", "A 1/2 weeks"),
        ("X,duration,buffer\nA,,1,\nB,2,1,3", "buffer", "A 1; B 1 +5 days"),
    ],
)
def test_what_a_user_says_is_honoured_in_full(table, meaning, expected):
    project = read(f"{U}activity,{table}", columns={2: meaning}, strict=True)
    assert f"{brief(project)} {project.time_unit}" == expected


def test_what_a_user_says_changes_the_project_or_is_refused():
    table = U + "activity,duration,X\nA,4,3\nB,5,1"
    plain = read(table)
    says_nothing_of_times = {"crew_size", "id", "outline_level", "active"}
    for meaning in {*WORDS.meanings, *WORDS.columns, *WORDS.settings} - says_nothing_of_times:
        with contextlib.suppress(InputError):
            assert read(table, columns={"X": meaning}) != plain, meaning


def test_every_meaning_that_is_offered_is_accepted():
    for meaning in (*WORDS.meanings, *WORDS.meanings_with_units, *SETTING_MEANINGS.split(", ")):
        assert Meanings({"X": meaning}).of("x") == meaning


def test_a_columns_letter_is_not_taken_for_the_activity_of_that_name():
    project = read(U + "activity,duration,X\nA,4\nB,5,1\nC,6", columns={"A": "activity", "C": "buffer"}, strict=True)
    assert brief(project) == "A 4; B 5 +1; C 6"


def test_what_users_say_wins_and_reaches_other_sheets():
    data = plan(
        ["activity", "man-hours", "crew size", "lag", "bufer"],
        ["A", 80, 2, 5, 0],
        ["B", 80, 2, 5, 1],
        others=[("Data", [["Tunnit", 10], ["Cap", 2]]), ("Old", [["A", 7]])],
    )
    said = {"lag": None, "bufer": "buffer", "Tunnit": "hours_per_day", "Cap": "max_crews", "Old": None}
    project = read(data, columns=said, strict=True)
    assert (brief(project), project.caps) == ("A 4; B 4 +1", (2, 2))


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"Durration": None}, 'no column "Durration". Did you mean "duration"'),
        ({"duration": "crws"}, 'Did you mean "crews"'),
        ({"duration": None}, 'No header row has a "duration"'),
        (["duration"], "as a dict"),
        ({"duration": "duration (fortnightly)"}, "Its unit may be"),
        ({"duration": "rate (total)"}, "can be a total"),
        ({"duration": "crews (each floor)"}, "Leave out the brackets"),
        ({"duration": "quantity (totl)"}, '"totl" is not understood'),
        ({"duration": "duration", "Duration": "rate"}, "two meanings"),
        ({"duration": "duration", "B": "crews"}, "two meanings"),
        ({"Pour": "predecessors"}, 'no column "Pour"'),
    ],
)
def test_slips_in_what_users_say(columns, message):
    with pytest.raises(InputError, match=message):
        read(U + TWO, columns=columns)


AWKWARD_HEADERS = [
    'Pipe 6"',
    "Rate $HOME",
    "a\\b",
    "Done!",
    "`x`",
    "it's $5",
    "-x",
    "--",
    "a=b",
    "Rev\nno.",
    "x" * 400,
    "C",
]
ASKING = [
    U + "activity,duration,crews,Crews\nA,4,1,2",
    U + "activity,C,duration,,\nA,7,4,2",
    U + "activity,Total days\nA,8",
    U + "activity,Total man-hours,crew size\nA,64,2",
    U + "activity,Rate (floors/day),crews\nA,2,3",
    "Kerros,Activity,Duration\nN,A,1\nN,B,2\nS,A,3\nS,B,4",
    *(plan([*ROWS[0], header], ["A", 4, 2]) for header in AWKWARD_HEADERS),
    *(plan([label, 7], *ROWS) for label in AWKWARD_HEADERS),
    plan(*ROWS, others=[("It's $5!", [["Pour", 2]])]),
]


def messages(data, **options):
    try:
        return read(data, **options).warnings
    except InputError as error:
        return [str(error)]


def test_every_option_that_a_message_prints_works_when_it_is_pasted():
    """Each goes through a real shell, or through Python, and must then settle what the message was about."""
    tables = [data for data, _ in (*WARNED.values(), *REFUSED.values())] + ASKING
    tables += [path.read_bytes() for path in sorted((Path(__file__).parent / "misread").iterdir())]
    printed = []
    for data in tables:
        units = {"units": 4} if "units is missing" in "".join(messages(data)) else {}
        for message in messages(data, **units):
            found = re.findall(r"""columns=(\{.*?"\}) or (--column .*?=[a-z_ ()]+['"])""", message)
            assert len(found) == len(re.findall("--column ['\"]", message)) == message.count("columns={"), message
            printed += [(data, units, message, argument, option) for argument, option in found]
    script = "\n".join(f"printf '%s\\n' {option}" for *_, option in printed)
    words = subprocess.run(["sh"], input=script, capture_output=True, encoding="utf-8").stdout.splitlines()
    command_line = parser()
    assert len(printed) > 60 and len(words) == 2 * len(printed)
    for (data, units, message, argument, _), *option in zip(printed, words[::2], words[1::2]):
        columns = columns_in(command_line.parse_args(["schedule", "file", *option]).column)
        assert columns == ast.literal_eval(argument)
        opening = message.split(" If ")[0]
        assert not any(opening in again for again in read(data, columns=columns, **units).warnings), message


@pytest.mark.parametrize("figures", ["0\nB,3,5", "2\nB,3,1", "1.5\nB,3,2", "\nB,3,1"])
def test_no_meaning_is_proposed_for_figures(figures):
    table = U + "activity,Zorp\nA," + figures.replace("3,", "")
    for message in (*messages(U + "activity,duration,Zorp\nA,4," + figures), *messages(table)):
        assert re.findall(r'--column "Zorp=(.*?)"', message) in ([], ["ignore"])
        assert '"Zorp"' in message and figures[-1] in message and "crew_size" in message and "rate" in message
    (warning,) = read(U + "Zorp,2\n" + TWO).warnings
    assert re.findall(r'--column "(.*?)"', warning) == ["Zorp=ignore"] and "hours_per_day" in warning


def test_load_issues_each_warning(tmp_path):
    path = tmp_path / "site.csv"
    path.write_text(WARNED["figures"][0], encoding="utf-8")
    with pytest.warns(ReadWarning, match="Ryhmät") as caught:
        project = lobkit.load(path)
    assert [(str(w.message), w.filename) for w in caught] == [(project.warnings[0], __file__)]
    html = project._repr_mimebundle_()["text/html"]
    assert html.index("Ryhmät") < html.index("<table")


def test_the_examples_and_whatever_lobkit_saves_draw_no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        projects = list(map(lobkit.example, example_names()))
    dice, names = random.Random(0), ["SHELL", "1 A", "1.1 B", "Total walls", "Buffer", "Floor 1", "# x", "Notes", "-"]
    for _ in range(30):
        chosen = dice.sample(names, 4)
        activities = [
            Activity(name, dice.randint(1, 3), buffer=dice.choice([0, 1]), crews=dice.choice([None, 1]))
            for name in chosen
        ]
        projects.append(Project(activities, 2, Fraction(7, 3)))
    for project in projects:
        assert read(to_bytes(project, "csv"), strict=True) == project


def test_a_sheets_number_counts_chart_sheets_too():
    def add_chart(sheet):
        sheet.parent.create_chartsheet("Chart", 0).add_chart(BarChart())

    data = workbook(("Old", ROWS[:2]), ("New", ROWS), dress=add_chart)
    assert [len(read(data, units=2, sheet=sheet).names) for sheet in (2, "3", 1)] == [1, 2, 1]
    with pytest.raises(InputError, match='"Chart" is a chart'):
        read(data, sheet="chart")


def test_a_total_that_the_user_calls_plain_man_hours_is_one_units_with_a_warning(tmp_path):
    path = tmp_path / "job.csv"
    path.write_text("units,2\nactivity,Total man-hours,crew size\nA,80,2", encoding="utf-8")
    with pytest.warns(lobkit.ReadWarning, match="its header calls it a total"):
        assert lobkit.load(path, columns={"Total man-hours": "man_hours"}).durations == (5,)
    for scope, days in (("per unit", 5), ("total", 2.5)):
        assert lobkit.load(path, columns={"Total man-hours": f"man_hours ({scope})"}, strict=True).durations == (days,)
