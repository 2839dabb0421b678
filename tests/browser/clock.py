"""The server's clock in a test's hands. Its workers and their jobs stay real."""

from datetime import UTC, datetime, timedelta
from itertools import count

from chalicelib.core.job_runner import LEASE, jobs_due_by
from chalicelib.core.runtime import using
from chalicelib.health.rounds import make_rounds
from rebato.demo.drill import wait_for


class HeldClock:
    """Moves a millisecond at each look, and otherwise only when it is told to."""

    def __init__(self):
        self._start, self._looks = datetime.now(UTC).replace(microsecond=0), count()

    def now(self):
        return self._start + timedelta(milliseconds=next(self._looks))

    def jump(self, **duration):
        self._start += timedelta(**duration)

    def wait(self, stage, **duration):
        """Lets time pass, and the workers finish what has fallen due."""
        self.jump(**duration)
        with using(stage.runtime):
            # Twice, since a job may hand on to another in a partition that was already read.
            wait_for("the workers", lambda: self._is_idle() and self._is_idle())

    def make_rounds(self, stage):
        """The minute's schedule, and then the few seconds that a heartbeat takes."""
        with using(stage.runtime):
            make_rounds()
        self.wait(stage)
        self.wait(stage, seconds=6)

    def _is_idle(self):
        moment = self.now()
        jobs = jobs_due_by(moment + LEASE * 2)
        return not any(job.state == "running" or job.due_at <= moment for job in jobs)
