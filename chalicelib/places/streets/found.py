"""A place that a search found, and how far it can be trusted."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from chalicelib.formats.coordinates import Position

PlaceKind = Literal["address", "street", "crossing", "place", "town", "kilometre", "coordinates"]
PlaceSource = Literal["streets", "coordinates", "geocoder"]


class PlaceDoubt(StrEnum):
    SPELLING = "spelling"
    WORDS_IGNORED = "words_ignored"
    NUMBER_UNKNOWN = "number_unknown"
    BETWEEN_MILESTONES = "between_milestones"
    KILOMETRE_UNKNOWN = "kilometre_unknown"
    NEARBY = "nearby"
    COORDINATES = "coordinates"
    OUTSIDE = "outside"


@dataclass(frozen=True)
class Found:
    label: str
    kind: PlaceKind
    latitude: float
    longitude: float
    source: PlaceSource = "streets"
    doubt: PlaceDoubt | None = None
    placed_at: str | None = None
    """The house number or milestone that stands in for one that is not on the map."""

    @property
    def is_exact(self) -> bool:
        return self.doubt is None

    @property
    def position(self) -> Position:
        return Position(latitude=self.latitude, longitude=self.longitude)
