"""From an alarm's arrival to the last push accepted, beside a bare `send_each` of those pushes."""

import statistics
import time
from collections.abc import Callable
from contextlib import suppress

from firebase_admin import messaging

from chalicelib.accounts.members import Member
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.delivery import Notice
from chalicelib.alarms.pushing import compose_push
from chalicelib.alarms.tasks import Escalate
from chalicelib.channels.fcm import Fcm, to_message
from chalicelib.core.change import remove
from chalicelib.core.job_runner import LEASE, jobs_due_by
from chalicelib.core.runtime import now, using
from chalicelib.core.store import WriteConflictError
from chalicelib.roster.devices import DeviceIn, register_device
from rebato.bench.remote_stand_ins import RemoteStandIns, remote_stand_ins
from rebato.bench.result import Result
from rebato.demo.district import CALLSIGN, CENTRE_ADDRESS, ORDER, sample_mail
from rebato.demo.drill import wait_for
from rebato.demo.stage import Stage, embedded_stage
from rebato.standins.network import Network

CREW = 30
_WARM_UP_ROUNDS = 2


def measure_alarms(rounds: int) -> list[Result]:
    with remote_stand_ins() as providers, embedded_stage(Network(), providers.url) as stage:
        bench = _Bench(stage, providers)
        return [
            bench.compare(f"alarm by API to last push, crew of {CREW}", bench.by_api, rounds),
            bench.compare(f"alarm by mail to last push, crew of {CREW}", bench.by_mail, rounds),
        ]


class _Bench:
    """Every member has a device and a number, and the organisation has the default ladder."""

    def __init__(self, stage: Stage, providers: RemoteStandIns) -> None:
        self._stage, self._providers = stage, providers
        self._bare = Fcm.for_stand_in(providers.url).app
        self._chief = chief = stage.api.join(stage.found("Bench", "Chief"), "chief", "bench-only")
        self._organisation_id = chief.get("/v1/me")["organisation"]["id"]
        station_id = chief.post("/v1/stations", name="Saku")["id"]
        for number in range(CREW):
            self._enrol(number, station_id)
        unit_id = chief.post("/v1/units", station_id=station_id, callsign=CALLSIGN)["id"]
        self._source = stage.api.signed_in(self._add_source("api", unit_id))
        self._address = self._add_source("mail", unit_id)

    def _enrol(self, number: int, station_id: str) -> None:
        fields = {"name": f"Member {number}", "phone": f"+120255501{number:02}"}
        member_id = self._chief.post("/v1/members", station_ids=[station_id], **fields)["id"]
        with using(self._stage.runtime):
            member = Member.get(self._organisation_id, member_id)
            register_device(member, DeviceIn(name="Phone", address=f"stand-in-{number}"))

    def _add_source(self, kind: str, unit_id: str) -> str:
        fields = {"kind": kind, "name": kind, "senders": [CENTRE_ADDRESS]}
        source = self._chief.post("/v1/sources", default_unit_id=unit_id, **fields)
        return str(self._chief.post(f"/v1/sources/{source['id']}/secret")["secret"])

    def by_api(self) -> float:
        started = time.time()
        self._source.post("/v1/source/alarms", text=ORDER)
        return started

    def by_mail(self) -> float:
        mail, started = sample_mail(), time.time()
        self._stage.send_mail(mail, self._address)
        return started

    def compare(self, name: str, send_alarm: Callable[[], float], rounds: int) -> Result:
        # In turns, so that a drift in the machine's speed touches both alike.
        pairs = [
            (self._whole(send_alarm), self._baseline()) for _ in range(_WARM_UP_ROUNDS + rounds)
        ]
        whole, bare = map(statistics.median, zip(*pairs[_WARM_UP_ROUNDS:], strict=True))
        return Result.of(name, whole, bare)

    def _whole(self, send_alarm: Callable[[], float]) -> float:
        wait_for("the workers to fall idle", self._is_idle)
        started = send_alarm()
        elapsed = self._providers.last_accepted("fcm", CREW) - started
        self._stop_the_ladder()
        return elapsed

    def _stop_the_ladder(self) -> None:
        """Nobody answers here, so its SMS and calls would fall into later rounds."""
        with using(self._stage.runtime):
            for job in list(jobs_due_by(now() + LEASE)):
                if job.task_kind == Escalate.KIND:
                    with suppress(WriteConflictError):
                        remove(job)

    def _baseline(self) -> float:
        wait_for("the workers to fall idle", self._is_idle)
        callout_id = self._chief.get("/v1/callouts", limit=1)["items"][0]["id"]
        with using(self._stage.runtime):
            callout = Callout.get(self._organisation_id, callout_id)
            devices = [d for member in Member.all_of(self._organisation_id) for d in member.devices]
            messages = [to_message(compose_push(callout, Notice.ALARM, each)) for each in devices]
        started = time.time()
        messaging.send_each(messages, app=self._bare)
        return self._providers.last_accepted("fcm", CREW) - started

    def _is_idle(self) -> bool:
        with using(self._stage.runtime):
            jobs = jobs_due_by(now() + LEASE)
            return not any(job.state == "running" or job.due_at <= now() for job in jobs)
