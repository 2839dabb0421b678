"""Putting a split SMS together. Each part is stored as it comes; the whole is a further message."""

from datetime import datetime, timedelta

from pydantic import BaseModel

from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.ids import derived_id
from chalicelib.core.owned import OwnedRecord
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.sms_parts import SmsPart, join_parts, numbered_part
from chalicelib.inbound.message import IngestMessage, Message, MessageState, enqueue_ingestion
from chalicelib.live.announcements import announce

# Parts come within seconds of each other, and every second of this delays the alarm.
WAITS_FOR = timedelta(seconds=15)
TAKES_LATE_PARTS_FOR = timedelta(minutes=2)


class Bundle(BaseModel):
    """The parts that are taken to be one text."""

    total: int
    part_ids: dict[int, str] = {}
    started_at: datetime
    may_be_mixed: bool = False
    whole_id: str | None = None
    """Set once it has gone on with parts missing."""

    def has_room_for(self, total: int, numbers: set[int]) -> bool:
        return total == self.total and numbers.isdisjoint(self.part_ids)


class Gathering(OwnedRecord):
    """One sender's unfinished texts, oldest first."""

    KIND = "gathering"

    bundles: list[Bundle] = []


def is_part(message: Message) -> bool:
    if message.state is MessageState.PART:
        return True
    is_fresh_sms = message.channel == "sms" and message.state is MessageState.ACCEPTED
    return is_fresh_sms and not message.part_ids and _part_in(message) is not None


@retry_on_conflict
def gather(arrived: Message) -> Message | None:
    """Returns the whole, once all its parts have come or the wait is over."""
    message, change = Message.get(*arrived.subject), Change()
    blank = Gathering(
        organisation_id=message.organisation_id, id=derived_id(message.centre, message.sender)
    )
    gathering = Gathering.find(blank.key()) or blank
    is_new = message.state is MessageState.ACCEPTED
    if is_new and (part := _part_in(message)):
        _add(change, gathering, message, part)
    waiting = (each for each in gathering.bundles if not each.whole_id)
    bundle = next((each for each in waiting if message.id in each.part_ids.values()), None)
    is_ready = bundle is not None and (
        len(bundle.part_ids) == bundle.total or change.at - bundle.started_at >= WAITS_FOR
    )
    whole = _make_whole(change, gathering, bundle, message) if bundle and is_ready else None
    if is_new or whole:
        change.save(gathering)
        change.commit()
    return whole


def _part_in(message: Message) -> SmsPart | None:
    return numbered_part(message.raw().decode(errors="replace"))


def _add(change: Change, gathering: Gathering, message: Message, part: SmsPart) -> None:
    waiting = [b for b in gathering.bundles if not b.whole_id and b.total == part.total]
    bundle = next((b for b in waiting if b.has_room_for(part.total, {part.number})), None)
    twins = Message.get_many(
        message.organisation_id,
        [b.part_ids[part.number] for b in waiting if part.number in b.part_ids],
    )
    message.state = MessageState.PART
    change.save(message)
    announce(change, message.organisation_id, "messages")
    if bundle is None and any(twin.raw() == message.raw() for twin in twins):
        # The network has doubled it. Alone, it would go on as a second alarm.
        return
    if bundle is None:
        bundle = Bundle(total=part.total, started_at=change.at)
        gathering.bundles.append(bundle)
        for each in [*waiting, bundle] if waiting else []:
            each.may_be_mixed = True
        task = IngestMessage(organisation_id=message.organisation_id, message_id=message.id)
        change.enqueue(task, delay=WAITS_FOR)
    bundle.part_ids[part.number] = message.id


def _make_whole(change: Change, gathering: Gathering, bundle: Bundle, last: Message) -> Message:
    gathering.bundles = [
        each
        for each in gathering.bundles
        if not each.whole_id or change.at - each.started_at < TAKES_LATE_PARTS_FOR
    ]
    # Only now, since a part that came early for the next text would fit here as well.
    gone_on = (each for each in reversed(gathering.bundles) if each.whole_id)
    earlier = next((b for b in gone_on if b.has_room_for(bundle.total, set(bundle.part_ids))), None)
    if earlier:
        bundle.part_ids |= earlier.part_ids
        gathering.bundles.remove(earlier)

    messages = Message.get_many(last.organisation_id, bundle.part_ids.values())
    parts = {part.number: part for part in map(_part_in, messages) if part}
    is_complete = len(parts) == bundle.total
    part_ids = [bundle.part_ids[number] for number in sorted(bundle.part_ids)]
    whole = Message(
        organisation_id=last.organisation_id,
        id=derived_id("whole", *part_ids),
        channel="sms",
        sender=last.sender,
        received_at=change.at,
        state=MessageState.ACCEPTED,
        trust=last.trust,
        part_ids=part_ids,
        continues=earlier.whole_id if earlier else None,
        doubts=[Caveat.PART_MISSING] * (not is_complete)
        + [Caveat.PARTS_MIXED] * bundle.may_be_mixed,
    )
    # Alone, "1/2 mile past the bridge" may not be a part at all, so it keeps its numbers.
    is_alone = len(messages) == 1
    whole.keep_raw(messages[0].raw() if is_alone else join_parts(parts).encode())
    bundle.whole_id = whole.id
    if is_complete:
        gathering.bundles.remove(bundle)
    change.save(whole)
    enqueue_ingestion(change, whole)
    return whole
