"""Degrees that are named, in either order: `Länge 9,62030 Breite 54,21040`."""

import re

from chalicelib.formats.notations.angles import (
    ANGLE,
    HEMISPHERE,
    are_a_pair,
    is_north_or_south,
    likeness_of,
    split_angle,
)
from chalicelib.formats.notations.search import Likeness, Notation, Search
from chalicelib.formats.settling import NOWHERE, Angle, Verdict, settle_pair

_LATITUDE = (
    r"lat(?:itud(?:e|ine)?)?|breite(?:ngrad)?|breedte(?:graad)?|bredde?(?:grad)?"
    r"|laius(?:kraad)?|leveys(?:aste)?|szerokość|y"
)
_LONGITUDE = (
    r"lon(?:g(?:itud(?:e|ine)?)?)?|lng|l(?:ä|ae|a)nge(?:ngrad)?|lengte(?:graad)?"
    r"|l(?:engde|ängd|ængde)(?:grad)?|pikkus(?:kraad)?|pituus(?:aste)?|długość|x"
)
_AFTER_LABEL = r"""(?:[ -]?(?:coord|koord)[a-z]{0,6})?(?: ?\([^()]{1,12}\))?[\s.:="'>]{0,24}"""
_IS_LATITUDE = re.compile(_LATITUDE, re.IGNORECASE)


def _named_angle(n: int) -> str:
    return (
        rf"(?<![^\W\d_])(?P<label{n}>{_LATITUDE}|{_LONGITUDE}){_AFTER_LABEL}"
        rf"(?:(?P<before{n}>{HEMISPHERE}) ?)?(?P<sign{n}>[+-] ?)?(?P<angle{n}>{ANGLE})"
        rf"(?![0-9°]|\.[0-9]|,[0-9]{{3}})(?: ?(?P<after{n}>{HEMISPHERE}))?"
    )


_PAIR = re.compile(
    rf"(?<![^\W\d_])(?=[lbpsdxy]){_named_angle(1)}[^0-9\0]{{0,24}}?{_named_angle(2)}", re.IGNORECASE
)


def find(search: Search) -> None:
    search.scan(Notation.DEGREES, _read, _PAIR)


def _read(search: Search, match: re.Match[str]) -> Verdict | None:
    axes = {bool(_IS_LATITUDE.fullmatch(match[f"label{n}"])): n for n in (1, 2)}
    if len(axes) < 2:
        return None
    north, east = (split_angle(match[f"angle{axes[axis]}"]) for axis in (True, False))
    if not are_a_pair(north, east):
        return None
    latitude = _signed(match, axes[True], is_latitude=True)
    longitude = _signed(match, axes[False], is_latitude=False)
    if latitude is None or longitude is None:
        return None if north.is_compact else NOWHERE
    label = match[f"label{axes[True]}"].lower()
    # X and Y change places from country to country.
    is_order_stated = label != "y"
    if north.is_compact and not is_order_stated:
        return None
    likeness = likeness_of(north, east)
    # The other words also give the size of a thing, and need more digits to be believed.
    if label.startswith("lat") and north.decimals and east.decimals:
        likeness = Likeness.CLEAR
    area = search.ground.area
    return search.weigh(
        match,
        likeness,
        lambda: settle_pair(latitude, longitude, area, is_order_stated=is_order_stated),
    )


def _signed(match: re.Match[str], n: int, *, is_latitude: bool) -> Angle | None:
    hemisphere = match[f"before{n}"] or match[f"after{n}"]
    if hemisphere and is_north_or_south(hemisphere) != is_latitude:
        hemisphere = None
    return split_angle(match[f"angle{n}"]).signed(match[f"sign{n}"], hemisphere)
