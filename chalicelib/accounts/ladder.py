"""How an organisation goes on when an alarm is not answered."""

from enum import StrEnum
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

Wait = Annotated[int, Field(ge=5, le=900)]


class Rung(StrEnum):
    PUSH = "push"
    SMS = "sms"
    VOICE = "voice"
    RESERVES = "reserves"
    DISPATCHER = "dispatcher"

    def is_below(self, other: "Rung") -> bool:
        return list(Rung).index(self) < list(Rung).index(other)


class Ladder(BaseModel):
    """Each wait counts from the step before. Null leaves a step out."""

    model_config = ConfigDict(extra="forbid")

    sms_after_seconds: Annotated[int, Field(ge=0, le=120)] = 10
    """0 texts everyone along with the push."""
    voice_after_seconds: Wait | None = 30
    reserves_after_seconds: Wait | None = 45
    dispatcher_after_seconds: Wait | None = 45

    @property
    def has_steps(self) -> bool:
        return bool(self.sms_after_seconds or self.above(Rung.SMS))

    def above(self, rung: Rung) -> tuple[Rung, int] | None:
        """The next step, and the seconds before it."""
        waits = {
            Rung.SMS: self.sms_after_seconds,
            Rung.VOICE: self.voice_after_seconds,
            Rung.RESERVES: self.reserves_after_seconds,
            Rung.DISPATCHER: self.dispatcher_after_seconds,
        }
        higher = ((each, wait) for each, wait in waits.items() if rung.is_below(each))
        return next(((each, wait) for each, wait in higher if wait is not None), None)

    def up_to(self, top: Rung) -> "Ladder":
        left_out = {f"{each}_after_seconds": None for each in Rung if top.is_below(each)}
        return self.model_copy(update=left_out)
