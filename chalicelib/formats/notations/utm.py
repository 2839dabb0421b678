"""UTM and MGRS (USNG), which name their own zone and so need no grid to be set."""

import re
import warnings

from chalicelib.formats.caveats import Caveat
from chalicelib.formats.coordinates import Position
from chalicelib.formats.grids import from_grid
from chalicelib.formats.notations.search import Likeness, Notation, Search
from chalicelib.formats.settling import Area, Verdict, settle_readings

_BANDS = "CDEFGHJKLMNPQRSTUVWX"
_ZONE = r"(?<![\w.])(?<![0-9][:/-])(?P<zone>0?[1-9]|[1-5][0-9]|60) ?"
_EASTING = r"(?P<easting>0?[1-9][0-9]{5}(?:[.,][0-9]{1,6})?)"
_NORTHING = r"(?P<northing>[0-9]{1,7}(?:[.,][0-9]{1,6})?)(?![0-9]|[.,][0-9])"
_UTM = re.compile(
    rf"(?=[0-9]){_ZONE}(?P<band>north|south|[{_BANDS}])?[\s,;:/]{{0,4}}(?:[EOX][ :=]{{0,3}})?"
    rf"(?<![0-9]){_EASTING}(?: ?m)?(?: ?[EO](?![a-z]))?[\s,;/]{{1,4}}(?:[NY][ :=]{{0,3}})?"
    rf"{_NORTHING}(?: ?m? ?N\b| ?m\b)?",
    re.IGNORECASE,
)
_MGRS = re.compile(
    rf"(?=[0-9]){_ZONE}(?P<band>[{_BANDS}]) ?(?P<column>[A-HJ-NP-Z])(?P<row>[A-HJ-NP-V]) ?"
    r"(?P<digits>[0-9]{2,5} {1,2}[0-9]{2,5}|[0-9]{4,10})(?![\w+]|[.,:/-][0-9])",
    re.IGNORECASE,
)
_COLUMNS, _ROWS = "ABCDEFGHJKLMNPQRSTUVWXYZ", "ABCDEFGHJKLMNPQRSTUV"
_METRES_PER_DEGREE = 110_950
_FALSE_NORTHING = 10_000_000
_ROWS_REPEAT_METRES = 2_000_000


def find(search: Search) -> None:
    search.scan(Notation.GRID, _read_utm, _UTM)
    search.scan(Notation.GRID, _read_mgrs, _MGRS)


def _read_utm(search: Search, match: re.Match[str]) -> Verdict | None:
    easting, northing = (float(match[name].replace(",", ".")) for name in ("easting", "northing"))
    letter = (match["band"] or "").upper()
    hemispheres = _hemispheres(letter, northing)
    if not hemispheres or not easting < 900_000:
        return None
    is_clear = (match["band"] or "").isupper() and northing >= 1_000_000
    likeness = Likeness.CLEAR if is_clear else Likeness.LIKELY if letter else Likeness.FAINT
    systems = [f"EPSG:{(32600 if north else 32700) + int(match['zone'])}" for north in hemispheres]
    return search.weigh(
        match, likeness, lambda: _settle_utm(easting, northing, systems, search.ground.area)
    )


def _hemispheres(letter: str, northing: float) -> list[bool]:
    """Whether it lies north; both answers if nothing says. N and S are bands too."""
    if not letter:
        return [True, False] if northing < 8_000_000 else [False, True]
    if letter in ("N", "NORTH", "SOUTH"):
        return [letter != "SOUTH"]
    if letter == "S":
        return [True, False] if _is_in_band(letter, northing) else [False]
    return [letter > "M"] if _is_in_band(letter, northing) else []


def _is_in_band(band: str, northing: float) -> bool:
    south = _BANDS.index(band) * 8 - 80
    latitude = (northing - (_FALSE_NORTHING if south < 0 else 0)) / _METRES_PER_DEGREE
    return south - 0.5 <= latitude <= south + (12.5 if band == "X" else 8.5)


def _settle_utm(easting: float, northing: float, systems: list[str], area: Area | None) -> Verdict:
    readings = list(filter(None, (from_grid(easting, northing, crs) for crs in systems)))
    if area is None and len(readings) > 1:
        return Verdict(readings[0], (Caveat.ORDER_IN_DOUBT,), is_trusted=False)
    return settle_readings(readings, area)


def _read_mgrs(search: Search, match: re.Match[str]) -> Verdict | None:
    halves = match["digits"].split()
    if len(halves) == 1:
        middle = len(halves[0]) // 2
        halves = [halves[0][:middle], halves[0][middle:]]
    if len(halves[0]) != len(halves[1]) or not match[0].isascii():
        return None
    zone, letters = int(match["zone"]), "".join(match.group("band", "column", "row")).upper()
    # A reference names a square, whose middle is nearest to all of it.
    east, north = ((half + "5000")[:5] for half in halves)
    if not _is_a_square(zone, letters, int(north)):
        return None
    # Run together, `26CAD12345678` could as well be an incident's number.
    is_clear = len(halves[0]) >= (3 if " " in match["digits"] else 5) and match[0].isupper()
    likeness = Likeness.LIKELY if len(halves[0]) >= 3 else Likeness.FAINT
    reference = f"{zone:02}{letters}{east}{north}"
    return search.weigh(
        match,
        Likeness.CLEAR if is_clear else likeness,
        lambda: settle_readings([_from_mgrs(reference)], search.ground.area),
    )


def _is_a_square(zone: int, letters: str, north: int) -> bool:
    """Most letters name no square in a given zone and band. The library would only warn."""
    band, column, row = letters[0], letters[1], letters[2]
    if _COLUMNS.index(column) // 8 != (zone - 1) % 3:
        return False
    northing = (_ROWS.index(row) - (0 if zone % 2 else 5)) % 20 * 100_000 + north
    repeats = range(northing, _FALSE_NORTHING, _ROWS_REPEAT_METRES)
    return any(_is_in_band(band, each) for each in repeats)


def _from_mgrs(reference: str) -> Position | None:
    from mgrs import MGRS
    from mgrs.core import MGRSError

    try:
        # Near a band's edge the library warns, which would put the position in the log.
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
            latitude, longitude = MGRS().toLatLon(reference)
    except MGRSError:
        return None
    south = _BANDS.index(reference[2]) * 8 - 80
    is_in_band = south - 1 <= latitude <= south + (13 if reference[2] == "X" else 9)
    return Position.of(latitude, longitude) if is_in_band else None
