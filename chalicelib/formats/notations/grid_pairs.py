"""Pairs of metres in the source's national grid, named or bare."""

import re

from chalicelib.core.errors import InvalidError
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.grids import from_grid, grid_pair_readings, in_utm_zone
from chalicelib.formats.notations.search import Likeness, Notation, Search
from chalicelib.formats.settling import NOWHERE, Ground, Verdict, settle_readings

_EASTING = r"rechts(?:wert)?|rw|east(?:ing)?|ost(?:wert)?|este?|itä|ida|lon|[reoi]"
_NORTHING = r"hoch(?:wert)?|hw|north(?:ing)?|nord(?:wert)?|norte|pohjoinen|põhi|lat|[hnp]"
_LABEL = rf"(?<![^\W\d_])(?:{_EASTING}|{_NORTHING}|[xy])(?![^\W\d])"
_IS_EASTING = re.compile(_EASTING, re.IGNORECASE)
_IS_NORTHING = re.compile(_NORTHING, re.IGNORECASE)
_GROUPED = (
    r"[0-9]{1,2}[ '.,][0-9]{3}[ '.,][0-9]{3}|[0-9]{3}[ '.,][0-9]{3}(?![0-9])|[0-9]{2} [0-9]{6}"
)
_FRACTION = r"(?:[.,][0-9]{1,12})?"
_METRES = rf"-?(?:[0-9]{{4,8}}|{_GROUPED}){_FRACTION}(?![0-9]|[.:][0-9])"
_TO_VALUE = r"""(?:[ -]?(?:coord|koord)[a-z]{0,6})?[\s.:="'>]{0,24}"""
_NAMED_BEFORE = re.compile(
    rf"(?<![^\W\d_])(?=[ehilnoprxy])(?P<label1>{_LABEL}){_TO_VALUE}(?P<first>{_METRES})[^0-9\0]{{0,24}}?"
    rf"(?P<label2>{_LABEL}){_TO_VALUE}(?P<second>{_METRES})",
    re.IGNORECASE,
)
_START = r"(?=[0-9-])(?<![\w.+])(?<![0-9][,:/-])"
_NAMED_AFTER = re.compile(
    rf"{_START}(?P<first>{_METRES})(?: ?m)? ?(?P<label1>[NEO])[\s,;/]{{1,8}}"
    rf"(?P<second>{_METRES})(?: ?m)? ?(?P<label2>[NEO])\b"
)
_BARE = re.compile(
    rf"{_START}(?P<first>{_METRES})(?:\s{{0,8}}[,;/|]\s{{0,8}}|\s{{1,3}}-\s{{1,3}}|\s{{1,12}})"
    rf"(?P<second>{_METRES})(?![^\W\d])"
)
_HAS_METRES = re.compile(r"[0-9]{5}|[0-9]{3}[ '.,][0-9]{3}")
_VALUE = re.compile(rf"(-?)([0-9]{{4,8}}|{_GROUPED})(?:[.,]([0-9]+))?$")
_ZONE_BEFORE = re.compile(
    r"\b(?:huso|fuso|utm(?:[ -]?zon[ae])?)[ :]{0,2}([0-9]{1,2}) ?[A-Z]?[\s,;:]{1,4}\Z",
    re.IGNORECASE,
)
_SMALLEST_METRES = 10_000
_UNKNOWN = Verdict(None, (Caveat.GRID_UNKNOWN,), is_trusted=False)


def find(search: Search) -> None:
    if _HAS_METRES.search(search.text):
        search.scan(Notation.GRID, _read, _NAMED_BEFORE, _NAMED_AFTER, _BARE)


def _read(search: Search, match: re.Match[str]) -> Verdict | None:
    first, second = _metres(match["first"]), _metres(match["second"])
    if first == second == 0:
        return NOWHERE
    smaller, larger = sorted((abs(first), abs(second)))
    labels = [match.groupdict().get(name) or "" for name in ("label1", "label2")]
    if larger < _SMALLEST_METRES or (labels[0] and labels[0].lower() == labels[1].lower()):
        return None
    is_named = False
    if _IS_NORTHING.fullmatch(labels[0]) and _IS_EASTING.fullmatch(labels[1]):
        first, second, is_named = second, first, True
    elif _IS_EASTING.fullmatch(labels[0]) and _IS_NORTHING.fullmatch(labels[1]):
        is_named = True
    is_x_and_y = {label.lower() for label in labels} == {"x", "y"}
    # Two whole numbers with nothing to announce them are phone numbers or references.
    has_fractions = all(re.search(r"[0-9]{6}[.,][0-9]", match[n]) for n in ("first", "second"))
    likeness = Likeness.FAINT
    if (is_named or is_x_and_y) and smaller >= _SMALLEST_METRES:
        likeness = Likeness.CLEAR
    elif has_fractions and search.ground.crs:
        likeness = Likeness.CLEAR if search.ground.area is None else Likeness.LIKELY
    return search.weigh(
        match, likeness, lambda: _settle(first, second, _ground(search, match), is_named=is_named)
    )


def _ground(search: Search, match: re.Match[str]) -> Ground:
    """A zone that the text names comes before the source's own."""
    ground, zone = search.ground, _ZONE_BEFORE.search(search.before(match))
    if not (zone and ground.crs):
        return ground
    try:
        return Ground(in_utm_zone(ground.crs, int(zone[1])), ground.area)
    except InvalidError:
        return Ground(None, ground.area)


def _settle(first: float, second: float, ground: Ground, *, is_named: bool) -> Verdict:
    if ground.crs is None:
        return _UNKNOWN
    try:
        readings = grid_pair_readings(first, second, ground.crs)
    except InvalidError:
        return _UNKNOWN
    if not readings:
        return _UNKNOWN
    if not is_named:
        return settle_readings(readings, ground.area)
    as_named = from_grid(first, second, ground.crs)
    verdict = settle_readings([as_named, *readings], ground.area)
    if verdict.position == as_named:
        return verdict
    return verdict._replace(warnings=(Caveat.SWAPPED, *verdict.warnings))


def _metres(text: str) -> float:
    sign, whole, fraction = _VALUE.findall(text)[0]
    return float(f"{sign}{''.join(filter(str.isdigit, whole))}.{fraction}")
