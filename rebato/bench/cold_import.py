"""What each Lambda function imports when it starts, beside the libraries that it needs anyway."""

import os
import statistics
import subprocess
import sys
import tempfile
from itertools import chain

from infra.compute import handlers
from infra.roles import NEEDS
from rebato.aws.packaging import SENDING_MODULES
from rebato.bench.result import Result
from rebato.own_files import ROOT

_EVERY_FUNCTION_NEEDS = (
    "boto3",
    "chalice.app",
    "pydantic.main",
    "pydantic.fields",
    "aws_lambda_powertools.metrics",
)
_SENDING_NEEDS = (
    "aws_lambda_powertools.utilities.batch",
    "firebase_admin.messaging",
    "twilio.rest.api",
    "twilio.http.http_client",
)
_STOPWATCH = "from time import perf_counter as now; t = now(); import {}; print(now() - t)"


def startup_modules(function: str) -> tuple[str, ...]:
    handler_module = handlers()[function].rpartition(".")[0]
    sending = (*SENDING_MODULES, "twilio.rest.api") if NEEDS[function].sends else ()
    # These load their tasks with the first job, which waits for that all the same.
    tasks = ("functions.tasks",) if function in ("reading", "routine") else ()
    return handler_module, "chalicelib.aws.wiring", *sending, *tasks


def measure_cold_imports(rounds: int) -> list[Result]:
    alike: dict[tuple[str, ...], list[str]] = {}
    for function in handlers():
        alike.setdefault(startup_modules(function), []).append(function)
    with tempfile.TemporaryDirectory(prefix="rebato-bytecode-") as cache:
        # The zip holds bytecode for everything, so neither side may be timed while compiling.
        _seconds_to_import(cache, tuple(chain(*alike)))
        return [_compare(cache, functions, rounds) for functions in alike.values()]


def _compare(cache: str, functions: list[str], rounds: int) -> Result:
    libraries: tuple[str, ...] = _EVERY_FUNCTION_NEEDS
    if NEEDS[functions[0]].sends:
        # This one has a target, and so needs the steadier figure.
        libraries, rounds = libraries + _SENDING_NEEDS, rounds * 5
    sides = startup_modules(functions[0]), libraries
    pairs = [[_seconds_to_import(cache, side) for side in sides] for _ in range(rounds)]
    whole, bare = map(statistics.median, zip(*pairs, strict=True))
    return Result.of(f"cold import: {', '.join(functions)}", whole, bare)


def _seconds_to_import(cache: str, modules: tuple[str, ...]) -> float:
    command = [sys.executable, "-c", _STOPWATCH.format(", ".join(modules))]
    environment = os.environ | {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
    return float(subprocess.check_output(command, cwd=ROOT, env=environment))  # noqa: S603
