"""The duty switch, and who else is on."""

from chalicelib.accounts.members import Caller, Member
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.live.announcements import announce
from chalicelib.roster.stations import Station


@retry_on_conflict
def set_duty(caller: Caller, member_id: str, *, on_duty: bool) -> Member:
    member = Member.get(caller.organisation_id, member_id)
    if member.on_duty != on_duty:
        member.on_duty = on_duty
        change = Change()
        change.save(member)
        what = Happening.WENT_ON_DUTY if on_duty else Happening.WENT_OFF_DUTY
        note(change, member.subject, what, caller.name)
        announce(change, member.organisation_id, "roster", [member.id, *member.station_ids])
        change.commit()
    return member


def colleagues_by_station(caller: Caller) -> list[tuple[Station, list[Member]]]:
    stations = Station.get_many(caller.organisation_id, caller.station_ids)
    return [(each, Member.get_many(caller.organisation_id, each.member_ids)) for each in stations]
