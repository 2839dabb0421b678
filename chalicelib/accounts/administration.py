"""Founding an organisation and changing its details."""

from itertools import count

from chalicelib.accounts.invitations import Invitation, issue_invitation
from chalicelib.accounts.members import Caller, Member, Role
from chalicelib.accounts.organisations import (
    MAILBOXES,
    SMS_NUMBERS,
    Organisation,
    OrganisationIn,
    mailbox_for,
)
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import new_id


@retry_on_conflict
def found_organisation(
    given: OrganisationIn, country: str, admin_name: str, sms_number: str | None = None
) -> tuple[Organisation, Invitation]:
    """For the operator's command line: no route leads here."""
    change = Change()
    organisation = Organisation(
        id=new_id(),
        name=given.name,
        country=country,
        time_zone=given.time_zone,
        language=given.language,
        mailbox=_free_mailbox(mailbox_for(given.name)),
        sms_number=sms_number,
        created_at=change.at,
    )
    admin = Member(
        organisation_id=organisation.id,
        id=new_id(),
        name=admin_name,
        roles=[Role.ADMIN, Role.CHIEF, Role.RESPONDER],
    )
    MAILBOXES.move(change, organisation.subject, None, organisation.mailbox)
    SMS_NUMBERS.move(change, organisation.subject, None, sms_number)
    note(change, organisation.subject, Happening.CREATED)
    invitation = issue_invitation(change, admin, by=None)
    change.save(organisation, admin)
    change.commit()
    return organisation, invitation


def _free_mailbox(wanted: str) -> str:
    candidates = (wanted if number == 1 else f"{wanted}-{number}" for number in count(1))
    return next(name for name in candidates if not MAILBOXES.holder(name))


@retry_on_conflict
def readmit(organisation_id: str, member_id: str) -> Invitation:
    """For the operator's command line, when no admin can sign in any more."""
    member = Member.get(organisation_id, member_id)
    change = Change()
    invitation = issue_invitation(change, member, by=None)
    change.save(member)
    change.commit()
    return invitation


@retry_on_conflict
def edit_organisation(caller: Caller, given: OrganisationIn) -> Organisation:
    organisation = Organisation.get(caller.organisation_id)
    organisation.name = given.name
    organisation.time_zone = given.time_zone
    organisation.language = given.language
    change = Change()
    change.save(organisation)
    note(change, organisation.subject, Happening.EDITED, caller.name)
    change.commit()
    return organisation
