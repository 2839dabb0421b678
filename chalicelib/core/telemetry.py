"""Logs and metrics. Neither may hold a name, a number, a position or a token."""

import json
import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from aws_lambda_powertools import Logger
from aws_lambda_powertools.metrics import EphemeralMetrics, MetricUnit

from chalicelib.core.runtime import runtime

NAMESPACE = "Rebato"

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


def count(name: str, value: int = 1, **dimensions: str) -> None:
    _emit(name, MetricUnit.Count, value, dimensions)


def duration(name: str, milliseconds: float, **dimensions: str) -> None:
    _emit(name, MetricUnit.Milliseconds, milliseconds, dimensions)


def _emit(name: str, unit: MetricUnit, value: float, dimensions: dict[str, str]) -> None:
    if not runtime().settings.emit_metrics:
        return
    # Powertools' ordinary Metrics object is shared by all threads.
    metrics = EphemeralMetrics(namespace=NAMESPACE, service="rebato")
    for dimension, label in dimensions.items():
        metrics.add_dimension(dimension, label)
    metrics.add_metric(name, unit, value)
    sys.stdout.write(json.dumps(metrics.serialize_metric_set()) + "\n")
