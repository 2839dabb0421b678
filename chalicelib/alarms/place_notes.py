"""Who may read the notes on the place of a callout. They tell where keys are kept."""

from chalicelib.accounts.members import COMMANDERS, Caller
from chalicelib.alarms.answer import Answer, AnswerState
from chalicelib.alarms.callout import Callout
from chalicelib.core.errors import ForbiddenError, NotFoundError
from chalicelib.places.notes import PlaceNote, notes_near


def notes_for_callout(caller: Caller, callout_id: str) -> list[PlaceNote]:
    callout = Callout.get(caller.organisation_id, callout_id)
    if not callout.is_visible_to(caller):
        raise NotFoundError("There is no such callout.")
    if not (caller.has_any(COMMANDERS) or _is_called(caller, callout)):
        raise ForbiddenError("Notes on the place are for those called to it, while the call lasts.")
    position = callout.details.position
    return notes_near(caller.organisation_id, position) if position else []


def _is_called(caller: Caller, callout: Callout) -> bool:
    """Someone who was off duty and comes all the same is called too."""
    state = Answer.of(callout, caller.id).state
    is_alarmed = caller.id in callout.alarmed_ids and state is not AnswerState.DECLINED
    return callout.is_open and (is_alarmed or state is AnswerState.ACCEPTED)
