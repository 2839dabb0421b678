"""What a citizen tells a centre about themselves. Every part may be left out."""

from datetime import datetime, timedelta
from enum import StrEnum
from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from chalicelib.core.inputs import Latitude, Line, Longitude
from chalicelib.core.text import tidy
from chalicelib.formats.coordinates import Position

FRESH_FOR = timedelta(minutes=15)


class Need(StrEnum):
    DEAF = "deaf"
    HARD_OF_HEARING = "hard_of_hearing"
    BLIND = "blind"
    DEAFBLIND = "deafblind"
    LOW_VISION = "low_vision"
    INTELLECTUAL = "intellectual"
    OVER_65 = "over_65"
    CANNOT_SPEAK = "cannot_speak"


class Way(StrEnum):
    """A way to talk."""

    VOICE = "voice"
    TEXT = "text"
    PICTOGRAMS = "pictograms"
    EASY_READ = "easy_read"
    LSE = "lse"
    """Spanish sign language."""
    LSC = "lsc"
    """Catalan sign language."""
    LIP_READING = "lip_reading"


# A member who can talk in one of these has its name as a skill.
SIGNING_WAYS = frozenset({Way.LSE, Way.LSC, Way.LIP_READING})


class CitizenLanguage(StrEnum):
    EN = "en"
    ES = "es"
    ET = "et"
    CA = "ca"
    GL = "gl"
    EU = "eu"


class Given(BaseModel):
    """Checked as it comes in, and then stored as it is."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, hide_input_in_errors=True)


class Point(Given):
    latitude: Latitude
    longitude: Longitude

    def position(self) -> Position | None:
        return Position.of(self.latitude, self.longitude)


class UsualAddress(Given):
    label: Line = ""
    words: Line = ""
    point: Point | None = None


class Contact(Given):
    name: Line = ""
    phone: Line = ""


class Profile(Given):
    name: Line = ""
    phone: Line = ""
    """As it was typed: a slip in it must not stop a call for help."""
    language: CitizenLanguage | None = None
    needs: Annotated[list[Need], Field(max_length=len(Need))] = []
    ways: Annotated[list[Way], Field(max_length=len(Way))] = []
    addresses: Annotated[list[UsualAddress], Field(max_length=10)] = []
    contacts: Annotated[list[Contact], Field(max_length=10)] = []
    notes: Annotated[str, Field(max_length=2000), AfterValidator(tidy)] = ""


class Fix(BaseModel):
    """Where a phone was."""

    position: Position
    accuracy_metres: float | None = None
    at: datetime
    is_from_network: bool = False
    """By AML, and not from the app."""

    def is_fresh(self, moment: datetime) -> bool:
        return moment - self.at <= FRESH_FOR


class FixIn(Point):
    accuracy_metres: Annotated[float, Field(ge=0)] | None = None
    age_seconds: Annotated[float, Field(ge=-(10**7), le=10**9)] = 0
    """An age and not a time, since a phone's clock may be wrong."""

    def fix(self, received_at: datetime) -> Fix | None:
        position, at = self.position(), received_at - timedelta(seconds=max(0, self.age_seconds))
        if position is None:
            return None
        return Fix(position=position, accuracy_metres=self.accuracy_metres, at=at)
