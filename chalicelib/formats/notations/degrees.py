"""Pairs of degrees: with hemispheres, with minutes and seconds, or as bare decimals."""

import re

from chalicelib.formats.notations.angles import (
    ANGLE,
    FRACTION,
    HEMISPHERE,
    are_a_pair,
    is_north_or_south,
    likeness_of,
    split_angle,
)
from chalicelib.formats.notations.search import Likeness, Notation, Search
from chalicelib.formats.settling import NOWHERE, Angle, Sign, Verdict, settle_pair

# Not the tail of a word, a date, a time or a longer number.
_START = r"(?<![\w.°+])(?<![0-9][:/'])(?<!\w-)"
_END = r"(?![0-9°]|[.:][0-9])"
_BETWEEN = r"(?:\s{0,8}[,;/|]\s{0,8}|\s{1,3}-\s{1,3}|\s{1,12})"
_LETTERS_BEFORE = re.compile(
    rf"(?<!\w)(?=[nsewoöølpi])(?P<hemisphere1>{HEMISPHERE})[ :=]{{0,3}}"
    rf"(?P<sign1>(?<=[ :=])-)?(?P<angle1>{ANGLE}){_BETWEEN}?"
    rf"(?P<hemisphere2>{HEMISPHERE})[ :=]{{0,3}}(?P<sign2>(?<=[ :=])-)?(?P<angle2>{ANGLE}){_END}"
    r"(?!,[0-9]{3})",
    re.IGNORECASE,
)
_LETTERS_AFTER = re.compile(
    rf"(?=[0-9-]){_START}(?P<sign1>-)?(?P<angle1>{ANGLE})[ ,]?(?P<hemisphere1>{HEMISPHERE})"
    rf"(?:{_BETWEEN}|-(?= ?[0-9]{{3}}))?(?P<sign2>-)?(?P<angle2>{ANGLE})[ ,]?"
    rf"(?P<hemisphere2>{HEMISPHERE})",
    re.IGNORECASE,
)
_WITH_MINUTES = re.compile(
    rf"(?=[+-]?[0-9]{{1,3}}(?:[ :°*d]|{FRACTION} ?°)){_START}(?P<sign1>[+-])?(?P<angle1>{ANGLE})"
    rf"{_BETWEEN}(?P<sign2>[+-])?(?P<angle2>{ANGLE}){_END}(?!,[0-9])",
    re.IGNORECASE,
)
_DECIMALS = re.compile(
    rf"(?=[0-9+-]){_START}(?P<sign1>[+-])?"
    rf"(?P<angle1>[0-9]{{1,3}}\.[0-9]{{1,20}}|(?<![0-9],)[0-9]{{1,3}}{FRACTION})"
    rf"(?:{_BETWEEN}|(?P<joined>(?=[+-])))(?P<sign2>[+-])?"
    rf"(?P<angle2>[0-9]{{1,3}}\.[0-9]{{1,20}}|[0-9]{{1,3}}{FRACTION}(?!,[0-9])){_END}"
)
_ONE_WHOLE_NUMBER = re.compile(
    r"\A\s{0,8}(?=[^.]{1,16}\.)(?P<sign1>[+-])?(?P<angle1>[0-9]{1,3}(?:\.[0-9]{1,20})?) ?[,;] ?"
    r"(?P<sign2>[+-])?(?P<angle2>[0-9]{1,3}(?:\.[0-9]{1,20})?)\s{0,8}\Z"
)
_MONTH_AND_YEAR = re.compile(r"(?:0?[1-9]|1[0-2])\.(?:19|20)[0-9]{2}")
_LONGITUDE_FIRST = re.compile(
    r"\b(?:(?:lon|lng|länge)\w{0,6}\W{1,3}(?:lat|breite)\w{0,5}|x ?[/,] ?y)\W*\Z"
    # WKT and GeoJSON.
    r'|(?-i:\b(?:MULTI)?POINT(?: ?ZM?| ?M)?) ?\(\(?\s*\Z|"coordinates"\s*:\s*\[\s*\Z',
    re.IGNORECASE,
)
_EAST_OR_WEST = re.compile(r" ?[EWO]\b")
_LONE_SOUTH = re.compile(r"\bS ?\Z")
_LONE_WEST = re.compile(r" ?[WO]\b")


