"""What the chief can do with a message that did not come from a source."""

from chalicelib.accounts.members import Caller
from chalicelib.core import telemetry
from chalicelib.core.change import Change, remove, retry_on_conflict
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.paging import Paged, newest_first
from chalicelib.core.runtime import runtime
from chalicelib.formats.kinds import Kind
from chalicelib.inbound.intake import DiscardMessage, ingest_now
from chalicelib.inbound.message import Folder, Message, MessageState, Trust, enqueue_ingestion
from chalicelib.inbound.sources import Source
from chalicelib.live.announcements import announce


def messages_in(caller: Caller, folder: Folder, cursor: str | None, limit: int) -> Paged[Message]:
    partition = Message.partition_of(caller.organisation_id, folder)
    return newest_first(Message, [partition], cursor, limit, on_index=True)


def release(caller: Caller, message_id: str, source_id: str) -> Message:
    """Alarms as if the message had come from that source."""
    with telemetry.correlated(message_id):
        return ingest_now(_accept(caller, message_id, source_id))


@retry_on_conflict
def _accept(caller: Caller, message_id: str, source_id: str) -> Message:
    message = Message.get(caller.organisation_id, message_id)
    source = Source.get_or_none(caller.organisation_id, source_id)
    if source is None:
        raise InvalidError("is not one of your sources", field="source_id")
    if message.trust is None:
        message.state = MessageState.ACCEPTED
        message.trust = Trust.of(source, message.sender if source.lists(message.sender) else "")
        change = Change()
        message.released_at = change.at
        change.save(message)
        enqueue_ingestion(change, message)
        note(change, message.subject, Happening.RELEASED, caller.name, [source.name])
        change.commit()
    return message


@retry_on_conflict
def dismiss(caller: Caller, message_id: str) -> Message:
    message = Message.get(caller.organisation_id, message_id)
    if message.trust:
        raise StateError("This message has raised an alarm. Cancel its callout instead.")
    if message.state is MessageState.QUARANTINED:
        message.state = MessageState.DISMISSED
        change = Change()
        change.save(message)
        note(change, message.subject, Happening.DISMISSED, caller.name)
        announce(change, message.organisation_id, "messages")
        change.commit()
    return message


@retry_on_conflict
def discard_message(task: DiscardMessage) -> None:
    message = Message.get_or_none(task.organisation_id, task.message_id)
    is_location = message and message.reading and message.reading.kind is Kind.LOCATION
    if message and (message.trust is None or is_location):
        remove(message)
        if message.inline_raw is None:
            runtime().files.delete(message.file_name)
