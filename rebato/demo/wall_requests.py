"""What the demo page sends."""

from typing import Literal

from pydantic import BaseModel, Field

from chalicelib.core.settings import Provider
from rebato.demo.switchboard import CallAction
from rebato.standins.network import Fault


class Nothing(BaseModel):
    pass


class AlarmIn(BaseModel):
    sender: Literal["centre", "stranger"] = "centre"


class _FromPhone(BaseModel):
    number: str = Field(pattern=r"^\+\d{6,15}$")


class CallIn(_FromPhone):
    action: CallAction


class TextIn(_FromPhone):
    text: str = Field(min_length=1, max_length=160)


class FaultIn(BaseModel):
    provider: Provider
    fault: Fault
