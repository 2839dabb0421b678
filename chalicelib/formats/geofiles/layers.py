"""What every kind of map file is first read into."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.core.text import clip, one_line

Geometry = dict[str, Any]

MAX_POSITIONS = 8_000_000
MAX_FEATURES = 500_000


@dataclass(slots=True)
class Feature:
    number: int
    """Its place in the file, from 1."""
    id: str | None
    properties: dict[str, object]
    geometry: Geometry | None
    """A GeoJSON mapping in WGS 84, longitude first. None goes with a `problem`."""
    problem: str = ""


@dataclass
class Contents:
    """Features whose coordinates are still in the file's own system."""

    features: list[Feature]
    crs: str | None = None
    """As the file states it: a code or WKT."""
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Layer:
    name: str
    areas: int
    points: int
    read: Callable[[], Contents]
    is_whole: bool = False
    """It holds all the file's other layers, which are folders that may also be read alone."""


@dataclass(frozen=True)
class Spelling:
    """What the user knows of a file's character set."""

    encoding: str | None = None
    country: str | None = None
    """Its code pages are tried first when the file has to be guessed at."""


class ShapeError(Exception):
    """One feature's geometry cannot be read. The message is shown beside its number."""


def check_size(*, features: int = 0, positions: int = 0) -> None:
    if features > MAX_FEATURES:
        raise TooLargeError(f"The file holds more than {MAX_FEATURES:,} features.")
    if positions > MAX_POSITIONS:
        raise TooLargeError(
            f"The file holds more than {MAX_POSITIONS:,} positions. Simplify or split it."
        )


def choose_layer(layers: list[Layer], wanted: str | None, *, for_points: bool) -> Layer:
    if not wanted:
        return max(
            layers,
            key=lambda each: (each.points, each.areas) if for_points else (each.areas, each.points),
        )
    exact = [each for each in layers if each.name == wanted]
    alike = [each for each in layers if each.name.casefold() == wanted.strip().casefold()]
    if found := exact or alike:
        return found[0]
    names = listed(each.name for each in layers if each.name)
    known = f"the file has {names}" if names else "the file has no named layers"
    raise InvalidError(f'there is no layer "{wanted}"; {known}', field="layer")


def listed(names: Iterable[str], most: int = 40) -> str:
    every = [clip(one_line(name), 60) for name in names]
    rest = f" and {len(every) - most} more" if len(every) > most else ""
    return ", ".join(every[:most]) + rest
