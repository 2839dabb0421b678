"""Tasks that a chief gives to members."""

from typing import Annotated

from pydantic import AfterValidator

from chalicelib.accounts.members import COMMANDERS, Caller, Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.personal import Word, tell
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, NotFoundError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Id, Input, Line, not_blank
from chalicelib.dispatch.phrases import PHRASES, lines, what_and_where
from chalicelib.dispatch.situation import Situation
from chalicelib.incidents.incident import HeldIncident, Incident
from chalicelib.incidents.parts import Errand

MOST_ERRANDS = 100


class TaskIn(Input):
    member_id: Id
    text: Annotated[Line, AfterValidator(not_blank)]


class TaskReportIn(Input):
    report: Line = ""


@retry_on_conflict
def give(caller: Caller, incident_id: str, errand_id: str, given: TaskIn) -> None:
    situation, change = Situation.load_open(caller.organisation_id, incident_id), Change()
    incident, member = (
        situation.incident,
        Member.get_or_none(caller.organisation_id, given.member_id),
    )
    if any(each.id == errand_id for each in incident.errands):
        return
    if member is None:
        raise InvalidError("is not one of your members", field="member_id")
    if len(incident.errands) >= MOST_ERRANDS:
        raise StateError(f"An incident holds {MOST_ERRANDS} tasks.")
    errand = Errand(
        id=errand_id,
        text=given.text,
        member_id=member.id,
        member_name=member.name,
        given_by=caller.name,
        given_at=change.at,
    )
    incident.errands.append(errand)
    situation.hold()
    title = PHRASES[Organisation.get(caller.organisation_id).language].task.format(name=caller.name)
    _tell(change, incident, errand, title, lines(errand.text, what_and_where(incident.details)))
    note(
        change, incident.subject, Happening.TASK_GIVEN, caller.name, [member.name], text=errand.text
    )
    situation.commit(change)


@retry_on_conflict
def finish(caller: Caller, incident_id: str, errand_id: str, given: TaskReportIn) -> None:
    situation, errand = _find(caller, incident_id, errand_id)
    if errand.finished_at is None:
        change = Change()
        errand.finished_at, errand.report = change.at, given.report
        facts = {"text": errand.text, "report": given.report}
        note(change, situation.incident.subject, Happening.TASK_FINISHED, caller.name, (), **facts)
        situation.commit(change)


@retry_on_conflict
def withdraw(caller: Caller, incident_id: str, errand_id: str) -> None:
    situation, errand = _find(caller, incident_id, errand_id)
    if errand.finished_at:
        raise StateError("This task has been finished.")
    change, incident = Change(), situation.incident
    incident.errands.remove(errand)
    phrases = PHRASES[Organisation.get(caller.organisation_id).language]
    _tell(change, incident, errand, phrases.task_withdrawn.format(name=caller.name), errand.text)
    what, about = Happening.TASK_WITHDRAWN, [errand.member_name]
    note(change, incident.subject, what, caller.name, about, text=errand.text)
    situation.commit(change, errand.member_id)


def _find(caller: Caller, incident_id: str, errand_id: str) -> tuple[Situation, Errand]:
    situation = Situation.load(caller.organisation_id, incident_id)
    if situation.incident.merged_into_id:
        return _find(caller, situation.incident.merged_into_id, errand_id)
    for errand in situation.incident.errands:
        if errand.id == errand_id and (errand.member_id == caller.id or caller.has_any(COMMANDERS)):
            return situation, errand
    raise NotFoundError("There is no such task.")


def _tell(change: Change, incident: Incident, errand: Errand, title: str, text: str) -> None:
    ids = {"organisation_id": incident.organisation_id, "incident_id": incident.id}
    tell(change, Word(**ids, matter="task", title=title, text=text), [errand.member_id])


def unfinished(caller: Caller) -> list[tuple[Incident, Errand]]:
    """Oldest first. A member sees the caller only while they have a task in the incident."""
    ids = [each.id for each in HeldIncident.all_of(caller.organisation_id)]
    own = [
        (incident, errand)
        for incident in Incident.get_many(caller.organisation_id, ids)
        for errand in incident.errands
        if errand.member_id == caller.id and errand.finished_at is None
    ]
    return sorted(own, key=lambda each: each[1].given_at)
