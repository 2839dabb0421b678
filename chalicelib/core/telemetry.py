"""Logs. None may hold a name, a number, a position or a token."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from aws_lambda_powertools import Logger

_correlation_id: ContextVar[str] = ContextVar("correlation_id", default="")


def correlation_id() -> str:
    return _correlation_id.get()


@contextmanager
def correlated(new_id: str) -> Iterator[None]:
    """Marks every log line and every job made inside the block with one id."""
    token = _correlation_id.set(new_id)
    try:
        yield
    finally:
        _correlation_id.reset(token)


def _add_correlation_id(record: logging.LogRecord) -> bool:
    record.correlation_id = correlation_id() or None
    return True


# Standard output belongs to the commands' own results.
log = Logger(service="rebato", logger_handler=logging.StreamHandler(sys.stderr), utc=True)
log.addFilter(_add_correlation_id)
