"""Medians and percentiles of a report's rows. What is unknown is counted, and is never zero."""

import statistics
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from chalicelib.alarms.delivery import Channel
from chalicelib.dispatch.handbook import Handbook
from chalicelib.reports.gathering import Gathered, Row, gather
from chalicelib.reports.line import Figure
from chalicelib.reports.question import ReportQuery

GroupKind = Literal["plain", "shared", "removed", "no_code", "other_codes"]

_MOST_TYPES = 500


@dataclass(frozen=True)
class Spread:
    known: int
    missing: int
    median: float | None
    p90: float | None
    p95: float | None

    @classmethod
    def of(cls, values: Iterable[float], among: int) -> "Spread":
        known = sorted(values)
        if not known:
            return cls(0, among, None, None, None)
        # By nearest rank, so that a percentile is a time that some callout really had.
        p90, p95 = (known[-(-len(known) * percent // 100) - 1] for percent in (90, 95))
        return cls(len(known), among - len(known), round(statistics.median(known), 1), p90, p95)


@dataclass(frozen=True)
class Contract:
    met: int
    missed: int
    unknown: int


def met_contract(row: Row) -> bool | None:
    turnout, limit = row.line.seconds.get(Figure.TURNOUT), row.contract_seconds
    return None if turnout is None or limit is None else turnout <= limit


@dataclass(frozen=True)
class Group:
    key: str
    name: str
    kind: GroupKind
    callouts: int
    stood_down: int
    times: dict[Figure, Spread]
    contract: Contract
    contract_seconds: float | None

    @classmethod
    def of(
        cls, rows: Sequence[Row], key: str, name: str = "", kind: GroupKind = "plain"
    ) -> "Group":
        seconds, verdicts = [row.line.seconds for row in rows], list(map(met_contract, rows))
        limits = {row.contract_seconds for row in rows}
        return cls(
            key,
            name,
            kind,
            callouts=len(rows),
            stood_down=sum(row.line.was_stood_down for row in rows),
            times={f: Spread.of((s[f] for s in seconds if f in s), len(rows)) for f in Figure},
            contract=Contract(*(verdicts.count(each) for each in (True, False, None))),
            contract_seconds=limits.pop() if len(limits) == 1 else None,
        )


@dataclass(frozen=True)
class ChannelSummary:
    channel: Channel
    callouts: int
    tried: int
    failed: int
    delivery: Spread


@dataclass(frozen=True)
class Report:
    query: ReportQuery
    gathered: Gathered
    total: Group
    periods: list[Group]
    brigades: list[Group]
    types: list[Group]
    hours: list[Group]
    channels: list[ChannelSummary]


def report_for(organisation_id: str, query: ReportQuery) -> Report:
    gathered = gather(organisation_id, query)
    rows = gathered.rows
    by_period = _split(rows, lambda row: query.period_of(row.local_time.date()).isoformat())
    by_hour = _split(rows, lambda row: f"{row.local_time.hour:02}")
    return Report(
        query,
        gathered,
        Group.of(rows, "total"),
        [Group.of(by_period[key], key) for key in map(str, query.periods())],
        _brigades(gathered, query),
        _types(organisation_id, rows),
        [Group.of(by_hour[key], key) for key in (f"{hour:02}" for hour in range(24))],
        list(filter(None, (_channel(rows, each) for each in Channel))),
    )


def _split(rows: Iterable[Row], key_of: Callable[[Row], str]) -> defaultdict[str, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[key_of(row)].append(row)
    return groups


def _brigades(gathered: Gathered, query: ReportQuery) -> list[Group]:
    named: dict[str, tuple[str, GroupKind]] = {}
    for book in gathered.books:
        if book.is_own:
            named |= {each.id: (each.name, "plain") for each in book.stations.values()}
        else:
            named[book.organisation.id] = book.organisation.name, "shared"
    rows = _split(gathered.rows, lambda row: row.brigade_id)
    keys = [query.brigade_id] if query.brigade_id else dict.fromkeys([*named, *rows])
    groups = [Group.of(rows[key], key, *named.get(key, ("", "removed"))) for key in keys]
    return sorted(groups, key=lambda each: (each.kind, each.name.casefold()))


def _types(organisation_id: str, rows: Sequence[Row]) -> list[Group]:
    names = {c.code.casefold(): c.name for c in Handbook.of(organisation_id).procedures.codes}
    by_code = _split((row for row in rows if row.code), lambda row: (row.code or "").casefold())
    codes = sorted(by_code, key=lambda code: (-len(by_code[code]), code))
    groups = [
        Group.of(by_code[code], by_code[code][0].code or "", names.get(code, ""))
        for code in codes[:_MOST_TYPES]
    ]
    rest: dict[GroupKind, list[Row]] = {
        "other_codes": [row for code in codes[_MOST_TYPES:] for row in by_code[code]],
        "no_code": [row for row in rows if row.code == ""],
        "shared": [row for row in rows if row.code is None],
    }
    return groups + [Group.of(own, "", "", kind) for kind, own in rest.items() if own]


def _channel(rows: Sequence[Row], channel: Channel) -> ChannelSummary | None:
    uses = [row.line.channels[channel] for row in rows if channel in row.line.channels]
    if not uses:
        return None
    tried, failed = sum(use.tried for use in uses), sum(use.failed for use in uses)
    delivery = Spread.of((each for use in uses for each in use.seconds), tried - failed)
    return ChannelSummary(channel, len(uses), tried, failed, delivery)
