"""A report as tables. What is unknown is an empty cell."""

from collections.abc import Callable
from dataclasses import astuple
from datetime import datetime
from typing import Literal

from chalicelib.reports.line import Figure
from chalicelib.reports.summary import Group, Report, met_contract

Cell = str | float | datetime | None
Table = list[list[Cell]]
TableName = Literal["figures", "channels", "callouts"]
Words = dict[str, str]

_SPREAD = ("known", "missing", "median", "p90", "p95")


def _label(group: Group, name: str, words: Words) -> str:
    if group.kind == "plain":
        return name.strip()
    return f"{group.name} ({words[group.kind]})".strip()


def _figures(report: Report, words: Words) -> Table:
    query = report.query
    heading: list[Cell] = [words[each] for each in ("by", "group", "callouts", "stood_down")]
    heading += [f"{words[figure]}: {words[part]}" for figure in Figure for part in _SPREAD]
    heading += [words[each] for each in ("contract", "met", "missed", "unknown")]
    names = [each.name for each in report.brigades if query.brigade_id]
    scope = " · ".join(filter(None, [f"{query.first_day} – {query.last_day}", *names, query.code]))
    groups: list[tuple[str, Cell, Group]] = [("total", scope, report.total)]
    groups += [(query.chosen_step, datetime.fromisoformat(g.key), g) for g in report.periods]
    groups += [("station", _label(g, g.name, words), g) for g in report.brigades]
    groups += [("type", _label(g, f"{g.key} {g.name}", words), g) for g in report.types]
    groups += [("hour", int(g.key), g) for g in report.hours]
    table = [heading]
    for by, label, group in groups:
        times = [cell for figure in Figure for cell in astuple(group.times[figure])]
        contract = [group.contract_seconds, *astuple(group.contract)]
        table.append([words[by], label, group.callouts, group.stood_down, *times, *contract])
    if still_open := report.gathered.still_open:
        table.insert(2, [words["still_open"], None, still_open, *[None] * (len(heading) - 3)])
    return table


def _channels(report: Report, words: Words) -> Table:
    heading: list[Cell] = [words[each] for each in ("channel", "callouts", "tried", "failed")]
    heading += [f"{words['delivery']}: {words[part]}" for part in _SPREAD]
    rows: Table = [
        [each.channel.value, each.callouts, each.tried, each.failed, *astuple(each.delivery)]
        for each in report.channels
    ]
    return [heading, *rows]


def _callouts(report: Report, words: Words) -> Table:
    """Only the organisation's own: others share figures, and not their callouts."""
    heading: list[Cell] = [words[e] for e in ("raised", "station", "unit", "type", "stood_down")]
    heading += [f"{words[figure]} (s)" for figure in Figure]
    heading += [words[each] for each in ("contract", "met", "incident")]
    stations = {each.key: _label(each, each.name, words) for each in report.brigades}
    types = {each.key.casefold(): f"{each.key} {each.name}".strip() for each in report.types}
    said = {True: words["yes"], False: words["no"], None: None}
    rows: Table = [
        [
            row.local_time.replace(tzinfo=None, microsecond=0),
            stations[row.brigade_id],
            row.line.callsign,
            types.get(row.code.casefold(), row.code) or None,
            said[row.line.was_stood_down],
            *map(row.line.seconds.get, Figure),
            row.contract_seconds,
            said[met_contract(row)],
            row.line.incident_id,
        ]
        for row in report.gathered.rows
        if row.code is not None
    ]
    return [heading, *rows]


TABLES: dict[TableName, Callable[[Report, Words], Table]] = {
    "figures": _figures,
    "channels": _channels,
    "callouts": _callouts,
}
