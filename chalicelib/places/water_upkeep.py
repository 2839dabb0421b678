"""What members tell of water: a source that no register has, or one that does not work."""

from collections.abc import Sequence

from chalicelib.accounts.members import Caller
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Input, Line
from chalicelib.core.runtime import now
from chalicelib.live.announcements import announce
from chalicelib.places.spot import SpotIn
from chalicelib.places.water import Condition, WaterMap, WaterSource
from chalicelib.places.water_kinds import WaterKind


class WaterSourceIn(SpotIn):
    kind: WaterKind
    name: Line = ""
    address: Line = ""
    notes: Line = ""
    flow: Line = ""
    capacity: Line = ""


class ConditionIn(Input):
    is_working: bool
    remark: Line = ""


@retry_on_conflict
def add_source(
    caller: Caller, source_id: str, given: WaterSourceIn, station_ids: Sequence[str] = ()
) -> WaterSource:
    """`station_ids` are those whose screens hear of it, beside the desk's."""
    water = WaterMap.of(caller.organisation_id)
    if existing := WaterSource.find(water.key_of(source_id)):
        return existing
    source = WaterSource(
        organisation_id=water.organisation_id,
        edition=water.edition,
        id=source_id,
        position=given.position(),
        added_by=caller.name,
    )
    _describe(source, given)
    _keep(caller, water, source, station_ids, Happening.CREATED, kind=given.kind)
    return source


@retry_on_conflict
def edit_source(
    caller: Caller, source_id: str, given: WaterSourceIn, station_ids: Sequence[str] = ()
) -> WaterSource:
    water = WaterMap.of(caller.organisation_id)
    source = WaterSource.require(water.key_of(source_id))
    _describe(source, given)
    _keep(caller, water, source, station_ids, Happening.EDITED, kind=given.kind)
    return source


@retry_on_conflict
def report_condition(
    caller: Caller, source_id: str, given: ConditionIn, station_ids: Sequence[str] = ()
) -> WaterSource:
    water = WaterMap.of(caller.organisation_id)
    source = WaterSource.require(water.key_of(source_id))
    source.condition = Condition(
        is_working=given.is_working, remark=given.remark, by=caller.name, at=now()
    )
    facts = {"condition": "working" if given.is_working else "out of order", "remark": given.remark}
    _keep(caller, water, source, station_ids, Happening.EDITED, **facts)
    return source


def _describe(source: WaterSource, given: WaterSourceIn) -> None:
    source.position, source.stated_kind = given.position(), given.kind
    source.name, source.address, source.notes = given.name, given.address, given.notes
    source.flow, source.capacity = given.flow, given.capacity


def _keep(
    caller: Caller,
    water: WaterMap,
    source: WaterSource,
    station_ids: Sequence[str],
    what: Happening,
    **facts: str,
) -> None:
    change = Change()
    change.rely_on(water)
    change.save(source)
    note(change, (source.organisation_id, source.id), what, caller.name, (), **facts)
    announce(change, source.organisation_id, "roster", station_ids)
    change.commit()
