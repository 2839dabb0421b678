"""Asking another organisation for help. It learns where and who only by accepting."""

from datetime import datetime, timedelta
from typing import Annotated

from pydantic import AfterValidator

from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.personal import TellDesk, Word
from chalicelib.alarms.wording import desk_url
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, NotFoundError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Id, Input, Line, not_blank
from chalicelib.core.owned import ListedRecord
from chalicelib.core.throttle import Throttle
from chalicelib.demands.services import ServiceListing
from chalicelib.dispatch.facts import IncidentFacts, write_facts
from chalicelib.dispatch.phrases import PHRASES, lines
from chalicelib.dispatch.situation import Situation
from chalicelib.dispatch.taking_down import SHARED_FACTS, begin, revise
from chalicelib.dispatch.tasks import ShareEdit
from chalicelib.incidents.incident import Incident
from chalicelib.incidents.parts import AskedHelp, Partner
from chalicelib.incidents.states import IncidentState, Priority
from chalicelib.live.announcements import announce

MOST_HELPERS = 8

_REQUESTS = Throttle(
    "help requests", 30, timedelta(hours=1), "You have asked them 30 times this hour. Ring them."
)


class HelpIn(Input):
    organisation_id: Id
    message: Annotated[Line, AfterValidator(not_blank)]
    """What is needed. They read it before they accept."""


class HelpReplyIn(Input):
    reply: Line = ""


class HelpRequest(ListedRecord):
    """In the inbox of the organisation that is asked, until it is settled."""

    KIND = "help request"

    asker: Partner
    asked_by: str
    asked_at: datetime
    message: str
    priority: Priority


@retry_on_conflict
def ask(caller: Caller, incident_id: str, request_id: str, given: HelpIn) -> None:
    situation, change = Situation.load_open(caller.organisation_id, incident_id), Change()
    incident = situation.incident
    if any(each.incident_id == request_id for each in incident.help):
        return
    asked, own = _askable(incident, given.organisation_id), Organisation.get(caller.organisation_id)
    _REQUESTS.spend(own.id, asked.id)
    there = {
        "organisation_id": asked.id,
        "organisation_name": asked.name,
        "incident_id": request_id,
    }
    incident.help.append(AskedHelp(**there, message=given.message, asked_at=change.at))
    change.save(
        HelpRequest(
            organisation_id=asked.id,
            id=request_id,
            asker=Partner(
                organisation_id=own.id, organisation_name=own.name, incident_id=incident.id
            ),
            asked_by=caller.name,
            asked_at=change.at,
            message=given.message,
            priority=incident.priority,
        )
    )
    title = PHRASES[asked.language].help_asked.format(name=own.name)
    decide = PHRASES[asked.language].decide.format(url=desk_url())
    _tell_desk(change, (asked.id, request_id), title, lines(given.message, decide))
    note(
        change,
        incident.subject,
        Happening.HELP_ASKED,
        caller.name,
        [asked.name],
        text=given.message,
    )
    situation.hold()
    situation.commit(change)


def _askable(incident: Incident, organisation_id: str) -> Organisation:
    asked = Organisation.find(Organisation.key_of(organisation_id))
    is_other = organisation_id != incident.organisation_id
    if not (asked and is_other and ServiceListing.of(asked.id).takes_help_requests):
        raise InvalidError("is not another organisation that gives help", field="organisation_id")
    if incident.asked_by:
        raise StateError(f"{incident.asked_by.organisation_name} leads this incident. Ask them.")
    standing = [each for each in incident.help if each.state in ("asked", "accepted")]
    earlier = (each for each in standing if each.organisation_id == asked.id)
    if any(e.state == "asked" or Incident.get(asked.id, e.incident_id).is_held for e in earlier):
        raise StateError(f"{asked.name} has been asked already.")
    if len(standing) >= MOST_HELPERS:
        raise StateError(f"An incident can be shared with {MOST_HELPERS} organisations.")
    return asked


