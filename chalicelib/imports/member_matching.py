"""Deciding which member each row stands for, and what it changes."""

from dataclasses import replace
from itertools import chain

from chalicelib.accounts.members import Member, Role, check_may_manage
from chalicelib.core.errors import ForbiddenError
from chalicelib.formats.tables.cells import folded
from chalicelib.imports.entries import Pairing, Target, shared_references
from chalicelib.imports.findings import Finding, FindingCode, RowError, rows_named
from chalicelib.imports.member_rows import MemberEntry
from chalicelib.imports.member_stations import StationFinder


def entry_of(member: Member) -> MemberEntry:
    return MemberEntry(
        id=member.id,
        reference=member.reference,
        name=member.name,
        phone=member.phone or "",
        roles=tuple(member.roles),
        skills=tuple(member.skills),
        station_ids=tuple(member.station_ids),
        has_account=bool(member.login or member.invitation_hash),
    )


def updated(target: Target, old: MemberEntry, new: MemberEntry) -> MemberEntry:
    """The member as the row leaves them. No admin loses a role by it, nor whoever imports."""
    roles = set(new.roles or old.roles or [Role.RESPONDER])
    if Role.ADMIN in old.roles or (target.caller and target.caller.id == old.id):
        roles |= set(old.roles)
    is_moved = new.station_ids and set(new.station_ids) != set(old.station_ids)
    after = replace(
        old,
        reference=new.reference or old.reference,
        name=new.name,
        phone=new.phone or old.phone,
        roles=tuple(role for role in Role if role in roles),
        skills=new.skills_after(old.skills),
        station_ids=new.station_ids if is_moved else old.station_ids,
    )
    if after != old and target.caller:
        try:
            check_may_manage(target.caller, list(after.roles))
        except ForbiddenError as refusal:
            raise RowError(FindingCode.FORBIDDEN, f"{new.name}: {refusal}") from None
    return after


def match_members(
    target: Target, entries: list[MemberEntry], findings: list[Finding]
) -> list[MemberEntry]:
    """Returns those that can be imported, in the order in which they are to be written."""
    stations = StationFinder(target, entries, findings)
    entries = _each_person_once(entries, findings)
    shared_references(entries, findings)
    for entry in entries:
        stations.look_up(entry)
    members = target.stream(Member, Member.key_of(target.organisation_id, "").partition)
    on_record = _pair(target, Pairing(entries, map(entry_of, members)), findings)
    holders = {old.phone: old for old in on_record.values() if old.phone}
    giving_up = {e.id for e in entries if e.phone and e.phone not in holders}

    first: list[MemberEntry] = []
    last: list[MemberEntry] = []
    for new in entries:
        old, holder = on_record.get(new.id), holders.get(new.phone)
        is_handed_on = holder is not None and holder.id != new.id
        try:
            if holder and is_handed_on and holder.id not in giving_up:
                message = f"The phone {new.phone} of {new.name} belongs to {holder.name}."
                raise RowError(FindingCode.PHONE_TAKEN, message)
            _decide(target, old, new, stations, findings)
        except RowError as error:
            findings.append(error.at(new.row))
        else:
            (last if is_handed_on else first).append(new)
    stations.report()
    _report_missing_phones(first, on_record, findings)
    # Station by station, so that a commit rewrites one station's list and not dozens.
    return list(chain(sorted(first, key=lambda entry: entry.station_ids), last))


def _name_key(entry: MemberEntry) -> str:
    """ "Tamm, Jaan" is Jaan Tamm."""
    return " ".join(sorted(map(folded, entry.name.replace(",", " ").split())))


