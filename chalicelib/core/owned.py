"""Records that belong to one organisation, which is part of their key."""

from collections.abc import Iterable
from typing import Self

from chalicelib.core.records import Record
from chalicelib.core.store import Key, Query


class OwnedRecord(Record):
    """Found only by naming the organisation, so an id from another one finds nothing."""

    organisation_id: str
    id: str

    @classmethod
    def key_of(cls, organisation_id: str, record_id: str) -> Key:
        return Key(f"{cls.KIND.upper()}#{organisation_id}#{record_id}", cls.KIND.upper())

    def key(self) -> Key:
        return self.key_of(self.organisation_id, self.id)

    @property
    def subject(self) -> tuple[str, str]:
        """Whose history a change to this record goes into."""
        return self.organisation_id, self.id

    @classmethod
    def get(cls, organisation_id: str, record_id: str) -> Self:
        return cls.require(cls.key_of(organisation_id, record_id))

    @classmethod
    def get_or_none(cls, organisation_id: str, record_id: str) -> Self | None:
        return cls.find(cls.key_of(organisation_id, record_id))

    @classmethod
    def get_many(cls, organisation_id: str, record_ids: Iterable[str]) -> list[Self]:
        return cls.find_many(cls.key_of(organisation_id, each) for each in record_ids)


class ListedRecord(OwnedRecord):
    """Kept in one partition per kind and organisation, so that all can be read at once."""

    @classmethod
    def _partition(cls, organisation_id: str) -> str:
        return f"{cls.KIND.upper()}S#{organisation_id}"

    @classmethod
    def key_of(cls, organisation_id: str, record_id: str) -> Key:
        return Key(cls._partition(organisation_id), record_id)

    @classmethod
    def all_of(cls, organisation_id: str) -> list[Self]:
        return cls.find_all(Query(cls._partition(organisation_id)))
