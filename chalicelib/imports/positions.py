"""Where a row is: from its point, its two columns, or its one."""

import re
from statistics import median_low

from chalicelib.formats.coordinates import Position
from chalicelib.formats.grids import check_crs, from_grid, in_utm_zone, is_northing_first, is_within
from chalicelib.formats.locating import Area, Ground, locate
from chalicelib.formats.tables.cells import read_coordinates, read_number
from chalicelib.imports.columns import Mapping
from chalicelib.imports.findings import BlockedError, Finding, FindingCode, RowError
from chalicelib.imports.rows import Cells, quoted
from chalicelib.imports.strays import ABROAD_METRES, looks_swapped, towns_of

_WKT_POINT = re.compile(
    r"(?:SRID=(\d+);)?(?:MULTI)?POINT ?Z?M? ?\({1,2} ?(\S+) ([^\s),]+)[^),]*\){1,2}", re.IGNORECASE
)
_ZONE = re.compile(r"(\d{1,2}) ?[A-Za-z]?")
_SMALLEST_GRID_VALUE = 1000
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
        is_told = bool(mapping.told & {"latitude", "longitude"})
        pairs = map(read_coordinates, north.values, east.values)
        numbers = [(first, second) for first, second in pairs if first and second]
        zeros = sum(read_number(each) == 0 for each in north.values)
        # Among degrees and minutes, the few plain numbers do not speak for the file.
        if len(numbers) * 2 < sum(map(bool, north.values)) - zeros or not numbers:
            return
        first, second = (median_low(axis) for axis in zip(*numbers, strict=True))
        columns = f'"{north.label}" and "{east.label}"'
        if max(abs(first), abs(second)) > _SMALLEST_GRID_VALUE:
            is_xy = not is_told and "y" in north.heading.casefold()
            self._is_swapped = self._is_grid_swapped(first, second, columns, is_x_and_y=is_xy)
            # Estonia's and Germany's own grids call north X, so that is no fault of the file.
            is_worth_saying = "y" not in north.heading.casefold()
        else:
            self._is_swapped = not is_told and looks_swapped(first, second, country)
            is_worth_saying = True
            # No grid but one of degrees leaves a position about where its numbers say.
            moved = from_grid(second, first, crs) if crs else None
            self._crs = crs if moved and abs(moved.latitude - first) < 1 else None
        if self._is_swapped and is_worth_saying:
            message = f"The columns {columns} seem to be swapped, and are read the other way round."
            findings.append(Finding(FindingCode.SWAPPED, message, choice="mapping"))

    def _is_grid_swapped(
        self, north: float, east: float, columns: str, *, is_x_and_y: bool
    ) -> bool:
        values = f"The columns {columns} hold values such as {north:.0f} and {east:.0f}"
        if self._crs is None:
            message = f"{values}, which are not degrees. Name their grid."
            raise BlockedError(FindingCode.GRID_UNKNOWN, message, "crs")
        written, swapped = from_grid(east, north, self._crs), from_grid(north, east, self._crs)
        if is_x_and_y and is_northing_first(self._crs) and is_within(swapped, self._crs):
            if not is_within(written, self._crs):
                return True
            message = f"{values}, and in {self._crs} either could be north. Choose the latitude's."
            raise BlockedError(FindingCode.COLUMN_AMBIGUOUS, message, "mapping")
        if written:
            return False
        if swapped:
            return True
        message = f"{values}, which lie outside {self._crs}. Name their grid."
        raise BlockedError(FindingCode.GRID_UNKNOWN, message, "crs")

    def __call__(self, cells: Cells) -> Position:
        north, east = cells.values.get("latitude", ""), cells.values.get("longitude", "")
        if self._has_axes and (north or east):
            north, east = (east, north) if self._is_swapped else (north, east)
            return self._from_axes(cells, north, east, self._grid_of(cells))
        if written := cells.values.get("position"):
            if point := _WKT_POINT.fullmatch(written):
                return self._from_point(cells, *point.groups())
            return self._from_text(cells, written)
        if cells.point == (0, 0):
            raise RowError(FindingCode.ZERO_POSITION, _AT_ZERO)
        if cells.point and (position := Position.of(*cells.point)):
            return position
        raise RowError(FindingCode.NO_POSITION, cells.why_no_point or "There are no coordinates.")

    def _grid_of(self, cells: Cells) -> str | None:
        """Spain and Chile span several UTM zones, so their lists give each row's."""
        if not (self._crs and (written := cells.code("zone"))):
            return self._crs
        zone = _ZONE.fullmatch(written)
        if zone and (crs := in_utm_zone(self._crs, int(zone[1]))):
            return crs
        message = f"{quoted(written)} is not a UTM zone that goes with {self._crs}."
        raise RowError(FindingCode.BAD_POSITION, message)

    def _from_point(self, cells: Cells, srid: str | None, east: str, north: str) -> Position:
        crs = self._grid_of(cells) or (check_crs(srid) if srid else None)
        is_in_metres = all(
            abs(read_number(each) or 0) > _SMALLEST_GRID_VALUE for each in (east, north)
        )
        if is_in_metres and crs is None:
            message = f"Row {cells.row} holds {east[:20]} and {north[:20]}, which are not degrees."
            raise BlockedError(FindingCode.GRID_UNKNOWN, f"{message} Name their grid.", "crs")
        return self._from_axes(cells, north, east, crs)

    def _from_axes(self, cells: Cells, north: str, east: str, crs: str | None) -> Position:
        if not (north and east):
            raise RowError(FindingCode.NO_POSITION, "One of the two coordinates is missing.")
        first, second = read_coordinates(north, east)
        if first is None or second is None:
            return self._from_text(cells, f"{north}, {east}")
        if first == second == 0:
            raise RowError(FindingCode.ZERO_POSITION, _AT_ZERO)
        position = from_grid(second, first, crs) if crs else Position.of(first, second)
        if position is None:
            where = f"in {crs}" if crs else "degrees on the globe"
            message = f"The coordinates {quoted(north)}, {quoted(east)} are not {where}."
            raise RowError(FindingCode.BAD_POSITION, message)
        return position

    def _from_text(self, cells: Cells, written: str) -> Position:
        if not written.strip("0.,; "):
            raise RowError(FindingCode.ZERO_POSITION, _AT_ZERO)
        crs = self._grid_of(cells)
        position, warnings = locate(written[:200], Ground(crs), is_field=True)
        if position is None and (towns := towns_of(cells.country)):
            # The country tells whether O is Ost or oeste.
            home = Area(**towns[0].model_dump(), radius_km=ABROAD_METRES / 1000)
            position, warnings = locate(written[:200], Ground(crs, home), is_field=True)
        if position is None:
            message = f"The coordinates {quoted(written)} cannot be read as one place."
            raise RowError(FindingCode.BAD_POSITION, message)
        for warning in warnings:
            cells.warn(FindingCode.SWAPPED, str(warning))
        return position
