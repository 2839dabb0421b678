"""Lambda entry points. Each translates an event and delegates to a use case."""

import functools
import os

from chalicelib.core.runtime import Runtime, set_default


@functools.cache
def _runtime_on_lambda() -> Runtime:
    from chalicelib.aws.wiring import aws_runtime  # noqa: PLC0415  The embedded runtime needs none.

    return aws_runtime(os.environ)


set_default(_runtime_on_lambda)
