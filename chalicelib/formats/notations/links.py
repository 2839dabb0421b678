"""Map links and geo: URIs. A link may hold several points; its pin or destination is the one."""

import re
from urllib.parse import unquote

from chalicelib.formats.notations import degrees, plus_codes
from chalicelib.formats.notations.search import Notation, Search
from chalicelib.formats.settling import NOWHERE, Angle, Verdict, settle_pair

_LINK = re.compile(
    r"(?=[hgwmobp])(?<!\w)"
    r"(?:https?://|geo:(?=[+-]?[0-9])|(?:www|maps|google|osm|openstreetmap|waze|bing|plus)\.(?=[a-z]))"
    # A semicolon more often parts a message's fields than a link's.
    r"(?:[^\s<>;|]|;(?=\w{1,9}=)|(?<=[0-9]{3});(?=-?[0-9]{1,2}\.)"
    r"|(?<=[0-9],) (?=-?[0-9]{1,3}\.[0-9])){1,2000}(?<![.,;)\]])",
    re.IGNORECASE,
)
_NUMBER = r"[+-]?[0-9]{1,3}(?:\.[0-9]{1,20})?(?![0-9]|\.[0-9])"
_LATITUDE, _LONGITUDE = rf"(?P<latitude>{_NUMBER})", rf"(?P<longitude>{_NUMBER})"
_PAIR = rf"{_LATITUDE}(?:[ +]?[,~_][ +]{{0,2}}|[ +]){_LONGITUDE}"
_WRITTEN_OUT = re.compile(
    r"(?:[?&;](?:q|query|destination|daddr)=|/place/|/search/|plus\.codes/)([^&/@?#]{1,200})"
)
_PINS = (
    rf"!8m2!3d{_LATITUDE}!4d{_LONGITUDE}",
    rf"!3d{_LATITUDE}!4d{_LONGITUDE}",
    rf"[?&;](?:destination|daddr|to)=(?:ll\.|loc:|@)?{_PAIR}",
    rf"[?&;]route=[^;&]{{0,60}};{_PAIR}",
    rf"[?&;]rtp=[^~&]{{0,200}}~pos\.{_PAIR}",
    rf"[?&;](?:q|query|coordinate|markers?|sp|where1|pt)="
    rf"(?:loc:[ +]?|point\.|[^&@]{{0,99}}@)?{_PAIR}",
    rf"[?&;]mlat={_LATITUDE}.{{0,60}}?[&;]mlon={_LONGITUDE}",
    rf"[?&;]mlon={_LONGITUDE}.{{0,60}}?[&;]mlat={_LATITUDE}",
    rf"/(?:place|search|dir(?:/[^/@]{{0,200}}){{0,9}})/{_PAIR}/?(?:$|[@?]|data=)",
)
_VIEWS = (
    rf"geo:{_PAIR}(?!.{{0,20}};crs=(?!wgs84))",
    rf"[?&;#](?:ll|latlng|center|cp|loc|location|pos|position|coords?)={_PAIR}",
    rf"[?&;#]lat(?:itude)?={_LATITUDE}.{{0,60}}?[&;](?:lon|lng|long|longitude)={_LONGITUDE}",
    rf"[?&;#](?:lon|lng|long|longitude)={_LONGITUDE}.{{0,60}}?[&;]lat(?:itude)?={_LATITUDE}",
    rf"/@{_PAIR}",
    rf"#(?:map=)?[0-9.]{{1,5}}/{_LATITUDE}/{_LONGITUDE}",
    rf"(?:/|(?<!sll)(?<!saddr)(?<!origin)(?<!from)=)(?=-?[0-9]{{1,3}}\.[0-9]{{4}}){_PAIR}"
    r"(?!,-?[0-9]{1,3}\.[0-9]{3})",
)
# A route's view is centred half way, and its first point is where the crew starts.
_IS_ROUTE = re.compile(r"/dir/|[?&;](?:daddr|destination|route|rtp)=")
_HAS_LONGITUDE_FIRST = re.compile(r"\byandex\.|\b2gis\.")


def find(search: Search) -> None:
    search.scan(Notation.LINK, _read, _LINK)


def _read(search: Search, match: re.Match[str]) -> Verdict:
    """Never None, because the other numbers in a link are not to be read as positions."""
    # Twice, because mail filters wrap a link in one of their own.
    link = unquote(unquote(match[0]))
    verdict = _first_pair(_PINS, link, search) or _written_out(link, search)
    if verdict is None and not _IS_ROUTE.search(link):
        verdict = _first_pair(_VIEWS, link, search)
    return verdict or NOWHERE


def _first_pair(patterns: tuple[str, ...], link: str, search: Search) -> Verdict | None:
    for pattern in patterns:
        pair = re.search(pattern, link, re.IGNORECASE)
        if pair is None or "." not in pair["latitude"] + pair["longitude"]:
            continue
        latitude, longitude = (Angle.of(float(pair[name])) for name in ("latitude", "longitude"))
        if _HAS_LONGITUDE_FIRST.search(link):
            latitude, longitude = longitude, latitude
        verdict = settle_pair(latitude, longitude, search.ground.area, is_order_stated=True)
        if verdict.position:
            return verdict
    return None


def _written_out(link: str, search: Search) -> Verdict | None:
    """A query in another notation. Its plus signs are spaces, unless they are in a plus code."""
    query = _WRITTEN_OUT.search(link)
    if query is None:
        return None
    as_degrees = Search(query[1].replace("+", " "), search.ground, is_field=False)
    degrees.find_with_hemispheres(as_degrees)
    degrees.find_bare(as_degrees)
    as_code = Search("+".join(query[1].split("+")[:2]), search.ground, is_field=False)
    plus_codes.find(as_code)
    return next((each.verdict for each in (*as_degrees.sightings, *as_code.sightings)), None)
