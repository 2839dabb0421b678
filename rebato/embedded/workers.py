"""The job queue on threads."""

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from chalicelib.alarms.tasks import SendPushes, SendTexts
from chalicelib.core import job_runner
from chalicelib.core.ports import Lane, Nudge
from chalicelib.core.runtime import Runtime, using
from chalicelib.core.telemetry import log
from functions import fanout
from rebato.embedded.lambda_events import queue_event

SWEEP_SECONDS = 0.25
# One process runs one thread's Python at a time. Side by side, pushes and SMS would both be
# late; so SMS, which take seconds to arrive anyway, give way to pushes for this long at most.
GIVE_WAY_SECONDS = 0.15
_THREADS_PER_KIND = {Lane.URGENT: 32, Lane.READING: 8, Lane.ROUTINE: 2}


def run_nudge(nudge: Nudge) -> None:
    fanout.WORKERS[nudge.lane](queue_event(nudge.job_id), None)


class Workers:
    """Each kind of job has threads of its own, so pushes that hang leave the SMS theirs."""

    def __init__(self) -> None:
        self._runtime: Runtime | None = None
        self._pools: dict[str, ThreadPoolExecutor] = {}
        self._in_hand: dict[str, str] = {}
        self._lock = threading.Condition()

    def offer(self, nudges: Sequence[Nudge]) -> None:
        """While no server runs in this process, the jobs wait in the store for one."""
        with self._lock:
            for nudge in nudges:
                if self._runtime and not nudge.delay_seconds and nudge.job_id not in self._in_hand:
                    self._pool_for(nudge).submit(self._run, self._runtime, nudge)
                    self._in_hand[nudge.job_id] = nudge.kind

    def hand_back(self, lane: Lane, receipt: str, delay_seconds: int) -> None:
        """The next sweep comes sooner than any delay."""

    def dead_letters(self) -> None:
        """Nothing is given up on here but jobs, and those stay in the store."""

    def _pool_for(self, nudge: Nudge) -> ThreadPoolExecutor:
        if nudge.kind not in self._pools:
            self._pools[nudge.kind] = ThreadPoolExecutor(_THREADS_PER_KIND[nudge.lane], nudge.kind)
        return self._pools[nudge.kind]

    def _run(self, runtime: Runtime, nudge: Nudge) -> None:
        try:
            if nudge.kind == SendTexts.KIND:
                with self._lock:
                    self._lock.wait_for(self._has_no_pushes, GIVE_WAY_SECONDS)
            with using(runtime):
                run_nudge(nudge)
        except Exception:
            log.exception("a job could not be run, and is left to the sweep")
        finally:
            with self._lock:
                del self._in_hand[nudge.job_id]
                self._lock.notify_all()

    def _has_no_pushes(self) -> bool:
        return SendPushes.KIND not in self._in_hand.values()

    @contextmanager
    def running(self, runtime: Runtime) -> Iterator[None]:
        """The caller must be the folder's sole server: leases found now are a dead process's."""
        with using(runtime):
            job_runner.release_leases()
        self._runtime = runtime
        try:
            with repeating(SWEEP_SECONDS, runtime, job_runner.sweep):
                yield
        finally:
            with self._lock:
                self._runtime = None
            for pool in self._pools.values():
                pool.shutdown(cancel_futures=True)


@contextmanager
def repeating(seconds: float, runtime: Runtime, chore: Callable[[], None]) -> Iterator[None]:
    stopping = threading.Event()

    def repeat() -> None:
        while not stopping.is_set():
            try:
                with using(runtime):
                    chore()
            except Exception:
                log.exception("a chore failed, and will run again")
            stopping.wait(seconds)

    thread = threading.Thread(target=repeat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        thread.join()
