"""Tying a member to their Telegram account, and a station to a group, by a link that works once."""

from datetime import datetime, timedelta
from typing import NamedTuple

from chalicelib.accounts.members import MANAGERS, Caller, Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.telegram_phrases import CHAT_PHRASES, phrases_for
from chalicelib.core.change import Change, remove, retry_on_conflict, save
from chalicelib.core.errors import StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import hash_secret, new_secret
from chalicelib.core.providers import Failure
from chalicelib.core.records import Record
from chalicelib.core.runtime import now, runtime
from chalicelib.core.store import Key
from chalicelib.core.text import clip, one_line
from chalicelib.core.throttle import Throttle
from chalicelib.live.announcements import announce
from chalicelib.roster.stations import Station, TelegramGroup

LINK_LIFETIME = timedelta(minutes=15)

_LINKS = Throttle("telegram links", 60, timedelta(hours=1), "Too many links. Try in an hour.")


class Chat(NamedTuple):
    id: str
    """A private chat's is its user's own."""
    title: str
    is_private: bool


class Offer(NamedTuple):
    url: str
    expires_at: datetime


class TelegramLink(Record):
    KIND = "telegram link"

    token_hash: str
    organisation_id: str
    member_id: str
    session_epoch: int
    station_id: str | None
    expires_at: datetime
    used_in: str | None = None
    """The chat, which gets the same answer if Telegram delivers its message again."""

    @staticmethod
    def key_of(token_hash: str) -> Key:
        return Key(f"TELEGRAM LINK#{token_hash}", "LINK")

    def key(self) -> Key:
        return self.key_of(self.token_hash)

    def expiry(self) -> datetime:
        return self.expires_at

    def maker(self) -> Member | None:
        """None once they could no longer make it."""
        member = Member.get_or_none(self.organisation_id, self.member_id)
        if member is None or member.session_epoch != self.session_epoch:
            return None
        return member if self.station_id is None or member.has_any(MANAGERS) else None


def offer_link(caller: Caller, station_id: str | None = None) -> Offer:
    if station_id:
        Station.get(caller.organisation_id, station_id)
    bot = runtime().settings.telegram
    if bot is None:
        raise StateError("Telegram is not set up here.")
    _LINKS.spend(*caller.subject)
    token, expires_at = new_secret(), now() + LINK_LIFETIME
    link = TelegramLink(
        token_hash=hash_secret(token),
        organisation_id=caller.organisation_id,
        member_id=caller.id,
        session_epoch=caller.session_epoch,
        station_id=station_id,
        expires_at=expires_at,
    )
    save(link)
    parameter = "startgroup" if station_id else "start"
    return Offer(f"https://t.me/{bot.name}?{parameter}={token}", expires_at)


@retry_on_conflict
def use_link(token: str, chat: Chat, language_tag: str) -> str:
    """Returns what to say in the chat."""
    link = TelegramLink.find(TelegramLink.key_of(hash_secret(token)))
    maker = link.maker() if link and link.expires_at > now() else None
    if link is None or maker is None:
        return phrases_for(language_tag).bad_link
    organisation = Organisation.get(link.organisation_id)
    phrases, change = CHAT_PHRASES[organisation.language], Change()
    station = Station.get_or_none(organisation.id, link.station_id) if link.station_id else None
    linked_chat_id = station.telegram_chat_id if station else maker.telegram_chat_id
    is_spent = link.used_in and not link.used_in == linked_chat_id == chat.id
    if is_spent or (link.station_id and station is None):
        return phrases.bad_link
    if station and chat.is_private:
        return phrases.for_a_group
    if station is None and not chat.is_private:
        # The whole group has now seen it.
        remove(link)
        return phrases.for_a_person
    if link.used_in is None:
        link.used_in = chat.id
        change.save(link)
        if station:
            group = TelegramGroup(chat_id=chat.id, title=clip(one_line(chat.title), 128))
            _set_group(change, station, group, maker.name)
        else:
            _link_member(change, maker, chat.id)
        change.commit()
    if station:
        return phrases.group_linked.format(name=station.name)
    return phrases.linked.format(name=maker.name, organisation=organisation.name)


def _link_member(change: Change, member: Member, chat_id: str) -> None:
    """A button must answer for one member, so the account leaves whoever had it before."""
    for other in Member.all_of(member.organisation_id):
        if other.telegram_chat_id == chat_id and other.id != member.id:
            _set_chat(change, other, None, member.name)
    _set_chat(change, member, chat_id, member.name)


def _set_chat(change: Change, member: Member, chat_id: str | None, by: str | None) -> None:
    member.telegram_chat_id = chat_id
    change.save(member)
    what = Happening.DEVICE_ADDED if chat_id else Happening.DEVICE_REMOVED
    note(change, member.subject, what, by, ["Telegram"])
    announce(change, member.organisation_id, "roster", [member.id])


@retry_on_conflict
def unlink_member(subject: tuple[str, str], chat_id: str | None, by: str | None) -> None:
    """Only from that chat, since they may have linked another meanwhile."""
    member, change = Member.get_or_none(*subject), Change()
    if member and chat_id and member.telegram_chat_id == chat_id:
        _set_chat(change, member, None, by)
        change.commit()


def _set_group(
    change: Change, station: Station, group: TelegramGroup | None, by: str | None
) -> None:
    station.telegram_group = group
    change.save(station)
    note(change, station.subject, Happening.EDITED, by, part="telegram")
    announce(change, station.organisation_id, "roster")


@retry_on_conflict
def unlink_group(caller: Caller, station_id: str) -> None:
    station, change = Station.get(caller.organisation_id, station_id), Change()
    if station.telegram_group:
        _set_group(change, station, None, caller.name)
        change.commit()


@retry_on_conflict
def amend_group(subject: tuple[str, str], known_as: str, **facts: object) -> None:
    station, change = Station.get_or_none(*subject), Change()
    if station and (group := station.telegram_group) and group.chat_id == known_as:
        if (amended := group.model_copy(update=facts)) != group:
            _set_group(change, station, amended, None)
        change.commit()


def move_group(old_chat_id: str, new_chat_id: str) -> None:
    """A group gets a new id when Telegram makes it a supergroup."""
    for station in Station.with_telegram_group(old_chat_id):
        amend_group(station.subject, old_chat_id, chat_id=new_chat_id, failure=None)


def note_presence(chat_id: str, *, is_in: bool) -> None:
    """So that the chief learns that the bot was thrown out before an alarm needs it."""
    for station in Station.with_telegram_group(chat_id):
        amend_group(station.subject, chat_id, failure=None if is_in else Failure.DEAD_ADDRESS)
