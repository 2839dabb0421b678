"""Whole documents that a source posts with its key: a mail, a CAP alert, a caller's location."""

import hashlib

from chalicelib.core.errors import InvalidError
from chalicelib.formats.cap import read_cap
from chalicelib.formats.mail import identify
from chalicelib.inbound.by_mail import fingerprint_of
from chalicelib.inbound.intake import Arrival, receive
from chalicelib.inbound.message import Message, MessageChannel, Suspicion, Trust
from chalicelib.inbound.sources import Source


def receive_posted_mail(source: Source, raw: bytes) -> Message:
    """A mail service posts whatever reaches its address, so the source may list who counts."""
    if not raw.strip():
        raise InvalidError("is empty", field="body")
    mail = identify(raw)
    is_trusted = not source.senders or source.lists(mail.sender)
    arrival = Arrival(source.organisation_id, "mime", mail.sender, raw, fingerprint_of(mail))
    return receive(arrival, Trust.of(source) if is_trusted else Suspicion.UNLISTED_SENDER)


def receive_alert(source: Source, xml: bytes) -> Message:
    read_cap(xml)
    return _receive_once(source, "cap", xml)


def receive_location(source: Source, raw: bytes) -> Message:
    """Phones expect success even for what cannot be used, so nothing is refused."""
    return _receive_once(source, "aml", raw)


def _receive_once(source: Source, channel: MessageChannel, raw: bytes) -> Message:
    # These carry their own id or time, so the same bytes are the same message.
    fingerprint = hashlib.sha256(raw).hexdigest()
    arrival = Arrival(source.organisation_id, channel, source.name, raw, fingerprint)
    return receive(arrival, Trust.of(source))
