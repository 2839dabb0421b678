"""Which centre answers for a place."""

from typing import NamedTuple

from chalicelib.core.errors import InvalidError
from chalicelib.demands.centre import CentreListing
from chalicelib.demands.demand import Demand, Neighbour
from chalicelib.formats.coordinates import Position
from chalicelib.places.lookup import look_up


class OutsideError(InvalidError):
    code = "outside_jurisdiction"


class PlaceNeededError(InvalidError):
    code = "place_needed"


class Destination(NamedTuple):
    organisation_id: str
    sector: str = ""
    neighbours: tuple[Neighbour, ...] = ()


def destination_of(position: Position, accuracy_metres: float | None) -> Destination | None:
    """A brigade's own areas do not count, since it has nobody to answer a citizen."""
    centres = CentreListing.ids_taking_demands()
    if not centres:
        return None
    found = look_up(position.latitude, position.longitude, accuracy_metres or 0, among=centres)
    # A rough fix just outside a border may well be inside it.
    sectors = [each for each in (found.sector, *found.neighbours) if each]
    if not sectors:
        return None
    others = (Neighbour(organisation_id=s.organisation_id, sector=s.name) for s in sectors[1:])
    return Destination(sectors[0].organisation_id, sectors[0].name, tuple(others))


def place_within(demand: Demand, destination: Destination | None) -> None:
    """For a demand whose centre is settled. If another answers for the place, it is named first."""
    if destination is None:
        return
    first = Neighbour(organisation_id=destination.organisation_id, sector=destination.sector)
    everyone = [first, *destination.neighbours]
    own = next((each for each in everyone if each.organisation_id == demand.organisation_id), None)
    demand.sector = own.sector if own else ""
    demand.neighbours = [each for each in everyone if each is not own]
