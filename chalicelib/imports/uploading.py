"""Uploading a file, asking for its preview, and confirming it."""

from typing import Annotated

from pydantic import AfterValidator, Field

from chalicelib.accounts.members import Caller
from chalicelib.core.change import Change, retry_on_conflict, save
from chalicelib.core.errors import InvalidError, NotFoundError, StateError, TooLargeError
from chalicelib.core.inputs import Input, Line, not_blank
from chalicelib.core.runtime import now, runtime
from chalicelib.formats.tables.table import MAX_FILE_BYTES, TOO_LARGE
from chalicelib.imports.choices import ImportChoices, ImportKind
from chalicelib.imports.upload import LIFETIME, PART_BYTES, ForgetImport, Import

MAX_PACKED_EXTRACT_BYTES = 16 * 1024 * 1024


class ImportIn(Input):
    kind: ImportKind
    file_name: Annotated[Line, AfterValidator(not_blank)]
    size: Annotated[int, Field(ge=0)]
    """In bytes."""


@retry_on_conflict
def start_import(caller: Caller, import_id: str, given: ImportIn) -> Import:
    if existing := Import.get_or_none(caller.organisation_id, import_id):
        return existing
    if given.kind is ImportKind.STREETS:
        _require_small_extract(given)
    if given.size > MAX_FILE_BYTES:
        raise TooLargeError(TOO_LARGE)
    if not given.size:
        raise InvalidError("The file is empty.")
    change = Change()
    upload = Import(
        organisation_id=caller.organisation_id,
        id=import_id,
        member_id=caller.id,
        created_at=change.at,
        **given.model_dump(),
    )
    change.save(upload)
    change.enqueue(
        ForgetImport(organisation_id=caller.organisation_id, import_id=import_id), LIFETIME
    )
    change.commit()
    return upload


def _require_small_extract(given: ImportIn) -> None:
    is_plain = given.file_name.lower().endswith((".osm", ".xml"))
    most = MAX_FILE_BYTES if is_plain else MAX_PACKED_EXTRACT_BYTES
    if given.size > most:
        raise TooLargeError(
            f"This extract is over {most >> 20} MB, which is more than a job has time for. "
            "Cut out your district, or use `rebato import streets FILE`."
        )


def receive_part(caller: Caller, import_id: str, number: int, content: bytes) -> Import:
    upload = _taking_parts(caller, import_id)
    if not 1 <= number <= upload.part_count:
        raise NotFoundError(f"The file has parts 1 to {upload.part_count}.")
    expected = min(PART_BYTES, upload.size - (number - 1) * PART_BYTES)
    if len(content) != expected:
        raise InvalidError(f"must hold {expected} bytes, but holds {len(content)}", field="body")
    runtime().files.put(upload.file(f"part-{number}"), content)
    return _note_part(caller, import_id, number)


def _taking_parts(caller: Caller, import_id: str) -> Import:
    upload = _unexpired(caller, import_id)
    if upload.state != "uploading":
        raise StateError(f"This import takes no more parts: it is {upload.state}.")
    return upload


@retry_on_conflict
def _note_part(caller: Caller, import_id: str, number: int) -> Import:
    upload = _taking_parts(caller, import_id)
    upload.parts_received = sorted({*upload.parts_received, number})
    save(upload)
    return upload


def _unexpired(caller: Caller, import_id: str) -> Import:
    upload = Import.get(caller.organisation_id, import_id)
    if upload.expires_at <= now():
        raise StateError("This import has expired. Upload the file again.")
    return upload


@retry_on_conflict
def ask_for_preview(caller: Caller, import_id: str, choices: ImportChoices) -> Import:
    upload = _unexpired(caller, import_id)
    if upload.state == "reading" and upload.choices == choices:
        return upload
    if upload.state not in ("uploading", "blocked", "ready"):
        raise StateError(f"This import cannot be previewed now: it is {upload.state}.")
    if missing := set(range(1, upload.part_count + 1)) - set(upload.parts_received):
        raise StateError(f"Part {min(missing)} of the file has not been uploaded.")
    upload.state, upload.choices, upload.member_id = "reading", choices, caller.id
    upload.cause, upload.finding_count = None, 0
    change = Change()
    upload.go_on(change, "read")
    change.save(upload)
    change.commit()
    return upload


@retry_on_conflict
def confirm_import(caller: Caller, import_id: str) -> Import:
    upload = _unexpired(caller, import_id)
    if upload.state in ("applying", "done"):
        return upload
    if upload.state != "ready":
        raise StateError(f"Only a finished preview can be confirmed; this one is {upload.state}.")
    upload.state, upload.member_id = "applying", caller.id
    change = Change()
    # Matched again, because the roster may have changed since the preview.
    upload.go_on(change, "match")
    change.save(upload)
    change.commit()
    return upload


@retry_on_conflict
def cancel_import(caller: Caller, import_id: str) -> Import:
    upload = Import.get(caller.organisation_id, import_id)
    if upload.state not in ("done", "failed", "cancelled"):
        change = Change()
        upload.end(change, "cancelled")
        change.save(upload)
        change.commit()
    return upload
