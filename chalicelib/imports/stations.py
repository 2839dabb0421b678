"""Importing stations."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.store import MAX_WRITES
from chalicelib.formats.tables.cells import folded, read_number
from chalicelib.imports.entries import Pairing, Target, grouped, shared_references
from chalicelib.imports.findings import Finding, FindingCode, RowError, rows_named
from chalicelib.imports.place_entries import PlaceEntry
from chalicelib.imports.rows import Cells, checked_name, quoted
from chalicelib.roster.stations import Station

# A workbook stores the time 00:05 as 0.0035, which must not pass for minutes.
_SHORTEST_MINUTES, _LONGEST_MINUTES = 0.25, 120
_MINUTES = re.compile(r"\s*min\w*\.?$", re.IGNORECASE)


@dataclass(slots=True, kw_only=True)
class StationEntry(PlaceEntry):
    turnout_minutes: float | None = None


def read_station(cells: Cells) -> StationEntry:
    entry = StationEntry(
        row=cells.row,
        reference=cells.code("reference"),
        name=checked_name(cells.text("name")),
        address=cells.address(),
        turnout_minutes=_turnout(cells),
    )
    try:
        position = cells.locate(cells)
    except RowError as error:
        if cells.point or cells.why_no_point or {"latitude", "position"} & cells.values.keys():
            cells.warn(error.code, f"{error} {entry.name} is imported without a position.")
    else:
        entry.latitude, entry.longitude = position.latitude, position.longitude
    return entry


def _turnout(cells: Cells) -> float | None:
    if not (written := cells.text("turnout_minutes")):
        return None
    minutes = read_number(_MINUTES.sub("", written))
    if minutes is None or not (minutes == 0 or _SHORTEST_MINUTES <= minutes <= _LONGEST_MINUTES):
        cells.warn(FindingCode.BAD_VALUE, f"The turnout time {quoted(written)} is not in minutes.")
        return None
    return minutes or None


def _entry_of(station: Station) -> StationEntry:
    return StationEntry(
        id=station.id,
        reference=station.reference,
        name=station.name,
        address=station.address,
        latitude=station.position.latitude if station.position else None,
        longitude=station.position.longitude if station.position else None,
        turnout_minutes=station.turnout_minutes,
    )


def match_stations(
    target: Target, entries: list[StationEntry], findings: list[Finding]
) -> list[StationEntry]:
    entries = _each_station_once(entries, findings)
    shared = shared_references(entries, findings)
    stations = target.stream(Station, Station.key_of(target.organisation_id, "").partition)
    pairing = Pairing(entries, map(_entry_of, stations))
    pairing.by(_identity, in_turn=True)
    pairing.by(lambda each: each.spot and (folded(each.name), each.spot))
    pairing.by(lambda each: each.address and (folded(each.name), folded(each.address)))
    pairing.by(lambda each: each.reference and (folded(each.name), each.reference))
    for new, old in pairing.by(lambda each: folded(each.name)):
        if not new.is_near(old):
            message = (
                f"{new.name} moves far from where it was. If it is another station, rename it."
            )
            findings.append(Finding(FindingCode.CHECK_MATCH, message, new.row))
    # An id alone is not enough, since many files just number their rows.
    for new, old in pairing.by(
        lambda each: each.reference not in shared and each.reference, _are_at_one_place
    ):
        message = f'{old.name}, which has the id "{old.reference}", is renamed {new.name}.'
        findings.append(Finding(FindingCode.CHECK_MATCH, message, new.row))
    # Not taken for a renaming, since two brigades may share a house.
    housed = {old.spot: old.name for old in pairing.unclaimed() if old.spot}
    for new in pairing.unpaired():
        if new.spot in housed:
            message = f"{new.name} is added at the very place of {housed[new.spot]}."
            findings.append(Finding(FindingCode.CHECK_MATCH, message, new.row))
    pairing.name_the_rest(f"station {target.organisation_id}", _identity)
    for entry in entries:
        entry.set_outcome(pairing.on_record.get(entry.id))
    return entries


def _identity(entry: StationEntry) -> str:
    return f"{folded(entry.name)}|{entry.reference}|{entry.address}|{entry.spot}"


def _are_at_one_place(new: StationEntry, old: StationEntry) -> bool:
    if new.spot and old.spot:
        return new.is_near(old)
    return bool(new.address) and folded(new.address) == folded(old.address)


def _each_station_once(entries: list[StationEntry], findings: list[Finding]) -> list[StationEntry]:
    kept: dict[str, StationEntry] = {}
    for entry in entries:
        if (earlier := kept.setdefault(_identity(entry), entry)) is not entry:
            message = f"{entry.name} is already in row {earlier.row}."
            findings.append(Finding(FindingCode.REPEATED, message, entry.row, skipped=True))
    for group in grouped(kept.values(), lambda each: folded(each.name)).values():
        if len(group) > 1:
            rows = rows_named([each.row for each in group])
            message = f"The stations in {rows} are all called {group[0].name}. All are kept."
            findings.append(Finding(FindingCode.SHARED_NAME, message, group[0].row))
    return list(kept.values())


@retry_on_conflict
def write_stations(target: Target, entries: Sequence[StationEntry]) -> tuple[int, list[Finding]]:
    entries, change = entries[: MAX_WRITES // 2], Change()
    found = Station.get_many(target.organisation_id, (entry.id for entry in entries))
    stations = {station.id: station for station in found}
    for entry in entries:
        station = stations.get(entry.id) or Station(
            organisation_id=target.organisation_id, id=entry.id
        )
        old = _entry_of(station)
        if (new := old.updated_by(entry)) != old:
            station.name, station.address, station.position = new.name, new.address, new.position
            station.reference, station.turnout_minutes = new.reference, new.turnout_minutes
            change.save(station)
            what = Happening.EDITED if station.version else Happening.CREATED
            note(change, station.subject, what, target.by)
    change.commit()
    return len(entries), []
