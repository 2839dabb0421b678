"""Opening an incident, correcting it, and writing in its history."""

from typing import Annotated, Any

from pydantic import AfterValidator, Field

from chalicelib.accounts.members import Caller
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.tasks import PassOnEdit
from chalicelib.core import events
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError
from chalicelib.core.history import Happening, history_of, note
from chalicelib.core.inputs import Input, not_blank
from chalicelib.core.text import clip, tidy
from chalicelib.dispatch.errors import EditedMeanwhileError
from chalicelib.dispatch.facts import (
    FactsIn,
    IncidentFacts,
    is_told_to_crews,
    with_code,
    write_facts,
)
from chalicelib.dispatch.handbook import Handbook
from chalicelib.dispatch.situation import Situation
from chalicelib.dispatch.tasks import ShareEdit
from chalicelib.incidents.incident import Beginning, Details, Incident
from chalicelib.incidents.states import IncidentState

# Codes, levels and questions mean something only in the organisation whose they are.
SHARED_FACTS = [f for f in IncidentFacts.model_fields if f not in ("code", "level", "answers")]

# Never the caller, who may have to be erased.
_FACTS_IN_HISTORY = ("code", "summary", "priority", "level", "address")
_RECENT_ENTRIES = 25


class EditIn(Input):
    was: IncidentFacts
    """For each fact in `now`, what the screen showed. If that no longer holds, nothing is saved."""
    now: FactsIn


class LogEntryIn(Input):
    text: Annotated[str, Field(max_length=2000), AfterValidator(tidy), AfterValidator(not_blank)]


def begin(change: Change, subject: tuple[str, str], how: Beginning, by: str | None) -> Situation:
    incident = Incident(
        organisation_id=subject[0],
        id=subject[1],
        details=Details(summary=""),
        received_at=change.at,
        state=IncidentState.RECEIVED,
        began_as=how,
    )
    note(change, subject, Happening.INCIDENT_OPENED, by, began_as=how)
    events.emit(change, subject[0], "incident.received", incident_id=incident.id)
    return Situation(incident, [])


@retry_on_conflict
def open_incident(caller: Caller, incident_id: str, given: FactsIn) -> None:
    if Incident.get_or_none(caller.organisation_id, incident_id):
        return
    change, procedures = Change(), Handbook.of(caller.organisation_id).procedures
    situation = begin(change, (caller.organisation_id, incident_id), "call", caller.name)
    write_facts(situation.incident, with_code(given.named(), situation.incident, procedures))
    situation.commit(change)


@retry_on_conflict
def edit_incident(caller: Caller, incident_id: str, given: EditIn) -> None:
    """Also after its end, to put the record right."""
    situation, change = Situation.load(caller.organisation_id, incident_id), Change()
    known, wanted = IncidentFacts.of(situation.incident), given.now.named()
    for name, value in wanted.items():
        if name not in given.was.model_fields_set:
            raise InvalidError("is needed for each fact that is changed", field=f"was.{name}")
        if getattr(known, name) not in (getattr(given.was, name), value):
            raise EditedMeanwhileError("has just been changed by someone else", field=name)
    procedures = Handbook.of(caller.organisation_id).procedures
    if revise(change, situation, with_code(wanted, situation.incident, procedures), caller.name):
        situation.commit(change)


def revise(change: Change, situation: Situation, facts: dict[str, Any], by: str | None) -> bool:
    """Its crews and its helpers hear of it. Returns whether anything changed."""
    incident, before = situation.incident, situation.incident.details.model_copy()
    changed = write_facts(incident, facts)
    if not changed:
        return False
    shown = {name: clip(str(facts[name]), 200) for name in changed if name in _FACTS_IN_HISTORY}
    note(change, incident.subject, Happening.INCIDENT_EDITED, by, changed, **shown)
    if told := list(filter(is_told_to_crews, changed)):
        if incident.began_as == "alarm":
            incident.as_told = incident.as_told or before
        tell_crews(change, situation.callouts, told, by)
    if shared := [name for name in changed if name in SHARED_FACTS]:
        for helper in (each for each in incident.help if each.state == "accepted"):
            ids = {"organisation_id": helper.organisation_id, "incident_id": helper.incident_id}
            change.enqueue(ShareEdit(**ids, fields=shared))
    return True


def tell_crews(change: Change, callouts: list[Callout], facts: list[str], by: str | None) -> None:
    for callout in callouts:
        ids = {"organisation_id": callout.organisation_id, "callout_id": callout.id}
        change.enqueue(PassOnEdit(**ids, fields=facts, by=by))


def write_entry(caller: Caller, incident_id: str, entry_id: str, given: LogEntryIn) -> None:
    situation, change = Situation.load(caller.organisation_id, incident_id), Change()
    subject = situation.incident.subject
    recent = history_of(subject, None, _RECENT_ENTRIES).items
    if not any(each.facts.get("id") == entry_id for each in recent):
        note(change, subject, Happening.LOGGED, caller.name, id=entry_id, text=given.text)
        situation.show(change)
        change.commit()
