import pytest
from aws_lambda_powertools.utilities.batch.exceptions import BatchProcessingError

from chalicelib.core.change import Change
from chalicelib.core.job_runner import LEASE, MAX_ATTEMPTS_ON_FAULT, jobs_due_by
from chalicelib.core.jobs import Task, TryAgainError
from chalicelib.core.ports import Lane
from chalicelib.core.runtime import now, using
from chalicelib.core.telemetry import correlated, correlation_id
from functions import fanout
from functions.tasks import HANDLERS
from rebato.demo.drill import wait_for
from tests.support.aws_triggers import queue_record
from tests.support.brigade import Brigade, refused
from tests.support.worlds import aws_only


class Errand(Task):
    KIND = "errand"


class BrokenQueue:
    def offer(self, _nudges):
        raise ConnectionError


@pytest.fixture
def enqueue(world, monkeypatch):
    def enqueue(action, organisation_id="nobody"):
        monkeypatch.setitem(HANDLERS, Errand, lambda _task: action())
        with using(world.runtime), correlated("the-alarm"):
            change = Change()
            change.enqueue(Errand(organisation_id=organisation_id))
            change.commit()

    return enqueue


def test_a_job_runs_once_under_the_correlation_id_of_its_cause(world, enqueue):
    runs = []
    enqueue(lambda: runs.append(correlation_id()))

    world.wait(seconds=0)
    world.wait(hours=1)

    assert runs == ["the-alarm"]


def enqueue_unannounced(world, enqueue, action):
    queue = world.runtime.queue
    world.change(queue=BrokenQueue())
    enqueue(action)
    world.change(queue=queue)
    world.settle()


def test_a_job_that_the_queue_never_got_is_found_by_the_sweep(world, enqueue):
    runs = []
    enqueue_unannounced(world, enqueue, lambda: runs.append(1))
    assert runs == []

    world.wait(seconds=0)

    assert runs == [1]


@aws_only
def test_a_job_that_the_queue_never_got_is_brought_by_the_stream(world, enqueue):
    runs = []
    enqueue_unannounced(world, enqueue, lambda: runs.append(1))

    world.triggers.run_stream()
    world.settle()

    assert runs == [1]


@aws_only
def test_a_job_that_meets_a_dead_store_is_back_in_its_queue_within_seconds(world, enqueue, aws):
    runs, url = [], world.settings["REBATO_URGENT_QUEUE_URL"]
    enqueue(lambda: runs.append(1))
    [message] = aws.client("sqs").receive_message(QueueUrl=url, VisibilityTimeout=3600)["Messages"]
    healthy = world.runtime.store
    world.change(store=None)
    with using(world.runtime), pytest.raises(BatchProcessingError):
        fanout.send({"Records": [queue_record(message)]}, None)
    world.change(store=healthy)

    wait_for("the message to come back", world.run_queued_jobs)

    assert runs == [1]


def test_a_running_job_is_left_alone_until_its_lease_ends(world, enqueue):
    runs = []

    def stall():
        runs.append("started")
        if len(runs) == 1:
            world.wait(seconds=LEASE.total_seconds() - 1)
            runs.append("within the lease")
            world.wait(seconds=2)

    enqueue(stall)
    world.settle()

    assert runs == ["started", "within the lease", "started"]


def test_a_job_waits_as_long_as_a_provider_asks(world, enqueue):
    runs = []

    def busy():
        runs.append(1)
        raise TryAgainError("busy", not_before_seconds=60)

    enqueue(busy)
    world.settle()
    world.wait(seconds=59)
    assert len(runs) == 1
    world.wait(seconds=2)
    assert len(runs) == 2


def test_a_job_that_keeps_failing_is_shown_and_can_be_retried(world, brigade, enqueue):
    outcomes = [None] + [ValueError("+3725550100")] * MAX_ATTEMPTS_ON_FAULT

    def flaky():
        if error := outcomes.pop():
            raise error

    enqueue(flaky, brigade.admin.get("/v1/me")["organisation"]["id"])
    for _ in range(MAX_ATTEMPTS_ON_FAULT + 2):
        world.wait(minutes=3)
    [failed] = brigade.chief.api.get("/v1/status")["failed_jobs"]
    assert (failed["task_kind"], failed["last_error"], outcomes) == ("errand", "ValueError", [None])

    with refused(404):
        Brigade(world, "Keila Rescue").admin.post(f"/v1/failed-jobs/{failed['id']}/retry")
    brigade.chief.api.post(f"/v1/failed-jobs/{failed['id']}/retry")

    assert outcomes == []
    assert brigade.chief.api.get("/v1/status")["failed_jobs"] == []
    with refused(404):
        brigade.chief.api.post(f"/v1/failed-jobs/{failed['id']}/retry")


def test_a_job_that_a_former_release_put_in_another_lane_runs_in_its_new_one(
    world, enqueue, monkeypatch
):
    lanes = []
    enqueue(lambda: lanes.extend(job.lane for job in jobs_due_by(now() + LEASE)))
    monkeypatch.setattr(Errand, "LANE", Lane.READING)

    world.settle()

    assert lanes == [Lane.READING]


@aws_only
def test_a_reading_job_comes_by_the_stream_to_a_queue_of_its_own(world, enqueue, aws, monkeypatch):
    monkeypatch.setattr(Errand, "LANE", Lane.READING)
    runs, url = [], world.settings["REBATO_READING_QUEUE_URL"]
    enqueue(lambda: runs.append(1))

    world.triggers.run_stream()

    assert aws.client("sqs").receive_message(QueueUrl=url, VisibilityTimeout=0)["Messages"]
    world.settle()
    assert runs == [1]


def test_every_kind_of_task_has_a_handler():
    def kinds(task_type):
        for each in task_type.__subclasses__():
            if "KIND" in vars(each) and each.__module__.startswith("chalicelib"):
                yield each.KIND
            yield from kinds(each)

    assert sorted(kinds(Task)) == sorted(each.KIND for each in HANDLERS)
