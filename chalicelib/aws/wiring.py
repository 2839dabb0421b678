"""The one place that puts the AWS runtime together."""

import json
from collections.abc import Mapping

import boto3

from chalicelib.aws.clients import CONFIG, S3_CONFIG
from chalicelib.aws.dynamodb import DynamoStore
from chalicelib.aws.s3 import S3Files
from chalicelib.aws.sns import SnsEvents
from chalicelib.aws.sockets import GatewaySockets
from chalicelib.aws.sqs import SqsQueue
from chalicelib.channels.map_services import geocoder_for, router_for
from chalicelib.channels.selection import (
    email_provider,
    push_provider,
    relay_provider,
    sms_providers,
    telegram_provider,
    voice_provider,
)
from chalicelib.channels.web_push_choice import web_push_provider
from chalicelib.core.clock import SystemClock
from chalicelib.core.errors import SettingsError
from chalicelib.core.ports import Lane
from chalicelib.core.runtime import Runtime
from chalicelib.core.settings import Settings


def aws_runtime(environment: Mapping[str, str], session: boto3.Session | None = None) -> Runtime:
    session = session or boto3.Session()
    values = dict(environment)
    if secret_id := values.get("REBATO_SECRET"):
        secret = session.client("secretsmanager", config=CONFIG).get_secret_value(
            SecretId=secret_id
        )
        values = json.loads(secret["SecretString"]) | values

    def required(name: str) -> str:
        if not values.get(name):
            raise SettingsError("is needed on AWS", field=name)
        return values[name]

    settings = Settings.read(values)
    # A backup before an upgrade meets a stack that has no such queue yet.
    values.setdefault("REBATO_READING_QUEUE_URL", required("REBATO_URGENT_QUEUE_URL"))
    queue_urls = {lane: required(f"REBATO_{lane.upper()}_QUEUE_URL") for lane in Lane}
    socket_api = required("REBATO_SOCKET_URL").replace("ws", "http", 1)
    dead_letter_urls = values.get("REBATO_DEAD_LETTER_URLS", "").split()
    # Only the function that sends pays for importing the providers' SDKs.
    sends = values.get("REBATO_SENDS") != "no"
    return Runtime(
        settings=settings,
        clock=SystemClock(),
        store=DynamoStore(session.client("dynamodb", config=CONFIG), required("REBATO_TABLE")),
        queue=SqsQueue(session.client("sqs", config=CONFIG), queue_urls, dead_letter_urls),
        files=S3Files(session.client("s3", config=S3_CONFIG), required("REBATO_BUCKET")),
        sockets=GatewaySockets(
            session.client("apigatewaymanagementapi", endpoint_url=socket_api, config=CONFIG)
        ),
        events=SnsEvents(session.client("sns", config=CONFIG), required("REBATO_EVENTS_TOPIC")),
        push=push_provider(settings) if sends else None,
        sms=sms_providers(settings) if sends else [],
        voice=voice_provider(settings) if sends else None,
        web_push=web_push_provider(settings) if sends else None,
        telegram=telegram_provider(settings) if sends else None,
        email=email_provider(settings) if sends else None,
        relays=relay_provider(settings),
        router=router_for(settings),
        geocoder=geocoder_for(settings),
    )
