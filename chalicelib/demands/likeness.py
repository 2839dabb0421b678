"""Demands that are probably about one incident."""

from collections.abc import Sequence
from datetime import timedelta
from itertools import islice

from chalicelib.demands.demand import Demand
from chalicelib.demands.topics import Topic

WITHIN = timedelta(minutes=15)

_NEAR_METRES = 300
_MOST_ALLOWED_FOR_ACCURACY_METRES = 700
_MOST_NAMED = 5
# No two points that are this many degrees of latitude apart can be near.
_FAR_DEGREES = 0.01


def is_alike(one: Demand, other: Demand) -> bool:
    here, there = one.scene.position, other.scene.position
    if not (here and there) or abs(here.latitude - there.latitude) > _FAR_DEGREES:
        return False
    if abs(one.created_at - other.created_at) > WITHIN or not _may_be_one(one.topic, other.topic):
        return False
    doubt = (one.scene.accuracy_metres or 0) + (other.scene.accuracy_metres or 0)
    return here.metres_to(there) <= _NEAR_METRES + min(doubt, _MOST_ALLOWED_FOR_ACCURACY_METRES)


def _may_be_one(one: Topic | None, other: Topic | None) -> bool:
    return one is None or other is None or one.group == other.group


def alike(demand: Demand, others: Sequence[Demand]) -> list[Demand]:
    found = (each for each in others if each.id != demand.id and is_alike(demand, each))
    return list(islice(found, _MOST_NAMED))
