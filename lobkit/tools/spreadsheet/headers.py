"""What people call each column and setting, in English and in the paper's Chinese.

No such list is ever whole. What it misses draws a warning, and users can say what it is.
"""

import re
from collections.abc import Mapping
from functools import lru_cache

from .measures import BRACKETS, LABOUR, PLACES, TIME_WORDS, plain

# Each string is one rank: where two columns could be the same field, the earlier rank wins.
COLUMNS = {
    "activity": (
        "activity name, task name, 工序名称, 活动名称, 任务名称, 工作名称",
        "activity, activities, task, tasks, 工序, 施工过程, 活动, 任务",
        "name, 名称, operation, work item, work package, trade, process, 工作, 工作内容",
        "activity description, task description, description, job, work, item, step, stage, phase",
        "wagon",
    ),
    "id": (
        "id, activity id, task id, code, activity code, 编号, 工序编号, 代号, 工序代号",
        "no, nr, #, number, activity no, task no, ref, wbs, 序号",
    ),
    "duration": (
        "unit duration, duration per unit, time per unit, days per unit, "
        "weeks per unit, months per unit, 单元工期, 单位工期, 流水节拍",
        "duration, durations, dur, activity duration, task duration, "
        "original duration, planned duration, 工期, 持续时间",
        "d, di, time, unit time, cycle time, days, weeks, months, hours, working days, work days, 时间, 天数",
        "takt, takt time",
    ),
    "max_crews": (
        "max crews, crews max, maximum crews, crew limit, crew cap, "
        "available crews, 工作队上限, 工作队雇佣数量上限, 工作队雇傭數量上限",
        "cap, max, maximum, limit, upper bound, upper limit, up, upi, 上限",
    ),
    "crews": (
        "crews, number of crews, no of crews, num crews, n crews, # crews, "
        "# of crews, crew count, teams, number of teams, "
        "gangs, number of gangs, 工作队数量, 工作队数, 工作队雇佣数量, 工作隊數量, 工作队, 施工队数, 班组数",
        "xi",
    ),
    "buffer": (
        "buffer, buffers, buffer time, time buffer, min buffer, minimum buffer, "
        "lag, lag time, time lag, 缓冲, 缓冲时间, 间歇, 间歇时间, 技术间歇, 时间间隔",
        "gap, wait, 间隔",
    ),
    "predecessors": (
        "predecessors, predecessor, pred, preds, depends on, dependencies, "
        "dependency, preceded by, preceding activity, "
        "preceding activities, prerequisites, ipa, 紧前工序, 緊前工序, 紧前工作, 紧前活动, 前置任务",
        "after, follows",
    ),
    "crew_cost": (
        "crew cost, cost per crew, cost of crew, team cost, cost per team, gang cost, 工作队成本, 工作队费用",
        "cost, costs, price, 成本, 费用",
    ),
    "man_hours": (
        "man hours, man hrs, labour hours, labor hours, person hours, worker hours, "
        "work hours, mh, mhrs, man days, person days, 工时, 工日, 人工时",
        "work content, effort, 劳动量",
    ),
    "crew_size": (
        "crew size, team size, gang size, workers per crew, "
        "men per crew, men per gang, men per team, people per crew, 每队人数, 班组人数, 工作队人数",
        "workers, men, people, 人数",
    ),
    "workforce": ("actual gang size, actual team size",),
    "hours_per_day": (
        "hours per day, working hours per day, work hours per day, "
        "daily hours, hrs per day, h per day, 每天工时, 每日工时, 每天工作小时",
    ),
    "quantity": ("quantity, qty, work quantity, 工程量", "amount, volume"),
    "output": (
        "daily output, output per day, daily production, production per day, 日产量, 每日产量",
        "output, production rate, productivity, output per week, weekly output, output per hour, hourly output, 产量",
    ),
    "link_type": ("link type, relationship, relation, relationship type, dependency type, link, 逻辑关系, 搭接关系",),
    "outline_level": ("outline level, 大纲级别",),
    "successors": ("successors, successor, followed by, 紧后工序, 紧后工作",),
    "overlap": ("overlap, lead, 搭接, 搭接时间",),
    "units": ("units, number of units, no of units, 单元数, 单元数量",),
    "unit": ("time unit, duration unit, 时间单位", "unit, 单位"),
    "deadline": ("deadline, 截止日期",),
    "active": ("active, include, included",),
    "location": (", ".join(PLACES),),
}
COUNTED = ("unit", "floor", "storey", "house", "section", "segment", "span", "building")
# A word of the first rank is always a setting. One of the second could be an activity or a title: it needs a figure.
SETTINGS = {
    "units": (
        "".join(f"number of {name}s, no of {name}s, " for name in COUNTED)
        + "units, unit count, repetitive units, n, 单元数, 单元数量, 單元數, 单元, 施工段数",
        ", ".join(f"{name}s, number of {name}s, no of {name}s, {name}数" for name in PLACES),
    ),
    "deadline": (
        "deadline, project deadline, target duration, contract duration, contract period, "
        "td, 截止日期, 截止工期, 要求工期",
    ),
    "time_unit": ("time unit, time units, 时间单位", "unit, duration unit, 单位"),
    "hours_per_day": (COLUMNS["hours_per_day"][0] + ", shift length, hours per shift",),
    "days_per_week": ("days per week, working days per week, 每周天数",),
    "days_per_month": ("days per month, working days per month, 每月天数",),
    "buffer": ("", COLUMNS["buffer"][0]),
}
TOTAL = re.compile(
    r"(grand |sub ?-?|project )?(totals?|sum)( (duration|days|weeks|time|project))?( ?\(.*\))? ?:?"
    r"|[合总總小共] ?[计計]:?|总工期"
)


