"""What each Lambda function imports when it starts, beside the libraries that it needs anyway."""

import statistics
import subprocess
import sys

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
    return handler_module, "chalicelib.aws.wiring", *sending


def measure_cold_imports(rounds: int) -> list[Result]:
    alike: dict[tuple[str, ...], list[str]] = {}
    for function in handlers():
        alike.setdefault(startup_modules(function), []).append(function)
    results = []
    for modules, functions in alike.items():
        libraries = _EVERY_FUNCTION_NEEDS + (_SENDING_NEEDS if NEEDS[functions[0]].sends else ())
        pairs = [
            (_seconds_to_import(modules), _seconds_to_import(libraries)) for _ in range(rounds)
        ]
        whole, bare = map(statistics.median, zip(*pairs, strict=True))
        results.append(Result.of(f"cold import: {', '.join(functions)}", whole, bare))
    return results


def _seconds_to_import(modules: tuple[str, ...]) -> float:
    code = _STOPWATCH.format(", ".join(modules))
    return float(subprocess.check_output([sys.executable, "-c", code], cwd=ROOT))  # noqa: S603
