"""How one organisation dispatches: its codes with their run cards, its questions and its tones."""

from collections.abc import Iterable
from typing import Annotated, Literal

from pydantic import Field

from chalicelib.citizens.profile import Given
from chalicelib.core.inputs import Id, Line, Name
from chalicelib.core.records import Record
from chalicelib.core.store import Key
from chalicelib.demands.topics import Topic
from chalicelib.incidents.states import Priority

HIGHEST_LEVEL = 5

Level = Annotated[int, Field(ge=1, le=HIGHEST_LEVEL)]
ToneNames = Annotated[list[Name], Field(max_length=10)]


class Tone(Given):
    name: Name
    waveform: Literal["sine", "square", "triangle", "sawtooth"] = "sine"
    hertz: Annotated[float, Field(ge=50, le=8000)]
    volume: Annotated[float, Field(gt=0, le=1)] = 0.5
    seconds: Annotated[float, Field(ge=0.05, le=10)] = 1


class UnitsNeeded(Given):
    type: Name
    count: Annotated[int, Field(ge=1, le=20)] = 1


class RunCardLine(Given):
    """All that the level needs, and not what it adds to the level below."""

    sector: Line = ""
    """The name of one of the organisation's areas. Empty means every other place."""
    level: Level = 1
    needs: Annotated[list[UnitsNeeded], Field(max_length=20)]


class TypeCode(Given):
    code: Name
    name: Name
    priority: Priority = Priority.NORMAL
    topics: Annotated[list[Topic], Field(max_length=len(Topic))] = []
    """A demand about one of these gets this code."""
    tones: ToneNames = []
    run_card: Annotated[list[RunCardLine], Field(max_length=200)] = []

    @property
    def label(self) -> str:
        return f"{self.code} {self.name}"


class QuestionOption(Given):
    text: Name
    codes: Annotated[list[Name], Field(max_length=500)] = []
    """Those that are still possible. Empty rules none out."""


class DeskQuestion(Given):
    text: Name
    options: Annotated[list[QuestionOption], Field(min_length=2, max_length=12)]


class Procedures(Given):
    codes: Annotated[list[TypeCode], Field(max_length=500)] = []
    questions: Annotated[list[DeskQuestion], Field(max_length=30)] = []
    tones: Annotated[list[Tone], Field(max_length=300)] = []
    attention_tones: ToneNames = []
    new_incident_tones: ToneNames = []
    station_tones: Annotated[dict[Id, ToneNames], Field(max_length=1000)] = {}
    alike_metres: Annotated[int, Field(ge=0, le=20_000)] = 500
    """Open incidents this near each other are flagged."""

    def code_named(self, code: str) -> TypeCode | None:
        return next((each for each in self.codes if each.code.casefold() == code.casefold()), None)

    def code_for(self, topic: Topic | None) -> TypeCode | None:
        wanted = [topic, topic.group] if topic else []
        return next((code for each in wanted for code in self.codes if each in code.topics), None)

    def dispatch_tones(self, station_ids: Iterable[str], code: str) -> list[Tone]:
        """Each station's once, and then the code's."""
        names = [n for each in dict.fromkeys(station_ids) for n in self.station_tones.get(each, [])]
        known, library = self.code_named(code), {tone.name: tone for tone in self.tones}
        return [library[name] for name in (*names, *(known.tones if known else []))]


class Handbook(Record):
    KIND = "handbook"

    organisation_id: str
    procedures: Procedures = Procedures()

    def key(self) -> Key:
        return Key(f"HANDBOOK#{self.organisation_id}", "HANDBOOK")

    @classmethod
    def of(cls, organisation_id: str) -> "Handbook":
        blank = cls(organisation_id=organisation_id)
        return cls.find(blank.key()) or blank
