"""An alarm given field by field, over the API or from the console."""

from typing import Annotated, Literal

from pydantic import Field

from chalicelib.core.errors import InvalidError
from chalicelib.core.inputs import Line, Name, Prose
from chalicelib.formats.kinds import Kind
from chalicelib.formats.layouts import Context, read_letter
from chalicelib.formats.locating import vet
from chalicelib.formats.mail import Letter
from chalicelib.formats.markers import MarkedKind
from chalicelib.formats.reading import MAX_CALLSIGNS, Reading
from chalicelib.roster.stations import Placed


class AlarmIn(Placed):
    """Give `summary` and the other parts, or `text` to be read by the source's layout."""

    kind: Literal["new"] | MarkedKind | None = None
    reference: Line | None = None
    callsigns: Annotated[list[Name], Field(max_length=MAX_CALLSIGNS)] = []
    summary: Line = ""
    hazards: Line = ""
    address: Line = ""
    place: Line = ""
    notes: Prose = ""
    text: Prose = ""

    def check(self) -> None:
        # A stand-down needs to say no more than which incident it is for.
        if not (self.summary or self.text or (self.kind == "stand-down" and self.reference)):
            raise InvalidError("is needed, unless text is given", field="summary")
        self.position()

    def reading(self, layout: str, context: Context | None = None) -> Reading:
        self.check()
        context = context or Context()
        if self.summary or not self.text:
            reading = Reading(summary=self.summary, notes=self.text, text=self.text)
        else:
            reading = read_letter(Letter(self.text), layout, context)
        reading.kind = Kind(self.kind or reading.kind)
        reading.reference = self.reference or reading.reference
        reading.callsigns = self.callsigns or reading.callsigns
        reading.hazards = self.hazards or reading.hazards
        reading.address = self.address or reading.address
        reading.place = self.place or reading.place
        if position := self.position():
            reading.position, warnings = vet(position, context.ground)
            reading.warnings += warnings
        reading.notes = "\n".join(filter(None, (self.notes, reading.notes)))
        return reading
