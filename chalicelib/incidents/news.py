"""What a further message changes in an incident's details."""

from chalicelib.core.text import clip, one_line
from chalicelib.formats.coordinates import Position
from chalicelib.incidents.incident import Details

_SAME_SPOT_METRES = 200
_OTHER_DISTRICT_METRES = 5000
_MOVED_METRES = 20
_LONGEST_TEXT = 8000


def is_another_emergency(known: Details, told: Details, *, is_understood: bool) -> bool:
    """Centres reuse references, and a layout can take the wrong number for one."""
    if _overlap(known.address, told.address):
        return False
    apart = known.position.metres_to(told.position) if known.position and told.position else None
    if _agree(known.summary, told.summary):
        # The same words at an address nearby are a correction.
        return apart is not None and apart > _OTHER_DISTRICT_METRES
    if apart is not None:
        return apart > _SAME_SPOT_METRES
    return not is_understood or has_moved(known, told)


def has_moved(known: Details, told: Details) -> bool:
    return bool(known.address and told.address) and not _overlap(known.address, told.address)


def updated(known: Details, told: Details, *, adds_notes: bool) -> Details:
    """What an update leaves out still holds."""
    is_moved = has_moved(known, told)
    return Details(
        reference=known.reference or told.reference,
        summary=told.summary,
        hazards=told.hazards or known.hazards,
        address=told.address or known.address,
        # The former address's map pin would lead the crew to the wrong place.
        place=told.place or ("" if is_moved else known.place),
        position=told.position or (None if is_moved else known.position),
        access=told.access or ("" if is_moved else known.access),
        notes=_newest_first(told.notes, known.notes) if adds_notes else told.notes or known.notes,
        raw_text=known.raw_text if known.address and not is_moved else "",
        warnings=told.warnings,
    )


def carried_over(current: Details, before: Details, after: Details) -> Details:
    """Applies what a centre has changed to details that the desk may have corrected."""
    changes = {}
    for name, told in after:
        own, known = getattr(current, name), getattr(before, name)
        is_displaced = name in ("position", "place") and has_moved(before, after)
        if is_displaced or (told != known and own == known):
            changes[name] = told
        elif told != known and name == "hazards":
            changes[name] = own if told in own else "; ".join(filter(None, (told, own)))
        elif told != known and name in ("access", "notes"):
            changes[name] = _newest_first(_added(known, told), own)
        elif told != known:
            changes[name] = told or own
    return current.model_copy(update=changes)


def with_text(known: Details, text: str) -> Details:
    """Words whose parts cannot be told apart are added, and replace nothing."""
    return known.model_copy(update={"raw_text": _newest_first(text, known.raw_text)})


def filled_in(known: Details, older: Details) -> Details:
    """A message that comes out of turn only adds what the later ones left out."""
    details = updated(older, known, adds_notes=True)
    return details.model_copy(update={"reference": known.reference, "raw_text": known.raw_text})


def what_is_new(known: Details, now: Details) -> str:
    """Empty if a crew would learn nothing."""
    lines = [
        _added(getattr(known, name), getattr(now, name))
        for name in ("summary", "address", "place", "hazards", "access", "notes", "raw_text")
    ]
    if now.position and not _is_at(known.position, now.position):
        lines.append(map_link(now.position))
    return "\n".join(filter(None, lines))


def map_link(position: Position) -> str:
    return f"https://maps.google.com/?q={position.latitude:.5f},{position.longitude:.5f}"


def _is_at(known: Position | None, now: Position) -> bool:
    return known is not None and known.metres_to(now) <= _MOVED_METRES


def _added(known: str, now: str) -> str:
    said = set(known.split("\n"))
    return "\n".join(line for line in now.split("\n") if line not in said)


def _newest_first(new: str, old: str) -> str:
    if not _added(old, new):
        return old
    return clip("\n".join(filter(None, (new, _added(new, old)))), _LONGEST_TEXT)


def _key(text: str) -> str:
    return one_line(text).casefold()


def _agree(one: str, other: str) -> bool:
    return bool(one) and _key(one) == _key(other)


def _overlap(one: str, other: str) -> bool:
    """As "Mill Lane 4" and "Mill Lane 4, Saku" do, but not "Mill Lane 41"."""
    shorter, longer = sorted(
        (set(_key(each).replace(",", " ").split()) for each in (one, other)), key=len
    )
    return bool(shorter) and shorter <= longer
