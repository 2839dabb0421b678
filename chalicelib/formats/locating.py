"""The positions in a text, in whatever notation, and the one to send a crew to."""

from dataclasses import dataclass
from typing import NamedTuple

from chalicelib.formats.caveats import Caveat
from chalicelib.formats.coordinates import Position
from chalicelib.formats.notations import (
    british,
    degrees,
    grid_pairs,
    labelled,
    links,
    plus_codes,
    utm,
)
from chalicelib.formats.notations.search import Search, Sighting
from chalicelib.formats.settling import Angle, Area, Ground, Verdict, settle_pair

__all__ = ["Area", "Ground", "Located", "Place", "find_places", "locate", "vet"]

AGREEMENT_METRES = 200
# Each takes its finds out of the text, so the more telling notations come first.
_FINDERS = (
    links.find,
    utm.find,
    british.find,
    labelled.find,
    degrees.find_with_hemispheres,
    degrees.find_bare,
    grid_pairs.find,
    plus_codes.find,
)


@dataclass(frozen=True)
class Place:
    label: str
    """As it was written."""
    position: Position
    warnings: tuple[str, ...] = ()
    is_trusted: bool = True


class Located(NamedTuple):
    position: Position | None
    warnings: list[str]


def find_places(text: str, ground: Ground, *, is_field: bool = False) -> list[Place]:
    """Every position, in the order written. `is_field` says that the text is coordinates."""
    return [
        Place(text[start:end].strip(), verdict.position, verdict.warnings, verdict.is_trusted)
        for start, end, _, verdict in sorted(_sightings(text, ground, is_field=is_field))
        if verdict.position
    ]


def locate(text: str, ground: Ground, *, is_field: bool = False) -> Located:
    """The one position that the text gives. In doubt there is none, and a warning says why."""
    sightings = _sightings(text, ground, is_field=is_field)
    verdicts = [each.verdict for each in sorted(sightings, key=lambda s: (s.notation, s.start))]
    positions = [verdict.position for verdict in verdicts if verdict.position]
    if not positions:
        return Located(None, _warnings(verdicts))
    if any(positions[0].metres_to(other) > AGREEMENT_METRES for other in positions):
        return Located(None, [Caveat.POSITIONS_DISAGREE])
    placed = [verdict for verdict in verdicts if verdict.position]
    is_trusted = all(verdict.is_trusted for verdict in placed)
    return Located(positions[0] if is_trusted else None, _warnings(placed))


def vet(position: Position, ground: Ground) -> Located:
    """As `locate`, for a pair that came as numbers."""
    verdict = settle_pair(Angle.of(position.latitude), Angle.of(position.longitude), ground.area)
    return Located(verdict.position if verdict.is_trusted else None, _warnings([verdict]))


def _sightings(text: str, ground: Ground, *, is_field: bool) -> list[Sighting]:
    search = Search(text, ground, is_field)
    for find in _FINDERS:
        find(search)
    return search.sightings


def _warnings(verdicts: list[Verdict]) -> list[str]:
    return list(dict.fromkeys(warning for verdict in verdicts for warning in verdict.warnings))
