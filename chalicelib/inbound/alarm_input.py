"""An alarm given field by field, over the API or from the console."""

from typing import Annotated

from pydantic import Field

from chalicelib.core.errors import InvalidError
from chalicelib.core.inputs import Line, Name, Prose
from chalicelib.formats.layouts import read_letter
from chalicelib.formats.mail import Letter
from chalicelib.formats.reading import Reading
from chalicelib.roster.stations import Placed


class AlarmIn(Placed):
    """Give `summary` and the other parts, or `text` to be read by the source's layout."""

    reference: Line | None = None
    callsigns: Annotated[list[Name], Field(max_length=200)] = []
    summary: Line = ""
    hazards: Line = ""
    address: Line = ""
    notes: Prose = ""
    text: Prose = ""

    def reading(self, layout: str) -> Reading:
        if not (self.summary or self.text):
            raise InvalidError("is needed, unless text is given", field="summary")
        if self.summary:
            reading = Reading(summary=self.summary, notes=self.text, text=self.text)
        else:
            reading = read_letter(Letter(self.text), layout)
        reading.reference = self.reference or reading.reference
        reading.callsigns = self.callsigns or reading.callsigns
        reading.hazards = self.hazards or reading.hazards
        reading.address = self.address or reading.address
        reading.position = self.position() or reading.position
        reading.notes = "\n".join(filter(None, (self.notes, reading.notes)))
        return reading
