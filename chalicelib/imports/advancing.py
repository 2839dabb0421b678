"""The jobs of an uploaded import: read the file, match its rows, and write them batch by batch."""

from contextlib import suppress
from typing import Any

from pydantic import TypeAdapter

from chalicelib.accounts.members import MANAGERS, Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.core.change import Change, retry_on_conflict, save
from chalicelib.core.errors import RebatoError, UnavailableError
from chalicelib.core.runtime import runtime
from chalicelib.core.store import WriteConflictError
from chalicelib.imports import boundaries, streets
from chalicelib.imports.choices import ImportKind
from chalicelib.imports.entries import Target
from chalicelib.imports.findings import Finding, FindingCode, Tally
from chalicelib.imports.keeping import keep_findings, kept_findings, uploaded_content
from chalicelib.imports.kinds import IMPORTERS, conclude
from chalicelib.imports.planning import Plan, count_refusals, in_order, make_plan
from chalicelib.imports.reading import Reading, read_table
from chalicelib.imports.upload import AdvanceImport, Import

# 500 new members are 16 commits.
BATCH_ROWS = 500
SAMPLE_RECORDS = 20
# Fewer than a job has, so that it is the import that fails, where its owner is looking.
MAX_ATTEMPTS = 5

_TOO_HEAVY = "it needs more time or memory than a job has. Split the file, or use `rebato import`"


@retry_on_conflict
def advance_import(task: AdvanceImport) -> None:
    upload = Import.get_or_none(task.organisation_id, task.import_id)
    if upload is None or upload.step != task.step:
        return None
    member = Member.get_or_none(upload.organisation_id, upload.member_id)
    if member is None or not member.has_any(MANAGERS):
        message = "The member who asked for this import may no longer import."
        return _give_up(upload, Finding(FindingCode.FORBIDDEN, message))
    if upload.attempts >= MAX_ATTEMPTS:
        message = f"The import stopped, because {upload.last_fault or _TOO_HEAVY}."
        return _give_up(upload, Finding(FindingCode.INTERRUPTED, message))
    # Counted beforehand, since a worker that is killed cannot say so.
    upload.attempts, upload.last_fault = upload.attempts + 1, ""
    save(upload)
    try:
        _take_step(upload, Target(upload.organisation_id, member))
    except WriteConflictError:
        raise
    except Exception as error:
        _note_fault(task, error)
        raise
    return None


def _note_fault(task: AdvanceImport, error: Exception) -> None:
    with suppress(RebatoError):
        upload = Import.get(task.organisation_id, task.import_id)
        is_outage = isinstance(error, UnavailableError)
        upload.last_fault = (
            "storage did not answer"
            if is_outage
            else f"of a fault of ours ({type(error).__name__})"
        )
        save(upload)


def _give_up(upload: Import, cause: Finding) -> None:
    change = Change()
    _stop(change, upload, cause)
    change.save(upload)
    change.commit()


def _stop(change: Change, upload: Import, cause: Finding) -> None:
    upload.cause = cause
    if upload.state == "reading":
        upload.state, upload.step = "blocked", upload.step + 1
    else:
        upload.end(change, "failed")


def _take_step(upload: Import, target: Target) -> None:
    change = Change()
    if upload.kind is ImportKind.JURISDICTIONS:
        _import_boundaries(change, upload, target)
    elif upload.kind is ImportKind.STREETS:
        _import_streets(change, upload, target)
    elif upload.stage == "read":
        _read(change, upload)
    elif upload.stage == "match":
        _match(change, upload, target)
    else:
        _write(change, upload, target)
    change.save(upload)
    change.commit()


