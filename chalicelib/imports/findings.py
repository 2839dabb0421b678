"""What an import found in a file, and what it does with it."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from pydantic import BaseModel

Choice = Literal["mapping", "header_row", "sheet", "encoding", "crs", "name_field"]
Outcome = Literal["created", "updated", "unchanged"]
FlatRecord = dict[str, str | int | float | bool | list[str] | None]


class FindingCode(StrEnum):
    UNREADABLE_FILE = "unreadable_file"
    FILE_WARNING = "file_warning"
    GUESSED_ENCODING = "guessed_encoding"
    OTHER_SHEETS = "other_sheets"
    COLUMN_MISSING = "column_missing"
    COLUMN_AMBIGUOUS = "column_ambiguous"
    GRID_UNKNOWN = "grid_unknown"
    NOTHING_TO_IMPORT = "nothing_to_import"
    BAD_ROW = "bad_row"
    BAD_VALUE = "bad_value"
    NO_NAME = "no_name"
    NO_PHONE = "no_phone"
    BAD_PHONE = "bad_phone"
    PHONE_IN_DOUBT = "phone_in_doubt"
    PHONE_TAKEN = "phone_taken"
    NO_POSITION = "no_position"
    ZERO_POSITION = "zero_position"
    BAD_POSITION = "bad_position"
    SWAPPED = "swapped"
    REPEATED = "repeated"
    SHARED_ID = "shared_id"
    SHARED_NAME = "shared_name"
    CHECK_MATCH = "check_match"
    NO_STATION = "no_station"
    NEW_STATION = "new_station"
    LEAVES_STATION = "leaves_station"
    STATION_FULL = "station_full"
    ROLES_KEPT = "roles_kept"
    FORBIDDEN = "forbidden"
    INTERRUPTED = "interrupted"


@dataclass(frozen=True, slots=True)
class Finding:
    code: FindingCode
    message: str
    row: int | None = None
    """As a spreadsheet counts, or a feature's place in a map file. None for the whole file."""
    skipped: bool = False
    """Whether the row is left out for it."""
    choice: Choice | None = None
    """The choice that would settle it."""


class RowError(Exception):
    """A row that cannot be imported. The others go on."""

    def __init__(self, code: FindingCode, message: str) -> None:
        super().__init__(message)
        self.code = code

    def at(self, row: int) -> Finding:
        return Finding(self.code, str(self), row, skipped=True)


class BlockedError(Exception):
    """Nothing can be imported until the file, or a choice, is changed."""

    def __init__(self, code: FindingCode, message: str, choice: Choice | None = None) -> None:
        super().__init__(message)
        self.finding = Finding(code, message, choice=choice)


class FieldMapping(BaseModel):
    field: str
    column: str | None
    candidates: list[str]
    """The columns whose headings suit the field, the likeliest first."""


class Survey(BaseModel):
    """How the file was read, as far as the reading got."""

    format: Literal["text", "workbook", "map"] | None = None
    encoding: str | None = None
    sheets: list[str] = []
    """A workbook's sheets, or a map file's layers."""
    sheet: str | None = None
    header_row: int | None = None
    columns: list[str] = []
    examples: list[str] = []
    """A value from each of the columns."""
    fields: list[FieldMapping] = []
    """Every field of this kind of import. Jurisdictions have only `name`."""


class Tally(BaseModel):
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    skipped: int = 0

    @property
    def imported(self) -> int:
        return self.created + self.updated + self.unchanged


def rows_named(rows: list[int]) -> str:
    """ "row 4", or "rows 4, 9, 12, 13, 20 and 31 more"."""
    shown = ", ".join(map(str, rows[:5]))
    more = f" and {len(rows) - 5:,} more" if len(rows) > 5 else ""
    return f"row{'s' if len(rows) > 1 else ''} {shown}{more}"
