"""From what the station's clock reads to the moment that is meant."""

from datetime import UTC, datetime, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

MINUTE = timedelta(minutes=1)


def wall_time(moment: datetime, time_zone: str) -> datetime:
    return moment.astimezone(ZoneInfo(time_zone)).replace(tzinfo=None, fold=0)


@lru_cache(maxsize=8192)
def moment_of(wall: datetime, time_zone: str) -> datetime:
    """When the clock first reads this or later.

    A repeated time is thus its first, and a skipped one the moment of the jump. A later reading
    is never an earlier moment, so spans that adjoin on the clock adjoin in fact.
    """
    moment = wall.replace(tzinfo=ZoneInfo(time_zone)).astimezone(UTC)
    while wall_time(moment, time_zone) > wall and wall_time(moment - MINUTE, time_zone) >= wall:
        moment -= MINUTE
    return moment


def wall_time_not_before(moment: datetime, time_zone: str) -> datetime:
    """The second pass of a repeated hour has no reading of its own, so this gives its end."""
    wall = wall_time(moment, time_zone).replace(second=0, microsecond=0)
    while moment_of(wall, time_zone) < moment:
        wall += MINUTE
    return wall
