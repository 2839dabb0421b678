"""Which boundary sets are in force. Their shapes are in files, which never change."""

from datetime import datetime
from typing import Self

from pydantic import BaseModel

from chalicelib.core.errors import NotFoundError
from chalicelib.core.records import Record
from chalicelib.core.store import Key, Query

Bounds = tuple[float, float, float, float]
"""West, south, east and north."""

_PARTITION = "JURISDICTIONS"


class BoundarySet(BaseModel):
    id: str
    name: str
    count: int
    area_km2: float
    bounds: Bounds
    digest: str
    """Of its areas' names, codes and shapes, however the file was saved."""
    folder: str
    chunks: int
    import_id: str
    imported_at: datetime
    imported_by: str


class Jurisdictions(Record):
    """One organisation's. All share a partition, since a lookup does not know whose point it is."""

    KIND = "jurisdictions"

    organisation_id: str
    sets: list[BoundarySet] = []
    coastal_metres: int = 0

    def key(self) -> Key:
        return Key(_PARTITION, self.organisation_id)

    @classmethod
    def of(cls, organisation_id: str) -> Self:
        blank = cls(organisation_id=organisation_id)
        return cls.find(blank.key()) or blank

    @classmethod
    def of_everyone(cls) -> list[Self]:
        return cls.find_all(Query(_PARTITION))

    @property
    def subject(self) -> tuple[str, str]:
        return self.organisation_id, "jurisdictions"

    def set_with(self, set_id: str) -> BoundarySet:
        for each in self.sets:
            if each.id == set_id:
                return each
        raise NotFoundError("There is no such boundary set.")


class Edition(Record):
    """Changes with anyone's jurisdictions, so that one read tells whether a cache still holds."""

    KIND = "jurisdictions edition"

    id: str = ""

    def key(self) -> Key:
        return Key("JURISDICTIONS EDITION", "EDITION")

    @classmethod
    def current(cls) -> Self:
        blank = cls()
        return cls.find(blank.key()) or blank
