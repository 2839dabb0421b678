"""The layouts that an organisation has made itself."""

from chalicelib.accounts.members import Caller
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Input, Name
from chalicelib.core.owned import ListedRecord
from chalicelib.formats.grids import check_crs
from chalicelib.formats.layouts import LAYOUTS
from chalicelib.formats.layouts.definition import Layout
from chalicelib.formats.layouts.teaching import Sample
from chalicelib.live.announcements import announce

# A source that names no layout tries them all on every message.
MAX_LAYOUTS = 30


class TaughtLayout(ListedRecord):
    KIND = "layout"

    name: str
    definition: Layout
    sample: Sample | None = None
    source_ids: list[str] = []
    """Those that name it, so that it cannot be removed while alarms depend on it."""


class LayoutIn(Input):
    name: Name
    definition: Layout
    sample: Sample | None = None
    """The marked message that it was taught with, kept so that it can be taught anew."""


@retry_on_conflict
def add_layout(caller: Caller, layout_id: str, given: LayoutIn) -> TaughtLayout:
    layouts = {each.id: each for each in TaughtLayout.all_of(caller.organisation_id)}
    if layout_id in layouts:
        return layouts[layout_id]
    if len(layouts) >= MAX_LAYOUTS:
        raise StateError(f"An organisation may have {MAX_LAYOUTS} layouts. Remove one first.")
    layout = TaughtLayout(organisation_id=caller.organisation_id, id=layout_id, **dict(given))
    return _apply(caller, layout, given, Happening.CREATED)


@retry_on_conflict
def edit_layout(caller: Caller, layout_id: str, given: LayoutIn) -> TaughtLayout:
    layout = TaughtLayout.get(caller.organisation_id, layout_id)
    return _apply(caller, layout, given, Happening.EDITED)


def _apply(caller: Caller, layout: TaughtLayout, given: LayoutIn, what: Happening) -> TaughtLayout:
    if given.definition.crs:
        check_crs(given.definition.crs, "definition.crs")
    layout.name, layout.definition, layout.sample = given.name, given.definition, given.sample
    change = Change()
    change.save(layout)
    note(change, layout.subject, what, caller.name)
    announce(change, layout.organisation_id, "roster")
    change.commit()
    return layout


@retry_on_conflict
def remove_layout(caller: Caller, layout_id: str) -> None:
    layout = TaughtLayout.get(caller.organisation_id, layout_id)
    if layout.source_ids:
        raise StateError("A source uses this layout. Give the source another first.")
    change = Change()
    change.remove(layout)
    note(change, layout.subject, Happening.REMOVED, caller.name)
    announce(change, layout.organisation_id, "roster")
    change.commit()


def move_source(change: Change, source: tuple[str, str], old: str, new: str) -> None:
    """Notes that a source gives up one layout and takes another, as part of the change."""
    if old == new:
        return
    taught = {each.id: each for each in TaughtLayout.all_of(source[0])}
    if new in taught:
        taught[new].source_ids.append(source[1])
        change.save(taught[new])
    elif new not in LAYOUTS:
        raise InvalidError(f"must be one of {', '.join(LAYOUTS)}, or one of yours", field="layout")
    if old in taught:
        taught[old].source_ids = [each for each in taught[old].source_ids if each != source[1]]
        change.save(taught[old])
