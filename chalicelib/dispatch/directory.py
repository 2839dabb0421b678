"""The organisations that can be asked for help, those that fit a place first."""

from dataclasses import dataclass

from chalicelib.accounts.organisations import oldest_organisations
from chalicelib.demands.centre import CentreListing
from chalicelib.demands.services import Service, ServiceListing, sector_among, services_for
from chalicelib.demands.topics import Topic
from chalicelib.formats.coordinates import Position

_MOST_LISTED = 1000


@dataclass(frozen=True)
class Helper:
    id: str
    name: str
    service: Service
    is_own: bool
    answers_for_place: bool
    fits_topic: bool


def helpers_for(own_id: str, position: Position | None, topic: Topic | None) -> list[Helper]:
    stored, names = (
        ServiceListing.by_id(),
        {o.id: o.name for o in oldest_organisations(_MOST_LISTED)},
    )
    # A centre is no fire brigade, unless its handbook says so.
    centres = {
        each.id for each in CentreListing.everyone() if each.takes_demands or each.interprets
    }
    listed = (each for each in names if each in stored or each == own_id or each not in centres)
    listings = [stored.get(each) or ServiceListing(id=each) for each in listed]
    listings = [each for each in listings if each.takes_help_requests or each.id == own_id]
    services = [each for each in listings if each.id in stored or each.id not in centres]
    kinds = ([each for each in services if each.service is kind] for kind in Service)
    sectors = [sector_among(position, each) for each in kinds] if position else []
    responsible = {each.organisation_id for each in sectors if each}
    helpers = [
        Helper(
            id=each.id,
            name=names[each.id],
            service=each.service,
            is_own=each.id == own_id,
            answers_for_place=each.id in responsible,
            fits_topic=each.service in services_for(topic),
        )
        for each in listings
    ]
    return sorted(
        helpers, key=lambda h: (not h.answers_for_place, not h.fits_topic, h.name.casefold())
    )
