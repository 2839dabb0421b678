"""A row once it is read, and how it finds the record that it stands for."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import Generic, TypeVar

from chalicelib.accounts.members import Caller
from chalicelib.core.ids import derived_id
from chalicelib.core.records import Record
from chalicelib.core.runtime import runtime
from chalicelib.core.store import Query, every_item
from chalicelib.imports.findings import Finding, FindingCode, Outcome, rows_named


@dataclass(slots=True, kw_only=True)
class Entry:
    """Whatever is empty was not in the file, and leaves the record as it is."""

    row: int = 0
    reference: str = ""
    name: str = ""
    id: str = ""
    outcome: Outcome = "created"


E = TypeVar("E", bound=Entry)
R = TypeVar("R", bound=Record)


@dataclass(frozen=True)
class Target:
    organisation_id: str
    """Empty for a trial outside any installation."""
    caller: Caller | None = None
    """None for the operator, who may do anything."""

    @property
    def by(self) -> str | None:
        return self.caller.name if self.caller else None

    def stream(self, kind: type[R], partition: str) -> Iterator[R]:
        """One by one, since fifty thousand records at once would fill the memory."""
        if self.organisation_id:
            yield from map(kind.from_item, every_item(runtime().store, Query(partition)))


def grouped(entries: Iterable[E], key: Callable[[E], Hashable]) -> dict[Hashable, list[E]]:
    """Entries whose key is empty are left out."""
    groups = defaultdict(list)
    for entry in entries:
        if value := key(entry):
            groups[value].append(entry)
    return groups


def shared_references(entries: list[E], findings: list[Finding]) -> set[Hashable]:
    groups = grouped(entries, lambda entry: entry.reference)
    shared = {reference: group for reference, group in groups.items() if len(group) > 1}
    for reference, group in shared.items():
        rows = rows_named([entry.row for entry in group])
        message = f'The id "{reference}" is shared by {rows}. All are kept.'
        findings.append(Finding(FindingCode.SHARED_ID, message, group[0].row))
    return set(shared)


class Pairing(Generic[E]):
    """Pairs a file's entries with those on record, by one kind of evidence after another."""

    def __init__(self, entries: list[E], on_record: Iterable[E]) -> None:
        self.on_record = {each.id: each for each in on_record}
        self._entries, self._unclaimed = entries, dict(self.on_record)

    def unpaired(self) -> Iterator[E]:
        return (entry for entry in self._entries if not entry.id)

    def unclaimed(self) -> Iterable[E]:
        return self._unclaimed.values()

    def by(
        self,
        key: Callable[[E], Hashable],
        provided: Callable[[E, E], bool] = lambda _new, _old: True,
        *,
        in_turn: bool = False,
    ) -> list[tuple[E, E]]:
        """Where several have one key, none is paired, unless they may be `in_turn`."""
        olds = grouped(self.unclaimed(), key)
        news = grouped(self.unpaired(), key) if olds else {}
        pairs = []
        for value, group in news.items():
            if in_turn or len(group) == len(olds.get(value, ())) == 1:
                found = zip(group, olds.get(value, ()), strict=False)
                pairs += [(new, old) for new, old in found if provided(new, old)]
        for new, old in pairs:
            new.id = self._unclaimed.pop(old.id).id
        return pairs

    def name_the_rest(self, scope: str, identity: Callable[[E], str]) -> None:
        """By their content, so that two imports of one file at one time make each record once."""
        serials: dict[str, Iterator[int]] = defaultdict(count)
        for entry in self._entries:
            while not entry.id:
                own = identity(entry)
                candidate = derived_id(scope, own, str(next(serials[own])))
                entry.id = "" if candidate in self.on_record else candidate
