"""Where a row is: from its point, its two columns, or its one."""

import re
from collections.abc import Sequence
from importlib.resources import files
from statistics import median_low

from chalicelib.formats.coordinates import Position
from chalicelib.formats.grids import from_grid
from chalicelib.formats.locating import Ground, locate
from chalicelib.formats.tables.cells import read_number
from chalicelib.imports.columns import Mapping
from chalicelib.imports.findings import BlockedError, Finding, FindingCode, RowError, rows_named
from chalicelib.imports.place_entries import PlaceEntry
from chalicelib.imports.rows import Cells, quoted

_WKT_POINT = re.compile(r"(?:SRID=\d+;)?POINT ?Z? ?\( ?(\S+) ([^\s)]+)[^)]*\)", re.IGNORECASE)
_ZONE_TOWN = re.compile(r"([+-]\d\d)(\d\d)(?:\d\d)?([+-]\d\d\d)(\d\d)(?:\d\d)?")
_SMALLEST_GRID_VALUE = 1000
_AT_HOME_METRES = 1_200_000
_AMONG_THE_REST_METRES = 300_000
_ASTRAY_DEGREES = 8
_AT_ZERO = "The coordinates are 0,0, which stands for unknown."


class Locator:
    """Settles the grid and the order of the two columns once, for the whole file."""

    def __init__(
        self, mapping: Mapping, crs: str | None, country: str | None, findings: list[Finding]
    ) -> None:
        self._crs, self._is_swapped = crs, False
        north, east = mapping.chosen.get("latitude"), mapping.chosen.get("longitude")
        self._has_axes = bool(north and east)
        if not (north and east):
            return
        pairs = zip(map(read_number, north.values), map(read_number, east.values), strict=True)
        numbers = [(first, second) for first, second in pairs if first and second]
        zeros = sum(read_number(each) == 0 for each in north.values)
        # Among degrees and minutes, the few plain numbers do not speak for the file.
        if len(numbers) * 2 < sum(map(bool, north.values)) - zeros or not numbers:
            return
        first, second = (median_low(axis) for axis in zip(*numbers, strict=True))
        columns = f'"{north.label}" and "{east.label}"'
        if max(abs(first), abs(second)) > _SMALLEST_GRID_VALUE:
            self._is_swapped = self._is_grid_swapped(first, second, columns)
            # Estonia's and Germany's own grids call north X, so that is no fault of the file.
            is_worth_saying = "y" not in north.heading.casefold()
        else:
            is_told = bool(mapping.told & {"latitude", "longitude"})
            self._is_swapped = not is_told and _looks_swapped(first, second, country)
            is_worth_saying = True
            # No grid but one of degrees leaves a position about where its numbers say.
            moved = from_grid(second, first, crs) if crs else None
            self._crs = crs if moved and abs(moved.latitude - first) < 1 else None
        if self._is_swapped and is_worth_saying:
            message = f"The columns {columns} seem to be swapped, and are read the other way round."
            findings.append(Finding(FindingCode.SWAPPED, message, choice="mapping"))

    def _is_grid_swapped(self, north: float, east: float, columns: str) -> bool:
        values = f"The columns {columns} hold values such as {north:.0f} and {east:.0f}"
        if self._crs is None:
            message = f"{values}, which are not degrees. Name their grid."
            raise BlockedError(FindingCode.GRID_UNKNOWN, message, "crs")
        if from_grid(east, north, self._crs):
            return False
        if from_grid(north, east, self._crs):
            return True
        message = f"{values}, which lie outside {self._crs}. Name their grid."
        raise BlockedError(FindingCode.GRID_UNKNOWN, message, "crs")

    def __call__(self, cells: Cells) -> Position:
        north, east = cells.values.get("latitude", ""), cells.values.get("longitude", "")
        if self._has_axes and (north or east):
            return self._from_axes(cells, *((east, north) if self._is_swapped else (north, east)))
        if written := cells.values.get("position"):
            if point := _WKT_POINT.fullmatch(written):
                return self._from_axes(cells, point[2], point[1])
            return self._from_text(cells, written)
        if cells.point == (0, 0):
            raise RowError(FindingCode.ZERO_POSITION, _AT_ZERO)
        if cells.point and (position := Position.of(*cells.point)):
            return position
        raise RowError(FindingCode.NO_POSITION, cells.why_no_point or "There are no coordinates.")

    def _from_axes(self, cells: Cells, north: str, east: str) -> Position:
        if not (north and east):
            raise RowError(FindingCode.NO_POSITION, "One of the two coordinates is missing.")
        first, second = read_number(north.rstrip("°º ")), read_number(east.rstrip("°º "))
        if first is None or second is None:
            return self._from_text(cells, f"{north}, {east}")
        if first == second == 0:
            raise RowError(FindingCode.ZERO_POSITION, _AT_ZERO)
        position = from_grid(second, first, self._crs) if self._crs else Position.of(first, second)
        if position is None:
            where = f"in {self._crs}" if self._crs else "degrees on the globe"
            message = f"The coordinates {quoted(north)}, {quoted(east)} are not {where}."
            raise RowError(FindingCode.BAD_POSITION, message)
        return position

    def _from_text(self, cells: Cells, written: str) -> Position:
        if not written.strip("0.,; "):
            raise RowError(FindingCode.ZERO_POSITION, _AT_ZERO)
        position, warnings = locate(written[:200], Ground(self._crs), is_field=True)
        if position is None:
            message = f"The coordinates {quoted(written)} cannot be read as one place."
            raise RowError(FindingCode.BAD_POSITION, message)
        for warning in warnings:
            cells.warn(FindingCode.SWAPPED, str(warning))
        return position


def _looks_swapped(latitude: float, longitude: float, country: str | None) -> bool:
    written, swapped = Position.of(latitude, longitude), Position.of(longitude, latitude)
    if written is None or swapped is None:
        return swapped is not None
    towns = _towns_of(country)
    if not towns:
        return False
    as_written, as_swapped = (
        min(town.metres_to(each) for town in towns) for each in (written, swapped)
    )
    return as_swapped < _AT_HOME_METRES < as_written


def _towns_of(country: str | None) -> list[Position]:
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


def doubts_about(
    entries: Sequence[PlaceEntry], country: str | None, *, is_map: bool
) -> list[Finding]:
    """Rows that would lie among the rest, were their two coordinates the other way round."""
    placed = [(e.row, e.latitude, e.longitude) for e in entries if e.latitude and e.longitude]
    if not placed:
        return []
    north, east = median_low(each[1] for each in placed), median_low(each[2] for each in placed)
    if is_map and _looks_swapped(north, east, country):
        message = "The points lie far abroad. The file may have latitude before longitude."
        return [Finding(FindingCode.SWAPPED, message)]
    middle = Position(latitude=north, longitude=east)
    rows = [
        row
        for row, latitude, longitude in placed
        if abs(latitude - north) + abs(longitude - east) > _ASTRAY_DEGREES
        and (swapped := Position.of(longitude, latitude))
        and middle.metres_to(swapped) < _AMONG_THE_REST_METRES
    ]
    message = f"Latitude and longitude seem to be swapped in {rows_named(rows)}. Check them."
    return [Finding(FindingCode.SWAPPED, message, rows[0])] if rows else []
