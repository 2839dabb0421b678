"""What kind of help each organisation gives, and which of them fit a demand."""

from enum import StrEnum

from chalicelib.core.records import Record
from chalicelib.core.store import Key, Query
from chalicelib.demands.topics import Topic
from chalicelib.formats.coordinates import Position
from chalicelib.places.lookup import look_up
from chalicelib.places.sector import Sector

_DIRECTORY = "SERVICES"


class Service(StrEnum):
    FIRE = "fire"
    POLICE = "police"
    AMBULANCE = "ambulance"
    CIVIL_PROTECTION = "civil_protection"


# By topic, else by its group.
_NEEDED: dict[str, tuple[Service, ...]] = {
    Topic.HEALTH: (Service.AMBULANCE,),
    Topic.FIRE: (Service.FIRE,),
    Topic.ACCIDENT: (Service.FIRE, Service.AMBULANCE),
    Topic.TRAFFIC: (Service.FIRE, Service.AMBULANCE, Service.POLICE),
    Topic.CRIME: (Service.POLICE,),
    Topic.LOST: (Service.POLICE,),
    Topic.FLOOD: (Service.CIVIL_PROTECTION, Service.FIRE),
    Topic.STORM: (Service.CIVIL_PROTECTION, Service.FIRE),
}


def services_for(topic: Topic | None) -> tuple[Service, ...]:
    """The leading one first."""
    return _NEEDED.get(topic) or _NEEDED.get(topic.group, ()) if topic else ()


class ServiceListing(Record):
    """What other organisations may know of one. Until it says otherwise, it is a fire brigade."""

    KIND = "service listing"

    id: str
    service: Service = Service.FIRE
    takes_demands_directly: bool = False
    takes_help_requests: bool = True

    def key(self) -> Key:
        return Key(_DIRECTORY, self.id)

    @classmethod
    def of(cls, organisation_id: str) -> "ServiceListing":
        blank = cls(id=organisation_id)
        return cls.find(blank.key()) or blank

    @classmethod
    def by_id(cls) -> dict[str, "ServiceListing"]:
        return {each.id: each for each in cls.find_all(Query(_DIRECTORY))}

    @classmethod
    def direct(cls) -> list["ServiceListing"]:
        return [each for each in cls.by_id().values() if each.takes_demands_directly]


def sector_among(position: Position, listings: list[ServiceListing]) -> Sector | None:
    ids = frozenset(each.id for each in listings)
    return look_up(position.latitude, position.longitude, among=ids).sector if ids else None


def fitting(
    position: Position | None, topic: Topic | None, among: list[ServiceListing]
) -> list[Sector]:
    """For each service that the topic needs, the one that answers for the place."""
    if position is None:
        return []
    kinds = ([each for each in among if each.service is kind] for kind in services_for(topic))
    return list(filter(None, (sector_among(position, each) for each in kinds)))
