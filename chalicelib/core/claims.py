"""Names that only one record may hold: callsigns, sign-in names, mailboxes, phone numbers."""

from dataclasses import dataclass

from chalicelib.core.change import Change
from chalicelib.core.errors import StateError
from chalicelib.core.ids import derived_id
from chalicelib.core.records import Record
from chalicelib.core.store import Key


class Claim(Record):
    KIND = "claim"

    name_id: str
    organisation_id: str
    holder_id: str

    def key(self) -> Key:
        return _key(self.name_id)


def _key(name_id: str) -> Key:
    return Key(f"CLAIM#{name_id}", "CLAIM")


@dataclass(frozen=True)
class Names:
    """One space of unique names. `field` is the input to blame when a name is taken."""

    field: str
    scope: str = ""

    def _id(self, name: str) -> str:
        return derived_id(self.field, self.scope, name)

    def holder(self, name: str) -> Claim | None:
        return Claim.find(_key(self._id(name)))

    def holders(self, names: list[str]) -> dict[str, Claim]:
        by_id = {self._id(name): name for name in names}
        return {by_id[claim.name_id]: claim for claim in Claim.find_many(map(_key, by_id))}

    def move(
        self, change: Change, holder: tuple[str, str], old: str | None, new: str | None
    ) -> None:
        """Gives up `old` and takes `new`, as part of the change."""
        if old == new:
            return
        if new:
            if self.holder(new):
                raise StateError("is already in use", field=self.field)
            change.save(
                Claim(name_id=self._id(new), organisation_id=holder[0], holder_id=holder[1])
            )
        if old and (claim := self.holder(old)):
            change.remove(claim)
