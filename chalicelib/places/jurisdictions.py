"""Publishing and withdrawing an organisation's boundary sets."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Annotated

from pydantic import Field

from chalicelib.accounts.members import Caller
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import derived_id, new_id
from chalicelib.core.inputs import Input
from chalicelib.core.jobs import Task
from chalicelib.core.parallel import side_by_side
from chalicelib.core.ports import Lane
from chalicelib.core.runtime import now, runtime
from chalicelib.core.text import clip, one_line
from chalicelib.formats.geofiles.boundaries import Area
from chalicelib.places import boundary_files
from chalicelib.places.boundary_files import INDEX, OUTLINES, file_name
from chalicelib.places.boundary_sets import BoundarySet, Edition, Jurisdictions
from chalicelib.places.lookup import forget_edition
from chalicelib.places.outlines import Outlines, draw_outlines

MAX_SETS = 50
MAX_COASTAL_METRES = 50_000

# Longer than any cache, and than any import may take from its first file to its commit.
_FILES_KEPT_FOR = timedelta(hours=6)
_WRITING_SECONDS = 600


class CoastIn(Input):
    coastal_metres: Annotated[int, Field(ge=0, le=MAX_COASTAL_METRES)]


class DiscardBoundaries(Task):
    KIND = "discard_boundaries"
    LANE = Lane.ROUTINE

    folder: str
    chunks: int


def publish_boundaries(
    organisation_id: str, by: str, set_name: str, areas: Sequence[Area], import_id: str
) -> None:
    """Takes the place of the set with this name, and of any with the same content."""
    name = clip(one_line(set_name), 80)
    if not name:
        raise InvalidError("must not be empty", field="set_name")
    if not areas:
        raise InvalidError("A boundary set needs at least one area.")
    draft = BoundarySet(
        id=derived_id(organisation_id, "boundary set", name.casefold()),
        name=name,
        count=len(areas),
        area_km2=round(sum(area.area_km2 for area in areas), 3),
        bounds=boundary_files.bounds_of(areas),
        digest=boundary_files.digest_of(areas),
        folder="",
        chunks=0,
        import_id=import_id,
        imported_at=now(),
        imported_by=by,
    )
    _put_in_force(organisation_id, draft, areas)


@retry_on_conflict
def _put_in_force(organisation_id: str, draft: BoundarySet, areas: Sequence[Area]) -> None:
    own = Jurisdictions.of(organisation_id)
    same = next((each for each in own.sets if each.digest == draft.digest), None)
    if same and (same.id, same.import_id) == (draft.id, draft.import_id):
        return
    replaced = [each for each in own.sets if each.id == draft.id or each is same]
    kept = [each for each in own.sets if each not in replaced]
    if len(kept) >= MAX_SETS:
        raise StateError(f"An organisation may have {MAX_SETS} boundary sets. Remove one first.")
    if not same and not draft.folder:
        # Kept in the draft, so that a lost race does not write the files again.
        draft.folder, draft.chunks = _write_files(organisation_id, areas)
    source = same or draft
    own.sets = [*kept, draft.model_copy(update={"folder": source.folder, "chunks": source.chunks})]
    change = Change()
    for each in replaced:
        if each is not same:
            _discard_later(change, organisation_id, each.folder, each.chunks)
    what = Happening.EDITED if replaced else Happening.CREATED
    facts = {"areas": str(draft.count), "import_id": draft.import_id}
    note(change, own.subject, what, draft.imported_by, [draft.name], **facts)
    _commit(change, own)


def _write_files(organisation_id: str, areas: Sequence[Area]) -> tuple[str, int]:
    index, chunks = boundary_files.pack(areas)
    parts: list[tuple[str | int, bytes]] = [(INDEX, index), (OUTLINES, draw_outlines(areas))]
    parts += enumerate(chunks)
    folder, files = f"{organisation_id}/{new_id()}", runtime().files
    # Should this import die before its commit, the job clears up after it.
    change = Change()
    _discard_later(change, organisation_id, folder, len(chunks))
    change.commit()
    for outcome in side_by_side(
        lambda part: files.put(file_name(folder, part[0]), part[1]), parts, _WRITING_SECONDS
    ):
        if isinstance(outcome, Exception):
            raise outcome
    return folder, len(chunks)


@retry_on_conflict
def remove_boundary_set(caller: Caller, set_id: str) -> None:
    own = Jurisdictions.of(caller.organisation_id)
    removed = own.set_with(set_id)
    own.sets.remove(removed)
    change = Change()
    _discard_later(change, own.organisation_id, removed.folder, removed.chunks)
    note(change, own.subject, Happening.REMOVED, caller.name, [removed.name])
    _commit(change, own)


@retry_on_conflict
def set_coastal_reach(caller: Caller, given: CoastIn) -> Jurisdictions:
    own = Jurisdictions.of(caller.organisation_id)
    own.coastal_metres = given.coastal_metres
    change = Change()
    note(change, own.subject, Happening.EDITED, caller.name, coastal_metres=str(own.coastal_metres))
    _commit(change, own)
    return own


def outlines_of(boundary_set: BoundarySet) -> Outlines:
    return Outlines.model_validate_json(boundary_files.read_part(boundary_set.folder, OUTLINES))


def discard_boundaries(task: DiscardBoundaries) -> None:
    if any(each.folder == task.folder for each in Jurisdictions.of(task.organisation_id).sets):
        return
    parts: list[str | int] = [INDEX, OUTLINES, *range(task.chunks)]
    for part in parts:
        runtime().files.delete(file_name(task.folder, part))


def _discard_later(change: Change, organisation_id: str, folder: str, chunks: int) -> None:
    task = DiscardBoundaries(organisation_id=organisation_id, folder=folder, chunks=chunks)
    change.enqueue(task, _FILES_KEPT_FOR)


def _commit(change: Change, own: Jurisdictions) -> None:
    edition = Edition.current()
    edition.id = new_id()
    change.save(own, edition)
    change.commit()
    forget_edition()
