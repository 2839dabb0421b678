"""How a member wants to be alarmed."""

from datetime import time
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field


class Preferences(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, hide_input_in_errors=True)

    is_reserve: bool = False
    """They may be asked while off duty, if their unit is short."""
    email: (
        Annotated[
            str,
            Field(
                max_length=254, pattern=r"^[!#-'*+\-./0-9=?A-Z^-~]+@[A-Za-z0-9.-]+\.[A-Za-z0-9-]+$"
            ),
        ]
        | None
    ) = None
    night_volume: Annotated[float, Field(ge=0.1, le=1)] = 1
    """Never silent: whoever does not want to be woken goes off duty."""
    night_from: time = time(22)
    night_until: time = time(6)

    def volume_at(self, local: time) -> float:
        begin, end = (each.replace(tzinfo=None) for each in (self.night_from, self.night_until))
        is_night = begin <= local < end if begin <= end else not end <= local < begin
        return self.night_volume if is_night else 1
