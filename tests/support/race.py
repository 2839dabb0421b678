"""Citizens, agents and job workers on threads of their own, with the real clock."""

import json
import random
import threading
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import replace
from queue import Empty, SimpleQueue

from chalicelib.core.clock import SystemClock
from chalicelib.core.store import Put, WriteConflictError
from chalicelib.demands.presence import PULSE_EVERY
from rebato.embedded.workers import Workers
from tests.support.centre import Centre
from tests.support.worlds import World

CITIZEN_THREADS = 25
PATIENCE_SECONDS = 400


class WatchedStore:
    """Notes every commit that succeeds. It takes no lock around one, which would end the race."""

    def __init__(self, store):
        self._store, self._lock = store, threading.Lock()
        self.calls, self.commits, self.offers = Counter(), [], defaultdict(SimpleQueue)

    def __getattr__(self, name):
        self._count(name)
        return getattr(self._store, name)

    def _count(self, name):
        with self._lock:
            self.calls[name] += 1

    def commit(self, writes):
        self._count("commit")
        try:
            self._store.commit(writes)
        except WriteConflictError:
            self._count("conflict")
            raise
        items = [each.item for each in writes if _is_demand_or_agent(each)]
        self.commits.append(items)
        for body in (json.loads(each.body) for each in items):
            if body.get("state") == "offered":
                self.offers[body["agent_id"]].put(body["id"])


class CarelessStore:
    """Lets the last write to a demand, its stay or an agent win, whatever its writer had read."""

    def __init__(self, store):
        self._store, self._lock = store, threading.Lock()
        self._answered, self._have_met = set(), threading.Event()

    def __getattr__(self, name):
        return getattr(self._store, name)

    def _await_a_rival(self, writes):
        """The first answers wait until two agents have gone for one demand, as two soon must."""
        for body in (json.loads(each.item.body) for each in writes if _is_demand_or_agent(each)):
            if body.get("state") == "answered":
                with self._lock:
                    if body["id"] in self._answered:
                        self._have_met.set()
                    self._answered.add(body["id"])
                self._have_met.wait(PATIENCE_SECONDS)

    def commit(self, writes):
        self._await_a_rival(writes)
        with self._lock:
            self._store.commit(list(map(self._blind, writes)))

    def _blind(self, write):
        is_guard = isinstance(write, Put) and write.item.kind in ("demand", "agent", "stay")
        stored = self._store.get(write.key) if is_guard else None
        return replace(write, expected_version=stored.version) if stored else write


def _is_demand_or_agent(write):
    return isinstance(write, Put) and write.item.kind in ("demand", "agent")


class LiveWorld(World):
    _of_thread = threading.local()

    def __init__(self, runtime, network):
        super().__init__(runtime, network)
        self.change(clock=SystemClock())
        self.stage = replace(self.stage, runtime=self.runtime)
        self.runs_jobs = False

    @property
    def client_address(self):
        return getattr(self._of_thread, "address", "127.0.0.1")

    @client_address.setter
    def client_address(self, address):
        self._of_thread.address = address

    def wait(self, **_duration):
        time.sleep(0.1)

    send_mail = None


class Race:
    def __init__(self, world, assignment, demands, agents):
        self.world, self.store, self.size = world, world.runtime.store, demands
        unhurried = {"offer_seconds": 120, "overflow_seconds": 3600, "wrap_up_seconds": 0}
        self.centre = Centre(world, assignment=assignment, **unhurried)
        self.agents = [self.centre.agent(f"Agent {n}", "offline") for n in range(agents)]
        self._next_for = self._pick if assignment == "picked" else self._await_offer
        self.asked, self.answers, self._taken = [], [], set()
        self._has_failed = False

    def run(self):
        self.store.calls.clear()
        self._started = time.monotonic()
        with (
            ThreadPoolExecutor(len(self.agents)) as desks,
            ThreadPoolExecutor(CITIZEN_THREADS) as phones,
        ):
            work = [desks.submit(self._work, agent) for agent in self.agents]
            work += [phones.submit(self._ask, number) for number in range(self.size)]
            for each in work:
                each.add_done_callback(self._stop_if_failed)
        self.seconds, self.calls = time.monotonic() - self._started, dict(self.store.calls)
        for each in work:
            each.result()

    def _stop_if_failed(self, future):
        self._has_failed |= future.exception() is not None

    def _ask(self, number):
        self.world.client_address = f"127.1.0.{number}"
        self.asked.append(self.centre.citizen().asks().id)

    def _work(self, agent):
        agent.goes("available")
        pulsed = time.monotonic()
        while len(self.answers) < self.size and not self._has_failed:
            assert time.monotonic() - self._started < PATIENCE_SECONDS, "demands are left waiting"
            if time.monotonic() - pulsed > PULSE_EVERY.total_seconds():
                agent.api.post("/v1/desk/pulse")
                pulsed = time.monotonic()
            if demand_id := self._next_for(agent):
                self._answer(agent, demand_id)

    def _await_offer(self, agent):
        with suppress(Empty):
            return self.store.offers[agent.id].get(timeout=0.2)

    def _pick(self, _agent):
        """Everyone goes for the top of the list."""
        if top := [each for each in self.asked if each not in self._taken][:8]:
            return random.choice(top)
        return time.sleep(0.02)

    def _answer(self, agent, demand_id):
        path = f"/v1/demands/{demand_id}"
        response = agent.api.request("POST", f"{path}/answer")
        assert response.status_code in (200, 409), response.text
        if response.is_success or "has this demand" in response.text:
            self._taken.add(demand_id)
        if response.is_success:
            self.answers.append((demand_id, agent.id))
            ended = agent.api.request("POST", f"{path}/end", json={"outcome": "advised"})
            assert ended.status_code < 500, ended.text


@contextmanager
def race_on(store, world, assignment, demands=200, agents=20):
    workers = Workers()
    runtime = replace(world.runtime, store=WatchedStore(store), queue=workers)
    live = LiveWorld(runtime, world.network)
    with workers.running(live.runtime):
        race = Race(live, assignment, demands, agents)
        race.run()
        yield race
