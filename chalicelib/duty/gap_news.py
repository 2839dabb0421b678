"""The rule for which gaps are news to a chief."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from chalicelib.duty.cover import Gap

# A known gap that grows by less is still the same gap.
LEAST_GROWTH = timedelta(hours=1)


class Told(NamedTuple):
    """In seconds since 1970, since one record holds those of every unit."""

    start: int
    end: int
    is_endless: bool
    """It ran on beyond the days that were looked at."""

    @classmethod
    def of(cls, gap: Gap, horizon: datetime) -> "Told":
        return cls(int(gap.start.timestamp()), int(gap.end.timestamp()), gap.end >= horizon)


def still_open(told: list[Told], gap: Gap, horizon: datetime) -> list[Told]:
    """The parts of a gap that were told of. Once a gap is filled, it is thus forgotten."""
    whole = Told.of(gap, horizon)

    def overlaps() -> Iterator[Told]:
        for each in told:
            if each.start < whole.end and whole.start < each.end:
                end = whole.end if each.is_endless else min(each.end, whole.end)
                yield Told(max(each.start, whole.start), end, whole.is_endless and end == whole.end)

    return list(overlaps())


def is_news(gap: Gap, known: list[Told]) -> bool:
    known_for = timedelta(seconds=sum(each.end - each.start for each in known))
    return not known or gap.end - gap.start - known_for >= LEAST_GROWTH
