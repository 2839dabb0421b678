"""A district's streets and what stands along them, as plain values."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

Point = tuple[float, float]
"""Latitude and longitude."""
Towns = tuple[str, ...]
"""The town to show, and then whatever else may be typed for it: district, county, postcode."""

METRES_PER_DEGREE = 111_195


class Rank(IntEnum):
    MAIN = 0
    THROUGH = 1
    LOCAL = 2
    TRACK = 3


class Street(NamedTuple):
    """A stretch of road. Two of them cross where they share a point."""

    name: str
    line: Sequence[Point]
    towns: Towns = ()
    rank: Rank = Rank.LOCAL
    refs: tuple[str, ...] = ()
    """Its road numbers, such as A-5."""
    is_roundabout: bool = False


class Address(NamedTuple):
    street: str
    number: str
    point: Point
    towns: Towns = ()


class Landmark(NamedTuple):
    name: str
    point: Point
    towns: Towns = ()
    is_settlement: bool = False


class Milestone(NamedTuple):
    road: str
    kilometre: float
    point: Point
    towns: Towns = ()


@dataclass
class StreetPlan:
    streets: list[Street] = field(default_factory=list)
    addresses: list[Address] = field(default_factory=list)
    landmarks: list[Landmark] = field(default_factory=list)
    milestones: list[Milestone] = field(default_factory=list)
    aliases: set[tuple[str, str]] = field(default_factory=set)
    """A name, and another by which it is known."""
    credit: str = ""
    """What a map that shows these must say."""
