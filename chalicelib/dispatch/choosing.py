"""Which units to propose: of those that can roll, the first to arrive."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from chalicelib.accounts.members import Member
from chalicelib.dispatch.run_cards import is_of_type
from chalicelib.places.travel import Travel
from chalicelib.roster.units import Unit


class Obstacle(StrEnum):
    BUSY = "busy"
    UNAVAILABLE = "unavailable"
    NO_DRIVER = "no_driver"
    SHORT_OF_CREW = "short_of_crew"
    CREW_TAKEN = "crew_taken"
    """Its people are on duty, but another unit of their station needs them."""


@dataclass
class Candidate:
    unit: Unit
    on_duty: list[Member]
    turnout_seconds: float
    travel: Travel | None
    """None if either end has no position."""
    is_rolling: bool = False
    """It is on the road with its crew aboard, and is timed from where it is."""
    is_sent: bool = False
    """To this incident."""
    is_pre_alerted: bool = False
    is_proposed: bool = False
    obstacles: list[Obstacle] = field(default_factory=list)

    @property
    def arrival_seconds(self) -> float | None:
        return self.turnout_seconds + self.travel.seconds if self.travel else None

    @property
    def drivers(self) -> list[Member]:
        return list(filter(self.unit.may_be_driven_by, self.on_duty))


def lacking(candidate: Candidate) -> list[Obstacle]:
    needed = candidate.unit.minimum_crew
    lacks = {
        Obstacle.NO_DRIVER: len(candidate.drivers) < needed.drivers,
        Obstacle.SHORT_OF_CREW: len(candidate.on_duty) < needed.people,
    }
    return [each for each, holds in lacks.items() if holds and not candidate.is_rolling]


def can_all_be_crewed(candidates: Sequence[Candidate]) -> bool:
    """Volunteers serve several vehicles, but each can fill only one seat."""
    seats: list[list[str]] = []
    for each in candidates:
        needed = each.unit.minimum_crew
        seats += [[member.id for member in each.drivers]] * needed.drivers
        seats += [[member.id for member in each.on_duty]] * (needed.people - needed.drivers)
    seat_of: dict[str, int] = {}

    def fill(seat: int, asked: set[str]) -> bool:
        """With someone free, or with someone whose own seat another can fill."""
        for member_id in sorted(seats[seat], key=seat_of.__contains__):
            if member_id not in asked:
                asked.add(member_id)
                if member_id not in seat_of or fill(seat_of[member_id], asked):
                    seat_of[member_id] = seat
                    return True
        return False

    return all(fill(seat, set()) for seat in range(len(seats)))


def soonest_first(candidates: Sequence[Candidate]) -> list[Candidate]:
    def arrival(each: Candidate) -> tuple[bool, float]:
        return each.travel is None, each.arrival_seconds or each.turnout_seconds

    return sorted(candidates, key=arrival)


def choose(
    needs: dict[str, int], candidates: list[Candidate], mustering: list[Candidate]
) -> dict[str, int]:
    """Marks the proposed ones, and returns how many of each type are still missing.

    `mustering` are alarmed already, for whatever incident, and have first call on the people.
    """
    missing, crewed = Counter(needs), list(mustering)
    for candidate in sorted(soonest_first(candidates), key=lambda each: not each.is_sent):
        wanted = next((t for t in +missing if is_of_type(candidate.unit.type, t)), None)
        if wanted is None or candidate.obstacles:
            continue
        if not candidate.is_sent and not candidate.is_rolling:
            if not _has_people(candidate, crewed):
                continue
            crewed.append(candidate)
        candidate.is_proposed = not candidate.is_sent
        missing[wanted] -= 1
    for each in candidates:
        is_spare = not (each.is_sent or each.is_proposed or each.is_rolling or each.obstacles)
        if is_spare and not _has_people(each, crewed):
            each.obstacles.append(Obstacle.CREW_TAKEN)
    return dict(missing)


def _has_people(candidate: Candidate, crewed: list[Candidate]) -> bool:
    own = {member.id for member in candidate.on_duty}
    rivals = [each for each in crewed if not own.isdisjoint(m.id for m in each.on_duty)]
    return can_all_be_crewed([*rivals, candidate])
