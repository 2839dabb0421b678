"""One latitude or longitude: degrees, perhaps with minutes and seconds, a sign or a hemisphere."""

import re
from typing import NamedTuple

from chalicelib.formats.notations.search import Likeness
from chalicelib.formats.settling import Angle, Sign

_NORTH = ("n", "north", "nord", "norte", "p")
_SOUTH = ("s", "south", "süd", "sud", "sur", "sul")
_EAST = ("e", "east", "ost", "est", "este", "leste", "ö", "ø", "i")
_WEST = ("w", "west", "oeste", "ouest", "ovest")
_EAST_OR_WEST = "o"
_HEMISPHERES = sorted((*_NORTH, *_SOUTH, *_EAST, *_WEST, _EAST_OR_WEST), key=len, reverse=True)
HEMISPHERE = rf"(?:{'|'.join(_HEMISPHERES)})(?![^\W\d])"

FRACTION = r"[.,][0-9]{1,20}"
_DEGREE = r"(?: ?(?:[°*]|deg(?:rees)?|grad|d(?=[ 0-9])))"
_MINUTE = r"(?: ?(?:'|min)|m(?= ?[0-9]))"
# An s is seconds only if a hemisphere follows; otherwise it is south.
_SECOND = r"""(?: ?(?:"|''?|se[ck])|s(?= ?[nsew]\b))"""
_TO_MINUTES = rf"[0-9]{{1,3}}(?:{_DEGREE} {{0,2}}| {{1,2}}|[:-])[0-9]{{1,2}}"
_TO_SECONDS = rf"{_TO_MINUTES}(?:{_MINUTE} {{0,2}}| {{1,2}}|[:-])[0-9]{{1,2}}"
ANGLE = (
    rf"(?:{_TO_SECONDS}(?:{FRACTION})?{_SECOND}?"
    rf"|{_TO_MINUTES}(?:{FRACTION})?{_MINUTE}?"
    rf"|[0-9]{{1,3}}\.[0-9]{{2}}\.[0-9]{{2}}(?:{FRACTION})?"
    rf"|[0-9]{{1,7}}(?:{FRACTION})?{_DEGREE}?)"
)
_NUMBER = re.compile(r"([0-9]+)(?:[.,]([0-9]+))?")
_DOTTED = re.compile(r"^([0-9]+)\.([0-9]{2})\.")
_MARK = re.compile(r"""[°*'"a-z]""", re.IGNORECASE)


class WrittenAngle(NamedTuple):
    size: float | None
    """None if there are 60 minutes or more."""
    parts: int
    decimals: int
    is_marked: bool
    width: int
    """How many digits it begins with."""

    @property
    def is_compact(self) -> bool:
        """Degrees and minutes run together, as in NMEA and aviation."""
        return self.width > 3

    @property
    def is_precise(self) -> bool:
        """Too fine to be a road, a house number or a price."""
        if self.is_marked:
            return self.parts > 1 or self.decimals >= 2
        return self.decimals >= {1: 4, 2: 2, 3: 0}[self.parts]

    def signed(self, sign: str | None, hemisphere: str | None = None) -> Angle | None:
        if self.size is None:
            return None
        name = (hemisphere or "").lower()
        if sign == "-" or name in _SOUTH or name in _WEST:
            return Angle(-self.size, Sign.STATED)
        # A dash that stands apart may be a minus, or only follow a label.
        if name == _EAST_OR_WEST or (sign == "- " and not name):
            return Angle(self.size, Sign.AMBIGUOUS)
        return Angle(self.size, Sign.STATED if sign or name else Sign.OMITTED)


def is_north_or_south(hemisphere: str) -> bool:
    return hemisphere.lower() in (*_NORTH, *_SOUTH)


def split_angle(text: str) -> WrittenAngle:
    """`text` is a match of ANGLE."""
    numbers = _NUMBER.findall(_DOTTED.sub(r"\1 \2 ", text))
    wholes, fraction = [whole for whole, _ in numbers], numbers[-1][1]
    width = len(wholes[0])
    if width > 3:
        run = wholes[0]
        wholes = [run[:-2], run[-2:]] if len(run) < 6 else [run[:-4], run[-4:-2], run[-2:]]
    values = [*map(float, wholes[:-1]), float(f"{wholes[-1]}.{fraction}")]
    # Senders that round 59.996 seconds write 60.
    is_valid = all(value < 60 for value in values[1:-1]) and (len(values) == 1 or values[-1] <= 60)
    size = sum(value / 60**place for place, value in enumerate(values)) if is_valid else None
    return WrittenAngle(size, len(values), len(fraction), bool(_MARK.search(text)), width)


def are_a_pair(latitude: WrittenAngle, longitude: WrittenAngle) -> bool:
    """Without marks, only their likeness shows where each angle begins and ends."""
    if latitude.is_compact or longitude.is_compact:
        # `N 6573621 E 538123` is a grid, and `4500 S 1300 E` an address in Utah.
        return (latitude.width, longitude.width) in ((4, 5), (6, 7))
    return latitude.parts == longitude.parts or (latitude.is_marked and longitude.is_marked)


def likeness_of(first: WrittenAngle, second: WrittenAngle) -> Likeness:
    fewest, most = sorted((first.decimals, second.decimals))
    if (first.is_precise and second.is_precise) or (fewest >= 3 and most >= 5):
        return Likeness.CLEAR
    return Likeness.LIKELY if fewest >= 3 or (fewest and most >= 5) else Likeness.FAINT
