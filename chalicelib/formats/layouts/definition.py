"""A layout: data that says where each part of a centre's message stands."""

from enum import StrEnum
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from chalicelib.core.inputs import Name
from chalicelib.formats.layouts.patterns import compiled
from chalicelib.formats.locating import Area
from chalicelib.formats.markers import MarkedKind


class Part(StrEnum):
    REFERENCE = "reference"
    CALLSIGNS = "callsigns"
    CODE = "code"
    PRIORITY = "priority"
    SUMMARY = "summary"
    HAZARDS = "hazards"
    ADDRESS = "address"
    PLACE = "place"
    """What helps to find the address: a building, a cross street, a district."""
    POSITION = "position"
    TIME = "time"
    NOTES = "notes"
    STATUS = "status"
    """A word that says what kind of message this is."""
    ENDED = "ended"
    """When the incident ended, which only an after-the-fact report can know."""
    IGNORE = "ignore"


class Method(StrEnum):
    LINES = "lines"
    LABELS = "labels"
    DELIMITER = "delimiter"
    PATTERN = "pattern"


def part_of_group(name: str) -> Part:
    """A name may be used only once in a pattern, so a second address is `address2`."""
    return Part(name.rstrip("0123456789"))


def _usable(pattern: str) -> str:
    for name in compiled(pattern).groupindex if pattern else ():
        if name.rstrip("0123456789") not in tuple(Part):
            raise ValueError(f"has a group called {name}, which is none of {', '.join(Part)}")
    return pattern


Pattern = Annotated[str, Field(max_length=2000), AfterValidator(_usable)]


class Slot(BaseModel):
    """A place in the message: a line, a cell between delimiters, a label, or a section."""

    model_config = ConfigDict(extra="forbid")

    part: Part = Part.NOTES
    labels: Annotated[list[Name], Field(max_length=80)] = []
    sections: Annotated[list[Name], Field(max_length=20)] = []
    """Where the labels count. With no label, the slot takes all of the section."""
    needs_colon: bool = True
    pattern: Pattern = ""
    """What the whole value must match. Named groups split it into parts."""
    usually: Pattern = ""
    """What the value mostly looks like, which helps to tell which line is missing."""
    is_optional: bool = False
    takes_many: bool = False


class Layout(BaseModel):
    model_config = ConfigDict(extra="forbid")

    method: Method
    slots: Annotated[list[Slot], Field(max_length=60)] = []
    delimiter: Annotated[str, Field(max_length=5)] = ""
    pattern: Pattern = ""
    subject_pattern: Pattern = ""
    needs: Annotated[list[Part], Field(max_length=len(Part))] = []
    """A message without one of these parts is passed on as it was written."""
    words: dict[MarkedKind, Annotated[list[Name], Field(max_length=20)]] = {}
    """The centre's own words for an update, a stand-down and so on."""
    date_order: Literal["day_first", "month_first"] | None = None
    crs: Annotated[str, Field(pattern=r"^EPSG:\d{4,6}$")] | None = None
    region: Area | None = None
    """Settles coordinates that make no sense as written, where the source has no area."""

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.method is Method.PATTERN:
            if not (self.pattern and compiled(self.pattern).groupindex):
                raise ValueError("needs a pattern with a named group, such as (?P<summary>.+)")
        elif not self.slots:
            raise ValueError("needs at least one slot")
        if self.method is Method.DELIMITER and not self.delimiter:
            raise ValueError("needs a delimiter")
        if self.method is Method.LABELS and not all(
            slot.labels or slot.sections or slot.pattern for slot in self.slots
        ):
            raise ValueError("needs a label, a section or a pattern in each slot")
        return self
