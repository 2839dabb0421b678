"""Photos, voice messages and recordings go straight to storage, by a signed address."""

from datetime import datetime, timedelta
from typing import Annotated, Literal

from pydantic import AwareDatetime, Field

from chalicelib.core.change import retry_on_conflict, save
from chalicelib.core.errors import InvalidError, MediaTypeError, TooLargeError
from chalicelib.core.ids import derived_id
from chalicelib.core.inputs import Input
from chalicelib.core.runtime import now, runtime
from chalicelib.core.throttle import Throttle
from chalicelib.rooms.entries import ClientId, Upload, UploadKind
from chalicelib.rooms.room import Medium, Room

_MEGABYTE = 1024 * 1024
# Nothing here can carry a script, as SVG or HTML could.
_AUDIO = ("audio/webm", "audio/mp4", "audio/ogg")
_ALLOWED: dict[UploadKind, tuple[tuple[str, ...], int]] = {
    UploadKind.PHOTO: (("image/jpeg", "image/png", "image/webp"), 10),
    UploadKind.VOICE: (_AUDIO, 5),
    UploadKind.SEGMENT: ((*_AUDIO, "video/webm", "video/mp4"), 8),
}
_BYTES_PER_UNIT_OF_COST = 100_000
# About twice what an hour of video takes.
_UPLOADS = Throttle(
    "uploads", 10_000, timedelta(hours=1), "Too much has been uploaded. Wait a while."
)


class UploadIn(Input):
    id: ClientId
    kind: UploadKind
    content_type: Annotated[str, Field(max_length=100)]
    """Without parameters such as codecs. The upload must bear exactly this type and size."""
    size: Annotated[int, Field(ge=1)]
    started_at: AwareDatetime | None = None
    """On the server's clock."""
    milliseconds: Annotated[int, Field(ge=0, le=600_000)] = 0
    media: Annotated[list[Literal["audio", "video"]], Field(max_length=2)] = []


def within(room: Room, claimed: datetime | None) -> datetime:
    """The author's word for the time counts, since what was written offline comes late."""
    return max(room.opened_at, min(claimed or now(), now()))


@retry_on_conflict
def begin_upload(room: Room, author_id: str, given: UploadIn) -> tuple[Upload, str]:
    """Returns the address to PUT it to. Asking again gives a fresh one for the same upload."""
    types, megabytes = _ALLOWED[given.kind]
    if given.content_type not in types:
        raise MediaTypeError(f"must be one of {', '.join(types)}", field="content_type")
    if given.size > megabytes * _MEGABYTE:
        raise TooLargeError(f"may be {megabytes} MB at most", field="size")
    upload_id = derived_id(author_id, given.id)
    upload = Upload.find(Upload.key_of(room.id, upload_id))
    files = runtime().files
    if upload is None:
        _UPLOADS.spend(room.id, author_id, cost=1 + given.size // _BYTES_PER_UNIT_OF_COST)
        upload = Upload(
            room_id=room.id,
            id=upload_id,
            author_id=author_id,
            kind=given.kind,
            content_type=given.content_type,
            size=given.size,
            started_at=within(room, given.started_at),
            milliseconds=given.milliseconds,
            media=list(map(Medium, given.media)),
        )
        save(upload)
    elif files.has(upload.file_name):
        # A recording must not be replaced afterwards.
        return upload, ""
    return upload, files.upload_address(upload.file_name, upload.content_type, upload.size)


def finished_upload(
    room_id: str, author_id: str, upload_id: str | None, kind: UploadKind
) -> Upload:
    upload = Upload.find(Upload.key_of(room_id, upload_id)) if upload_id else None
    if upload is None or (upload.author_id, upload.kind) != (author_id, kind):
        raise InvalidError(f"is not a {kind} of yours in this room", field="upload_id")
    if not runtime().files.has(upload.file_name):
        raise InvalidError("has not been uploaded yet", field="upload_id")
    return upload
