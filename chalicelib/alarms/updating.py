"""Passing a centre's further messages, and the desk's edits, on to a crew that is alarmed."""

from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import Callout, Origin, Step
from chalicelib.alarms.caveat_phrases import CAVEATS
from chalicelib.alarms.delivery import Notice, round_at
from chalicelib.alarms.follow_ups import Verdict, judge_open
from chalicelib.alarms.tasks import PassOnEdit, notify, show_change
from chalicelib.core import events
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import derived_id
from chalicelib.core.text import clip
from chalicelib.formats.caveats import Caveat
from chalicelib.incidents.incident import Details, Incident
from chalicelib.incidents.news import carried_over, has_moved, what_is_new

_LONGEST_NEWS = 600


def follow_up(
    change: Change, incident: Incident, callout: Callout, verdict: Verdict, origin: Origin
) -> None:
    callout.hear(origin, verdict.step)
    if not verdict.is_out_of_turn:
        callout.latest = origin
    if verdict.step is Step.UPDATE:
        before, after = callout.told, verdict.details
        details = carried_over(callout.details, before, after)
        if what_is_new(callout.details, details):
            _tell_news(change, callout, details, origin.name, origin.message_id)
        callout.as_told = callout.as_told and after
        is_corrected = incident.as_told or callout.as_told
        incident.details = (
            carried_over(incident.details, before, after) if is_corrected else details
        )
        incident.as_told = incident.as_told and after
    change.save(callout, incident)
    show_change(change, callout)


def _tell_news(
    change: Change, callout: Callout, details: Details, by: str | None, message_id: str
) -> None:
    news = clip(what_is_new(callout.details, details), _LONGEST_NEWS)
    moved = []
    if has_moved(callout.details, details):
        # If the centre has mixed up two incidents, the crew can see it.
        phrase = CAVEATS[callout.language][Caveat.ADDRESS_CHANGED]
        moved = [phrase.format(address=clip(callout.details.address, 200))]
    callout.news = "\n".join([news, *moved])
    details.warnings = [*details.warnings, *moved]
    callout.details, callout.updated_at = details, change.at
    listeners = Board.load(*callout.subject).listener_ids()
    notify(change, callout, Notice.UPDATED, listeners, round_at(change.at))
    note(change, callout.subject, Happening.UPDATED, by, news=callout.news)
    data = {"callout_id": callout.id, "message_id": message_id}
    events.emit(change, callout.organisation_id, "callout.updated", **data)


@retry_on_conflict
def pass_on_edit(task: PassOnEdit) -> None:
    callout, change = Callout.get(task.organisation_id, task.callout_id), Change()
    edited = Incident.get(task.organisation_id, callout.incident_id).details
    details = callout.details.model_copy(update={f: getattr(edited, f) for f in task.fields})
    if not callout.is_open or details == callout.details:
        return
    callout.as_told = callout.told
    if what_is_new(callout.details, details):
        _tell_news(change, callout, details, task.by, derived_id(callout.id, str(callout.version)))
    callout.details = details
    change.save(callout)
    show_change(change, callout)
    change.commit()


@retry_on_conflict
def pass_on(subject: tuple[str, str], details: Details, origin: Origin) -> Callout | None:
    """To a unit that is on the incident, but that this message does not name. It never rings."""
    callout = Callout.get(*subject)
    if callout.step_by(origin.message_id):
        return callout
    verdict = judge_open(callout, details, origin)
    if not callout.is_open or verdict.step is not Step.UPDATE:
        return None
    change = Change()
    follow_up(change, Incident.get(subject[0], callout.incident_id), callout, verdict, origin)
    change.commit()
    return callout


@retry_on_conflict
def file_report(subject: tuple[str, str], origin: Origin) -> Callout:
    """It wakes nobody, and leaves closing to the chief."""
    callout = Callout.get(*subject)
    if not callout.step_by(origin.message_id):
        callout.hear(origin, Step.NONE)
        change = Change()
        change.save(callout)
        note(change, callout.subject, Happening.REPORTED, origin.name)
        show_change(change, callout)
        change.commit()
    return callout
