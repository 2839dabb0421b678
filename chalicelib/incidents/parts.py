"""What an incident gathers while it is run."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel

from chalicelib.formats.coordinates import Position

HelpState = Literal["asked", "accepted", "refused", "withdrawn"]


class Errand(BaseModel):
    """A task that a chief has given to one member."""

    id: str
    text: str
    member_id: str
    member_name: str
    given_by: str
    given_at: datetime
    finished_at: datetime | None = None
    report: str = ""


class Partner(BaseModel):
    """The same emergency in another organisation's books."""

    organisation_id: str
    organisation_name: str
    incident_id: str


class AskedHelp(Partner):
    """Its incident exists once it is accepted, under the request's id."""

    message: str
    asked_at: datetime
    state: HelpState = "asked"
    reply: str = ""


class UsedEquipment(BaseModel):
    unit_id: str
    callsign: str
    name: str
    quantity: int


class DemandLink(BaseModel):
    id: str
    position: Position | None
    """As the demand last gave it, which tells whether a dispatcher has moved the pin since."""
    gave_caller: bool = True
    needs: list[str] = []
    ways: list[str] = []
