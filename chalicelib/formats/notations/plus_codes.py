"""Plus codes (Open Location Code). A short one is placed nearest to the centre of the area."""

import re

from openlocationcode import openlocationcode

from chalicelib.formats.caveats import Caveat
from chalicelib.formats.coordinates import Position
from chalicelib.formats.notations.search import Likeness, Notation, Search
from chalicelib.formats.settling import Area, Verdict, settle_readings

_DIGIT = "[23456789CFGHJMPQRVWX]"
_CODE = re.compile(
    rf"(?<![\w+])(?P<head>(?:{_DIGIT}{{2}}){{0,4}}(?:00){{0,3}})\+(?P<tail>{_DIGIT}{{0,12}})(?![\w+])",
    re.IGNORECASE,
)
_CALLSIGNS = re.compile(r"[A-Z]+[0-9]+\+[A-Z]+[0-9]+")
_FULL_HEAD, _USUAL_SHORT_HEAD = 8, 4
# How far from its reference a code with so many leading digits is still placed right.
_REACH_KM = {0: 0.1, 2: 2}


def find(search: Search) -> None:
    if "+" in search.text:
        search.scan(Notation.CODE, _read, _CODE)


def _read(search: Search, match: re.Match[str]) -> Verdict | None:
    code, head = match[0].upper(), match["head"]
    has_letter = any(map(str.isalpha, code))
    is_full = openlocationcode.isFull(code)
    # Without a letter, `+49` begins a phone number and `2345+67` is a sum.
    is_short = openlocationcode.isShort(code) and (has_letter or match[0] == search.text.strip())
    if not (is_full or is_short):
        return None
    is_clear = has_letter and len(match["tail"]) >= 2
    if is_short:
        is_usual = len(head) >= _USUAL_SHORT_HEAD and len(match["tail"]) <= 3
        is_clear &= is_usual and match[0] == code and not _CALLSIGNS.fullmatch(code)
    area = search.ground.area
    likeness = Likeness.CLEAR if is_clear else Likeness.FAINT
    return search.weigh(match, likeness, lambda: _settle(code, len(head), area))


def _settle(code: str, head: int, area: Area | None) -> Verdict:
    if head == _FULL_HEAD:
        return settle_readings([_centre(code)], area)
    if area is None:
        return Verdict(None, (Caveat.CODE_NEEDS_AREA,), is_trusted=False)
    position = _centre(openlocationcode.recoverNearest(code, area.latitude, area.longitude))
    if area.radius_km > _REACH_KM.get(head, area.radius_km):
        return Verdict(position, (Caveat.CODE_NEEDS_AREA,), is_trusted=False)
    return settle_readings([position], area)


def _centre(code: str) -> Position | None:
    cell = openlocationcode.decode(code)
    return Position.of(cell.latitudeCenter, cell.longitudeCenter)
