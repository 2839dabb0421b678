"""From a street plan to its index."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import cache
from typing import Generic, TypeVar

import numpy as np

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.formats.streets.limits import CUT_IT_OUT, MAX_NAMES
from chalicelib.formats.streets.names import (
    Name,
    leading_number,
    name_of,
    numbers_within,
    words_of,
)
from chalicelib.formats.streets.plan import Point, StreetPlan, Towns
from chalicelib.places.streets.crossings import crossings_of, metres_between
from chalicelib.places.streets.index import (
    LINE,
    PER_DEGREE,
    PLACE,
    ROW,
    STREET,
    TOWN,
    Index,
    Table,
    Texts,
)
from chalicelib.places.streets.spelling import FORM, forms_of

# Namesakes in one municipality are told apart where a cell of this size lies between them.
_CELL_DEGREES = 0.01

T = TypeVar("T", bound=Hashable)
Row = tuple[int, ...]


class _Numbered(dict[T, int], Generic[T]):
    def __missing__(self, key: T) -> int:
        self[key] = len(self)
        return self[key]


def build_index(plan: StreetPlan) -> Index:
    return _Builder(plan).build()


class _Builder:
    def __init__(self, plan: StreetPlan) -> None:
        self._plan = plan
        self._labels, self._names = _Numbered[str]({"": 0}), _Numbered[str]()
        self._towns = _Numbered[Towns]()
        self._spellings: dict[str, Name] = {}
        self._name = cache(self._number_name)

    def build(self) -> Index:
        spots = _table(self._spots())
        if not len(spots):
            raise InvalidError("There is no named street, address or place to search for.")
        if len(self._names) > MAX_NAMES:
            raise TooLargeError(
                f"There are {len(self._names):,} different names, and the search holds "
                f"{MAX_NAMES:,}. {CUT_IT_OUT}"
            )
        addresses, crossings = _table(self._addresses()), _table(self._crossings())
        milestones = _table(
            self._row(each.road, each.point, each.towns, round(each.kilometre * 1000))
            for each in self._plan.milestones
        )
        lines, points = self._lines()
        forms = self._forms()
        texts = Texts(
            labels=list(self._labels),
            towns=list(self._towns),
            forms=[form[0] for form in forms],
            credit=self._plan.credit,
        )
        table = np.array([(*form[1:], len(form[0])) for form in forms], FORM)
        return Index(texts, table, spots, addresses, crossings, milestones, lines, points)

    def _number_name(self, label: str) -> int:
        name = self._spellings[label] = name_of(words_of(label))
        return self._names[name.full]

    def _row(
        self, label: str, point: Point, towns: Towns, value: int, detail: str = "", key: str = ""
    ) -> Row:
        labels, y, x = self._labels, round(point[0] * PER_DEGREE), round(point[1] * PER_DEGREE)
        texts = labels[label], labels[detail], labels[key]
        return self._name(label), *texts, value, self._towns[towns], y, x

    def _spots(self) -> Iterator[Row]:
        groups: dict[tuple[int, int, Towns], list[tuple[Point, str, Towns]]] = defaultdict(list)

        def add(kind: int, label: str, point: Point, towns: Towns) -> None:
            groups[kind, self._name(label), towns[:1]].append((point, label, towns))

        for street in self._plan.streets:
            for label in filter(None, (street.name, *street.refs)):
                y, x = street.line[len(street.line) // 2]
                add(STREET, label, (float(y), float(x)), street.towns)
        for address in self._plan.addresses:
            add(STREET, address.street, address.point, address.towns)
        for stone in self._plan.milestones:
            add(STREET, stone.road, stone.point, stone.towns)
        for each in self._plan.landmarks:
            add(TOWN if each.is_settlement else PLACE, each.name, each.point, each.towns)
        for (kind, _, _), members in groups.items():
            for part in _apart(members, _CELL_DEGREES if kind == STREET else _CELL_DEGREES / 10):
                ys, xs = zip(*(member[0] for member in part), strict=True)
                middle = sum(ys) / len(ys), sum(xs) / len(xs)
                point, _, _ = min(part, key=lambda member: metres_between(member[0], middle))
                towns = tuple(dict.fromkeys(town for member in part for town in member[2]))
                yield self._row(part[0][1], point, towns, kind)

    def _addresses(self) -> Iterator[Row]:
        # A shop's address is often on the shop and on its building.
        seen: dict[tuple[int, str, Towns], Point] = {}
        for street, number, point, towns in self._plan.addresses:
            same = self._name(street), number, towns[:1]
            if same in seen and metres_between(seen[same], point) < 30:
                continue
            seen[same] = point
            for key in numbers_within(number):
                yield self._row(street, point, towns, leading_number(key), number, key)

    def _crossings(self) -> Iterator[Row]:
        for one, other, point, towns in crossings_of(self._plan.streets):
            if self._name(one) != self._name(other):
                yield self._row(one, point, towns, self._name(other), other)
                yield self._row(other, point, towns, self._name(one), one)

    def _lines(self) -> tuple[Table, Table]:
        streets = sorted(self._plan.streets, key=lambda street: street.rank)
        lines = np.zeros(len(streets), LINE)
        if not streets:
            return lines, np.empty((0, 2), "<i4")
        degrees = np.concatenate([np.asarray(street.line, float) for street in streets])
        points = np.rint(degrees * PER_DEGREE).astype("<i4")
        lines["label"] = [self._labels[street.name] for street in streets]
        lines["ref"] = [self._labels[next(iter(street.refs), "")] for street in streets]
        lines["rank"] = [street.rank for street in streets]
        lines["towns"] = [self._towns[street.towns[:1]] for street in streets]
        lines["end"] = np.cumsum([len(street.line) for street in streets])
        lines["start"][1:] = lines["end"][:-1]
        lines["south"], lines["west"] = np.minimum.reduceat(points, lines["start"]).T
        lines["north"], lines["east"] = np.maximum.reduceat(points, lines["start"]).T
        return lines, points

    def _forms(self) -> list[tuple[str, int, int, int]]:
        spellings = [(label, name, False) for label, name in self._spellings.items()]
        spellings += [
            (label, name_of(words_of(alias)), True)
            for label, alias in self._plan.aliases
            if label in self._spellings
        ]
        return sorted(
            {
                (form, self._name(label), grade, name.kind)
                for label, name, is_alias in spellings
                for form, grade in forms_of(name, is_alias=is_alias).items()
                if form
            }
        )


def _table(rows: Iterable[Row]) -> Table:
    table = np.fromiter(rows, ROW)
    return table[np.argsort(table["name"], kind="stable")]


def _apart(
    members: list[tuple[Point, str, Towns]], degrees: float
) -> Iterator[list[tuple[Point, str, Towns]]]:
    """In groups that lie in cells which touch."""
    cells = defaultdict(list)
    for member in members:
        cells[member[0][0] // degrees, member[0][1] // degrees].append(member)
    while cells:
        part, waiting = [], [next(iter(cells))]
        while waiting:
            y, x = waiting.pop()
            if (y, x) in cells:
                part += cells.pop((y, x))
                waiting += [(y + up, x + across) for up in (-1, 0, 1) for across in (-1, 0, 1)]
        yield part
