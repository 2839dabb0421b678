"""A boundary set's files: an index, a few chunks of shapes in WKB, and outlines for a map.

A lookup reads the index, and then only the chunks of the areas whose bounds hold its point.
"""

import hashlib
import json
import math
from collections.abc import Sequence
from typing import Literal

from pydantic import BaseModel

from chalicelib.core.runtime import runtime
from chalicelib.formats.geofiles.boundaries import Area
from chalicelib.places.boundary_sets import Bounds

PREFIX = "boundaries/"
INDEX = "index.json"
OUTLINES = "outlines.json"

# Few enough to write side by side in one go, and small enough to fetch for one point.
_MOST_CHUNKS = 36
_SMALLEST_CHUNK_BYTES = 128 * 1024


class Index(BaseModel):
    """One column for each fact, with a place in it for each area."""

    format: Literal[1] = 1
    names: list[str] = []
    codes: list[str | None] = []
    sizes_km2: list[float] = []
    bounds: list[float] = []
    """Four to an area."""
    extents: list[int] = []
    """Three to an area: its chunk, and where it starts and ends there."""


def file_name(folder: str, part: str | int) -> str:
    return f"{PREFIX}{folder}/{part if isinstance(part, str) else f'{part}.wkb'}"


def read_part(folder: str, part: str | int) -> bytes:
    return runtime().files.get(file_name(folder, part))


def digest_of(areas: Sequence[Area]) -> str:
    each = sorted(
        hashlib.sha256(json.dumps([area.name, area.code]).encode() + area.geometry.wkb).digest()
        for area in areas
    )
    return hashlib.sha256(b"".join(each)).hexdigest()


def bounds_of(areas: Sequence[Area]) -> Bounds:
    import shapely

    west, south, east, north = shapely.total_bounds([area.geometry for area in areas]).tolist()
    return west, south, east, north


def pack(areas: Sequence[Area]) -> tuple[bytes, list[bytes]]:
    """The index and the chunks. Areas that lie close together share a chunk."""
    import shapely

    geometries = [area.geometry for area in areas]
    shapes, bounds = shapely.to_wkb(geometries).tolist(), shapely.bounds(geometries).tolist()
    total = sum(map(len, shapes))
    chunk_bytes = max(_SMALLEST_CHUNK_BYTES, total / _MOST_CHUNKS)
    index, chunks = Index(), [bytearray()]
    for place in _in_strips(bounds, math.isqrt(int(total / chunk_bytes)) or 1):
        if len(chunks[-1]) > chunk_bytes:
            chunks.append(bytearray())
        start = len(chunks[-1])
        chunks[-1] += shapes[place]
        index.names.append(areas[place].name)
        index.codes.append(areas[place].code)
        index.sizes_km2.append(round(areas[place].area_km2, 6))
        west, south, east, north = (edge * 1e4 for edge in bounds[place])
        # Rounded outwards, which halves the index and loses no point.
        edges = int(west - 2), int(south - 2), int(east + 2), int(north + 2)
        index.bounds.extend(edge / 1e4 for edge in edges)
        index.extents.extend((len(chunks) - 1, start, len(chunks[-1])))
    return index.model_dump_json().encode(), list(map(bytes, chunks))


def _in_strips(bounds: list[list[float]], strips: int) -> list[int]:
    """The areas' places, from west to east in strips and from south to north within each."""
    eastwards = sorted(range(len(bounds)), key=lambda place: bounds[place][0])
    strip = {place: rank * strips // len(bounds) for rank, place in enumerate(eastwards)}
    return sorted(eastwards, key=lambda place: (strip[place], bounds[place][1]))