def _tell_desk(change: Change, subject: tuple[str, str], title: str, text: str) -> None:
    word = Word(
        organisation_id=subject[0], incident_id=subject[1], matter="help", title=title, text=text
    )
    change.enqueue(TellDesk(**word.model_dump()))
    announce(change, subject[0], "incidents", (), subject[1])


@retry_on_conflict
def answer(caller: Caller, request_id: str, given: HelpReplyIn, *, is_accepting: bool) -> None:
    request, change = HelpRequest.get_or_none(caller.organisation_id, request_id), Change()
    if request is None:
        if is_accepting and Incident.get_or_none(caller.organisation_id, request_id):
            return
        raise NotFoundError("This request has been withdrawn, or a colleague has answered it.")
    theirs = Situation.load(request.asker.organisation_id, request.asker.incident_id)
    asked = next(each for each in theirs.incident.help if each.incident_id == request_id)
    change.remove(request)
    if is_accepting:
        ours = begin(change, request.subject, "help", caller.name)
        write_facts(ours.incident, _shared(theirs.incident, SHARED_FACTS))
        ours.incident.details.raw_text = theirs.incident.details.raw_text
        ours.incident.asked_by, ours.incident.state = request.asker, IncidentState.VALIDATING
        ours.save(change)
    asked.state, asked.reply = "accepted" if is_accepting else "refused", given.reply
    what = Happening.HELP_ACCEPTED if is_accepting else Happening.HELP_REFUSED
    note(
        change,
        theirs.incident.subject,
        what,
        caller.name,
        [asked.organisation_name],
        text=given.reply,
    )
    phrases = PHRASES[Organisation.get(request.asker.organisation_id).language]
    title = phrases.help_accepted if is_accepting else phrases.help_refused
    text = lines(given.reply, theirs.incident.details.summary)
    _tell_desk(change, theirs.incident.subject, title.format(name=asked.organisation_name), text)
    announce(change, caller.organisation_id, "incidents")
    theirs.commit(change)


def _shared(incident: Incident, names: list[str]) -> dict[str, object]:
    return {name: value for name, value in IncidentFacts.of(incident) if name in names}


@retry_on_conflict
def share_edit(task: ShareEdit) -> None:
    ours, change = Situation.load(task.organisation_id, task.incident_id), Change()
    if asker := ours.incident.asked_by:
        facts = _shared(Incident.get(asker.organisation_id, asker.incident_id), task.fields)
        if revise(change, ours, facts, asker.organisation_name):
            ours.commit(change)


@retry_on_conflict
def withdraw(caller: Caller, incident_id: str, request_id: str) -> None:
    situation, change = Situation.load(caller.organisation_id, incident_id), Change()
    asked = next((h for h in situation.incident.help if h.incident_id == request_id), None)
    if asked is None:
        raise NotFoundError("There is no such request.")
    if asked.state == "accepted":
        raise StateError(f"{asked.organisation_name} has accepted already.")
    if asked.state == "asked":
        _release(change, situation.incident, asked, caller.name)
        situation.commit(change)


def release_helpers(change: Change, incident: Incident, by: str) -> None:
    """A helper stands its own units down, since only it knows what they are doing."""
    for asked in incident.help:
        if asked.state in ("asked", "accepted"):
            _release(change, incident, asked, by)


def _release(change: Change, incident: Incident, asked: AskedHelp, by: str) -> None:
    there = asked.organisation_id, asked.incident_id
    if request := HelpRequest.get_or_none(*there):
        change.remove(request)
        asked.state = "withdrawn"
        note(change, incident.subject, Happening.HELP_WITHDRAWN, by, [asked.organisation_name])
    elif not Incident.get(*there).is_held:
        return
    phrase = PHRASES[Organisation.get(asked.organisation_id).language].help_not_needed
    title = phrase.format(name=Organisation.get(incident.organisation_id).name)
    _tell_desk(change, there, title, asked.message)
