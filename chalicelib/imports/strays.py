"""Positions that are not where the organisation's country, or the rest of the file, is."""

import re
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from itertools import product
from statistics import median_low

from chalicelib.formats.coordinates import Position
from chalicelib.imports.findings import Finding, FindingCode, rows_named
from chalicelib.imports.place_entries import PlaceEntry

ABROAD_METRES = 2_500_000
_FARTHEST_CORNER_METRES = 1_800_000
_AT_HOME_METRES = 1_200_000
_AMONG_THE_REST_METRES = 300_000
_ASTRAY_DEGREES = 3
_ASTRAY_SPREADS = 20
_SWAPPED_DEGREES = 8
_ZONE_TOWN = re.compile(r"([+-]\d\d)(\d\d)(?:\d\d)?([+-]\d\d\d)(\d\d)(?:\d\d)?")


def looks_swapped(latitude: float, longitude: float, country: str | None) -> bool:
    written, swapped = Position.of(latitude, longitude), Position.of(longitude, latitude)
    if written is None or swapped is None:
        return swapped is not None
    return _metres_from(country, swapped) < _AT_HOME_METRES < _metres_from(country, written)


def _metres_from(country: str | None, position: Position) -> float:
    return min((town.metres_to(position) for town in towns_of(country)), default=0)


@cache
def towns_of(country: str | None) -> list[Position]:
    """The towns that name its time zones, which is enough to tell roughly where a country is."""
    table = files("tzdata").joinpath("zoneinfo/zone.tab").read_text(encoding="utf-8")
    lines = (line for line in table.splitlines() if line.startswith(f"{country}\t"))
    return [
        Position(latitude=_degrees(town[1], town[2]), longitude=_degrees(town[3], town[4]))
        for town in map(_ZONE_TOWN.search, lines)
        if town
    ]


def _degrees(whole: str, minutes: str) -> float:
    return int(whole) + int(whole[0] + minutes) / 60


def bring_home(entries: Sequence[PlaceEntry], country: str | None) -> list[Finding]:
    """Puts right a whole table that has longitude first, or that leaves out its minus signs."""
    if (middle := _middle(entries)) is None:
        return []
    north, east = middle.latitude, middle.longitude
    if looks_swapped(north, east, country):
        for entry in entries:
            if entry.spot and Position.of(entry.longitude, entry.latitude):
                entry.latitude, entry.longitude = entry.longitude, entry.latitude
        message = "The coordinates seem to have longitude first, and are read that way."
        return [Finding(FindingCode.SWAPPED, message)]
    if _metres_from(country, middle) < ABROAD_METRES:
        return []
    mirrors = (
        Position(latitude=up, longitude=across)
        for up, across in product({north, -abs(north)}, {east, -abs(east)})
    )
    home = min(mirrors, key=lambda each: _metres_from(country, each))
    if _metres_from(country, home) > _FARTHEST_CORNER_METRES:
        return []
    for entry in entries:
        if entry.latitude and home.latitude != north:
            entry.latitude = -abs(entry.latitude)
        if entry.longitude and home.longitude != east:
            entry.longitude = -abs(entry.longitude)
    message = f"The coordinates lack the minus that they have in {country}, so it is added."
    return [Finding(FindingCode.SWAPPED, message)]


def doubts_about(entries: Sequence[PlaceEntry], country: str | None) -> list[Finding]:
    if (middle := _middle(entries)) is None:
        return []
    north, east = middle.latitude, middle.longitude
    if looks_swapped(north, east, country):
        message = "The points lie far abroad. The file may have latitude before longitude."
        return [Finding(FindingCode.SWAPPED, message)]
    findings = _strays(entries, middle)
    if _metres_from(country, middle) > ABROAD_METRES:
        message = f"The points lie around {north:.1f}, {east:.1f}, far from {country}. Check them."
        findings.append(Finding(FindingCode.BAD_POSITION, message))
    return findings


def _strays(entries: Sequence[PlaceEntry], middle: Position) -> list[Finding]:
    offsets = [
        (abs(e.latitude - middle.latitude) + abs(e.longitude - middle.longitude), e)
        for e in entries
        if e.latitude is not None and e.longitude is not None
    ]
    spread = median_low(offset for offset, _ in offsets)
    swapped, far = [], []
    for offset, entry in (each for each in offsets if each[0] > _ASTRAY_DEGREES):
        turned = Position.of(entry.longitude, entry.latitude)
        if (
            turned
            and offset > _SWAPPED_DEGREES
            and middle.metres_to(turned) < _AMONG_THE_REST_METRES
        ):
            swapped.append(entry.row)
        elif offset > spread * _ASTRAY_SPREADS and len(offsets) > 2:
            far.append(entry.row)
    return [
        Finding(code, f"{opening} in {rows_named(rows)}. Check them.", rows[0])
        for code, opening, rows in (
            (FindingCode.SWAPPED, "Latitude and longitude seem to be swapped", swapped),
            (FindingCode.BAD_POSITION, "The coordinates lie far from all the others", far),
        )
        if rows
    ]


def _middle(entries: Sequence[PlaceEntry]) -> Position | None:
    placed = [(e.latitude, e.longitude) for e in entries if e.latitude and e.longitude]
    return Position.of(*map(median_low, zip(*placed, strict=True))) if placed else None
