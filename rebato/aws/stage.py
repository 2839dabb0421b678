"""A deployed stack as the stage for a drill. Only one whose providers are stand-ins will do."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from urllib.parse import urlsplit

import httpx

from chalicelib.core.errors import StateError
from chalicelib.core.ids import new_id
from chalicelib.core.runtime import Runtime
from functions.ingestion import SES_PREFIX
from rebato.aws.stack import Stack
from rebato.client import Api
from rebato.demo.stage import Stage
from rebato.embedded.lambda_events import mail_event
from rebato.standins.network import Network
from rebato.standins.server import stand_ins


@contextmanager
def stack_stage(stack: Stack, network: Network) -> Iterator[Stage]:
    runtime = stack.runtime()
    settings = runtime.settings
    if settings.stand_ins_url is None:
        raise StateError(
            "A drill would send real messages from this stack. It runs only on an emulator's "
            "stack, deployed with REBATO_STAND_INS_URL. Use `rebato doctor` instead."
        )
    with (
        stand_ins(network, urlsplit(settings.stand_ins_url).port or 0),
        httpx.Client(base_url=settings.public_url, timeout=60, trust_env=False) as http,
    ):
        yield Stage(runtime, Api(http), network, partial(_do_as_ses, stack, runtime), new_id())


def _do_as_ses(stack: Stack, runtime: Runtime, raw: bytes, recipient: str) -> None:
    message_id = new_id()
    runtime.files.put(SES_PREFIX + message_id, raw)
    stack.session.client("lambda").invoke(
        FunctionName=f"{stack.name}-mail", Payload=json.dumps(mail_event(message_id, recipient))
    )
