"""What is imported, and what a user may settle where the file leaves a doubt."""

from enum import StrEnum
from typing import Annotated

from pydantic import Field

from chalicelib.core.inputs import Input, Line, Name


class ImportKind(StrEnum):
    MEMBERS = "members"
    STATIONS = "stations"
    WATER = "water"
    JURISDICTIONS = "jurisdictions"
    STREETS = "streets"


class ImportChoices(Input):
    """Whatever is left out is worked out from the file."""

    mapping: Annotated[dict[Name, Line], Field(max_length=30)] = {}
    """For a field, the heading or number of its column; empty to leave the field unread."""
    header_row: Annotated[int, Field(ge=0)] | None = None
    """The row that holds the headings; 0 if none does."""
    sheet: Line | None = None
    """The sheet of a workbook, or the layer of a map file."""
    encoding: Name | None = None
    crs: Name | None = None
    """The grid of the coordinates, such as EPSG:3301."""
    name_field: Line | None = None
    """The column or property that holds the names."""
    set_name: Name | None = None
    """Of jurisdictions: the set that the file makes or replaces. By default the file's name."""
