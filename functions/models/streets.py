"""Found places and the imported streets, as the API shows them."""

from datetime import datetime
from typing import Literal

from chalicelib.places.boundary_sets import Bounds
from chalicelib.places.streets.found import PlaceDoubt, PlaceKind, PlaceSource
from chalicelib.places.streets.keeping import StreetCounts
from functions.models.common import Output


class FoundOut(Output):
    """`doubt` says why it is not exact. Where a house number or kilometre is not on the map, the
    label keeps the one asked for, and `placed_at` names the one whose position stands in for it.
    """

    label: str
    kind: PlaceKind
    latitude: float
    longitude: float
    is_exact: bool
    source: PlaceSource
    doubt: PlaceDoubt | None
    placed_at: str | None


class SuggestedAddressOut(Output):
    """`found` is null where nothing with a name is near."""

    found: FoundOut | None


class StreetPlanOut(Output):
    """`bounds` are west, south, east and north."""

    name: str
    counts: StreetCounts
    bounds: Bounds
    credit: str
    imported_at: datetime
    imported_by: str


class StreetsOut(Output):
    """`plan` is null until streets are imported."""

    plan: StreetPlanOut | None


class StreetLineOut(Output):
    """Each point is a latitude and a longitude."""

    name: str
    rank: Literal["main", "through", "local", "track"]
    points: list[tuple[float, float]]


class StreetLinesOut(Output):
    """A map that draws the lines must show `credit`."""

    has_streets: bool
    credit: str
    lines: list[StreetLineOut]
