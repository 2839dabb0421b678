"""Typed records on top of the store's items."""

import json
from collections.abc import Iterable
from datetime import datetime
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, Field

from chalicelib.core.errors import NotFoundError
from chalicelib.core.runtime import runtime
from chalicelib.core.store import ABSENT, Item, Key, Query, every_item


class NewerSchemaError(Exception):
    """Reading on would drop what a later release stored."""


class Record(BaseModel):
    # Validation errors reach the logs, which must hold no personal data.
    model_config = ConfigDict(hide_input_in_errors=True)

    KIND: ClassVar[str]
    SCHEMA: ClassVar[int] = 1

    version: int = Field(default=ABSENT, exclude=True)

    def key(self) -> Key:
        raise TypeError(f"{type(self).__name__} does not say where it is stored")

    def index(self) -> Key | None:
        return None

    def expiry(self) -> datetime | None:
        return None

    @classmethod
    def upgrade(cls, fields: dict[str, Any], schema: int) -> dict[str, Any]:
        """Brings fields from `schema` to the next one. Override it when raising SCHEMA."""
        raise TypeError(f"{cls.__name__} has no upgrade from schema {schema}")

    def to_item(self) -> Item:
        expiry = self.expiry()
        return Item(
            key=self.key(),
            kind=self.KIND,
            schema=self.SCHEMA,
            version=self.version + 1,
            body=self.model_dump_json(),
            index=self.index(),
            expires_at=int(expiry.timestamp()) if expiry else None,
        )

    @classmethod
    def from_item(cls, item: Item) -> Self:
        if item.schema > cls.SCHEMA:
            raise NewerSchemaError(f"a {item.kind} was stored by a newer release of Rebato")
        body = item.body
        for schema in range(item.schema, cls.SCHEMA):
            body = json.dumps(cls.upgrade(json.loads(body), schema))
        record = cls.model_validate_json(body)
        record.version = item.version
        return record

    @classmethod
    def find(cls, key: Key) -> Self | None:
        item = runtime().store.get(key)
        return cls.from_item(item) if item else None

    @classmethod
    def require(cls, key: Key) -> Self:
        record = cls.find(key)
        if record is None:
            raise NotFoundError(f"There is no such {cls.KIND}.")
        return record

    @classmethod
    def find_many(cls, keys: Iterable[Key]) -> list[Self]:
        """Those that exist, in the order asked for."""
        wanted = list(dict.fromkeys(keys))
        items = runtime().store.get_many(wanted) if wanted else {}
        return [cls.from_item(items[key]) for key in wanted if key in items]

    @classmethod
    def find_all(cls, query: Query) -> list[Self]:
        return [cls.from_item(item) for item in every_item(runtime().store, query)]
