"""A map file's features, as the rows of a table."""

from collections import deque
from collections.abc import Iterator

from chalicelib.core.errors import TooLargeError
from chalicelib.formats.geofiles.features import Feature, read_features
from chalicelib.formats.geofiles.geometries import positions_in
from chalicelib.formats.tables.cells import cell_text
from chalicelib.formats.tables.table import MAX_COLUMNS, TOO_WIDE, Row, Table

# A building or a pond is placed at its middle. A pipe or a district has no one place.
_WIDEST_SHAPE_DEGREES = 0.005
_FEATURE_ID = "fid"


def read_points(
    content: bytes,
    crs: str | None,
    layer: str | None,
    encoding: str | None = None,
    country: str | None = None,
) -> Table:
    file = read_features(
        content, crs=crs, layer=layer, for_points=True, encoding=encoding, country=country
    )
    rows = _rows(deque(file.features))
    return Table("map", rows, sheets=file.layers, sheet=file.layer, warnings=file.warnings)


def _rows(features: deque[Feature]) -> Iterator[Row]:
    names = list(dict.fromkeys(name for feature in features for name in feature.properties))
    if len(names) > MAX_COLUMNS:
        raise TooLargeError(TOO_WIDE)
    has_ids = _FEATURE_ID not in names and any(feature.id for feature in features)
    yield Row(0, names + [_FEATURE_ID] * has_ids)
    while features:
        # Let go of one by one, so that a large file is not held twice.
        feature = features.popleft()
        cells = [cell_text(feature.properties.get(name)) for name in names]
        yield Row(feature.number, cells + [feature.id or ""] * has_ids, *_point(feature))


def _point(feature: Feature) -> tuple[tuple[float, float] | None, str | None]:
    if feature.geometry is None:
        return None, feature.problem
    longitudes, latitudes = zip(*(each[:2] for each in positions_in(feature.geometry)), strict=True)
    (south, north), (west, east) = ((min(axis), max(axis)) for axis in (latitudes, longitudes))
    if max(north - south, east - west) > _WIDEST_SHAPE_DEGREES:
        return None, "Its shape is too large to stand for one point."
    return ((south + north) / 2, (west + east) / 2), None
