"""Calls made side by side, under one deadline."""

import contextvars
import threading
import time
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")


def side_by_side(
    call: Callable[[T], R], inputs: Sequence[T], deadline_seconds: float
) -> list[R | Exception]:
    """Each input's result or exception, in order; a TimeoutError for calls still running.

    A pool would let hanging calls hold up the rest, and would be joined when the process ends.
    """
    outcomes: list[R | Exception] = [TimeoutError() for _ in inputs]

    def run(position: int) -> None:
        try:
            outcomes[position] = call(inputs[position])
        except Exception as error:  # noqa: BLE001
            outcomes[position] = error

    threads = [
        threading.Thread(target=contextvars.copy_context().run, args=(run, position), daemon=True)
        for position in range(len(inputs))
    ]
    deadline = time.monotonic() + deadline_seconds
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join(max(0.0, deadline - time.monotonic()))
    return list(outcomes)