def key(text: str) -> str:
    return re.sub(r"[^\w#]", "", plain(text).replace("/", "per"))


def _ranked(table: Mapping[str, tuple[str, ...]]) -> dict[str, tuple[str, int]]:
    """Each word's meaning, and its best rank."""
    found: dict[str, tuple[str, int]] = {}
    for name, ranks in table.items():
        for rank, words in enumerate(ranks):
            for word in filter(None, words.split(", ")):
                found.setdefault(key(word), (name, rank))
    return found


FIELDS, SETTING_KEYS = _ranked(COLUMNS), _ranked(SETTINGS)


def forms(header: str) -> list[str]:
    """The header as written, then without its brackets, then without a trailing unit."""
    bare = BRACKETS.sub(" ", plain(header)).strip(" :*")
    short = re.sub(rf"( ?per | ?/ ?)({'|'.join(PLACES)}|crew)$", "", bare)
    units = "|".join(TIME_WORDS.values())
    unitless = re.sub(rf"( in |[ ,/-]+)({units}|minutes|years|m[23]?|met(er|re)s|usd|eur|di?|\$)$", "", short)
    translation = [] if bare.isascii() else BRACKETS.findall(plain(header))[:1]  # as in 工期 (duration)
    rows = bare.partition("\\")[0]  # a corner cell may say "activity\zone"
    return [key(form) for form in (bare, short, unitless, rows, *translation)]


@lru_cache(maxsize=4096)
def field_of(header: str) -> tuple[str, int]:
    """The field that a header names, if any, and its rank."""
    text = plain(header)
    of_crews = re.search(r"crew|team|gang|队|隊|班组", text) and not re.search("size|cost|人数", text)
    if of_crews and re.search(r"\bmax|maximum|limit|\bcap\b|available|上限|最[大多]", text):
        return "max_crews", 0
    if known := next((FIELDS[form] for form in forms(header) if form in FIELDS), None):
        return ("man_hours", 0) if known[0] == "duration" and LABOUR.search(text) else known
    if re.search("predecessor|紧前", text):
        return "predecessors", 1
    if re.search(r"preceding (activit|task)", text):
        return "predecessors", 2
    if re.search(r"(工作|施工|专业)[队隊][数數]量?$", forms(header)[0]):
        return "crews", 2
    return "", 0


@lru_cache(maxsize=4096)
def setting_of(label: str) -> tuple[str, int]:
    """The setting that a label names, if any, and its rank."""
    return next((SETTING_KEYS[form] for form in forms(label) if form in SETTING_KEYS), ("", 0))


def is_reserved(name: str) -> bool:
    """A name that the reader would not take as it stands. Saved files mark it, so these names must never change."""
    is_setting = setting_of(name) in (("units", 0), ("deadline", 0)) and len(name) > 2
    return is_setting or bool(TOTAL.fullmatch(plain(name))) or is_marked(name)


def is_marked(cell: str) -> bool:
    """Whether its leading apostrophe was put there on saving."""
    rest = cell.lstrip("'")
    return cell.startswith("'") and (rest.startswith(("=", "+", "-", "@")) or is_reserved(rest))


def unmarked(cell: str) -> str:
    return cell[1:] if is_marked(cell) else cell
