"""What a source's area says about a position: it fits, it fits once put right, or it is far off."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import product
from typing import NamedTuple

from pydantic import BaseModel, Field

from chalicelib.formats.caveats import Caveat
from chalicelib.formats.coordinates import Position

MARGIN_KM = 150
"""Beyond an area's radius, because brigades help their neighbours."""
_INHABITED_SOUTH, _INHABITED_NORTH = -60, 72


class Area(BaseModel):
    """Where a source's incidents happen."""

    latitude: float = Field(ge=-90, le=90)
    longitude: float = Field(ge=-180, le=180)
    radius_km: float = Field(default=100, ge=0, le=20_000)

    def km_to(self, position: Position) -> float:
        return Position(latitude=self.latitude, longitude=self.longitude).metres_to(position) / 1000

    def is_far_outside(self, position: Position) -> bool:
        return self.km_to(position) > self.radius_km + MARGIN_KM


@dataclass(frozen=True)
class Ground:
    """What is known of a source before its message is read."""

    crs: str | None = None
    area: Area | None = None


class Sign(Enum):
    STATED = auto()
    OMITTED = auto()
    AMBIGUOUS = auto()
    """Such as O, which is east in German and west in Spanish."""


class Angle(NamedTuple):
    degrees: float
    sign: Sign

    @classmethod
    def of(cls, degrees: float) -> "Angle":
        return cls(degrees, Sign.STATED if degrees < 0 else Sign.OMITTED)


class Verdict(NamedTuple):
    position: Position | None
    warnings: tuple[Caveat, ...] = ()
    is_trusted: bool = True


NOWHERE = Verdict(None)


def settle_pair(
    latitude: Angle, longitude: Angle, area: Area | None, *, is_order_stated: bool = False
) -> Verdict:
    """The pair as written if that fits, or else its least changed arrangement that does."""
    arrangements = list(_arrangements(latitude, longitude))
    if not arrangements:
        return NOWHERE
    written, warnings = arrangements[0]
    if area is not None:
        near = [each for each in arrangements if not area.is_far_outside(each[0])]
        if not near:
            return Verdict(written, (*warnings, Caveat.FAR_OUTSIDE), is_trusted=False)
        return Verdict(*min(near, key=lambda each: (len(each[1]), area.km_to(each[0]))))
    is_inhabited = _INHABITED_SOUTH <= written.latitude <= _INHABITED_NORTH
    if Sign.AMBIGUOUS in (latitude.sign, longitude.sign) or not (is_inhabited or is_order_stated):
        return Verdict(written, (*warnings, Caveat.ORDER_IN_DOUBT), is_trusted=False)
    return Verdict(written, warnings)


def settle_readings(readings: Sequence[Position | None], area: Area | None) -> Verdict:
    """The first reading that fits the area."""
    positions = [position for position in readings if position]
    if not positions:
        return NOWHERE
    for position in positions:
        if area is None or not area.is_far_outside(position):
            return Verdict(position)
    return Verdict(positions[0], (Caveat.FAR_OUTSIDE,), is_trusted=False)


def _arrangements(first: Angle, second: Angle) -> Iterator[tuple[Position, tuple[Caveat, ...]]]:
    orders = ((first, second, ()), (second, first, (Caveat.SWAPPED,)))
    for latitude, longitude, swapped in orders:
        for (north, one), (east, other) in product(_signs(latitude), _signs(longitude)):
            if position := Position.of(north, east):
                yield position, (*swapped, *(one or other))


def _signs(angle: Angle) -> Iterator[tuple[float, tuple[Caveat, ...]]]:
    yield angle.degrees, ()
    if angle.sign is not Sign.STATED:
        yield -angle.degrees, (Caveat.SIGN_ADDED,) if angle.sign is Sign.OMITTED else ()
