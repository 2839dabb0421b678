"""KML as Google Earth, My Maps and GIS programs write it."""

import html
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from chalicelib.core.errors import InvalidError
from chalicelib.formats.geofiles.geojson import layer_of
from chalicelib.formats.geofiles.geometries import feature_of, gathered
from chalicelib.formats.geofiles.layers import (
    Contents,
    Feature,
    Geometry,
    Layer,
    ShapeError,
    check_size,
)
from chalicelib.formats.html_text import html_to_text

_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*>")
# ArcGIS uses this prefix without declaring it, and Google Earth does not mind.
_SCHEMA_LOCATION = re.compile(r"""\sxsi:schemaLocation\s*=\s*(?:"[^"<]*"|'[^'<]*')""")
_BARE_AMPERSAND = re.compile(r"&(?!#?\w{1,32};)")
_CDATA_OR_AMPERSAND = re.compile(
    rf"<!\[CDATA\[.*?(?:\]\]>|\Z)|{_BARE_AMPERSAND.pattern}", re.DOTALL
)
_TABLE_ROW = re.compile(
    r"<tr[^<>]*>\s*<t[dh][^<>]*>([^<]*)</t[dh]>\s*<td[^<>]*>([^<]*)</td>\s*</tr>", re.IGNORECASE
)
_MARKUP = re.compile(r"<(?:br|img|p|div|a|b)[\s/>]", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")
_TEXTS = ("name", "description", "address", "phoneNumber")
_MAX_DEPTH = 100


class _Source:
    """The text as a file, mended where Google Earth is lenient, and copied only if it must be."""

    def __init__(self, text: str) -> None:
        text = _SCHEMA_LOCATION.sub("", text, count=5)
        if _BARE_AMPERSAND.search(text):
            text = _CDATA_OR_AMPERSAND.sub(lambda it: "&amp;" if it[0] == "&" else it[0], text)
        # The declaration would name a character set that the text has left behind.
        declaration = _DECLARATION.match(text)
        self._text, self._start = text, declaration.end() if declaration else 0

    def read(self, size: int) -> bytes:
        piece = self._text[self._start : self._start + size]
        self._start += size
        return _CONTROL.sub(" ", piece).encode(errors="replace")


def kml_layers(text: str) -> list[Layer]:
    """The whole document, and then each folder if there are several."""
    features: list[Feature] = []
    folders: dict[str, list[Feature]] = defaultdict(list)
    links = 0
    for element, folder in _placemarks_and_links(text):
        if element.tag == "NetworkLink":
            links += 1
            continue
        geometry = partial(_geometry, element)
        feature = feature_of(len(features) + 1, element.get("id"), _properties(element), geometry)
        features.append(feature)
        folders[folder].append(feature)
        check_size(features=len(features))
    if links and not features:
        raise InvalidError(
            "The KML only links to a map elsewhere. Export it again with the data in it."
        )
    warnings = ["The KML's links to other maps were not followed."] if links else []
    whole = layer_of("", Contents(features, warnings=warnings))
    if len(folders) < 2:
        return [replace(whole, name=next(iter(folders), ""))]
    parts = [layer_of(name, Contents(found)) for name, found in folders.items() if name]
    return [replace(whole, is_whole=True), *parts]


def _placemarks_and_links(text: str) -> Iterator[tuple[Element, str]]:
    """Each with its folder's name, and then dropped, so that no whole tree is ever held."""
    path: list[Element] = []
    try:
        for event, element in iterparse(_Source(text), events=("start", "end")):
            if event == "start":
                element.tag = element.tag.rpartition("}")[2]
                path.append(element)
                if len(path) > _MAX_DEPTH:
                    raise InvalidError("The KML is nested too deep.")
                continue
            path.pop()
            if element.tag in ("Placemark", "NetworkLink"):
                folder = next((each for each in reversed(path) if each.tag == "Folder"), None)
                yield element, "" if folder is None else _first_name(folder)
                element.clear()
    except DefusedXmlException:
        raise InvalidError("The KML declares XML entities, which are refused.") from None
    except ParseError as error:
        raise InvalidError(f"The KML is not well-formed XML: {error}.") from None


def _first_name(folder: Element) -> str:
    # A name stands before the placemarks, of which there may be very many.
    return next(((each.text or "").strip() for each in folder[:10] if each.tag == "name"), "")


def _properties(placemark: Element) -> dict[str, object]:
    found = {tag: text for tag in _TEXTS if (text := (placemark.findtext(tag) or "").strip())}
    # ArcGIS keeps the attributes nowhere but in a table in the description.
    rows = _TABLE_ROW.findall(found.get("description", ""))
    pairs = [(html.unescape(key), html.unescape(value)) for key, value in rows]
    if rows:
        del found["description"]
    elif _MARKUP.search(found.get("description", "")):
        found["description"] = html_to_text(found["description"]).strip()
    for data in placemark.iter("Data"):
        pairs.append((data.get("name") or "", data.findtext("value") or ""))  # noqa: PERF401
    pairs += [(data.get("name") or "", data.text or "") for data in placemark.iter("SimpleData")]
    for key, value in pairs:
        if key.strip() and (value.strip() or key.strip() not in found):
            found[sys.intern(key.strip())] = "" if value == "<Null>" else value.strip()
    return dict(found)


def _geometry(placemark: Element) -> Geometry | None:
    return gathered(list(_members(placemark)))


def _members(parent: Element) -> Iterator[Geometry]:
    for element in parent:
        if element.tag == "MultiGeometry":
            yield from _members(element)
        elif element.tag == "Polygon":
            sides = (*element.iter("outerBoundaryIs"), *element.iter("innerBoundaryIs"))
            rings = [_positions(ring) for side in sides for ring in side.iter("coordinates")]
            yield {"type": "Polygon", "coordinates": rings}
        elif element.tag in ("Point", "LineString", "LinearRing"):
            line = [each for text in element.iter("coordinates") for each in _positions(text)]
            if element.tag == "LinearRing":
                yield {"type": "Polygon", "coordinates": [line]}
            elif element.tag == "LineString":
                yield {"type": "LineString", "coordinates": line}
            elif len(line) > 1:
                raise ShapeError("Its point has several positions.")
            elif line:
                yield {"type": "Point", "coordinates": line[0]}


def _positions(coordinates: Element) -> list[list[str]]:
    text = " ".join((coordinates.text or "").split()).replace(" ,", ",").replace(", ", ",")
    positions = [each.strip(",").split(",") for each in text.split()]
    if crowded := next((each for each in positions if len(each) > 3), None):
        shown = ",".join(crowded)[:40]
        raise ShapeError(f"A position has more than three numbers, or decimal commas: {shown}.")
    return positions
