"""Where streets meet."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from chalicelib.formats.streets.plan import METRES_PER_DEGREE, Point, Street, Towns

# Two dual carriageways meet at four points, which are one crossing.
_ONE_CROSSING_METRES = 120


class Crossing(NamedTuple):
    one: str
    other: str
    point: Point
    towns: Towns


def metres_between(one: Point, other: Point) -> float:
    east = (one[1] - other[1]) * math.cos(math.radians(one[0]))
    return math.hypot(one[0] - other[0], east) * METRES_PER_DEGREE


def crossings_of(streets: Sequence[Street]) -> Iterator[Crossing]:
    meetings: dict[tuple[str, str], list[tuple[Point, list[Street]]]] = defaultdict(list)
    for point, met in _junctions(streets):
        titles = [{street.name, *street.refs} - {""} for street in met]
        for pair in combinations(sorted(set().union(*titles)), 2):
            # A street does not cross its own road number.
            if not any(title.issuperset(pair) for title in titles):
                meetings[pair].append((point, met))
    for (one, other), places in meetings.items():
        left = sorted(places, key=lambda place: place[0])
        while left:
            first, met = left[0]
            close = [p for p, _ in left if metres_between(first, p) <= _ONE_CROSSING_METRES]
            left = [place for place in left if place[0] not in close]
            yield Crossing(one, other, _mean(close), _towns_at(first, met))


def _towns_at(point: Point, met: list[Street]) -> Towns:
    """A stretch has the towns of its middle, so the nearest middle knows best."""
    by_nearness = sorted(met, key=lambda s: metres_between(point, s.line[len(s.line) // 2]))
    return tuple(dict.fromkeys(town for street in by_nearness for town in street.towns))


def _mean(points: Sequence[Point]) -> Point:
    return fmean(point[0] for point in points), fmean(point[1] for point in points)


def _junctions(streets: Sequence[Street]) -> Iterator[tuple[Point, list[Street]]]:
    """A roundabout is one junction, though the streets that lead to it share no point."""
    named = [street for street in streets if street.name or street.refs or street.is_roundabout]
    if not named:
        return
    points: NDArray[Any] = np.concatenate([np.asarray(street.line, float) for street in named])
    owners = np.repeat(np.arange(len(named)), [len(street.line) for street in named])
    _, ids, counts = np.unique(points @ [1, 1j], return_inverse=True, return_counts=True)
    shared = counts[ids] > 1
    meeting: dict[Point, set[int]] = defaultdict(set)
    for (y, x), owner in zip(points[shared].tolist(), owners[shared].tolist(), strict=True):
        meeting[y, x].add(owner)
    rings: dict[int, list[Point]] = defaultdict(list)
    for point, met in meeting.items():
        for owner in met:
            if named[owner].is_roundabout:
                rings[owner].append(point)
    while meeting:
        point, met = meeting.popitem()
        around, waiting = [point], list(met)
        while waiting:
            for each in rings.pop(waiting.pop(), ()):
                if more := meeting.pop(each, None):
                    around.append(each)
                    waiting += more
                    met |= more
        yield _mean(around), [named[owner] for owner in sorted(met)]
