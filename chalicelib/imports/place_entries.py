"""What stations and water sources have in common: they are somewhere."""

from dataclasses import dataclass, fields, replace
from functools import cache
from typing import Self

from chalicelib.formats.coordinates import Position
from chalicelib.imports.entries import Entry
from chalicelib.imports.findings import FlatRecord

# Farther apart than this, one id is more likely two files' "number 7" than one thing that moved.
NEAR_METRES = 2000


@dataclass(slots=True, kw_only=True)
class PlaceEntry(Entry):
    address: str = ""
    latitude: float | None = None
    longitude: float | None = None

    @property
    def position(self) -> Position | None:
        return Position.of(self.latitude, self.longitude)

    @property
    def spot(self) -> tuple[float | None, float | None] | None:
        return None if self.latitude is None else (self.latitude, self.longitude)

    def facts(self) -> dict[str, str | float | None]:
        kind: type = type(self)
        return {name: getattr(self, name) for name in _facts_of(kind)}

    def flat(self) -> FlatRecord:
        return {"row": self.row} | {k: None if v == "" else v for k, v in self.facts().items()}

    def updated_by(self, new: Self) -> Self:
        given = {name: value for name, value in new.facts().items() if value not in ("", None)}
        return replace(self, **given)  # type: ignore[arg-type]

    def set_outcome(self, old: Self | None) -> None:
        if old:
            self.outcome = "unchanged" if old.updated_by(self) == old else "updated"

    def is_near(self, other: "PlaceEntry") -> bool:
        return self.is_within(NEAR_METRES, other)

    def is_within(self, metres: float, other: "PlaceEntry") -> bool:
        here, there = self.position, other.position
        return here is None or there is None or here.metres_to(there) <= metres


@cache
def _facts_of(kind: type) -> list[str]:
    return [each.name for each in fields(kind) if each.name not in ("row", "id", "outcome")]
