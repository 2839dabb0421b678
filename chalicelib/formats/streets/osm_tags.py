"""What OpenStreetMap's tags mean for a street plan."""

import re

from chalicelib.core.text import clip, one_line
from chalicelib.formats.streets.plan import Rank

Tags = dict[str, str]

_RANKS = {
    **dict.fromkeys(("motorway", "trunk", "primary"), Rank.MAIN),
    **dict.fromkeys(("secondary", "tertiary"), Rank.THROUGH),
    **dict.fromkeys(("residential", "unclassified", "living_street", "road"), Rank.LOCAL),
    **dict.fromkeys(("service", "track", "pedestrian", "busway"), Rank.TRACK),
}
_PATHS = {"footway", "path", "cycleway", "steps", "bridleway"}
_SETTLEMENTS = {"city", "town", "village", "hamlet", "suburb", "quarter", "neighbourhood"}
_NOT_FOR_DISPATCH = {"country", "state", "region", "province", "county", "continent", "sea"}
_LANDMARK_KEYS = {
    *("amenity", "shop", "tourism", "leisure", "office", "craft", "healthcare", "emergency"),
    *("building", "historic", "man_made", "natural", "landuse", "place", "aeroway", "aerialway"),
    *("railway", "public_transport", "highway", "power", "military", "mountain_pass", "junction"),
}
_ALIAS_KEYS = (
    *("alt_name", "official_name", "short_name", "loc_name"),
    *(f"name:{code}" for code in ("es", "ca", "gl", "eu", "et", "de", "fr", "it", "en")),
)
_TOWN_KEYS = ("city", "town", "village", "hamlet", "place", "suburb", "district", "postcode")
_DISTANCE = re.compile(
    r"(?:km|pk)?[ .]*(\d{1,4})(?:[.,](\d+)| ?\+ ?(\d{1,3}))? ?(km|mi)?", re.IGNORECASE
)
_KM_PER_MILE = 1.609344


def text_of(tags: Tags, key: str) -> str:
    text = tags.get(key, "")
    is_plain = text.isascii() and text.isprintable()
    return clip(" ".join(text.split()) if is_plain else one_line(text), 150)


def list_of(tags: Tags, key: str) -> tuple[str, ...]:
    if key not in tags:
        return ()
    return tuple(filter(None, map(str.strip, text_of(tags, key).split(";"))))


def rank_of(tags: Tags) -> Rank | None:
    """None for what is no street. A path counts only if it has a name."""
    kind = tags.get("highway", "").removesuffix("_link")
    return Rank.TRACK if kind in _PATHS and "name" in tags else _RANKS.get(kind)


def is_settlement(tags: Tags) -> bool:
    return tags.get("place") in _SETTLEMENTS


def is_landmark(tags: Tags) -> bool:
    if "name" not in tags or tags.get("place") in _NOT_FOR_DISPATCH or "boundary" in tags:
        return False
    # A signpost has the name of where it points to.
    if tags.get("tourism") == "information" and tags.get("information") != "office":
        return False
    return "addr:housenumber" in tags or not _LANDMARK_KEYS.isdisjoint(tags)


def aliases_of(tags: Tags, name: str) -> set[tuple[str, str]]:
    others = [alias for key in _ALIAS_KEYS for alias in list_of(tags, key)]
    return {(name, alias) for alias in (*others, *name.split(" / ")) if alias != name}


def towns_of(tags: Tags) -> tuple[str, ...]:
    """The town to show, which is empty if the tags name none, and then the rest."""
    first, *rest = (text_of(tags, f"addr:{key}") for key in _TOWN_KEYS)
    return first or rest[0] or rest[1], *filter(None, rest)


def kilometre_of(tags: Tags) -> float | None:
    written = tags.get("distance") or tags.get("pk") or ""
    if not (match := _DISTANCE.fullmatch(written.strip())):
        return None
    amount = float(f"{match[1]}.{match[2] or 0}") + int(match[3] or 0) / 1000
    return amount * _KM_PER_MILE if (match[4] or "").lower() == "mi" else amount
