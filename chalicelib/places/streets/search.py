"""The one search box: coordinates and codes, the imported streets, and last an outside geocoder."""

import re
from typing import TYPE_CHECKING

from chalicelib.core.parallel import side_by_side
from chalicelib.core.runtime import runtime
from chalicelib.core.telemetry import log
from chalicelib.core.text import clip, one_line
from chalicelib.formats.coordinates import Position
from chalicelib.formats.locating import Area, Ground, Place, find_places
from chalicelib.places.streets.found import Found, PlaceDoubt
from chalicelib.places.streets.keeping import index_of

if TYPE_CHECKING:
    from chalicelib.places.streets.index import Index

__all__ = ["USUAL_LIMIT", "Found", "address_at", "is_worded", "search", "search_streets"]

USUAL_LIMIT = 8
GEOCODER_SECONDS = 2
_SHORTEST_FOR_GEOCODER = 3
_LONGEST_TEXT = 500
_WORD = re.compile(r"[^\W\d_]{3}|\b(?:km|pk)\b", re.IGNORECASE)
_CODE_AND_TOWN = re.compile(r"(\w{4,6}\+\w{2,3})[ ,]+(\D.*)")


def search(
    organisation_id: str,
    text: str,
    near: Position | None = None,
    limit: int = USUAL_LIMIT,
    *,
    offline_only: bool = False,
) -> list[Found]:
    """The likeliest first. `near` settles which of several namesakes that is."""
    text, index = one_line(text)[:_LONGEST_TEXT], index_of(organisation_id)
    if places := _coordinates(text, index, near):
        return [_found_at(place) for place in places[:limit]]
    found = _among(index, text, near, limit)
    if offline_only or len(text) < _SHORTEST_FOR_GEOCODER or any(each.is_exact for each in found):
        return found
    outside = _ask_geocoder(text, near or (index.middle if index else None))
    # The streets' guesses that ignore part of the text are worth less than the geocoder's.
    whole = [each for each in found if each.doubt is not PlaceDoubt.WORDS_IGNORED]
    whole = whole[: max(limit - len(outside), (limit + 1) // 2)]
    return [*whole, *outside, *(each for each in found if each not in whole)][:limit]


def search_streets(
    organisation_id: str, text: str, near: Position | None = None, limit: int = USUAL_LIMIT
) -> list[Found]:
    """Among the imported streets alone."""
    return _among(index_of(organisation_id), text[:_LONGEST_TEXT], near, limit)


def address_at(organisation_id: str, position: Position) -> Found | None:
    """What to call this point. The position that comes back is that of the thing named."""
    if (index := index_of(organisation_id)) is None:
        return None
    from chalicelib.places.streets.lines import nearest_address

    return nearest_address(index, position)


def _among(index: "Index | None", text: str, near: Position | None, limit: int) -> list[Found]:
    if index is None:
        return []
    from chalicelib.places.streets.matching import best_matches

    return best_matches(index, text, near, limit)


def _coordinates(text: str, index: "Index | None", near: Position | None) -> list[Place]:
    centre = near or (index.middle if index else None)
    code = _CODE_AND_TOWN.fullmatch(text)
    if code and (places := find_places(code[1], _ground(centre), is_field=True)):
        # A short code means the spot nearest to its town. Any other reference may be 100 km out.
        towns = [each for each in _among(index, code[2], near, 1) if each.is_exact]
        if towns:
            places = find_places(code[1], _ground(towns[0].position), is_field=True)
        return [Place(text, each.position, is_trusted=bool(towns)) for each in places]
    return find_places(text, _ground(centre), is_field=not is_worded(text))


def is_worded(text: str) -> bool:
    """Among words, a pair of small numbers is a house or a kilometre."""
    return " " in text and _WORD.search(text) is not None


def _ground(centre: Position | None) -> Ground:
    return Ground(area=Area(**centre.model_dump()) if centre else None)


def _found_at(place: Place) -> Found:
    latitude, longitude = place.position.latitude, place.position.longitude
    doubt = None if place.is_trusted and not place.warnings else PlaceDoubt.COORDINATES
    label = f"{latitude:.5f}, {longitude:.5f}"
    return Found(label, "coordinates", latitude, longitude, "coordinates", doubt)


def _ask_geocoder(text: str, near: Position | None) -> list[Found]:
    if (geocoder := runtime().geocoder) is None:
        return []
    [answer] = side_by_side(
        lambda asked: geocoder.search(asked, near, GEOCODER_SECONDS), [text], GEOCODER_SECONDS
    )
    if isinstance(answer, Exception):
        # Its message may quote the address.
        log.warning("the geocoder did not answer", extra={"error": type(answer).__name__})
        return []
    return [
        Found(
            clip(one_line(each.label), 200),
            "place",
            each.latitude,
            each.longitude,
            "geocoder",
            PlaceDoubt.OUTSIDE,
        )
        for each in answer
    ]
