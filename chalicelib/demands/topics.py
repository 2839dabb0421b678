"""What happened, as the help app's two levels of pictograms say it."""

from enum import StrEnum

from chalicelib.incidents.states import Priority

__all__ = ["Priority", "Topic", "priority_of"]


class Topic(StrEnum):
    """A group, or `group.detail`."""

    HEALTH = "health"
    UNCONSCIOUS = "health.unconscious"
    BREATHING = "health.breathing"
    CHEST_PAIN = "health.chest_pain"
    BLEEDING = "health.bleeding"
    FALL = "health.fall"
    BIRTH = "health.birth"
    FIRE = "fire"
    BUILDING_FIRE = "fire.building"
    VEHICLE_FIRE = "fire.vehicle"
    WILDFIRE = "fire.forest"
    GAS = "fire.gas"
    ACCIDENT = "accident"
    TRAFFIC = "accident.traffic"
    DROWNING = "accident.water"
    TRAPPED = "accident.trapped"
    CRIME = "crime"
    ATTACK = "crime.attack"
    ABUSE = "crime.abuse"
    THEFT = "crime.theft"
    OTHER = "other"
    LOST = "other.lost"
    FLOOD = "other.flood"
    STORM = "other.storm"

    @property
    def group(self) -> str:
        return self.partition(".")[0]


# Nothing starts low: a pictogram is too little to put someone behind others.
_LIFE_AT_STAKE = {
    Topic.UNCONSCIOUS,
    Topic.BREATHING,
    Topic.CHEST_PAIN,
    Topic.BLEEDING,
    Topic.BUILDING_FIRE,
    Topic.DROWNING,
    Topic.ATTACK,
    Topic.ABUSE,
}


def priority_of(topic: Topic | None) -> Priority:
    return Priority.HIGH if topic in _LIFE_AT_STAKE else Priority.NORMAL
