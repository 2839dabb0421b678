"""Finding the stations that members' rows name. A member in no station is never alarmed."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable

from chalicelib.core.ids import derived_id
from chalicelib.formats.tables.cells import folded
from chalicelib.imports.entries import Target
from chalicelib.imports.findings import Finding, FindingCode, rows_named
from chalicelib.imports.member_rows import MemberEntry
from chalicelib.roster.membership import MAX_STATIONS
from chalicelib.roster.stations import MAX_MEMBERS, Station


class StationFinder:
    def __init__(
        self, target: Target, entries: Iterable[MemberEntry], findings: list[Finding]
    ) -> None:
        self._target, self._findings = target, findings
        self._names: dict[str, str] = {}
        self._headcount: Counter[str] = Counter()
        self._ids_by_name: dict[str, list[str]] = defaultdict(list)
        self._ids_by_reference: dict[str, list[str]] = defaultdict(list)
        for station in target.stream(Station, Station.key_of(target.organisation_id, "").partition):
            self._names[station.id] = station.name
            self._headcount[station.id] = len(station.member_ids)
            self._ids_by_name[folded(station.name)].append(station.id)
            self._ids_by_reference[folded(station.reference)].append(station.id)
        self._new: set[str] = set()
        self._written = {folded(name) for entry in entries for name in entry.stations}
        is_plain = len(self._names) == 1 and not self._written
        self._only_station = tuple(self._names) if is_plain else ()
        self._rows: dict[tuple[FindingCode, str], list[int]] = defaultdict(list)

    def look_up(self, entry: MemberEntry) -> None:
        ids: list[str] = []
        for name in (part for written in entry.stations for part in self._split(written)):
            key = folded(name)
            found = self._ids_by_name.get(key) or self._ids_by_reference.get(key)
            if found and len(found) > 1:
                opening = f'Several stations are called "{name}", so none is given to'
                self._note(FindingCode.SHARED_NAME, opening, entry)
            else:
                ids += found or [self._found_station(name)]
        ids = list(dict.fromkeys(ids))
        if len(ids) > MAX_STATIONS:
            opening = f"Only the first {MAX_STATIONS} stations are given to"
            self._note(FindingCode.BAD_VALUE, opening, entry)
        self._assign(entry, ids[:MAX_STATIONS])

    def _split(self, written: str) -> list[str]:
        """A comma parts two stations only where one of them is known to be a station."""
        parts = [part.strip() for part in re.split("[,/+]", written) if folded(part)]
        is_list = any(
            key in self._ids_by_name or key in self._written for key in map(folded, parts)
        )
        return parts if is_list and folded(written) not in self._ids_by_name else [written]

    def _found_station(self, name: str) -> str:
        station_id = folded(name)
        while station_id == folded(name) or station_id in self._names:
            station_id = derived_id("station", self._target.organisation_id, station_id)
        self._names[station_id], self._ids_by_name[folded(name)] = name, [station_id]
        self._new.add(station_id)
        return station_id

    def _assign(self, entry: MemberEntry, ids: Iterable[str]) -> None:
        entry.station_ids = tuple(ids)
        entry.stations = tuple(self._names[each] for each in entry.station_ids)

    def seat(self, new: MemberEntry, old: MemberEntry | None) -> None:
        """Takes out of `new` the stations that are full."""
        held = old.station_ids if old else ()
        seated = []
        for each in new.station_ids or (() if old else self._only_station):
            name = self._names[each]
            if each not in held and self._headcount[each] >= MAX_MEMBERS:
                opening = f'"{name}" is full at {MAX_MEMBERS:,} members, and does not take'
                self._note(FindingCode.STATION_FULL, opening, new)
                continue
            seated.append(each)
            self._headcount[each] += each not in held
            if each in self._new:
                opening = f'A new station, "{name}", which needs a unit, is made for'
                self._note(FindingCode.NEW_STATION, opening, new)
        self._assign(new, seated)
        for each in set(held).difference(seated) if seated else ():
            opening = f'"{self._names[each]}" will no longer alarm'
            self._note(FindingCode.LEAVES_STATION, opening, new)
        if not seated and not held:
            opening = "Until they are put in a station, no alarm reaches"
            self._note(FindingCode.NO_STATION, opening, new)

    def _note(self, code: FindingCode, opening: str, entry: MemberEntry) -> None:
        self._rows[code, opening].append(entry.row)

    def report(self) -> None:
        # Outside an installation, every station would be news.
        for (code, opening), rows in self._rows.items() if self._target.organisation_id else ():
            whom = f"the member{'s' if len(rows) > 1 else ''} in {rows_named(rows)}"
            self._findings.append(Finding(code, f"{opening} {whom}.", rows[0]))
