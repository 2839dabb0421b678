"""The steps by which each kind of table is imported."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic

from chalicelib.core.change import Change
from chalicelib.core.history import Happening, note
from chalicelib.formats.tables.headings import Vocabulary
from chalicelib.imports import stations, vocabulary, water
from chalicelib.imports.choices import ImportKind
from chalicelib.imports.entries import E, Target
from chalicelib.imports.findings import Finding, Tally
from chalicelib.imports.member_matching import match_members
from chalicelib.imports.member_rows import MemberEntry, read_member
from chalicelib.imports.member_writing import write_members
from chalicelib.imports.rows import Cells
from chalicelib.live.announcements import announce

_MOST_WRITES_AHEAD = 100


@dataclass(frozen=True)
class Importer(Generic[E]):
    entry_type: type[E]
    vocabulary: Vocabulary
    needs: tuple[set[str], ...]
    """One of these sets of fields must have its columns."""
    read_row: Callable[[Cells], E]
    match: Callable[[Target, list[E], list[Finding]], list[E]]
    """Gives each entry its id and outcome, adds to the findings, and writes nothing."""
    write_some: Callable[[Target, Sequence[E]], tuple[int, list[Finding]]]

    def write(self, target: Target, entries: Sequence[E]) -> Iterator[tuple[int, list[Finding]]]:
        """After each commit, how many it dealt with and which it refused. Safe to run twice."""
        done = 0
        while done < len(entries):
            count, refused = self.write_some(target, entries[done : done + _MOST_WRITES_AHEAD])
            done += count
            yield count, refused


IMPORTERS: dict[ImportKind, Importer[Any]] = {
    ImportKind.MEMBERS: Importer(
        MemberEntry,
        vocabulary.MEMBERS,
        ({"name"}, {"first_name"}, {"last_name"}),
        read_member,
        match_members,
        write_members,
    ),
    ImportKind.STATIONS: Importer(
        stations.StationEntry,
        vocabulary.STATIONS,
        ({"name"},),
        stations.read_station,
        stations.match_stations,
        stations.write_stations,
    ),
    ImportKind.WATER: Importer(
        water.WaterEntry,
        vocabulary.WATER,
        ({"latitude", "longitude"}, {"position"}, {"point"}),
        water.read_water,
        water.match_water,
        water.write_water,
    ),
}


def conclude(change: Change, target: Target, kind: ImportKind, tally: Tally) -> None:
    """One announcement for the whole import, since each has the console fetch the roster anew."""
    if tally.created or tally.updated:
        subject = (target.organisation_id, target.organisation_id)
        counts = {"created": str(tally.created), "updated": str(tally.updated)}
        note(change, subject, Happening.EDITED, target.by, (), imported=kind, **counts)
        if kind in (ImportKind.MEMBERS, ImportKind.STATIONS):
            announce(change, target.organisation_id, "roster")
