"""An outside sender that is trusted to raise alarms."""

import re
from enum import StrEnum
from typing import Annotated

from pydantic import Field

from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation, TimeZone
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import hash_secret, new_secret
from chalicelib.core.inputs import Id, Input, Latitude, Line, Longitude, Name
from chalicelib.core.owned import ListedRecord
from chalicelib.formats.grids import check_crs
from chalicelib.formats.layouts import DEFAULT_LAYOUT
from chalicelib.formats.locating import Area
from chalicelib.formats.phones import sms_party
from chalicelib.inbound.taught_layouts import move_source
from chalicelib.inbound.watch import expect_every
from chalicelib.live.announcements import announce
from chalicelib.roster.units import Unit

KEY_PREFIX = "rbk_"

_MAIL_ADDRESS = re.compile(r"[^@\s<>]+@[^@\s<>]+")


class SourceKind(StrEnum):
    MAIL = "mail"
    SMS = "sms"
    API = "api"


class Source(ListedRecord):
    KIND = "source"

    kind: SourceKind
    name: str = ""
    senders: list[str] = []
    layout: str = DEFAULT_LAYOUT
    default_unit_id: str = ""
    reply_text: str = ""
    reply_to: str | None = None
    test_phrase: str = ""
    expected_every_hours: int | None = None
    crs: str | None = None
    area: Area | None = None
    time_zone: str | None = None
    secret_hash: str | None = None

    def lists(self, sender: str) -> bool:
        return sender.casefold() in (each.casefold() for each in self.senders)

    def has_secret(self, secret: str) -> bool:
        return self.secret_hash == hash_secret(secret)


class AreaIn(Input):
    latitude: Latitude
    longitude: Longitude
    radius_km: Annotated[float, Field(ge=1, le=3000)] = 100


class SourceIn(Input):
    kind: SourceKind
    name: Name
    senders: Annotated[list[Line], Field(max_length=20)] = []
    layout: Line = DEFAULT_LAYOUT
    default_unit_id: Id
    reply_text: Annotated[Line, Field(max_length=160)] = ""
    reply_to: Line | None = None
    test_phrase: Annotated[Line, Field(max_length=80)] = ""
    expected_every_hours: Annotated[int, Field(ge=1, le=24 * 31)] | None = None
    crs: Line | None = None
    """The national grid of its coordinates, such as EPSG:3301."""
    area: AreaIn | None = None
    time_zone: TimeZone | None = None
    """Of the times in its messages, where that is not the organisation's."""


def sources_of(organisation_id: str, kind: SourceKind) -> list[Source]:
    return [source for source in Source.all_of(organisation_id) if source.kind is kind]


@retry_on_conflict
def add_source(caller: Caller, source_id: str, given: SourceIn) -> Source:
    if existing := Source.get_or_none(caller.organisation_id, source_id):
        return existing
    source = Source(organisation_id=caller.organisation_id, id=source_id, kind=given.kind)
    return _apply(caller, source, given, Happening.CREATED)


@retry_on_conflict
def edit_source(caller: Caller, source_id: str, given: SourceIn) -> Source:
    source = Source.get(caller.organisation_id, source_id)
    if source.kind is not given.kind:
        raise InvalidError("cannot be changed; add another source instead", field="kind")
    return _apply(caller, source, given, Happening.EDITED)


def _apply(caller: Caller, source: Source, given: SourceIn, what: Happening) -> Source:
    organisation = Organisation.get(caller.organisation_id)
    if given.kind is SourceKind.SMS and not organisation.receives_sms():
        raise InvalidError("needs an SMS number of this organisation's own", field="kind")
    country = organisation.country
    if given.expected_every_hours and not given.test_phrase:
        raise InvalidError("is needed, or each test would wake the crew", field="test_phrase")
    source.name, source.reply_text, source.time_zone = given.name, given.reply_text, given.time_zone
    source.crs = check_crs(given.crs) if given.crs else None
    source.area = Area(**dict(given.area)) if given.area else None
    source.senders = _senders(given, country)
    source.reply_to = _reply_number(given, source.senders, country)
    change = Change()
    move_source(change, source.subject, source.layout, given.layout)
    source.layout = given.layout
    source.test_phrase, source.expected_every_hours = given.test_phrase, given.expected_every_hours
    _set_default_unit(change, source, given.default_unit_id)
    expect_every(change, source.subject, given.expected_every_hours)
    change.save(source)
    note(change, source.subject, what, caller.name)
    announce(change, source.organisation_id, "roster")
    change.commit()
    return source


def _senders(given: SourceIn, country: str) -> list[str]:
    if not given.senders and given.kind is not SourceKind.API:
        raise InvalidError("must list at least one sender", field="senders")
    if given.kind is SourceKind.SMS:
        return [sms_party(sender, country, "senders") for sender in given.senders]
    if not all(map(_MAIL_ADDRESS.fullmatch, given.senders)):
        raise InvalidError("must be e-mail addresses, such as sos@centre.example", field="senders")
    return [sender.lower() for sender in given.senders]


def is_dialable(party: str) -> bool:
    return party.removeprefix("+").isdigit()


def _reply_number(given: SourceIn, senders: list[str], country: str) -> str | None:
    if given.reply_to:
        number = sms_party(given.reply_to, country, "reply_to")
        if not is_dialable(number):
            raise InvalidError("is not a phone number", field="reply_to")
        return number
    can_reply_to_sender = given.kind is SourceKind.SMS and all(map(is_dialable, senders))
    if given.reply_text and not can_reply_to_sender:
        raise InvalidError("is needed to send the reply to", field="reply_to")
    return None


def _set_default_unit(change: Change, source: Source, unit_id: str) -> None:
    """The unit keeps a note of it, so that it cannot be removed while alarms depend on it."""
    if unit_id == source.default_unit_id:
        return
    if unit_id:
        unit = Unit.get_or_none(source.organisation_id, unit_id)
        if unit is None:
            raise InvalidError("is not one of your units", field="default_unit_id")
        unit.default_of_source_ids.append(source.id)
        change.save(unit)
    if source.default_unit_id:
        former = Unit.get(source.organisation_id, source.default_unit_id)
        former.default_of_source_ids = [i for i in former.default_of_source_ids if i != source.id]
        change.save(former)
    source.default_unit_id = unit_id


@retry_on_conflict
def remove_source(caller: Caller, source_id: str) -> None:
    source = Source.get(caller.organisation_id, source_id)
    change = Change()
    _set_default_unit(change, source, "")
    move_source(change, source.subject, source.layout, DEFAULT_LAYOUT)
    expect_every(change, source.subject, None)
    change.remove(source)
    note(change, source.subject, Happening.REMOVED, caller.name)
    announce(change, source.organisation_id, "roster")
    change.commit()


@retry_on_conflict
def issue_secret(caller: Caller, source_id: str) -> str:
    """A new secret address or API key, shown this once. The former one stops working."""
    source = Source.get(caller.organisation_id, source_id)
    if source.kind is SourceKind.SMS:
        raise StateError("An SMS source is known by its number and needs no secret.")
    secret = new_secret()
    source.secret_hash = hash_secret(secret)
    change = Change()
    change.save(source)
    note(change, source.subject, Happening.SECRET_ISSUED, caller.name)
    change.commit()
    if source.kind is SourceKind.MAIL:
        return Organisation.get(source.organisation_id).mail_address(secret)
    return f"{KEY_PREFIX}{source.organisation_id}_{secret}"
