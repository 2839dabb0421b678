"""An agent or interpreter at the desk."""

from datetime import datetime
from enum import StrEnum
from typing import Literal

from chalicelib.citizens.profile import Way
from chalicelib.core.owned import ListedRecord

Wish = Literal["offline", "available", "unavailable"]


class AgentState(StrEnum):
    OFFLINE = "offline"
    AVAILABLE = "available"
    UNAVAILABLE = "unavailable"
    BUSY = "busy"
    WRAP_UP = "wrap_up"


class Agent(ListedRecord):
    """Its id is the member's. It changes in one commit with its demand, so each has one at most."""

    KIND = "agent"

    name: str = ""
    signs: list[Way] = []
    serves_citizens: bool = True
    interprets: bool = False
    wish: Wish = "offline"
    demand_id: str | None = None
    """The one that is offered to them, or that they have answered."""
    idle_since: datetime
    """In the future during wrap-up."""
    seen_at: datetime
    is_dropped: bool = False
    missed_offer: bool = False
    watch_id: str = ""
    """Of the one chain of jobs that checks the connection."""

    def state_at(self, moment: datetime) -> AgentState:
        if self.wish == "offline" or self.is_dropped:
            return AgentState.OFFLINE
        if self.demand_id:
            return AgentState.BUSY
        return AgentState.WRAP_UP if self.idle_since > moment else AgentState(self.wish)

    @property
    def is_working(self) -> bool:
        """Free now, or as soon as their demand is over."""
        return self.wish == "available" and not self.is_dropped
