"""What the signalling function does with a message, and what it tells the room."""

import json
import re
from contextlib import suppress
from datetime import timedelta
from functools import cache

from pydantic import BaseModel, TypeAdapter, ValidationError

from chalicelib.core.change import Change, retry_on_conflict, save
from chalicelib.core.errors import ForbiddenError, InvalidError, RebatoError, StateError
from chalicelib.core.runtime import now, runtime
from chalicelib.formats import sdp
from chalicelib.rooms import attendance, routing
from chalicelib.rooms.admission import Visitor
from chalicelib.rooms.attendance import RoomConnection
from chalicelib.rooms.entries import Entry, EntryKind, UploadKind
from chalicelib.rooms.phrases import Phrase
from chalicelib.rooms.protocol import (
    EntryOut,
    Hello,
    Incoming,
    Refusal,
    Restart,
    RoomState,
    Say,
    Signal,
)
from chalicelib.rooms.room import Medium, Participant, Room, Seat
from chalicelib.rooms.tasks import TellRoom, commit
from chalicelib.rooms.uploads import finished_upload, within

# Backspace and the line break are text's own. Half a character cannot be stored.
_UNPRINTABLE = re.compile("[\x00-\x07\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufeff]")
# API Gateway calls a connection gone until its $connect handler has returned.
_SETTLING_TIME = timedelta(seconds=10)


@cache
def _incoming() -> TypeAdapter[Incoming]:
    return TypeAdapter(Incoming)


def hear(connection_id: str, text: str) -> bool:
    """Returns whether the connection is a room's."""
    connection = RoomConnection.with_id(connection_id)
    if connection is None:
        return False
    visitor = connection.visitor()
    if visitor is None:
        who = Room.get(connection.room_id).participant(connection.participant_id)
        _show_out(connection_id, is_replaced=bool(who and who.page != connection.page))
        return True
    try:
        message = _parse(text)
        if isinstance(message, Hello):
            _send(connection_id, RoomState.of(*visitor, message.echo))
            attendance.check_staff(visitor.room)
        elif isinstance(message, Say):
            _say(visitor, message)
        elif isinstance(message, Signal):
            _signal(visitor, message)
        else:
            _restart(visitor.room.id, visitor.id, message)
    except RebatoError as error:
        _refuse(connection_id, error.code, str(error), text)
    return True


def _parse(text: str) -> Incoming:
    try:
        return _incoming().validate_json(text)
    except ValidationError as error:
        fault = error.errors()[0]
        raise InvalidError(
            fault["msg"], field=".".join(map(str, fault["loc"])) or "message"
        ) from None


def _say(visitor: Visitor, said: Say) -> None:
    """Stored first, so that nobody has seen what the record lacks."""
    room, author = visitor
    entry = _store(_entry(room, author, said))
    # Read again: whoever has connected meanwhile may have caught up before this was stored.
    for reader in Room.get(room.id).present:
        if reader.connection_id and (shown := as_read_by(entry, reader)):
            _send(reader.connection_id, EntryOut.of(shown))


def _entry(room: Room, author: Participant, said: Say) -> Entry:
    if sum(map(bool, (said.text, said.phrase, said.upload_id))) != 1:
        raise InvalidError("needs one of text, phrase and upload_id", field="say")
    if said.is_private and author.seat is Seat.CITIZEN:
        raise ForbiddenError("The private lane is for agents and interpreters.")
    if said.phrase and not said.phrase.may_come_from(author.seat):
        raise ForbiddenError(f"is not one for the {author.seat}", field="phrase")
    if said.upload_id:
        finished_upload(room.id, author.id, said.upload_id, UploadKind.PHOTO)
    others = (each for each in room.participants if each is not author)
    return Entry(
        room_id=room.id,
        author_id=author.id,
        stream=author.page,
        number=said.number,
        at=within(room, said.at),
        received_at=now(),
        kind=EntryKind.PHOTO
        if said.upload_id
        else EntryKind.PHRASE
        if said.phrase
        else EntryKind.TYPING,
        text=_UNPRINTABLE.sub("", said.text.replace("\u2028", "\n")),
        phrase=said.phrase,
        reply_to=said.reply_to,
        question=_question_answered(room, author, said),
        upload_id=said.upload_id,
        is_private=said.is_private,
        hidden_from=[
            each.id for each in others if not routing.may_flow(room, author, each, Medium.TEXT)
        ],
    )


