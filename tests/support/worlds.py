"""The application on either runtime, with a movable clock and jobs that run between the steps."""

import json
from collections import defaultdict, deque
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import cache

import httpx
import pytest
from argon2 import PasswordHasher
from starlette.routing import compile_path

from app import app
from chalicelib.accounts import passwords
from chalicelib.aws import wiring as aws_wiring
from chalicelib.aws.wiring import aws_runtime
from chalicelib.channels.selection import sms_providers
from chalicelib.core import job_runner
from chalicelib.core.runtime import using
from chalicelib.inbound.by_mail import receive_mail
from functions import relay
from rebato.client import Api
from rebato.demo.stage import Stage
from rebato.embedded import wiring as embedded_wiring
from rebato.embedded.data_folder import DataFolder
from rebato.embedded.lambda_events import http_event
from rebato.embedded.wiring import open_embedded
from rebato.embedded.workers import run_nudge
from rebato.standins.network import Network
from rebato.standins.server import stand_in_settings, stand_ins
from tests.support.aws_triggers import Triggers
from tests.support.brigade import Brigade

PUBLIC_URL = "https://rebato.example"
SCHEDULE_EVENT = defaultdict(str)
TEMPLATES = [(compile_path(template)[0], template) for template in app.routes]

# boto3 takes longer to make a client than most stories take to run.
sms_providers_made_once = cache(sms_providers)

embedded_only = pytest.mark.parametrize("world", ["embedded"], indirect=True)
aws_only = pytest.mark.parametrize("world", ["aws"], indirect=True)


class MovableClock:
    def __init__(self):
        self.moment = datetime(2036, 3, 14, 0, 41, tzinfo=UTC)

    def now(self):
        self.moment += timedelta(milliseconds=1)
        return self.moment


class Screens:
    def __init__(self):
        self.told, self.gone = defaultdict(list), set()

    def send(self, connection_ids, text):
        for connection_id in set(connection_ids) - self.gone:
            self.told[connection_id].append(json.loads(text))
        return [each for each in connection_ids if each in self.gone]


class HeldQueue(deque):
    def offer(self, nudges):
        self.extend(nudge for nudge in nudges if not nudge.delay_seconds)

    def hand_back(self, *_):
        pass

    def dead_letters(self):
        return None


class World:
    def __init__(self, runtime, network):
        self.clock, self.screens, self.network = MovableClock(), Screens(), network
        self.runtime = replace(runtime, clock=self.clock, sockets=self.screens)
        self.runs_jobs = True
        self.client_address = "127.0.0.1"
        http = httpx.Client(base_url=PUBLIC_URL, transport=httpx.MockTransport(self._handle))
        self.stage = Stage(self.runtime, Api(http), network, self.send_mail)

    def change(self, **parts):
        self.runtime = replace(self.runtime, **parts)

    def settle(self):
        while self.runs_jobs and self.run_queued_jobs():
            pass

    def wait(self, **duration):
        """Lets time pass, and then runs what has fallen due."""
        self.clock.moment += timedelta(**duration)
        with using(self.runtime):
            job_runner.sweep()
        self.settle()

    def make_rounds(self, **after):
        """The minute's schedule, and then the few seconds that a heartbeat takes."""
        self.clock.moment += timedelta(**after)
        with using(self.runtime):
            relay.sweep(SCHEDULE_EVENT, None)
        self.wait(seconds=0)
        self.wait(seconds=6)

    def _handle(self, request):
        [(values, template)] = [
            (match.groupdict(), template)
            for pattern, template in TEMPLATES
            if (match := pattern.match(request.url.path))
        ]
        query, headers = request.url.query.decode(), request.headers.items()
        event = http_event(
            request.method, template, values, query, headers, request.read(), self.client_address
        )
        with using(self.runtime):
            result = app(event, None)
        if request.method != "GET":
            self.settle()
        return httpx.Response(result["statusCode"], headers=result["headers"], text=result["body"])


class EmbeddedWorld(World):
    def __init__(self, runtime, network):
        self.queue = HeldQueue()
        super().__init__(replace(runtime, queue=self.queue), network)

    def run_queued_jobs(self):
        if not self.queue:
            return False
        with using(self.runtime):
            run_nudge(self.queue.popleft())
        return True

    def send_mail(self, raw, recipient, dmarc="GRAY"):
        with using(self.runtime):
            receive_mail(raw, [recipient], lambda _sender: dmarc == "PASS")
        self.settle()


class AwsWorld(World):
    def __init__(self, aws, settings, network):
        super().__init__(aws_runtime(settings, aws), network)
        self.settings, self.triggers = settings, Triggers(aws, settings, self.runtime)

    def change(self, **parts):
        super().change(**parts)
        self.triggers.runtime = self.runtime

    def run_queued_jobs(self):
        return self.triggers.run_queues()

    def send_mail(self, raw, recipient, dmarc="GRAY"):
        self.triggers.send_mail(raw, recipient, dmarc)
        self.settle()


@pytest.fixture(scope="session")
def running_stand_ins():
    network = Network()
    with stand_ins(network) as url:
        yield network, url


@pytest.fixture
def providers(running_stand_ins):
    """The stand-ins' network, as good as new, and their address."""
    network, url = running_stand_ins
    vars(network).update(vars(Network()))
    yield network, url
    network.faults.clear()


@pytest.fixture(params=["embedded", "aws"])
def world(request, providers, tmp_path, monkeypatch):
    cheap = PasswordHasher(time_cost=1, memory_cost=8, parallelism=1)
    monkeypatch.setattr(passwords, "_hasher", cheap)
    for wiring in (aws_wiring, embedded_wiring):
        monkeypatch.setattr(wiring, "sms_providers", sms_providers_made_once)
    network, url = providers
    settings = stand_in_settings(url) | {"REBATO_PUBLIC_URL": PUBLIC_URL}
    if request.param == "aws":
        settings |= request.getfixturevalue("aws_settings")
        yield AwsWorld(request.getfixturevalue("aws"), settings, network)
    else:
        with open_embedded(DataFolder(tmp_path), settings) as embedded:
            yield EmbeddedWorld(embedded.runtime, network)


@pytest.fixture
def brigade(world):
    world.runs_jobs = False
    brigade = Brigade(world)
    world.runs_jobs = True
    world.settle()
    yield brigade
    assert brigade.unexpected_messages() == []
