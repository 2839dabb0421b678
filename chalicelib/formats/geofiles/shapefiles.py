"""A Shapefile in a zip archive: shapes in the .shp, and the rest in files of the same name."""

import io
import struct
import warnings
import zipfile
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import Any

import shapefile

from chalicelib.core.errors import InvalidError
from chalicelib.formats.decoding import decode
from chalicelib.formats.geofiles.dbf import DAMAGE, read_table
from chalicelib.formats.geofiles.geometries import feature_of
from chalicelib.formats.geofiles.layers import Contents, Layer, ShapeError, Spelling, check_size

_HEADER_BYTES = 100
_POSITION_BYTES_WITH_Z_AND_M = 32
_POLYGONS = (shapefile.POLYGON, shapefile.POLYGONZ, shapefile.POLYGONM)
_LINES = (shapefile.POLYLINE, shapefile.POLYLINEZ, shapefile.POLYLINEM)

Parts = dict[str, zipfile.ZipInfo]
"""The files that share one name, by their ending in lower case."""


def shapefile_layer(archive: zipfile.ZipFile, name: str, parts: Parts, spelling: Spelling) -> Layer:
    """Counted from the headers, so that only the layer that is chosen has to be read."""
    with archive.open(parts["shp"]) as file:
        kind = int.from_bytes(file.read(_HEADER_BYTES)[32:36], "little")
    count = 1
    if "shx" in parts:
        count = max(0, parts["shx"].file_size - _HEADER_BYTES) // 8
    elif "dbf" in parts:
        with archive.open(parts["dbf"]) as file:
            count = int.from_bytes(file.read(8)[4:], "little")
    areas, points = count * (kind in _POLYGONS), count * (kind not in (*_POLYGONS, *_LINES))
    return Layer(name, areas, points, partial(_read, archive, name, parts, spelling))


def _read(archive: zipfile.ZipFile, name: str, parts: Parts, spelling: Spelling) -> Contents:
    check_size(positions=parts["shp"].file_size // _POSITION_BYTES_WITH_Z_AND_M)
    contents = Contents([], _text(archive, parts.get("prj")))
    if contents.crs is None:
        contents.warnings.append(
            f"{name}.prj is missing, so the file does not state its projection."
        )
    rows = None
    # pyshp warns on standard error of oddities that it reads past.
    with warnings.catch_warnings(action="ignore"), io.BytesIO(archive.read(parts["shp"])) as shp:
        if "dbf" in parts:
            with archive.open(parts["dbf"]) as dbf:
                rows, remarks = read_table(dbf, name, _text(archive, parts.get("cpg")), spelling)
            contents.warnings += remarks
        else:
            contents.warnings.append(f"{name}.dbf is missing, so the shapes have no properties.")
        shx = archive.read(parts["shx"]) if "shx" in parts else b""
        reader, places = _open(shp, shx, name, None if rows is None else len(rows))
        for index, place in enumerate(places):
            row = {} if rows is None else rows[index]
            if row is not None:
                geometry = partial(_geometry, reader, index, place)
                contents.features.append(feature_of(index + 1, None, row, geometry))
    return contents


def _text(archive: zipfile.ZipFile, entry: zipfile.ZipInfo | None) -> str | None:
    if entry is None:
        return None
    with archive.open(entry) as file:
        return decode(file.read(64 * 1024)).text.strip("\x00 \t\r\n") or None


def _open(
    shp: io.BytesIO, shx: bytes, name: str, rows: int | None
) -> tuple[Any, list[tuple[int, int]]]:
    """The reader, and each shape's offset and length."""
    try:
        reader = shapefile.ShpReader(shp)
        # After editing, the .shp may hold dead shapes that only the index knows to pass over.
        places = list(_indexed(shx))
        if not places or rows not in (None, len(places)):
            places = list(_walked(shp))
    except DAMAGE:
        raise InvalidError(f"{name}.shp is damaged, or is not a Shapefile.") from None
    if rows not in (None, len(places)):
        raise InvalidError(
            f"{name}.shp has {len(places)} shapes but {name}.dbf has {rows} rows, "
            "so they cannot be matched. Export the layer again."
        )
    check_size(features=len(places), positions=sum(max(0, size) for _, size in places) // 32)
    return reader, places


def _indexed(shx: bytes) -> Iterator[tuple[int, int]]:
    body = shx[_HEADER_BYTES:]
    check_size(features=len(body) // 8)
    for offset, length in struct.iter_unpack(">2i", body[: len(body) // 8 * 8]):
        yield 2 * offset, 2 * length


def _walked(shp: io.BytesIO) -> Iterator[tuple[int, int]]:
    offset, count = shp.seek(_HEADER_BYTES), 0
    while (length := 2 * int.from_bytes(shp.read(8)[4:], "big")) > 0:
        yield offset, length
        check_size(features=(count := count + 1))
        offset = shp.seek(offset + 8 + length)


def _geometry(reader: Any, index: int, place: tuple[int, int]) -> object:
    try:
        shape = reader.shape(index, *place)
        if shape.shapeType == shapefile.NULL:
            return None
        if shape.shapeType in _POLYGONS:
            return _polygons(shape)
        return shape.__geo_interface__
    except shapefile.GeoJSON_Error:
        raise ShapeError("Its kind of shape is not a point, a line or an area.") from None
    except DAMAGE:
        raise ShapeError("Its shape is damaged or cut short.") from None


def _polygons(shape: Any) -> object:
    ends = pairwise([*shape.parts, len(shape.points)])
    rings = [[point[:2] for point in shape.points[start:end]] for start, end in ends]
    whole = [ring for ring in rings if len(ring) > 3]
    # A ring's direction tells a shell from a hole, and some programs have both the wrong way.
    largest = max(whole, key=lambda ring: abs(shapefile.signed_area(ring)), default=None)
    if largest and not shapefile.is_cw(largest):
        whole = [ring[::-1] for ring in whole]
    try:
        polygons = shapefile.organize_polygon_rings(whole) if whole else []
    except shapefile.RingSamplingError:
        polygons = [whole]
    polygons += [[ring] for ring in rings if len(ring) <= 3]
    if len(polygons) == 1:
        return {"type": "Polygon", "coordinates": polygons[0]}
    return {"type": "MultiPolygon", "coordinates": polygons}
