"""Writing members, as many to a commit as it holds."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from chalicelib.accounts.members import Member
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.claims import Claim, Names
from chalicelib.core.history import Happening, note
from chalicelib.core.store import MAX_WRITES
from chalicelib.imports.entries import Target
from chalicelib.imports.findings import Finding, FindingCode, RowError
from chalicelib.imports.member_matching import entry_of, updated
from chalicelib.imports.member_rows import MemberEntry
from chalicelib.live.announcements import announce
from chalicelib.roster.membership import phone_numbers, set_roles
from chalicelib.roster.stations import MAX_MEMBERS, Station
from chalicelib.roster.units import Unit

# A new member is three writes: the member, the claim on the phone, and the history.
_MEMBERS_PER_COMMIT = 32


@dataclass(frozen=True)
class _NamesReadAhead(Names):
    claims: dict[str, Claim] = field(default_factory=dict)

    def holder(self, name: str) -> Claim | None:
        return self.claims.get(name)


@retry_on_conflict
def write_members(target: Target, entries: Sequence[MemberEntry]) -> tuple[int, list[Finding]]:
    """Commits the first few. Returns how many it dealt with, and those that it had to refuse."""
    entries = entries[:_MEMBERS_PER_COMMIT]
    batch = _Batch(target, entries)
    done, refused = 0, []
    for entry in entries:
        try:
            if not batch.take(entry):
                break
        except RowError as error:
            refused.append(error.at(entry.row))
        done += 1
    batch.commit()
    return done, refused


class _Batch:
    def __init__(self, target: Target, entries: Sequence[MemberEntry]) -> None:
        self._target, self._change = target, Change()
        organisation_id = target.organisation_id
        members = Member.get_many(organisation_id, (entry.id for entry in entries))
        self._members = {member.id: member for member in members}
        everyone: list[Member | MemberEntry] = [*members, *entries]
        names = phone_numbers(organisation_id)
        claims = names.holders([each.phone for each in everyone if each.phone])
        self._phones = _NamesReadAhead(names.field, names.scope, claims)
        stations = Station.get_many(organisation_id, (s for e in everyone for s in e.station_ids))
        self._stations = {station.id: station for station in stations}
        self._units: dict[str, list[Unit]] = {}
        self._shared: dict[str, Station | Unit] = {}
        self._given_up: set[str] = set()
        self._signed_up: list[str] = []
        # One write is kept for the announcement.
        self._room = MAX_WRITES - 1

    def take(self, entry: MemberEntry) -> bool:
        """False if the entry must wait for the next commit."""
        member = self._members.get(entry.id) or Member(
            organisation_id=self._target.organisation_id, id=entry.id, name="", roles=[]
        )
        old = entry_of(member)
        new = updated(self._target, old, entry)
        if new == old:
            return True
        joined = [
            self._station(*each)
            for each in zip(entry.station_ids, entry.stations, strict=True)
            if each[0] not in old.station_ids
        ]
        left = [self._stations[each] for each in old.station_ids if each not in new.station_ids]
        units = [u for station in left for u in self._units_of(station) if member.id in u.crew_ids]
        touched: list[Station | Unit] = [*joined, *left, *units]
        shared = {each.id: each for each in touched if each.id not in self._shared}
        founded = [each for each in shared.values() if not each.version]
        claims = bool(new.phone) + bool(old.phone) if new.phone != old.phone else 0
        writes = 2 + claims + len(shared) + len(founded)
        if writes > self._room or new.phone in self._given_up:
            return False
        self._check(old, new, joined)

        self._room -= writes
        self._shared |= shared
        for each in founded:
            note(self._change, each.subject, Happening.CREATED, self._target.by)
        for station in joined:
            station.member_ids.append(member.id)
        for station in left:
            station.member_ids.remove(member.id)
        for unit in units:
            unit.crew_ids.remove(member.id)
        self._save(member, new)
        return True

    def _station(self, station_id: str, name: str) -> Station:
        if station_id not in self._stations:
            organisation_id = self._target.organisation_id
            self._stations[station_id] = Station(
                organisation_id=organisation_id, id=station_id, name=name
            )
        return self._stations[station_id]

    def _units_of(self, station: Station) -> list[Unit]:
        if station.id not in self._units:
            self._units[station.id] = Unit.get_many(station.organisation_id, station.unit_ids)
        return self._units[station.id]

    def _check(self, old: MemberEntry, new: MemberEntry, joined: list[Station]) -> None:
        """Matching saw to both, but others may have edited the roster since."""
        if new.phone != old.phone and self._phones.holder(new.phone):
            message = f"The phone {new.phone} of {new.name} belongs to another member."
            raise RowError(FindingCode.PHONE_TAKEN, message)
        for station in joined:
            if len(station.member_ids) >= MAX_MEMBERS:
                message = f'"{station.name}" is full, and does not take {new.name}.'
                raise RowError(FindingCode.STATION_FULL, message)

    def _save(self, member: Member, new: MemberEntry) -> None:
        if member.phone and member.phone != new.phone:
            self._given_up.add(member.phone)
        self._phones.move(self._change, member.subject, member.phone, new.phone or None)
        set_roles(self._change, member, list(new.roles))
        member.name, member.phone, member.reference = new.name, new.phone or None, new.reference
        member.skills, member.station_ids = list(new.skills), list(new.station_ids)
        self._change.save(member)
        what = Happening.EDITED if member.version else Happening.CREATED
        note(self._change, member.subject, what, self._target.by)
        if member.login:
            self._signed_up.append(member.id)

    def commit(self) -> None:
        self._change.save(*self._shared.values())
        if self._signed_up:
            # An open crew app must learn at once that it has a new station to listen to.
            announce(self._change, self._target.organisation_id, "roster", self._signed_up)
        self._change.commit()
