"""A map file to named, valid areas. shapely and pyproj are loaded on first use."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.core.text import clip
from chalicelib.formats.geofiles import naming
from chalicelib.formats.geofiles.features import read_features
from chalicelib.formats.geofiles.layers import Feature, ShapeError, listed

MAX_AREAS = 50_000
MAX_NAME_CHARACTERS = 200

_EQUAL_AREA_CRS = "EPSG:6933"


@dataclass(frozen=True)
class Area:
    number: int
    name: str
    code: str | None
    geometry: Any
    """A valid shapely Polygon or MultiPolygon in WGS 84, longitude first."""
    area_km2: float


@dataclass(frozen=True)
class Problem:
    number: int
    message: str
    is_skipped: bool


@dataclass
class Boundaries:
    areas: list[Area]
    problems: list[Problem]
    warnings: list[str]
    fields: list[str]
    name_field: str
    layers: list[str]
    layer: str | None


def read_boundaries(
    content: bytes,
    *,
    crs: str | None = None,
    layer: str | None = None,
    name_field: str | None = None,
    encoding: str | None = None,
    country: str | None = None,
) -> Boundaries:
    from chalicelib.formats.geofiles.repair import Surface, surface_of

    file = read_features(content, crs=crs, layer=layer, encoding=encoding, country=country)
    kept: list[tuple[Feature, Surface]] = []
    skipped: list[Feature] = []
    for feature in file.features:
        try:
            if feature.geometry is None:
                raise ShapeError(feature.problem)
            kept.append((feature, surface_of(feature.geometry)))
        except ShapeError as error:
            feature.problem = str(error)
            skipped.append(feature)
        # The lists take eight times the room of the shape that was made of them.
        feature.geometry = None
        if len(kept) > MAX_AREAS:
            raise TooLargeError(f"The file holds more than {MAX_AREAS:,} areas.")
    if not kept:
        cause = f" Feature {skipped[0].number}: {skipped[0].problem}" if skipped else ""
        raise InvalidError(f"The file holds no areas.{cause}")

    features = [feature for feature, _ in kept]
    fields = naming.fields_of(features)
    choice = naming.choose_name_field(features, fields, name_field)
    code_field = naming.choose_code_field(features, fields, choice.field)
    problems = [_skipped(feature, choice.field) for feature in skipped]
    areas = []
    sizes = _square_kilometres([surface.shape for _, surface in kept])
    for (feature, surface), size in zip(kept, sizes, strict=True):
        code = clip(naming.text_of(feature, code_field), MAX_NAME_CHARACTERS) or None
        name = clip(naming.text_of(feature, choice.field), MAX_NAME_CHARACTERS)
        if not name:
            name = f"Area {feature.number}"
            message = f'It has no {choice.field}, and is called "{name}".'
            problems.append(Problem(feature.number, message, is_skipped=False))
        if surface.repairs:
            message = f"{name} was repaired: {'; '.join(surface.repairs)}."
            problems.append(Problem(feature.number, message, is_skipped=False))
        areas.append(Area(feature.number, name, code, surface.shape, size))
    problems.sort(key=lambda problem: problem.number)
    warnings = file.warnings + _naming_warnings(choice, areas)
    return Boundaries(areas, problems, warnings, fields, choice.field, file.layers, file.layer)


def _skipped(feature: Feature, name_field: str) -> Problem:
    name = clip(naming.text_of(feature, name_field), MAX_NAME_CHARACTERS)
    message = f"{name}: {feature.problem}" if name else feature.problem
    return Problem(feature.number, message, is_skipped=True)


def _naming_warnings(choice: naming.Choice, areas: list[Area]) -> list[str]:
    warnings = []
    if choice.rivals or not choice.is_sure:
        others = f" They could also come from {listed(choice.rivals, 8)}." if choice.rivals else ""
        warnings.append(f"Names are taken from {choice.field}, as in {areas[0].name}.{others}")
    counts = Counter(area.name for area in areas)
    if shared := [name for name, count in counts.items() if count > 1]:
        warnings.append(f"Areas that share a name are kept apart: {listed(shared, 20)}.")
    return warnings


def _square_kilometres(shapes: list[Any]) -> list[float]:
    import shapely
    from pyproj import Transformer

    flatten = Transformer.from_crs("EPSG:4326", _EQUAL_AREA_CRS, always_xy=True).transform
    # An edge that is straight in degrees bends in the projection.
    flat = (
        shapely.transform(
            shapely.segmentize(shape, 1) if shape.length > 4 else shape, flatten, interleaved=False
        )
        for shape in shapes
    )
    return [shape.area / 1e6 for shape in flat]
