"""Who could not be reached, found out before an alarm needs them."""

from enum import StrEnum

from chalicelib.accounts.ladder import Ladder
from chalicelib.accounts.members import Caller, Member, NumberTrouble
from chalicelib.accounts.organisations import Organisation
from chalicelib.accounts.preferences import Preferences
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.providers import Failure
from chalicelib.core.runtime import now
from chalicelib.live.announcements import announce


class ReachProblem(StrEnum):
    """The worst first."""

    UNREACHABLE = "unreachable"
    """Neither an app nor a number that takes SMS."""
    OPTED_OUT = "opted_out"
    DEAD_NUMBER = "dead_number"
    LOST_APP = "lost_app"
    NO_NUMBER = "no_number"


def problems_of(member: Member) -> list[ReachProblem]:
    trouble = member.sms_trouble
    holds = {
        ReachProblem.UNREACHABLE: not member.devices and (not member.phone or trouble is not None),
        ReachProblem.OPTED_OUT: trouble is Failure.OPTED_OUT,
        ReachProblem.DEAD_NUMBER: trouble is Failure.DEAD_ADDRESS,
        ReachProblem.LOST_APP: member.has_lost_app and not member.devices,
        ReachProblem.NO_NUMBER: not member.phone,
    }
    return [problem for problem, is_so in holds.items() if is_so]


def hard_to_reach(organisation_id: str) -> list[tuple[Member, list[ReachProblem]]]:
    crews = (each for each in Member.all_of(organisation_id) if each.station_ids)
    found = [(member, problems) for member in crews if (problems := problems_of(member))]
    return sorted(found, key=lambda each: (list(ReachProblem).index(each[1][0]), each[0].name))


@retry_on_conflict
def note_number(subject: tuple[str, str], trouble: Failure | None) -> None:
    """What has been learnt of a member's number: its trouble, or that it has none."""
    member = Member.get_or_none(*subject)
    if member and member.phone and member.sms_trouble is not trouble:
        member.number_trouble = None
        if trouble:
            member.number_trouble = NumberTrouble(phone=member.phone, failure=trouble, since=now())
        _commit(member, None, sms=trouble or "working")


@retry_on_conflict
def set_preferences(caller: Caller, member_id: str, given: Preferences) -> Preferences:
    member = Member.get(caller.organisation_id, member_id)
    member.preferences = given
    _commit(member, caller.name, part="preferences")
    return given


def _commit(member: Member, by: str | None, **facts: str) -> None:
    change = Change()
    change.save(member)
    note(change, member.subject, Happening.EDITED, by, (), **facts)
    announce(change, member.organisation_id, "roster", [member.id])
    change.commit()


@retry_on_conflict
def set_ladder(caller: Caller, given: Ladder) -> Ladder:
    organisation, change = Organisation.get(caller.organisation_id), Change()
    organisation.ladder = given
    change.save(organisation)
    note(change, organisation.subject, Happening.EDITED, caller.name, part="ladder")
    change.commit()
    return given