def _each_person_once(entries: list[MemberEntry], findings: list[Finding]) -> list[MemberEntry]:
    kept: dict[str | tuple[object, ...], MemberEntry] = {}
    for entry in entries:
        key = entry.phone or (_name_key(entry), entry.reference, entry.stations)
        earlier = kept.setdefault(key, entry)
        if earlier is entry:
            continue
        if _name_key(earlier) != _name_key(entry):
            code = FindingCode.PHONE_TAKEN
            message = f"{entry.name} has the same phone as {earlier.name} in row {earlier.row}."
        else:
            code, message = FindingCode.REPEATED, f"{entry.name} is already in row {earlier.row}."
            if more := tuple(each for each in entry.stations if each not in earlier.stations):
                earlier.stations += more
                message += " They join the stations of both rows."
        findings.append(Finding(code, message, entry.row, skipped=True))
    return list(kept.values())


def _pair(
    target: Target, pairing: Pairing[MemberEntry], findings: list[Finding]
) -> dict[str, MemberEntry]:
    """An id alone proves nothing: many files just number their rows."""

    def may_be_one(new: MemberEntry, old: MemberEntry) -> bool:
        if not (new.phone and old.phone):
            return True
        are_apart = (
            new.station_ids and old.station_ids and not {*new.station_ids} & {*old.station_ids}
        )
        return not are_apart and (is_renumbered or not (new.reference and old.reference))

    sure = pairing.by(lambda each: each.phone and (each.phone, _name_key(each)))
    is_renumbered = any(a.reference and b.reference not in ("", a.reference) for a, b in sure)
    pairing.by(lambda each: each.reference and (each.reference, _name_key(each)))
    pairing.by(lambda each: each.reference and each.phone and (each.reference, each.phone))
    pairing.by(lambda each: not each.phone and (_name_key(each), each.station_ids))
    for new, old in pairing.by(_name_key, may_be_one):
        if new.phone and old.phone:
            message = f"The phone of {new.name} changes from {old.phone} to {new.phone}."
            findings.append(Finding(FindingCode.CHECK_MATCH, message, new.row))
    for new, old in pairing.by(lambda each: each.phone, _may_be_renamed):
        message = f"{old.name}, who has the phone {new.phone}, is renamed {new.name}."
        findings.append(Finding(FindingCode.CHECK_MATCH, message, new.row))
    names = set(map(_name_key, pairing.unclaimed()))
    for new in pairing.unpaired() if names else ():
        if _name_key(new) in names:
            message = f"{new.name} is added beside another member of that name."
            findings.append(Finding(FindingCode.SHARED_NAME, message, new.row))
    scope = f"member {target.organisation_id}"
    pairing.name_the_rest(scope, lambda each: f"{each.name} {each.phone} {each.reference}")
    return pairing.on_record


def _may_be_renamed(new: MemberEntry, old: MemberEntry) -> bool:
    """An account and its rights must not pass to a stranger along with a duty phone."""
    beginnings = [{word[:3] for word in _name_key(each).split()} for each in (new, old)]
    return not old.has_account or not beginnings[0].isdisjoint(beginnings[1])


def _decide(
    target: Target,
    old: MemberEntry | None,
    new: MemberEntry,
    stations: StationFinder,
    findings: list[Finding],
) -> None:
    before = old or MemberEntry()
    # Once for the refusal, which must come before the member takes a place at a station.
    updated(target, before, new)
    stations.seat(new, old)
    after = updated(target, before, new)
    new.outcome = "created" if old is None else "unchanged" if after == old else "updated"
    if new.roles and (kept := [role for role in after.roles if role not in new.roles]):
        message = f"{new.name} stays {', '.join(kept)}: only the members' page takes that away."
        findings.append(Finding(FindingCode.ROLES_KEPT, message, new.row))


def _report_missing_phones(
    entries: list[MemberEntry], on_record: dict[str, MemberEntry], findings: list[Finding]
) -> None:
    without = (e for e in entries if not (e.phone or on_record.get(e.id, e).phone))
    if rows := [entry.row for entry in without]:
        message = f"With no phone, no SMS reaches the members in {rows_named(rows)}."
        findings.append(Finding(FindingCode.NO_PHONE, message, rows[0]))