def _question_answered(room: Room, author: Participant, said: Say) -> Phrase | None:
    if said.reply_to is None:
        return None
    if not (said.phrase and said.phrase.is_answer):
        raise InvalidError("goes only with a phrase that is an answer", field="reply_to")
    stored = Entry.find(Entry.key_of(room.id, said.reply_to))
    asked = as_read_by(stored, author) if stored else None
    if not (asked and isinstance(asked.phrase, Phrase) and asked.phrase.is_question):
        raise InvalidError("is not a question put to you in this room", field="reply_to")
    return asked.phrase


@retry_on_conflict
def _store(entry: Entry) -> Entry:
    if stored := Entry.find(entry.key()):
        return stored
    save(entry)
    return entry


def as_read_by(entry: Entry, reader: Participant) -> Entry | None:
    if entry.is_private and reader.seat is Seat.CITIZEN:
        return None
    return entry.withheld() if reader.id in entry.hidden_from else entry


def _signal(visitor: Visitor, signal: Signal) -> None:
    room, sender = visitor
    peer = room.participant(signal.peer_id)
    link = routing.link_between(room, sender, peer) if peer else None
    if peer is None or link is None or link.id != signal.link_id:
        raise ForbiddenError("There is no such link, or no longer.")
    if signal.description and not sdp.media_sent(signal.description.sdp) <= set(link.sends):
        raise ForbiddenError("The description sends what may not go to this participant.")
    if room.forces_relay and signal.description:
        signal.description.sdp = sdp.without_own_addresses(signal.description.sdp)
    if room.forces_relay and signal.candidate:
        relayed = sdp.relayed_candidate(signal.candidate.candidate)
        if relayed is None:
            return
        signal.candidate.candidate = relayed
    relayed_on = signal.model_copy(update={"peer_id": sender.id})
    if not (peer.connection_id and _send(peer.connection_id, relayed_on)):
        raise StateError("The link's other end is not connected just now.")


@retry_on_conflict
def _restart(room_id: str, participant_id: str, restart: Restart) -> None:
    room = Room.get(room_id)
    who = room.participant(participant_id)
    if who and any(link.id == restart.link_id for link in routing.links_of(room, who)):
        room.link_ids = {
            terms: each for terms, each in room.link_ids.items() if each != restart.link_id
        }
        commit(Change(), room)


def tell_room(task: TellRoom) -> None:
    room = Room.with_id(task.room_id)
    if room is None:
        return
    for each in room.participants:
        if each.replaced_connection_id:
            _show_out(each.replaced_connection_id, is_replaced=True)
        if each.connection_id is None:
            continue
        if each.left_at:
            _show_out(each.connection_id, is_replaced=False)
        elif not _send(each.connection_id, RoomState.of(room, each)):
            _give_up_on(each.connection_id)


def _give_up_on(connection_id: str) -> None:
    connection = RoomConnection.with_id(connection_id)
    if connection and now() - connection.connected_at > _SETTLING_TIME:
        attendance.disconnect(connection_id)


def _send(connection_id: str, message: BaseModel) -> bool:
    return not runtime().sockets.send([connection_id], message.model_dump_json())


def _show_out(connection_id: str, *, is_replaced: bool) -> None:
    if is_replaced:
        _refuse(connection_id, "replaced", "The room has been entered from another page.")
    else:
        _refuse(connection_id, "not_in_room", "This connection is no longer in the room.")


def _refuse(connection_id: str, code: str, detail: str, message: str = "{}") -> None:
    refusal = Refusal(type="refused", code=code, detail=detail, number=None, is_private=False)
    # Even of a malformed `say`, so that its writer knows which one not to send again.
    with suppress(ValueError, KeyError, TypeError, OverflowError, RecursionError):
        fields = json.loads(message)
        refusal.number, refusal.is_private = int(fields["number"]), bool(fields.get("is_private"))
    _send(connection_id, refusal)
