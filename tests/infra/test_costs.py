"""Counts the requests that docs/costs.md rests on, and keeps its table true."""

import math
import re
from collections import Counter
from pathlib import Path

import pytest

from chalicelib.accounts.members import Member
from chalicelib.accounts.sessions import open_session
from chalicelib.core.change import Change
from chalicelib.core.runtime import using
from chalicelib.core.store import Put
from chalicelib.live import connections
from functions import live
from rebato.embedded.lambda_events import socket_event
from rebato.standins.twilio_voice import Line
from tests.support.brigade import order
from tests.support.worlds import embedded_only

pytestmark = pytest.mark.slow

COSTS = Path(__file__).parents[2] / "docs" / "costs.md"
COLUMNS = ("api", "jobs", "reads", "writes", "socket", "sms", "calls")


def size_of(item):
    return 100 + len(item.body.encode()) + sum(map(len, (*item.key, *(item.index or ()))))


class MeteredStore:
    """DynamoDB's units: 4 KB a read, 1 KB a write, double in a transaction, again for the index."""

    def __init__(self, store, counts):
        self._store, self._counts = store, counts

    def _read(self, items, price=1):
        self._counts["reads"] += price * max(1, math.ceil(sum(map(size_of, items)) / 4096))

    def get(self, key):
        return self.get_many([key]).get(key)

    def get_many(self, keys):
        found = self._store.get_many(keys)
        for key in keys:
            self._read([found[key]] if key in found else [])
        return found

    def query(self, query):
        page = self._store.query(query)
        self._read(page.items, 0.5 if query.on_index else 1)
        return page

    def commit(self, writes):
        for write in writes:
            old = self._store.get(write.key)
            new = write.item if isinstance(write, Put) else None
            units = math.ceil(size_of(new or old) / 1024)
            index_writes = len({each.index for each in (old, new) if each and each.index})
            self._counts["writes"] += units * ((2 if len(writes) > 1 else 1) + index_writes)
            self._counts["jobs"] += bool(new and new.kind == "job" and old is None)
        self._store.commit(writes)


@pytest.fixture
def count(world):
    def count(action):
        counts, store, network = Counter(), world.runtime.store, world.network
        world.screens.told.clear()
        network.carried.clear()
        world.stage.api.http.event_hooks["request"] = [lambda _request: counts.update(["api"])]
        world.change(store=MeteredStore(store, counts))
        action()
        world.change(store=store)
        counts["socket"] = sum(map(len, world.screens.told.values()))
        counts["sms"] = sum(each.provider in ("twilio", "sns") for each in network.carried)
        counts["calls"] = sum(each.provider == "voice" for each in network.carried)
        network.carried.clear()
        return [round(counts[column]) for column in COLUMNS]

    return count


def documented(event):
    [row] = re.findall(rf"^\| {event} \|([\d, |]+)\|$", COSTS.read_text(), re.MULTILINE)
    return pytest.approx([int(cell.replace(",", "")) for cell in row.split("|")], rel=0.1)


def open_app(world, brigade, person):
    organisation_id = brigade.admin.get("/v1/me")["organisation"]["id"]
    with using(world.runtime):
        change, member = Change(), Member.get(organisation_id, person.id)
        person.api = brigade.admin.signed_in(open_session(change, member))
        change.commit()
        connections.connect(person.id, connections.issue_ticket(member))


@pytest.fixture
def crew(world, brigade):
    """Twenty, of whom the first ten have the app open, under the default ladder."""
    brigade.admin.put("/v1/ladder")
    crew = [*brigade.crew, *(brigade.enrol(f"Member {number}") for number in range(18))]
    for person in crew[:10]:
        open_app(world, brigade, person)
        if person is not brigade.anna:
            person.api.post("/v1/me/devices", name="Phone", address=f"push-{person.id}")
    brigade.centre_expects_reply()
    return crew


def finish(world, brigade, view, watching):
    texts = (each for each in world.network.carried if each.provider == "twilio")
    for sms in [each for each in texts if "StatusCallback" in each.request]:
        for status in ("sent", "delivered"):
            brigade.stage.twilio.report(sms, status)
    for person in watching:
        for _ in world.screens.told[person.id]:
            person.open_callouts()
    brigade.chief.closes(view)
    world.wait(days=1)


@embedded_only
def test_a_callout_costs_what_the_docs_say(world, brigade, crew, count):
    """Ten accept in the app; five accept by SMS; five sleep on."""

    def callout():
        view = brigade.gets_mail(order())
        for person in crew[:10]:
            person.api.put(f"{view.path}/receipt")
            person.answers(view, "accepted")
        for person in crew[10:15]:
            person.phone.reply("1")
        world.wait(seconds=10)
        finish(world, brigade, view, crew[:10])

    assert count(callout) == documented("one callout")


@embedded_only
def test_a_callout_that_climbs_the_whole_ladder_costs_what_the_docs_say(
    world, brigade, crew, count
):
    def callout():
        view = brigade.gets_mail(order())
        for seconds in (10, 30):
            world.wait(seconds=seconds)
        for call in [each for each in world.network.carried if each.provider == "voice"]:
            Line.picked_up(brigade.stage.twilio, call).ends()
        assert view["needs_dispatcher"]
        finish(world, brigade, view, crew[:10])

    assert count(callout) == documented("one callout that nobody answers")


@embedded_only
def test_five_quiet_minutes_cost_what_the_docs_say(world, count):
    world.make_rounds()

    def five_minutes():
        for _ in range(5):
            world.make_rounds(seconds=54)

    assert count(five_minutes) == documented("five quiet minutes")


@embedded_only
def test_an_hour_with_the_crew_app_open_costs_what_the_docs_say(world, brigade, count):
    """The app looks again every 30 s, and tries its socket every 20 s."""
    for number in range(18):
        brigade.enrol(f"Member {number}")

    def an_hour():
        for path in ["/v1/me", "/v1/me/stations", "/v1/open-callouts"] * 120:
            brigade.anna.api.get(path)
        with using(world.runtime):
            for _ in range(180):
                live.message(socket_event("anna", {}), None)

    assert count(an_hour) == documented("one hour of an open crew app")
