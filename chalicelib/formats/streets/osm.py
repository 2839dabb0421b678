"""An OpenStreetMap extract, read as a street plan."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple, cast

import numpy as np
import shapely

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.formats.streets import osm_tags, towns
from chalicelib.formats.streets.limits import CUT_IT_OUT, MAX_ADDRESSES, MAX_STRETCHES
from chalicelib.formats.streets.osm_file import Extract
from chalicelib.formats.streets.osm_tags import Tags, list_of, text_of
from chalicelib.formats.streets.plan import (
    METRES_PER_DEGREE,
    Address,
    Landmark,
    Milestone,
    Point,
    Rank,
    Street,
    StreetPlan,
    Towns,
)

CREDIT = "© OpenStreetMap contributors"

_KEYS = "name", "addr:housenumber", "addr:housename"
_BY_THE_ROAD_METRES = 60
_NO_STREET = "House numbers that name no street or place"
_NO_SHAPE = "Roads, houses and places whose points are not in the extract"
_NO_KILOMETRE = "Milestones without a kilometre or a road"


@dataclass
class ReadPlan:
    plan: StreetPlan
    skipped: Counter[str]
    """How many objects were left out, by what they are."""


class _Relation(NamedTuple):
    tags: Tags
    way_ids: list[int]


def read_extract(content: bytes) -> ReadPlan:
    return _Reader(Extract(content)).read()


class _Reader:
    def __init__(self, extract: Extract) -> None:
        self._extract, self._plan = extract, StreetPlan(credit=CREDIT)
        self._skipped = Counter[str]()
        self._street_of: dict[tuple[str, int], str] = {}
        self._refs_of: dict[int, tuple[str, ...]] = defaultdict(tuple)
        self._stones: list[tuple[tuple[str, ...], float, Point]] = []
        self._boundaries: list[towns.Boundary] = []
        self._settlements: list[towns.Settlement] = []

    def read(self) -> ReadPlan:
        outlined = [kept for each in self._extract.relations() if (kept := self._relation(each))]
        for node in self._extract.nodes(*_KEYS, "distance", "pk"):
            self._node(_tags(node), (node.lat, node.lon), node.id)
        for way in self._extract.ways_with(*_KEYS, "highway"):
            self._way(way, _tags(way))
        members = self._extract.ways_among({way for each in outlined for way in each.way_ids})
        pieces = {way.id: self._extract.pieces_of(way) for way in members}
        for tags, way_ids in outlined:
            self._outline(tags, [piece for way in way_ids for piece in pieces.get(way, ())])
        if not (self._plan.streets or self._plan.addresses or self._plan.landmarks):
            raise InvalidError(
                "The extract has no streets, addresses or named places with coordinates. "
                "It must hold the ways and their nodes."
            )
        self._place_milestones()
        self._name_towns()
        return ReadPlan(self._plan, self._skipped)

    def _relation(self, relation: Any) -> _Relation | None:
        tags = _tags(relation)
        if tags.get("type") in ("associatedStreet", "street"):
            name = text_of(tags, "name") or text_of(tags, "addr:street")
            self._street_of |= {(each.type, each.ref): name for each in relation.members}
        elif tags.get("route") == "road":
            for way_id in _way_ids(relation):
                self._refs_of[way_id] += list_of(tags, "ref")
        elif _is_town(tags) or "addr:housenumber" in tags or osm_tags.is_landmark(tags):
            return _Relation(tags, _way_ids(relation))
        return None

    def _node(self, tags: Tags, point: Point, node_id: int) -> None:
        if tags.get("highway") != "milestone":
            self._thing(tags, point, self._street_of.get(("n", node_id), ""))
        elif (kilometre := osm_tags.kilometre_of(tags)) is None:
            self._skipped[_NO_KILOMETRE] += 1
        else:
            self._stones.append((list_of(tags, "ref"), kilometre, point))

    def _way(self, way: Any, tags: Tags) -> None:
        rank = osm_tags.rank_of(tags)
        if rank is None and "highway" in tags and "name" not in tags:
            return
        pieces = self._extract.pieces_of(way)
        if rank is None or not pieces:
            self._outline(tags, pieces, self._street_of.get(("w", way.id), ""))
            return
        name = text_of(tags, "name")
        refs = tuple(dict.fromkeys((*list_of(tags, "ref"), *self._refs_of.get(way.id, ()))))
        is_ring = tags.get("junction") in ("roundabout", "circular")
        self._plan.streets += (
            Street(name, cast(Sequence[Point], piece), (), rank, refs, is_ring) for piece in pieces
        )
        if name:
            self._plan.aliases |= osm_tags.aliases_of(tags, name)
        _require_room(self._plan.streets, MAX_STRETCHES, "stretches of road")

    def _outline(self, tags: Tags, pieces: list[Any], street: str = "") -> None:
        if _is_town(tags):
            if pieces and not (shape := towns.enclosed_by(pieces)).is_empty:
                level = tags["admin_level"]
                self._boundaries.append(towns.Boundary(_names(tags), level, shape))
        elif pieces:
            ys, xs = zip(*np.concatenate(pieces).tolist(), strict=True)
            point = (min(ys) + max(ys)) / 2, (min(xs) + max(xs)) / 2
            if len(pieces) == 1 and (ys[0], xs[0]) != (ys[-1], xs[-1]):
                point = ys[len(ys) // 2], xs[len(xs) // 2]
            self._thing(tags, point, street)
        else:
            self._skipped[_NO_SHAPE] += 1

    def _thing(self, tags: Tags, point: Point, street: str) -> None:
        plan, own_towns = self._plan, osm_tags.towns_of(tags)
        street = text_of(tags, "addr:street") or street or text_of(tags, "addr:place")
        number, names = text_of(tags, "addr:housenumber"), [text_of(tags, "addr:housename")]
        if not any(map(str.isdigit, number)):
            # A farm's name stands where a town house has its number. S/N is "no number".
            names.append(number if sum(map(str.isalpha, number)) > 2 else "")
        elif street:
            plan.addresses.append(Address(street, number, point, own_towns))
            _require_room(plan.addresses, MAX_ADDRESSES, "addresses")
        else:
            self._skipped[_NO_STREET] += 1
        plan.landmarks += (Landmark(name, point, own_towns) for name in names if name)
        if osm_tags.is_landmark(tags) and (name := text_of(tags, "name")):
            is_settlement = osm_tags.is_settlement(tags)
            plan.landmarks.append(Landmark(name, point, own_towns, is_settlement))
            plan.aliases |= osm_tags.aliases_of(tags, name)
            if is_settlement:
                self._settlements.append(towns.Settlement(_names(tags), tags["place"], point))

    def _place_milestones(self) -> None:
        """Each counts for its own road number, and for the name of the road that has it."""
        roads = [s for s in self._plan.streets if self._stones and (s.name or s.refs)]
        lines = [shapely.linestrings(road.line) for road in roads]
        tree = shapely.STRtree(lines)
        reach = _BY_THE_ROAD_METRES / METRES_PER_DEGREE
        for refs, kilometre, point in self._stones:
            here = shapely.Point(point)
            close = tree.query(here, "dwithin", reach).tolist() if roads else []
            close.sort(key=lambda at: (roads[at].rank > Rank.THROUGH, here.distance(lines[at])))
            fitting = (roads[at] for at in close if not refs or set(refs) & set(roads[at].refs))
            road = next(fitting, Street("", ()))
            # Where two routes share a road, an unmarked stone can count only for the first.
            names = dict.fromkeys(filter(None, (*(refs or road.refs[:1]), road.name)))
            self._plan.milestones += (Milestone(name, kilometre, point) for name in names)
            self._skipped.update([] if names else [_NO_KILOMETRE])

    def _name_towns(self) -> None:
        plan = self._plan
        tables: list[list[Any]] = [plan.addresses, plan.landmarks, plan.milestones, plan.streets]
        points = [each.point for table in tables[:-1] for each in table]
        points += (street.line[len(street.line) // 2] for street in plan.streets)
        around = iter(towns.towns_at(points, self._boundaries, self._settlements))

        @cache
        def joined(own: Towns, others: Towns) -> Towns:
            return tuple(filter(None, dict.fromkeys((*own[:1], *others, *own[1:]))))

        for table in tables:
            table[:] = [each._replace(towns=joined(each.towns, next(around))) for each in table]


def _tags(thing: Any) -> Tags:
    try:
        return dict(iter(thing.tags))
    except UnicodeDecodeError as error:
        raise InvalidError("The extract is damaged: a name in it is not UTF-8.") from error


def _way_ids(relation: Any) -> list[int]:
    return list(dict.fromkeys(each.ref for each in relation.members if each.type == "w"))


def _is_town(tags: Tags) -> bool:
    is_named = tags.get("boundary") == "administrative" and "name" in tags
    return is_named and tags.get("admin_level") in towns.LEVELS


def _names(tags: Tags) -> Towns:
    name = text_of(tags, "name")
    return name, *sorted(alias for _, alias in osm_tags.aliases_of(tags, name))


def _require_room(things: Sequence[object], most: int, what: str) -> None:
    if len(things) > most:
        raise TooLargeError(f"The extract has over {most:,} {what}, the limit. {CUT_IT_OUT}")
