"""Ordnance Survey references, such as TQ 30034 80381, where the source's grid is the British."""

import re

from chalicelib.formats.grids import from_grid
from chalicelib.formats.notations.search import Likeness, Notation, Search
from chalicelib.formats.settling import Verdict, settle_readings

_GRID = "EPSG:27700"
_REFERENCE = re.compile(
    r"(?<!\w)(?P<square>[HNOST][A-HJ-Z]) ?"
    r"(?P<digits>[0-9]{5} ?[0-9]{5}|[0-9]{4} ?[0-9]{4}|[0-9]{3} ?[0-9]{3})(?!\w)"
)
# Five by five from the north-west: the first letter in squares of 500 km, the second of 100 km.
_LETTERS = "ABCDEFGHJKLMNOPQRSTUVWXYZ"


def find(search: Search) -> None:
    if search.ground.crs == _GRID:
        search.scan(Notation.GRID, _read, _REFERENCE)


def _read(search: Search, match: re.Match[str]) -> Verdict | None:
    (big_row, big_column), (row, column) = (divmod(_LETTERS.index(c), 5) for c in match["square"])
    digits = match["digits"].replace(" ", "")
    half = len(digits) // 2
    metres = 10 ** (5 - half)
    east = ((big_column - 2) * 5 + column) * 100_000 + (int(digits[:half]) + 0.5) * metres
    north = ((3 - big_row) * 5 + 4 - row) * 100_000 + (int(digits[half:]) + 0.5) * metres
    # An incident's number may look the same, so in running text the area must bear it out.
    return search.weigh(
        match,
        Likeness.LIKELY,
        lambda: settle_readings([from_grid(east, north, _GRID)], search.ground.area),
    )
