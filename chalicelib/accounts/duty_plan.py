"""When a member is on duty."""

from datetime import datetime
from enum import StrEnum

from pydantic import BaseModel


class Duty(StrEnum):
    ABSENT = "absent"
    """Off, and not to be asked as a reserve either."""
    OFF = "off"
    ON = "on"
    STANDBY = "standby"
    """On, and opening an alarm accepts it."""

    @property
    def is_on(self) -> bool:
        return self in (Duty.ON, Duty.STANDBY)


class DutyPlan(BaseModel):
    def duty_at(self, moment: datetime, time_zone: str, *, switch_is_on: bool) -> Duty:
        return Duty.ON if switch_is_on else Duty.OFF
