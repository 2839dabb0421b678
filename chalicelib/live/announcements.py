"""Announcements name what changed and no more; the screen then asks the API for it.

So they can neither arrive out of order nor show anyone what they may not see.
"""

import json
from collections.abc import Iterable
from datetime import timedelta
from typing import Literal

from chalicelib.core.change import Change
from chalicelib.core.jobs import Task
from chalicelib.core.runtime import now, runtime
from chalicelib.live.connections import DESK, disconnect, listeners_to

Subject = Literal[
    "callout",
    "roster",
    "messages",
    "demands",
    "demand",
    "roll_call",
    "channel",
    "positions",
    "incidents",
    "units",
    "handbook",
]

# API Gateway calls a connection gone until its $connect handler has returned.
_SETTLING_TIME = timedelta(seconds=10)


class Announce(Task):
    KIND = "announce"

    topics: list[str]
    changed: Subject
    id: str | None = None


def announce(
    change: Change,
    organisation_id: str,
    changed: Subject,
    topics: Iterable[str] = (),
    subject_id: str | None = None,
) -> None:
    """The desk hears everything; `topics` adds stations or single members, by id."""
    change.enqueue(
        Announce(
            organisation_id=organisation_id,
            topics=[DESK, *sorted(set(topics))],
            changed=changed,
            id=subject_id,
        )
    )


def tell_screens(task: Announce) -> None:
    listeners = {
        listener.connection_id: listener
        for topic in task.topics
        for listener in listeners_to(task.organisation_id, topic)
        if listener.expiry() > now()
    }
    if not listeners:
        return
    text = json.dumps({"changed": task.changed, "id": task.id})
    for connection_id in runtime().sockets.send(list(listeners), text):
        if now() - listeners[connection_id].connected_at > _SETTLING_TIME:
            disconnect(connection_id)
