"""Alarms given field by field: by a source with its key, or by a member in the console."""

import hashlib
import re

from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation, sole_organisation
from chalicelib.core.errors import InvalidError, NotSignedInError
from chalicelib.core.ids import new_id
from chalicelib.formats.kinds import Kind
from chalicelib.inbound.alarm_input import AlarmIn
from chalicelib.inbound.intake import Arrival, receive
from chalicelib.inbound.message import Message, MessageChannel, Suspicion, Trust
from chalicelib.inbound.readings import context_of
from chalicelib.inbound.sources import KEY_PREFIX, Source, SourceKind, sources_of
from chalicelib.roster.units import unit_ids_by_callsign

_KEY = re.compile(rf"{KEY_PREFIX}(?P<organisation_id>[a-z2-7]{{24}})_(?P<secret>.*)")


def source_with_key(key: str) -> Source:
    if parts := _KEY.fullmatch(key):
        for source in sources_of(parts["organisation_id"], SourceKind.API):
            if source.has_secret(parts["secret"]):
                return source
    raise NotSignedInError("The API key is missing, wrong or replaced.")


def receive_from_source(source: Source, alarm: AlarmIn, request_id: str) -> Message:
    alarm.check()
    raw = alarm.model_dump_json(exclude_defaults=True).encode()
    arrival = Arrival(
        source.organisation_id, "api", source.name, raw, _fingerprint(request_id, raw)
    )
    return receive(arrival, Trust.of(source))


def receive_from_member(caller: Caller, alarm: AlarmIn, request_id: str) -> Message:
    trust = Trust(id="console", name=caller.name)
    reading = alarm.reading(trust.layout, context_of(caller.organisation_id, trust))
    if alarm.kind is None and reading.kind is not Kind.NEW:
        # Whoever presses the button means an alarm, whatever its first word is.
        alarm.kind = "new"
    callsigns = reading.callsigns
    if not callsigns:
        raise InvalidError("must name at least one unit", field="callsigns")
    if unknown := set(callsigns) - set(unit_ids_by_callsign(caller.organisation_id, callsigns)):
        raise InvalidError(f"no unit is called {', '.join(sorted(unknown))}", field="callsigns")
    raw = alarm.model_dump_json(exclude_defaults=True).encode()
    fingerprint = _fingerprint(request_id, raw)
    return receive(Arrival(caller.organisation_id, "console", caller.name, raw, fingerprint), trust)


def quarantine_refused_call(
    key: str, raw: bytes, suspicion: Suspicion, channel: MessageChannel = "api"
) -> None:
    """A centre with a replaced key or a misspelt field is sending real alarms."""
    parts = _KEY.fullmatch(key)
    named = Organisation.find(Organisation.key_of(parts["organisation_id"])) if parts else None
    organisation = named or sole_organisation()
    if organisation and raw.strip():
        receive(Arrival(organisation.id, channel, "", raw, new_id()), suspicion)


def _fingerprint(request_id: str, raw: bytes) -> str:
    # With the body, so that a sender who reuses an Idempotency-Key does not lose the new alarm.
    return request_id + hashlib.sha256(raw).hexdigest()
