"""An import's files: the upload, what its jobs hand each other, and their removal."""

from pydantic import TypeAdapter

from chalicelib.core.change import remove, retry_on_conflict, save
from chalicelib.core.jobs import TryAgainError
from chalicelib.core.paging import Paged
from chalicelib.core.runtime import runtime
from chalicelib.imports.findings import Finding
from chalicelib.imports.upload import ClearImport, ForgetImport, Import


def uploaded_content(upload: Import) -> bytes:
    return b"".join(runtime().files.get(name) for name in _parts(upload))


def _parts(upload: Import) -> list[str]:
    return [upload.file(f"part-{number + 1}") for number in range(upload.part_count)]


def keep_findings(upload: Import, findings: list[Finding], name: str = "findings") -> None:
    runtime().files.put(upload.file(name), TypeAdapter(list[Finding]).dump_json(findings))


def kept_findings(upload: Import, name: str = "findings") -> list[Finding]:
    return TypeAdapter(list[Finding]).validate_json(runtime().files.get(upload.file(name)))


def findings_page(upload: Import, start: int, limit: int) -> Paged[Finding]:
    findings, end = kept_findings(upload) if upload.finding_count else [], start + limit
    return Paged(findings[start:end], str(end) if end < len(findings) else None)


@retry_on_conflict
def clear_import(task: ClearImport) -> None:
    if upload := Import.get_or_none(task.organisation_id, task.import_id):
        _delete_rows(upload)
        upload.sample, upload.survey.examples = [], []
        save(upload)


@retry_on_conflict
def forget_import(task: ForgetImport) -> None:
    if upload := Import.get_or_none(task.organisation_id, task.import_id):
        if upload.state in ("reading", "applying"):
            raise TryAgainError("the import is still running", not_before_seconds=60)
        _delete_rows(upload)
        runtime().files.delete(upload.file("findings"))
        remove(upload)


def _delete_rows(upload: Import) -> None:
    batches = (f"batch-{number}" for number in range(upload.most_batches))
    for name in (*_parts(upload), *map(upload.file, ("entries", "read-findings", *batches))):
        runtime().files.delete(name)
