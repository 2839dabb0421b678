"""What a report is asked for."""

from datetime import date, datetime, time, timedelta
from typing import Annotated, Literal
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ConfigDict, Field

from chalicelib.core.errors import InvalidError
from chalicelib.core.inputs import Id, Line

LONGEST_DAYS = 731

Step = Literal["day", "week", "month"]
Day = Annotated[date, Field(ge=date(2000, 1, 1), le=date(2999, 12, 31))]


class ReportQuery(BaseModel):
    model_config = ConfigDict(extra="forbid")

    first_day: Day
    last_day: Day
    """Included. Days are local to the organisation that had the callout."""
    step: Step | None = None
    """Left out, it follows the period's length."""
    brigade_id: Id | None = None
    """One of your stations, or an organisation that shares its figures with you."""
    with_shared: bool = False
    code: Line = ""
    """With those below it: 10-0 also finds 10-0-1. Shared figures have no codes."""

    def check(self) -> None:
        if self.last_day < self.first_day:
            raise InvalidError("must not be before the first day", field="last_day")
        if self.days > LONGEST_DAYS:
            raise InvalidError("must be within two years of the first day", field="last_day")

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1

    @property
    def chosen_step(self) -> Step:
        return self.step or ("day" if self.days <= 31 else "week" if self.days <= 140 else "month")

    def bounds(self, zone: ZoneInfo) -> tuple[datetime, datetime]:
        day_after = self.last_day + timedelta(days=1)
        return datetime.combine(self.first_day, time(), zone), datetime.combine(
            day_after, time(), zone
        )

    def period_of(self, day: date) -> date:
        """Its first day within the report. Weeks begin on Monday."""
        back = {"day": 0, "week": day.weekday(), "month": day.day - 1}[self.chosen_step]
        return max(self.first_day, day - timedelta(days=back))

    def periods(self) -> list[date]:
        days = (self.first_day + timedelta(days=each) for each in range(self.days))
        return list(dict.fromkeys(map(self.period_of, days)))

    def wants_code(self, code: str) -> bool:
        own, above = code.casefold(), self.code.casefold()
        return not above or (own.startswith(above) and not own[len(above) :][:1].isalnum())
