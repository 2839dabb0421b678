"""A file on its way from the console into the roster or onto the map."""

from datetime import datetime, timedelta
from typing import Literal

from chalicelib.core.change import Change
from chalicelib.core.jobs import Task
from chalicelib.core.owned import ListedRecord
from chalicelib.core.ports import Lane
from chalicelib.imports.choices import ImportChoices, ImportKind
from chalicelib.imports.findings import Finding, FlatRecord, Survey, Tally

PART_BYTES = 2 * 1024 * 1024
LIFETIME = timedelta(days=1)

ImportState = Literal[
    "uploading", "reading", "blocked", "ready", "applying", "done", "failed", "cancelled"
]
Stage = Literal["read", "match", "write"]


class Import(ListedRecord):
    KIND = "import"

    kind: ImportKind
    file_name: str
    size: int
    created_at: datetime
    state: ImportState = "uploading"
    parts_received: list[int] = []
    choices: ImportChoices = ImportChoices()
    member_id: str
    """Who asked for the preview or, once confirmed, for the import. Their rights count."""

    survey: Survey = Survey()
    sample: list[FlatRecord] = []
    tally: Tally = Tally()
    finding_count: int = 0
    cause: Finding | None = None

    stage: Stage = "read"
    step: int = 0
    """Counts the jobs, so that one which arrives twice does nothing the second time."""
    attempts: int = 0
    last_fault: str = ""
    to_write: int = 0
    written: int = 0
    most_batches: int = 0
    """Raised before any batch is stored, so that none can escape removal."""

    @property
    def part_count(self) -> int:
        return -(-self.size // PART_BYTES)

    @property
    def expires_at(self) -> datetime:
        return self.created_at + LIFETIME

    def file(self, name: str) -> str:
        return f"imports/{self.organisation_id}-{self.id}-{name}"

    def go_on(self, change: Change, stage: Stage) -> None:
        self.stage, self.step, self.attempts = stage, self.step + 1, 0
        change.enqueue(
            AdvanceImport(organisation_id=self.organisation_id, import_id=self.id, step=self.step)
        )

    def end(self, change: Change, state: Literal["done", "failed", "cancelled"]) -> None:
        self.state, self.step = state, self.step + 1
        change.enqueue(ClearImport(organisation_id=self.organisation_id, import_id=self.id))


class AdvanceImport(Task):
    KIND = "advance import"
    LANE = Lane.ROUTINE

    import_id: str
    step: int


class ClearImport(Task):
    """Removes the file and its rows, which hold personal data. The findings stay readable."""

    KIND = "clear import"
    LANE = Lane.ROUTINE

    import_id: str


class ForgetImport(Task):
    KIND = "forget import"
    LANE = Lane.ROUTINE

    import_id: str
