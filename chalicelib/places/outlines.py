"""Areas simplified until a browser can fetch and draw them all at once. Never for lookups."""

import math
from collections.abc import Sequence
from typing import Any

from pydantic import BaseModel

from chalicelib.formats.geofiles.boundaries import Area

MAX_OUTLINE_BYTES = 2_800_000

_POSITION_BYTES = 18
_ATTEMPTS = 12
# About a metre.
_FINEST_DEGREES = 0.00001

Ring = list[tuple[float, float]]


class Outline(BaseModel):
    name: str
    code: str | None
    area_km2: float
    polygons: list[list[Ring]]
    """Each is a shell and then its holes, in [latitude, longitude], as Leaflet takes them."""


class Outlines(BaseModel):
    areas: list[Outline]
    """Largest first, so that the small ones are drawn on top."""
    omitted: int
    """How many of the smallest did not fit."""


def draw_outlines(areas: Sequence[Area]) -> bytes:
    import shapely

    ordered = sorted(areas, key=lambda area: -area.area_km2)
    shapes = [area.geometry for area in ordered]
    labels = sum(60 + len(f"{area.name}{area.code}".encode()) for area in ordered)
    allowed = max(8 * len(ordered), (MAX_OUTLINE_BYTES - labels) // _POSITION_BYTES)
    tolerance = _FINEST_DEGREES
    for _ in range(_ATTEMPTS):
        if shapely.get_num_coordinates(shapes).sum() <= allowed:
            break
        tolerance *= 2.5
        simpler = shapely.simplify(shapes, tolerance, preserve_topology=False)
        # What is smaller than the tolerance would vanish, and stays as a box instead.
        boxes = shapely.oriented_envelope
        shapes = [
            boxes(old) if new.is_empty else new for old, new in zip(shapes, simpler, strict=True)
        ]
    decimals = min(5, max(3, 1 - math.floor(math.log10(tolerance))))
    drawn, room = [], MAX_OUTLINE_BYTES
    for area, shape in zip(ordered, shapes, strict=True):
        size = round(area.area_km2, 3)
        outline = Outline(
            name=area.name, code=area.code, area_km2=size, polygons=_rings(shape, decimals)
        )
        room -= len(outline.model_dump_json().encode()) + 1
        if room < 0:
            break
        drawn.append(outline)
    return Outlines(areas=drawn, omitted=len(ordered) - len(drawn)).model_dump_json().encode()


def _rings(shape: Any, decimals: int) -> list[list[Ring]]:
    import shapely

    # Leaflet closes a ring itself.
    return [
        [
            shapely.get_coordinates(ring)[:-1, ::-1].round(decimals).tolist()
            for ring in shapely.get_rings(polygon)
        ]
        for polygon in shapely.get_parts(shape)
    ]
