import threading
from itertools import count

import pytest

from chalicelib.accounts.members import Member
from chalicelib.core.errors import UnavailableError
from chalicelib.core.ids import new_id
from chalicelib.core.job_runner import LEASE
from chalicelib.core.runtime import using
from chalicelib.roster.devices import DeviceIn, register_device
from chalicelib.roster.membership import MemberIn, add_member
from chalicelib.roster.stations import MAX_MEMBERS
from tests.support.brigade import CENTRE_NUMBER, order, refused
from tests.support.worlds import embedded_only


class WatchedStore:
    """Counts calls, and can die for good just before or just after one of them."""

    def __init__(self, store, dies_at_step=None):
        self._store, self._dies_at = store, dies_at_step
        self._steps, self._lock = count(), threading.Lock()
        self.calls, self.commits, self.is_dead = 0, 0, False

    def __getattr__(self, name):
        def call(argument):
            self._step()
            result = getattr(self._store, name)(argument)
            self.calls += 1
            self.commits += name == "commit"
            self._step()
            return result

        return call

    def _step(self):
        with self._lock:
            self.is_dead |= next(self._steps) == self._dies_at
        if self.is_dead:
            raise UnavailableError("dead")


def dying_at_each_step(world, action):
    """Yields the store after each death, once a new worker has taken over."""
    healthy = world.runtime.store
    for step in count():
        store = WatchedStore(healthy, step)
        world.change(store=store)
        try:
            action()
        except Exception:
            if not store.is_dead:
                raise
        world.queue.clear()
        world.change(store=healthy)
        world.wait(seconds=LEASE.total_seconds() + 1)
        yield store
        if not store.is_dead:
            assert step > 20
            return


@embedded_only
@pytest.mark.slow
def test_wherever_the_process_dies_after_storing_an_alarm_everyone_is_alarmed(world, brigade):
    addresses = [brigade.anna.phone.push_address, *(each.phone.number for each in brigade.crew)]

    for store in dying_at_each_step(world, lambda: world.send_mail(order(), brigade.address)):
        is_stored = store.commits > 0
        assert len(brigade.chief.open_callouts()) == is_stored
        assert [bool(world.network.to(each)) for each in addresses] == [is_stored] * 3
        if is_stored:
            brigade.chief.closes(brigade.newest_callout())
        world.network.carried.clear()


@embedded_only
@pytest.mark.slow
def test_wherever_the_process_dies_on_the_ladder_a_dozing_phone_is_texted_and_rung(world, brigade):
    brigade.admin.put("/v1/ladder")
    callout = brigade.gets_mail(order())

    for _ in dying_at_each_step(world, lambda: world.wait(seconds=10)):
        world.wait(seconds=30)
        carriers = {each.provider for each in world.network.to(brigade.anna.phone.number)}
        assert carriers == {"twilio", "voice"}
        brigade.chief.closes(callout)
        callout = brigade.gets_mail(order())
        world.network.carried.clear()


@embedded_only
@pytest.mark.slow
def test_wherever_the_process_dies_after_the_deciding_answer_the_centre_is_told(world, brigade):
    brigade.centre_expects_reply()
    brigade.edit_unit(minimum_people=1, minimum_drivers=0)
    callouts = [brigade.gets_mail(order())]

    for store in dying_at_each_step(world, lambda: brigade.anna.answers(callouts[-1], "accepted")):
        is_stored = store.commits > 0
        assert callouts[-1]["state"] == ("confirmed" if is_stored else "active")
        assert bool(world.network.to(CENTRE_NUMBER)) == is_stored
        brigade.chief.closes(callouts[-1])
        callouts.append(brigade.gets_mail(order()))
        world.network.carried.clear()


def test_while_the_store_is_down_a_sender_is_told_to_try_again(world, brigade):
    world.change(store=WatchedStore(world.runtime.store, dies_at_step=0))

    with refused(503):
        brigade.chief.api.post("/v1/alarms", callsigns=["Saku 31"], summary="Fire")
    assert brigade.stage.twilio.text_in(CENTRE_NUMBER, "Fire").status_code == 503


def grow_crew(brigade, by):
    me = brigade.admin.get("/v1/me")
    with using(brigade.world.runtime):
        admin = Member.get(me["organisation"]["id"], me["member"]["id"])
        for number in range(by):
            fields = MemberIn(
                name="Ü" * 80, phone=f"5500{number:04}", station_ids=[brigade.station_id]
            )
            member = add_member(admin, new_id(), fields)
            register_device(member, DeviceIn(name="Phone", address=f"push-{number}"))
    brigade.world.settle()


def test_store_round_trips_before_the_first_push_do_not_grow_with_the_crew(world, brigade):
    brigade.admin.put("/v1/ladder")
    store, counts = world.runtime.store, []

    class FirstPush:
        name = "fcm"

        def send(self, _push):
            counts[-1].append(world.runtime.store.calls)
            return "id"

    for growth in (0, 38):
        grow_crew(brigade, growth)
        world.settle()
        counts.append([])
        world.change(store=WatchedStore(store), push=FirstPush(), sms=[])
        # Only the pushes' own job is let through, since a queue may reorder the others.
        queue = world.runtime.queue
        world.change(queue=OnlyPushes(queue))
        world.send_mail(order(), brigade.address)
        world.change(queue=queue)

    assert [len(each) for each in counts] == [1, 39]
    assert min(counts[0]) == min(counts[1])


class OnlyPushes:
    def __init__(self, queue):
        self._queue = queue

    def offer(self, nudges):
        self._queue.offer([nudge for nudge in nudges if nudge.kind == "send_pushes"])


@embedded_only
@pytest.mark.slow
def test_a_station_at_its_size_limit_is_alarmed_whole(world, brigade):
    grow_crew(brigade, MAX_MEMBERS - len(brigade.crew))
    with refused(422, "station_ids"):
        brigade.enrol("One more")

    callout = brigade.gets_mail(order())

    assert len({each.to for each in world.network.carried}) == 2 * MAX_MEMBERS - 1
    assert {each["reach"] for each in callout["crew"]} == {"sent"}
    brigade.ignore_messages()
