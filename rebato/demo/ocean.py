"""The demand drill's centres. They lie in the South Pacific, so that they claim nobody's ground."""

import random
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from chalicelib.demands.presence import PULSE_EVERY
from rebato.demo.centres import Agent, Centre
from rebato.demo.stage import Stage
from rebato.embedded.workers import repeating

SECTOR = "West shoal"

_SOUTH, _NORTH = -49.0, -48.0
# A stack's functions all start cold, and no offer may run out meanwhile.
_UNHURRIED = {"offer_seconds": 120, "overflow_seconds": 600}


@dataclass(frozen=True)
class Ocean:
    border: float
    """The longitude at which the two centres meet. Each reaches one degree from it."""
    west: Centre
    east: Centre
    sms_number: str
    """West's own, so that the installation's number is left alone."""
    longest_idle: Agent
    colleague: Agent
    neighbour: Agent
    interpreter: Agent

    def point(self, degrees_east: float) -> dict[str, float]:
        return {"latitude": (_SOUTH + _NORTH) / 2, "longitude": self.border + degrees_east}


@contextmanager
def ocean_centres(stage: Stage) -> Iterator[Ocean]:
    """They are closed afterwards, however the drill ends."""
    # So that two drills on one stack are unlikely to meet.
    border, number = random.randrange(-160, -90, 2), stage.free_sms_number()  # noqa: S311
    with ExitStack() as afterwards:

        def found(name: str, sms_number: str | None = None) -> Centre:
            centre = Centre.found(stage, name, sms_number)
            afterwards.callback(centre.close)
            return centre

        pool = found("Drill interpreters")
        west, east = found("Drill centre West", number), found("Drill centre East")
        colleague, longest_idle = west.enrol("Ana Ruiz"), west.enrol("Marta Soler")
        neighbour = east.enrol("Pau Vidal")
        interpreter = pool.enrol("Inés Prado", "interpreter", "lse")
        west.upload_sectors({SECTOR: (border - 1, _SOUTH, border, _NORTH)})
        east.upload_sectors({"East shoal": (border, _SOUTH, border + 1, _NORTH)})
        pool.admin.put("/v1/centre", interprets=True, **_UNHURRIED)
        settings = {"takes_demands": True, "interpreting_centre_id": pool.id, **_UNHURRIED}
        west.admin.put("/v1/centre", takes_sms=True, **settings)
        east.admin.put("/v1/centre", **settings)

        # The other centre's agent is idle longest of all, and must still get nothing.
        agents = neighbour, longest_idle, colleague, interpreter

        def send_pulses() -> None:
            for agent in agents:
                agent.api.post("/v1/desk/pulse")

        afterwards.enter_context(repeating(PULSE_EVERY.total_seconds(), stage.runtime, send_pulses))
        for agent in agents:
            agent.goes("available")
        yield Ocean(border, west, east, number, longest_idle, colleague, neighbour, interpreter)
