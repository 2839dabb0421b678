"""The WebSockets that are open in this process."""

import asyncio
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

_BACKLOG = 200


class LocalSockets:
    def __init__(self) -> None:
        self._outboxes: dict[str, tuple[asyncio.AbstractEventLoop, asyncio.Queue[str]]] = {}

    @contextmanager
    def outbox(self, connection_id: str) -> Iterator[asyncio.Queue[str]]:
        outbox: asyncio.Queue[str] = asyncio.Queue(_BACKLOG)
        self._outboxes[connection_id] = asyncio.get_running_loop(), outbox
        try:
            yield outbox
        finally:
            del self._outboxes[connection_id]

    def send(self, connection_ids: Sequence[str], text: str) -> list[str]:
        gone = []
        for connection_id in connection_ids:
            if entry := self._outboxes.get(connection_id):
                entry[0].call_soon_threadsafe(_post, entry[1], text)
            else:
                gone.append(connection_id)
        return gone


def _post(outbox: asyncio.Queue[str], text: str) -> None:
    # A screen this far behind is stuck. It catches up when it reconnects.
    with suppress(asyncio.QueueFull):
        outbox.put_nowait(text)
