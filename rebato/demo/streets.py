"""An invented street plan around the demo district's stations and incidents."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from chalicelib.formats.streets.plan import (
    METRES_PER_DEGREE,
    Address,
    Landmark,
    Milestone,
    Point,
    Rank,
    Street,
    StreetPlan,
)
from chalicelib.places.streets.keeping import store_streets

_BLOCK_NORTH, _BLOCK_EAST = 0.002, 0.004
# Each village's middle, its streets from south to north, and those from west to east.
_VILLAGES: dict[str, tuple[Point, Sequence[str], Sequence[str]]] = {
    "Saku": (
        (59.3009, 24.6680),
        ("Veskitiigi tänav", "Pärnaõie tänav", "Pritsumaja tee", "Koolimäe tänav", "Õunaaia tee"),
        ("Sepikoja tänav", "Turuplatsi tänav", "Vana-Postitee", "Jõekääru tänav", "Sügise põik"),
    ),
    "Harjutuse küla": (
        (59.3103, 24.6520),
        ("Heinaküüni tee", "Kellatorni tee", "Karjamaa tee"),
        ("Tuuliku tee", "Allikaoja tee", "Rukkilille tee"),
    ),
    "Metsanurga": (
        (59.2237, 24.7047),
        ("Käbi tee", "Metsavahi tee", "Mustika tee"),
        ("Saeveski tee", "Rabaääre tee", "Põdraraja tee"),
    ),
}
# Where the sample order sends the crew.
_BARN = Address("Kellatorni tee", "7", (59.3105, 24.65025), ("Harjutuse küla",))
_AROUND = "Saku vald", "Harju maakond"
_HIGHWAY = "Harjutuse maantee", "11990"
_LANDMARKS = (
    Landmark("Saku fire station", (59.3012, 24.6683), ("Saku",)),
    Landmark("Koolimäe school", (59.3033, 24.6705), ("Saku",)),
    Landmark("Pärnaõie care home", (59.2985, 24.6655), ("Saku",)),
    Landmark("Turuplatsi market", (59.3019, 24.6646), ("Saku",)),
    Landmark("Bell tower", (59.3107, 24.6527), ("Harjutuse küla",)),
    Landmark("Metsanurga fire station", (59.2240, 24.7050), ("Metsanurga",)),
    Landmark("Metsanurga sawmill", (59.2225, 24.7000), ("Metsanurga",)),
)


def add_streets(organisation_id: str) -> None:
    """Call it where the installation's runtime is in use."""
    plan = StreetPlan(landmarks=list(_LANDMARKS), addresses=[_BARN], credit="Invented streets")
    for town, (middle, eastwards, northwards) in _VILLAGES.items():
        plan.landmarks.append(Landmark(town, middle, (town,), is_settlement=True))
        rows = [[_corner(town, y, x) for x in _steps(northwards)] for y in _steps(eastwards)]
        columns = [list(column) for column in zip(*rows, strict=True)]
        for name, line in zip((*eastwards, *northwards), (*rows, *columns), strict=True):
            plan.streets.append(Street(name, line, (town,)))
            plan.addresses += (h for h in _houses(name, line, town) if h[:2] != _BARN[:2])
    _add_highway(plan)
    plan.addresses = [each._replace(towns=each.towns + _AROUND) for each in plan.addresses]
    store_streets(organisation_id, plan, "Invented streets", "Demo")


def _steps(names: Sequence[str]) -> range:
    return range(-(len(names) // 2), len(names) // 2 + 1)


def _corner(town: str, north: int, east: int) -> Point:
    latitude, longitude = _VILLAGES[town][0]
    return latitude + north * _BLOCK_NORTH, longitude + east * _BLOCK_EAST


def _houses(street: str, line: Sequence[Point], town: str) -> Iterator[Address]:
    """Five pairs to a block, with the odd numbers on the left."""
    number = 0
    for start, end in pairwise(line):
        left = (0.0002, 0.0) if start[0] == end[0] else (0.0, -0.0004)
        for share in (0.14, 0.28, 0.42, 0.56, 0.8):
            y, x = _between(start, end, share)
            for side in (1, -1):
                number += 1
                yield Address(
                    street, str(number), (y + side * left[0], x + side * left[1]), (town,)
                )


def _add_highway(plan: StreetPlan) -> None:
    stretches = {
        "Harjutuse küla": [(59.335, 24.61), (59.319, 24.638), _corner("Harjutuse küla", 1, -1)],
        "Saku": [_corner("Harjutuse küla", -1, 1), (59.3072, 24.6592), _corner("Saku", 2, -2)],
        "Metsanurga": [
            _corner("Saku", -2, 2),
            (59.281, 24.688),
            (59.256, 24.684),
            _corner("Metsanurga", 1, 0),
        ],
    }
    name, ref = _HIGHWAY
    plan.streets += (Street(name, line, (t,), Rank.MAIN, (ref,)) for t, line in stretches.items())
    driven = 0.0
    for town, line in stretches.items():
        for start, end in pairwise(line):
            east = (end[1] - start[1]) * math.cos(math.radians(start[0]))
            length = math.hypot(end[0] - start[0], east) * METRES_PER_DEGREE / 1000
            for kilometre in range(math.ceil(driven), math.ceil(driven + length)):
                point = _between(start, end, (kilometre - driven) / length)
                plan.milestones += (Milestone(road, kilometre, point, (town,)) for road in _HIGHWAY)
            driven += length
        # The way through the village counts too.
        driven += 1


def _between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share
