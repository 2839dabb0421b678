"""Jurisdictions and lookups, as the API shows them."""

from datetime import datetime

from chalicelib.places.boundary_sets import BoundarySet, Jurisdictions
from chalicelib.places.outlines import Outline
from chalicelib.places.sector import Responsibility, Sector
from functions.models.common import Output


class BoundsOut(Output):
    west: float
    south: float
    east: float
    north: float


class BoundarySetOut(Output):
    id: str
    name: str
    count: int
    area_km2: float
    bounds: BoundsOut
    imported_at: datetime
    imported_by: str

    @classmethod
    def of(cls, stored: BoundarySet) -> "BoundarySetOut":
        west, south, east, north = stored.bounds
        return cls.pick(stored, bounds=BoundsOut(west=west, south=south, east=east, north=north))


class JurisdictionsOut(Output):
    sets: list[BoundarySetOut]
    coastal_metres: int

    @classmethod
    def of(cls, own: Jurisdictions) -> "JurisdictionsOut":
        ordered = sorted(own.sets, key=lambda each: each.name.casefold())
        return cls.pick(own, sets=list(map(BoundarySetOut.of, ordered)))


class OutlinesOut(Output):
    set: BoundarySetOut
    areas: list[Outline]
    """Largest first, so that the small ones are drawn on top."""
    omitted: int
    """How many of the smallest areas did not fit."""


class NeighbourOut(Output):
    jurisdiction: str
    code: str | None
    organisation: str
    organisation_id: str


class LookupOut(Output):
    jurisdiction: str | None
    """The name of the area, or null when nobody answers for the point."""
    code: str | None = None
    organisation: str | None = None
    organisation_id: str | None = None
    metres_outside: int
    """Above 0 when the point fell to the nearest area as coastal water."""
    neighbours: list[NeighbourOut]

    @classmethod
    def of(cls, found: Responsibility, organisation_names: dict[str, str]) -> "LookupOut":
        def named(sector: Sector) -> NeighbourOut:
            organisation = organisation_names[sector.organisation_id]
            return NeighbourOut.pick(sector, jurisdiction=sector.name, organisation=organisation)

        own = named(found.sector).model_dump() if found.sector else {"jurisdiction": None}
        neighbours = list(map(named, found.neighbours))
        return cls(**own, metres_outside=found.metres_outside, neighbours=neighbours)
