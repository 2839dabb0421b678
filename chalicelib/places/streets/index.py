"""A street plan as it is searched and stored: a few tables of numbers, and the texts they name."""

import hashlib
import io
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

from chalicelib.formats.coordinates import Position
from chalicelib.formats.streets.plan import METRES_PER_DEGREE
from chalicelib.places.boundary_sets import Bounds
from chalicelib.places.streets.found import Found, PlaceDoubt, PlaceKind
from chalicelib.places.streets.keeping import StreetCounts
from chalicelib.places.streets.spelling import Speller
from chalicelib.places.streets.town_words import TownWords

Table = NDArray[Any]

PER_DEGREE = 1_000_000
STREET, PLACE, TOWN = range(3)
SPOT_KINDS: tuple[PlaceKind, ...] = ("street", "place", "town")
# `name` numbers the names that are spelt alike, and orders each table. `label`, `detail` and `key`
# are places in the labels. What `detail`, `key` and `value` hold is said at each table.
ROW = np.dtype(
    [(each, "<i4") for each in ("name", "label", "detail", "key", "value", "towns", "y", "x")]
)
_EDGES = "south", "west", "north", "east"
# `start` and `end` are places in the points. The larger roads come first.
LINE = np.dtype(
    [(each, "<i4") for each in ("label", "ref", "rank", "towns", "start", "end", *_EDGES)]
)


class Texts(BaseModel):
    format: Literal[1] = 1
    labels: list[str]
    towns: list[tuple[str, ...]]
    forms: list[str]
    """Each way to type each name, in alphabetical order."""
    credit: str


@dataclass
class Index:
    texts: Texts
    forms: Table
    spots: Table
    """`value` is STREET, PLACE or TOWN."""
    addresses: Table
    """`detail` is the number as written, `key` as compared, and `value` its first digits."""
    crossings: Table
    """Each is there from both sides. `detail` is the other street's label, `value` its name."""
    milestones: Table
    """`value` is in metres."""
    lines: Table
    points: Table

    def _tables(self) -> dict[str, Table]:
        names = ("forms", "spots", "addresses", "crossings", "milestones", "lines", "points")
        texts = np.frombuffer(self.texts.model_dump_json().encode(), np.uint8)
        return {"texts": texts} | {name: getattr(self, name) for name in names}

    def pack(self) -> bytes:
        file = io.BytesIO()
        np.savez_compressed(file, allow_pickle=False, **self._tables())
        return file.getvalue()

    @classmethod
    def unpack(cls, content: bytes) -> "Index":
        with np.load(io.BytesIO(content), allow_pickle=False) as stored:
            tables = dict(stored)
        return cls(Texts.model_validate_json(tables.pop("texts").tobytes()), **tables)

    def digest(self) -> str:
        each = (hashlib.sha256(table.tobytes()).digest() for table in self._tables().values())
        return hashlib.sha256(b"".join(each)).hexdigest()

    @cached_property
    def speller(self) -> Speller:
        return Speller(self.texts.forms, self.forms)

    @cached_property
    def town_words(self) -> TownWords:
        return TownWords(self.texts.towns)

    @cached_property
    def number_keys(self) -> dict[str, int]:
        return {self.texts.labels[key]: key for key in np.unique(self.addresses["key"]).tolist()}

    @cached_property
    def middle(self) -> Position:
        y, x = (float(np.median(self.spots[axis])) / PER_DEGREE for axis in "yx")
        return Position(latitude=y, longitude=x)

    @cached_property
    def _first_rows(self) -> dict[int, Table]:
        """For each table, where each name's rows begin."""
        names = np.arange(self.spots["name"].max() + 2)
        tables = self.spots, self.addresses, self.crossings, self.milestones
        return {id(table): np.searchsorted(table["name"], names) for table in tables}

    def rows_named(self, table: Table, names: Table) -> tuple[Table, Table]:
        """The table's rows with these names, and for each the place of its name among them."""
        firsts = self._first_rows[id(table)]
        starts, counts = firsts[names], firsts[names + 1] - firsts[names]
        owners = np.repeat(np.arange(len(names)), counts)
        before = np.cumsum(counts) - counts
        return np.take(table, np.arange(len(owners)) + (starts - before)[owners]), owners

    def counts(self) -> StreetCounts:
        streets = int((self.spots["value"] == STREET).sum())
        return StreetCounts(
            streets=streets,
            addresses=len(self.houses()),
            crossings=len(self.crossings) // 2,
            places=len(self.spots) - streets,
            milestones=len(self.stones()),
        )

    def houses(self) -> Table:
        """Each address once, where the table has 12-14 under all its numbers."""
        columns = self.addresses[["name", "detail", "y", "x"]]
        is_first = np.append([True], columns[1:] != columns[:-1])[: len(columns)]
        return np.compress(is_first, self.addresses)

    def stones(self) -> Table:
        """Each milestone once, where the table has it under its road's number and name."""
        _, firsts = np.unique(self.milestones[["value", "y", "x"]], return_index=True)
        return np.take(self.milestones, np.sort(firsts))

    def bounds(self) -> Bounds:
        x, y = self.spots["x"] / PER_DEGREE, self.spots["y"] / PER_DEGREE
        return float(x.min()), float(y.min()), float(x.max()), float(y.max())

    def label(self, row: Any, column: str = "label") -> str:
        return self.texts.labels[int(row[column])]

    def town(self, row: Any) -> str:
        return next(iter(self.texts.towns[int(row["towns"])]), "")

    def found(
        self,
        row: Any,
        kind: PlaceKind,
        after_name: str = "",
        doubt: PlaceDoubt | None = None,
        placed_at: str | None = None,
    ) -> Found:
        name, town = self.label(row) + after_name, self.town(row)
        label = f"{name}, {town}" if town and town != name else name
        latitude, longitude = int(row["y"]) / PER_DEGREE, int(row["x"]) / PER_DEGREE
        return Found(label, kind, latitude, longitude, "streets", doubt, placed_at)


def metres_from(rows: Any, y: float, x: float) -> Any:
    """On a flat map, which is true enough to tell the nearer of two."""
    across = math.cos(math.radians(y / PER_DEGREE))
    return np.hypot(rows["y"] - y, (rows["x"] - x) * across) * (METRES_PER_DEGREE / PER_DEGREE)
