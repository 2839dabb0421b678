"""A reference that a centre uses again, for another emergency."""

from chalicelib.alarms.callout import Callout, Origin
from chalicelib.alarms.follow_ups import REMEMBERED_FOR
from chalicelib.core.change import retry_on_conflict, save
from chalicelib.formats.kinds import Kind
from chalicelib.formats.reading import Reading
from chalicelib.inbound.matching import Match, id_for
from chalicelib.inbound.message import Message
from chalicelib.incidents.incident import Details, Mention
from chalicelib.incidents.news import is_another_emergency

_FORMER_KEPT = 5


def is_reused(match: Match, told: Details, origin: Origin) -> bool:
    if origin.kind is not Kind.NEW or not origin.reference or origin.follows:
        return False
    if len(match.incidents) != 1 or any(s.follows for s in match.incidents[0].stand_downs.values()):
        return False
    callouts = match.callouts()
    if not callouts or any(_is_heard(each, origin) for each in callouts):
        return False
    is_old = origin.received_at - match.incidents[0].received_at > REMEMBERED_FOR
    if is_old and not any(each.is_open for each in callouts):
        return True
    is_understood = origin.is_understood
    return all(is_another_emergency(c.told, told, is_understood=is_understood) for c in callouts)


def _is_heard(callout: Callout, origin: Origin) -> bool:
    """An alert that a later one names as its forerunner is the same, whatever it says."""
    last = callout.last_heard
    is_repeat = callout.is_open and last.text_id == origin.text_id
    return bool(callout.step_by(origin.message_id) or last.follows or is_repeat)


@retry_on_conflict
def begin_anew(message: Message, reading: Reading, match: Match) -> Match:
    """The reference passes to a new incident. The former's crews are still found by it."""
    reference_id = id_for(message, (reading.issuers or [""])[0] + (reading.reference or ""))
    mention = Mention.get_or_none(message.organisation_id, reference_id) or Mention(
        organisation_id=message.organisation_id, id=reference_id, incident_id=""
    )
    under_way = {incident_id for incident_id, callout in match.threads() if callout.is_open}
    former = [each for each in (*match.incidents, *match.former) if each.id in under_way]
    mention.incident_id = id_for(message, message.id)
    mention.former_ids = [each.id for each in former[:_FORMER_KEPT]]
    save(mention)
    return Match(mention.incident_id, [], former)
