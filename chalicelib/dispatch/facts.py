"""What a dispatcher takes down. Each fact is changed on its own, so two can write at once."""

from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, Field

from chalicelib.citizens.profile import Point
from chalicelib.core.errors import InvalidError
from chalicelib.core.inputs import Input, Line, Name, Prose
from chalicelib.core.text import tidy
from chalicelib.dispatch.handbook import Level, Procedures
from chalicelib.formats.coordinates import Position
from chalicelib.incidents.incident import Details, Incident
from chalicelib.incidents.states import Priority


class IncidentFacts(BaseModel):
    code: str = ""
    summary: str = ""
    priority: Priority = Priority.NORMAL
    level: int = 1
    address: str = ""
    place: str = ""
    position: Position | None = None
    access: str = ""
    hazards: str = ""
    notes: str = ""
    caller_name: str = ""
    caller_phone: str = ""
    answers: dict[str, str] = {}

    @classmethod
    def of(cls, incident: Incident) -> "IncidentFacts":
        return cls(**{name: getattr(_holder(incident, name), name) for name in cls.model_fields})


class FactsIn(Input):
    """Only what is named counts."""

    code: Line = ""
    """One of the handbook's. It brings its name as the summary, and its priority."""
    summary: Line = ""
    priority: Priority = Priority.NORMAL
    level: Level = 1
    address: Line = ""
    place: Line = ""
    position: Point | None = None
    access: Annotated[str, Field(max_length=2000), AfterValidator(tidy)] = ""
    hazards: Line = ""
    notes: Prose = ""
    caller_name: Line = ""
    caller_phone: Line = ""
    """As it was said: a slip in it must not stop a dispatch."""
    answers: Annotated[dict[Name, Name], Field(max_length=60)] = {}

    def named(self) -> dict[str, Any]:
        given = {name: getattr(self, name) for name in self.model_fields_set}
        return given | ({"position": self.position.position()} if self.position else {})


def is_told_to_crews(fact: str) -> bool:
    return fact in Details.model_fields


def _holder(incident: Incident, fact: str) -> BaseModel:
    return incident.details if is_told_to_crews(fact) else incident


def with_code(given: dict[str, Any], incident: Incident, procedures: Procedures) -> dict[str, Any]:
    """Adds what a new code brings, unless the dispatcher has said otherwise."""
    if not given.get("code") or given["code"] == incident.code:
        return given
    code, former = procedures.code_named(given["code"]), procedures.code_named(incident.code)
    if code is None:
        raise InvalidError("is not in your handbook", field="code")
    brought: dict[str, Any] = {"priority": code.priority}
    summary = given.get("summary", incident.details.summary)
    if summary in ("", former.label if former else ""):
        given = given | {"summary": code.label}
    return brought | given | {"code": code.code}


def write_facts(incident: Incident, given: dict[str, Any]) -> list[str]:
    """Returns the names of those that changed."""
    known = IncidentFacts.of(incident)
    names = (name for name in IncidentFacts.model_fields if name in given)
    changed = [name for name in names if given[name] != getattr(known, name)]
    for name in changed:
        setattr(_holder(incident, name), name, given[name])
    return changed