def find_with_hemispheres(search: Search) -> None:
    search.scan(Notation.DEGREES, _read_lettered, _LETTERS_BEFORE, _LETTERS_AFTER)


def find_bare(search: Search) -> None:
    search.scan(Notation.DEGREES, _read_with_minutes, _WITH_MINUTES)
    search.scan(Notation.DEGREES, _read_decimals, _DECIMALS)
    if search.is_field:
        search.scan(Notation.DEGREES, _read_decimals, _ONE_WHOLE_NUMBER)


def _read_lettered(search: Search, match: re.Match[str]) -> Verdict | None:
    axes = {is_north_or_south(match[f"hemisphere{n}"]): n for n in (1, 2)}
    if len(axes) < 2:
        return None
    # In `Main St W 39.5011 N 77.4123 W` the first letter is the street's.
    is_longitude_first = match.re is _LETTERS_BEFORE and axes[False] == 1
    if is_longitude_first and _EAST_OR_WEST.match(search.text, match.end()):
        return None
    north, east = (split_angle(match[f"angle{axes[axis]}"]) for axis in (True, False))
    if not are_a_pair(north, east):
        return None
    latitude, longitude = (
        written.signed(match[f"sign{n}"], match[f"hemisphere{n}"])
        for written, n in ((north, axes[True]), (east, axes[False]))
    )
    if latitude is None or longitude is None:
        # Taken out, or a part of the faulty pair would pass for a position.
        return None if north.is_compact else NOWHERE
    return search.weigh(
        match,
        likeness_of(north, east),
        lambda: settle_pair(latitude, longitude, search.ground.area, is_order_stated=True),
    )


def _read_with_minutes(search: Search, match: re.Match[str]) -> Verdict | None:
    first, second = split_angle(match["angle1"]), split_angle(match["angle2"])
    is_marked = first.is_marked and second.is_marked
    if first.is_compact or not are_a_pair(first, second):
        return None
    if is_marked and (first.is_precise or second.is_precise):
        # In Spanish, `3º 2, 4º 1` are floors and doors.
        has_minutes = "'" in match[0] or min(first.decimals, second.decimals) >= 3
        return _weigh_bare(search, match, Likeness.CLEAR if has_minutes else Likeness.FAINT)
    if first.parts == 1 or not (first.is_precise and second.is_precise):
        return None
    has_decimals = first.decimals and second.decimals
    return _weigh_bare(search, match, Likeness.LIKELY if has_decimals else Likeness.FAINT)


def _read_decimals(search: Search, match: re.Match[str]) -> Verdict | None:
    likeness = likeness_of(split_angle(match["angle1"]), split_angle(match["angle2"]))
    are_months = all(_MONTH_AND_YEAR.fullmatch(match[name]) for name in ("angle1", "angle2"))
    # Two prices, or two references of one year, begin alike.
    begin_alike = len({re.split("[.,]", match[name])[0] for name in ("angle1", "angle2")}) == 1
    is_joined = match.groupdict().get("joined") is not None
    if likeness is Likeness.CLEAR and (are_months or begin_alike or is_joined):
        likeness = Likeness.LIKELY
    return _weigh_bare(search, match, likeness)


def _weigh_bare(search: Search, match: re.Match[str], likeness: Likeness) -> Verdict | None:
    return search.weigh(match, likeness, lambda: _settle_bare(search, match))


def _settle_bare(search: Search, match: re.Match[str]) -> Verdict:
    first, second = (split_angle(match[f"angle{n}"]).signed(match[f"sign{n}"]) for n in (1, 2))
    if first is None or second is None:
        return NOWHERE
    before = search.before(match)
    # A dash or a letter at the edge may belong to the pair, or to the words around it.
    if _LONE_SOUTH.search(before) and not match["sign1"]:
        first = Angle(-first.degrees, Sign.AMBIGUOUS)
    is_dash_joined = match.groupdict().get("joined") is not None and not match["sign1"]
    if is_dash_joined or (_LONE_WEST.match(search.text, match.end()) and not match["sign2"]):
        second = Angle(-abs(second.degrees), Sign.AMBIGUOUS)
    if _LONGITUDE_FIRST.search(before):
        first, second = second, first
    return settle_pair(first, second, search.ground.area)
