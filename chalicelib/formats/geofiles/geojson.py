"""GeoJSON as it is found: a collection, a lone feature or geometry, a list, or one to a line."""

import json
import re
from collections.abc import Iterator
from typing import Any

from chalicelib.core.errors import InvalidError
from chalicelib.formats.geofiles.geometries import (
    COLLECTION,
    feature_of,
    simple_parts,
    type_of,
)
from chalicelib.formats.geofiles.layers import Contents, Feature, Layer, check_size

# Besides blanks: the record separator of RFC 8142, and what editors leave at a file's end.
_BETWEEN_VALUES = re.compile(r"[\s,;\x1e\x1a\x00\ufeff]*")


def json_values(text: str, start: int) -> list[Any]:
    decoder, values = json.JSONDecoder(strict=False), []
    while (start := _skip_gap(text, start)) < len(text):
        try:
            value, start = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            is_cut = not text[error.pos :].strip() or error.msg.startswith("Unterminated")
            cause = "it is cut short" if is_cut else error.msg.removesuffix(" at").lower()
            raise InvalidError(
                f"The file is not valid JSON at line {error.lineno}, column {error.colno}: {cause}."
            ) from None
        except (RecursionError, ValueError):
            raise InvalidError("The file's JSON is nested too deep or is out of range.") from None
        values.append(value)
        check_size(features=len(values))
    return values


def _skip_gap(text: str, start: int) -> int:
    gap = _BETWEEN_VALUES.match(text, start)
    return gap.end() if gap else start


def stated_crs(holder: object) -> str | None:
    """From the `crs` member that GeoJSON had until 2016, and that GIS programs still write."""
    crs = holder.get("crs") if isinstance(holder, dict) else None
    if isinstance(crs, dict) and isinstance(details := crs.get("properties"), dict):
        code = details.get("code")
        crs = f"EPSG:{code}" if code else details.get("name") or details.get("href")
    return crs if isinstance(crs, str) and crs else None


def geojson_layer(values: list[Any]) -> Layer:
    items = list(_items(values))
    check_size(features=len(items))
    if items and not any(type_of(item) or _is_feature(item) for item in items):
        raise InvalidError("The file is JSON, but holds no GeoJSON features or geometries.")
    if any(isinstance(value, dict) and "spatialReference" in value for value in values):
        raise InvalidError("The file is Esri JSON. Export it as GeoJSON or as a Shapefile.")
    holders = (
        *values[:1],
        *items[:1],
        *(each.get("geometry") for each in filter(_is_feature, items[:1])),
    )
    crs = next(filter(None, map(stated_crs, holders)), None)
    features = [_feature(number, item) for number, item in enumerate(items, 1)]
    return layer_of("", Contents(features, crs))


def layer_of(name: str, contents: Contents, *, is_whole: bool = False) -> Layer:
    areas = points = 0
    for feature in contents.features:
        kinds = {kind for kind, _ in simple_parts(feature.geometry)} if feature.geometry else set()
        areas += "Polygon" in kinds
        points += "Point" in kinds
    return Layer(name, areas, points, lambda: contents, is_whole)


def _items(values: list[Any]) -> Iterator[Any]:
    for value in values:
        for item in value if isinstance(value, list) else [value]:
            if isinstance(item, dict) and isinstance(item.get("features"), list):
                yield from item["features"]
            elif type_of(item) == COLLECTION and isinstance(item.get("geometries"), list):
                yield from item["geometries"]
            else:
                yield item


def _is_feature(item: object) -> bool:
    return isinstance(item, dict) and ("geometry" in item or item.get("type") == "Feature")


def _feature(number: int, item: Any) -> Feature:
    if not _is_feature(item) and not type_of(item):
        return Feature(number, None, {}, None, "It is not a GeoJSON feature.")
    # Taken out, so that a large file is not held twice.
    geometry = item.pop("geometry", None) if _is_feature(item) else item
    return feature_of(number, item.get("id"), item.get("properties"), lambda: geometry)
