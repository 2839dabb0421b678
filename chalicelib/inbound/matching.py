"""Which of its centre's incidents a message is about."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from chalicelib.alarms.board import open_callouts
from chalicelib.alarms.callout import Callout
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.ids import derived_id
from chalicelib.formats.kinds import Kind
from chalicelib.formats.reading import Reading
from chalicelib.formats.words import fold
from chalicelib.inbound.message import Message
from chalicelib.incidents.incident import Incident, Mention

_SHORTEST_TELLING = 6


class Match(NamedTuple):
    incident_id: str
    """The incident that the message joins or begins."""
    incidents: list[Incident]
    """Those that exist. A CAP message can link two that came out of order."""
    former: Sequence[Incident] = ()
    """Other emergencies under way, for which the centre has used the same reference."""

    def threads(self) -> list[tuple[str, Callout]]:
        """Each unit's latest callout, with the id of the incident by which it was found."""
        found = [(each.id, callout) for each in self.incidents for callout in _latest(each)]
        for incident in self.former:
            known = {callout.unit_id for _, callout in found}
            others = (c for c in _latest(incident) if c.is_open and c.unit_id not in known)
            found += [(incident.id, callout) for callout in others]
        return found

    def callouts(self) -> list[Callout]:
        return [callout for _, callout in self.threads()]


def _latest(incident: Incident) -> list[Callout]:
    return Callout.get_many(incident.organisation_id, incident.latest_callout_ids.values())


def match_incident(message: Message, reading: Reading) -> Match:
    organisation_id = message.organisation_id
    issuers = reading.issuers or [""]
    references = [issuer + each for each in reading.follows for issuer in issuers]
    references += [issuers[0] + reading.reference] if reading.reference else []
    ids = [id_for(message, each) for each in references]
    if not ids and not message.continues and reading.kind is Kind.NEW:
        return Match(id_for(message, message.id), [])
    stored = Mention.get_many(organisation_id, ids)
    mentions = {each.id: each.incident_id for each in stored}
    wanted = [*_continued(message), *(mentions.get(each, each) for each in ids)]
    if not wanted:
        # Noted, since after a stand-down a second reading would find the incident closed.
        ids = [id_for(message, message.id)]
        mentions = {each.id: each.incident_id for each in Mention.get_many(organisation_id, ids)}
        wanted = list(mentions.values()) or _described(message, reading)
    incidents = Incident.get_many(organisation_id, wanted)
    incident_id = next(iter([each.id for each in incidents] + wanted), id_for(message, message.id))
    unknown = set(ids) - set(mentions) - {incident_id, *(each.id for each in incidents)}
    if unknown and reading.kind is not Kind.REPORT:
        _mention(organisation_id, unknown, incident_id)
    former = Incident.get_many(organisation_id, (i for each in stored for i in each.former_ids))
    return Match(incident_id, incidents, former)


def open_callouts_from(message: Message) -> list[Callout]:
    callouts = open_callouts(message.organisation_id)
    # A callout raised by an earlier release knows its source only by name.
    ours = (message.centre, message.trust.name if message.trust else "")
    return [each for each in callouts if (each.origin.centre or each.origin.name) in ours]


def id_for(message: Message, reference: str) -> str:
    return derived_id(message.organisation_id, message.centre, reference)


def _continued(message: Message) -> list[str]:
    earlier = Message.get_many(message.organisation_id, filter(None, [message.continues]))
    ids = [callout_id for each in earlier for callout_id in each.callout_ids]
    return [each.incident_id for each in Callout.get_many(message.organisation_id, ids)]


def _described(message: Message, reading: Reading) -> list[str]:
    """With no reference of its own, a message must point to exactly one open incident."""
    callouts, text = open_callouts_from(message), _words(reading.text)

    first_number = next((each for each in text.split() if any(map(str.isdigit, each))), "")

    def is_named(words: str) -> bool:
        # A street without a number is not one place, and a short number may be a house's.
        if not any(map(str.isdigit, words)) or _words(words) not in text:
            return False
        return len(words) >= _SHORTEST_TELLING or words == first_number

    by_reference = {each.incident_id for each in callouts if is_named(each.details.reference or "")}
    by_address = {
        each.incident_id
        for each in callouts
        if (reading.address and _words(reading.address) == _words(each.details.address))
        or (not reading.address and is_named(each.details.address))
    }
    found = by_reference or by_address
    return list(found) if len(found) == 1 else []


def _words(text: str) -> str:
    return " ".join(["", *re.findall(r"\w+", fold(text)), ""])


@retry_on_conflict
def _mention(organisation_id: str, ids: set[str], incident_id: str) -> None:
    change = Change()
    for each in ids - {mention.id for mention in Mention.get_many(organisation_id, ids)}:
        change.save(Mention(organisation_id=organisation_id, id=each, incident_id=incident_id))
    change.commit()
