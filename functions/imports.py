"""Importing files from the console."""

from pydantic import BaseModel, Field

from chalicelib.accounts.members import Caller
from chalicelib.core.job_runner import Handlers
from chalicelib.imports import keeping, uploading
from chalicelib.imports.choices import ImportChoices
from chalicelib.imports.upload import AdvanceImport, ClearImport, ForgetImport, Import
from chalicelib.imports.uploading import ImportIn
from chalicelib.places import water
from chalicelib.places.streets.keeping import DiscardStreets, discard_streets
from functions.http.call import Call, NewId
from functions.http.guards import MANAGER
from functions.http.routes import MAX_UPLOAD_BYTES, Routes
from functions.models.common import Listing
from functions.models.imports import FindingOut, ImportOut

blueprint = routes = Routes(__name__)


def _advance_import(task: AdvanceImport) -> None:
    from chalicelib.imports import advancing  # noqa: PLC0415  The routes need no reader.

    advancing.advance_import(task)


HANDLERS: Handlers = {
    AdvanceImport: _advance_import,
    ClearImport: keeping.clear_import,
    ForgetImport: keeping.forget_import,
    water.DiscardWater: water.discard_water,
    DiscardStreets: discard_streets,
}


class FindingsQuery(BaseModel):
    cursor: str | None = Field(default=None, pattern=r"^[0-9]{1,9}$")
    limit: int = Field(default=100, ge=1, le=1000)


@routes.get("/v1/imports", allow=MANAGER)
def list_imports(caller: Caller) -> Listing[ImportOut]:
    """Those of the last day, newest first."""
    found = sorted(Import.all_of(caller.organisation_id), key=lambda each: each.created_at)
    return Listing[ImportOut].whole(map(ImportOut.of, reversed(found)))


@routes.post("/v1/imports", allow=MANAGER, status=201)
def start_import(caller: Caller, new_id: NewId, body: ImportIn) -> ImportOut:
    """Next, upload `part_count` parts of `part_bytes` each, and ask for the preview."""
    return ImportOut.of(uploading.start_import(caller, new_id, body))


@routes.put(
    "/v1/imports/{import_id}/parts/{number}",
    allow=MANAGER,
    takes=("application/octet-stream",),
    max_bytes=MAX_UPLOAD_BYTES,
)
def upload_part(caller: Caller, call: Call, import_id: str, number: int) -> ImportOut:
    """Parts count from 1. They may come in any order, and more than once."""
    return ImportOut.of(uploading.receive_part(caller, import_id, number, call.body))


@routes.post("/v1/imports/{import_id}/preview", allow=MANAGER, status=202)
def preview_import(caller: Caller, import_id: str, body: ImportChoices) -> ImportOut:
    """Reads the file with these choices, and changes nothing. Poll while it is `reading`."""
    return ImportOut.of(uploading.ask_for_preview(caller, import_id, body))


@routes.get("/v1/imports/{import_id}", allow=MANAGER)
def show_import(caller: Caller, import_id: str) -> ImportOut:
    return ImportOut.of(Import.get(caller.organisation_id, import_id))


@routes.get("/v1/imports/{import_id}/findings", allow=MANAGER)
def list_findings(caller: Caller, import_id: str, query: FindingsQuery) -> Listing[FindingOut]:
    """Problems and warnings: first those of the whole file, then by row."""
    upload = Import.get(caller.organisation_id, import_id)
    page = keeping.findings_page(upload, int(query.cursor or 0), query.limit)
    findings = [FindingOut.pick(finding) for finding in page.items]
    return Listing[FindingOut](items=findings, next_cursor=page.next_cursor)


@routes.post("/v1/imports/{import_id}/confirm", allow=MANAGER, status=202)
def confirm_import(caller: Caller, import_id: str) -> ImportOut:
    """Imports what is `ready`, with the caller's rights. Poll while it is `applying`."""
    return ImportOut.of(uploading.confirm_import(caller, import_id))


@routes.post("/v1/imports/{import_id}/cancel", allow=MANAGER)
def cancel_import(caller: Caller, import_id: str) -> ImportOut:
    """Stops the import and removes its file. What has been written stays."""
    return ImportOut.of(uploading.cancel_import(caller, import_id))
