"""Imports, as the API shows them."""

from datetime import datetime

from chalicelib.imports.choices import ImportKind
from chalicelib.imports.findings import Choice, FindingCode, FlatRecord
from chalicelib.imports.upload import PART_BYTES, Import, ImportState
from functions.models.common import Output


class FindingOut(Output):
    """A problem or a warning. `row` is null where it concerns the whole file, `skipped` says
    that the row is left out, and `choice` names the choice of the preview that would settle it.
    """

    code: FindingCode
    message: str
    row: int | None
    skipped: bool
    choice: Choice | None


class FieldMappingOut(Output):
    """The column that a field is read from, and those whose headings suit it."""

    field: str
    column: str | None
    candidates: list[str]


class SurveyOut(Output):
    """How the file was read. `sheets` are a workbook's sheets or a map file's layers, `examples`
    has a value for each of `columns`, and `fields` lists every field of the kind.
    """

    format: str | None
    encoding: str | None
    sheets: list[str]
    sheet: str | None
    header_row: int | None
    columns: list[str]
    examples: list[str]
    fields: list[FieldMappingOut]


class TallyOut(Output):
    created: int
    updated: int
    unchanged: int
    skipped: int


class ImportChoicesOut(Output):
    mapping: dict[str, str]
    header_row: int | None
    sheet: str | None
    encoding: str | None
    crs: str | None
    name_field: str | None
    set_name: str | None


class ImportOut(Output):
    """`uploading`, then `reading`, then `ready` or `blocked`; once confirmed, `applying`, then
    `done` or `failed`. `cause` says why it is blocked or failed. `sample` holds the first records
    as they were read. While it is applied, `written` rises to `to_write`.
    """

    id: str
    kind: ImportKind
    file_name: str
    size: int
    state: ImportState
    cause: FindingOut | None
    created_at: datetime
    expires_at: datetime
    part_bytes: int
    part_count: int
    parts_received: list[int]
    choices: ImportChoicesOut
    survey: SurveyOut
    sample: list[FlatRecord]
    tally: TallyOut
    finding_count: int
    written: int
    to_write: int

    @classmethod
    def of(cls, upload: Import) -> "ImportOut":
        return cls.pick(upload, part_bytes=PART_BYTES)
