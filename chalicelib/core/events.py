"""Domain events for other systems. They carry ids and states, never personal data."""

import json
from datetime import datetime

from chalicelib.core.change import Change
from chalicelib.core.ids import SYNTHETIC_ORGANISATION_ID, derived_id
from chalicelib.core.jobs import Task
from chalicelib.core.ports import Lane
from chalicelib.core.runtime import runtime


class PublishEvent(Task):
    KIND = "publish_event"
    LANE = Lane.ROUTINE

    id: str
    type: str
    at: datetime
    data: dict[str, str]


def emit(change: Change, organisation_id: str, event_type: str, **data: str) -> None:
    if runtime().events and organisation_id != SYNTHETIC_ORGANISATION_ID:
        event_id = derived_id(event_type, *data.values())
        change.enqueue(
            PublishEvent(
                organisation_id=organisation_id,
                id=event_id,
                type=event_type,
                at=change.at,
                data=data,
            )
        )


def publish_event(event: PublishEvent) -> None:
    if events := runtime().events:
        events.publish(event.type, json.dumps(event.model_dump(mode="json")))
