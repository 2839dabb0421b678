"""Shapes that several routes share."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any, Generic, Self, TypeVar

from pydantic import BaseModel, ConfigDict, Field

from chalicelib.core.history import Happening, HistoryEntry
from chalicelib.core.paging import Paged

T = TypeVar("T")


class Output(BaseModel):
    model_config = ConfigDict(from_attributes=True, hide_input_in_errors=True)

    @classmethod
    def pick(cls, record: object, **others: Any) -> Self:
        """Copies the fields that this model names, and so never one that it does not."""
        own = {name: getattr(record, name) for name in cls.model_fields if name not in others}
        return cls.model_validate(own | others)


class Listing(Output, Generic[T]):
    items: list[T]
    next_cursor: str | None
    """Pass it as `cursor` to get the next page."""

    @classmethod
    def whole(cls, items: Iterable[T]) -> Self:
        return cls(items=list(items), next_cursor=None)


class PageQuery(BaseModel):
    cursor: str | None = Field(default=None, pattern=r"^[0-9A-Za-z#]{1,100}$")
    limit: int = Field(default=25, ge=1, le=100)


class HistoryEntryOut(Output):
    at: datetime
    what: Happening
    by: str | None
    about: list[str]
    facts: dict[str, str]


def history_page(page: Paged[HistoryEntry]) -> Listing[HistoryEntryOut]:
    entries = [HistoryEntryOut.pick(entry) for entry in page.items]
    return Listing[HistoryEntryOut](items=entries, next_cursor=page.next_cursor)
