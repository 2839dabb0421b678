"""The stand-ins in a process of their own, so that they do not share Python's lock with Rebato."""

import multiprocessing
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from multiprocessing.connection import Connection

from chalicelib.core.errors import UnavailableError
from chalicelib.core.settings import Provider
from rebato.standins.network import Network
from rebato.standins.server import stand_ins

LATENCY_SECONDS = 0.05
_PATIENCE_SECONDS = 30


@dataclass(frozen=True)
class RemoteStandIns:
    url: str
    pipe: Connection

    def last_accepted(self, provider: Provider, count: int) -> float:
        """Waits for that many more messages, and returns when the last was accepted."""
        self.pipe.send((provider, count))
        accepted_at: float | None = self.pipe.recv()
        if accepted_at is None:
            raise UnavailableError(f"The {provider} stand-in did not get its {count} messages.")
        return accepted_at


@contextmanager
def remote_stand_ins() -> Iterator[RemoteStandIns]:
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs,), daemon=True)
    process.start()
    theirs.close()
    try:
        yield RemoteStandIns(ours.recv(), ours)
    finally:
        process.terminate()
        process.join()


def _serve(pipe: Connection) -> None:
    network = Network(latency_seconds=LATENCY_SECONDS)
    awaited: dict[Provider, int] = {}
    with stand_ins(network) as url:
        pipe.send(url)
        while True:
            provider, count = pipe.recv()
            awaited[provider] = awaited.get(provider, 0) + count
            pipe.send(_time_of(network, provider, awaited[provider]))


def _time_of(network: Network, provider: Provider, number: int) -> float | None:
    give_up = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < give_up:
        times = [message.at for message in network.carried if message.provider == provider]
        if len(times) >= number:
            return times[number - 1]
        time.sleep(0.02)
    return None