def _read(change: Change, upload: Import) -> None:
    country = Organisation.get(upload.organisation_id).country
    reading = read_table(IMPORTERS[upload.kind], uploaded_content(upload), upload.choices, country)
    upload.survey = reading.survey
    upload.sample = [entry.flat() for entry in reading.entries[:SAMPLE_RECORDS]]
    if reading.cause:
        _show(upload, in_order(reading.findings), Tally())
        _stop(change, upload, reading.cause)
        return
    _keep_entries(upload, "entries", reading.entries)
    keep_findings(upload, reading.findings, "read-findings")
    upload.most_batches = max(upload.most_batches, -(-len(reading.entries) // BATCH_ROWS))
    upload.go_on(change, "match")


def _match(change: Change, upload: Import, target: Target) -> None:
    entries, findings = _kept_entries(upload, "entries"), kept_findings(upload, "read-findings")
    plan = make_plan(IMPORTERS[upload.kind], target, Reading(entries=entries, findings=findings))
    if _is_to_be_written(change, upload, plan):
        for number, start in enumerate(range(0, len(plan.changes), BATCH_ROWS)):
            _keep_entries(upload, f"batch-{number}", plan.changes[start : start + BATCH_ROWS])
        _write_on(change, upload, target)


def _is_to_be_written(change: Change, upload: Import, plan: Plan) -> bool:
    _show(upload, plan.findings, plan.tally)
    upload.sample = [entry.flat() for entry in plan.entries[:SAMPLE_RECORDS]]
    upload.to_write = len(plan.changes)
    if plan.cause:
        _stop(change, upload, plan.cause)
    elif upload.state == "reading":
        upload.state, upload.step = "ready", upload.step + 1
    return upload.state == "applying"


def _write(change: Change, upload: Import, target: Target) -> None:
    entries = _kept_entries(upload, f"batch-{upload.written // BATCH_ROWS}")
    commits = IMPORTERS[upload.kind].write(target, entries)
    if refused := [finding for _, findings in commits for finding in findings]:
        count_refusals(upload.tally, entries, refused)
        _show(upload, in_order(kept_findings(upload) + refused), upload.tally)
    upload.written += len(entries)
    _write_on(change, upload, target)


def _write_on(change: Change, upload: Import, target: Target) -> None:
    if upload.written < upload.to_write:
        upload.go_on(change, "write")
    else:
        conclude(change, target, upload.kind, upload.tally)
        upload.end(change, "done")


def _import_boundaries(change: Change, upload: Import, target: Target) -> None:
    name, content = (
        boundaries.set_name_of(upload.file_name, upload.choices),
        uploaded_content(upload),
    )
    country = Organisation.get(upload.organisation_id).country
    survey, plan = boundaries.plan_boundaries(target, content, name, upload.choices, country)
    # After a wrong choice of name field, the user still needs the fields to choose from.
    upload.survey = survey if survey.columns else upload.survey
    if not _is_to_be_written(change, upload, plan):
        return
    try:
        boundaries.publish(target, plan, name, upload.id)
    except (UnavailableError, WriteConflictError):
        raise
    except RebatoError as refusal:
        _stop(change, upload, Finding(FindingCode.INTERRUPTED, str(refusal)))
    else:
        upload.written = upload.to_write
        upload.end(change, "done")


def _import_streets(change: Change, upload: Import, target: Target) -> None:
    upload.survey, plan = streets.plan_streets(target, uploaded_content(upload), SAMPLE_RECORDS)
    if _is_to_be_written(change, upload, plan):
        streets.publish(target, plan, upload.file_name)
        upload.written = upload.to_write
        upload.end(change, "done")


def _show(upload: Import, findings: list[Finding], tally: Tally) -> None:
    keep_findings(upload, findings)
    upload.finding_count, upload.tally = len(findings), tally


def _adapter(upload: Import) -> TypeAdapter[Any]:
    return TypeAdapter(IMPORTERS[upload.kind].entry_type)


def _keep_entries(upload: Import, name: str, entries: list[Any]) -> None:
    """One to a line, so that reading them back needs no second copy of them all."""
    runtime().files.put(upload.file(name), b"\n".join(map(_adapter(upload).dump_json, entries)))


def _kept_entries(upload: Import, name: str) -> list[Any]:
    lines = runtime().files.get(upload.file(name)).split(b"\n")
    return list(map(_adapter(upload).validate_json, lines))
