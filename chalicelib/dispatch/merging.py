"""Two reports of one emergency."""

from collections.abc import Iterable

from chalicelib.accounts.members import Caller
from chalicelib.alarms.lifecycle import supersede
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Id, Input
from chalicelib.core.text import clip
from chalicelib.dispatch.facts import IncidentFacts, is_told_to_crews
from chalicelib.dispatch.life import tell_demands
from chalicelib.dispatch.run_cards import name_key
from chalicelib.dispatch.situation import Situation
from chalicelib.dispatch.taking_down import revise, tell_crews
from chalicelib.incidents.incident import Details, Incident
from chalicelib.incidents.states import IncidentState
from chalicelib.live.announcements import announce

MOST_MERGED = 25

_LONGEST_TEXTS = {"access": 2000, "hazards": 500, "notes": 8000}
_OTHER_TOWN_METRES = 5000
_APART_KEPT = 100
# Each takes about three of a commit's 100 writes.
_MOST_UNITS_MERGED = 20


class OtherIncidentIn(Input):
    incident_id: Id


def is_alike(one: Details, other: Details, within_metres: int) -> bool:
    apart = one.position.metres_to(other.position) if one.position and other.position else None
    if one.address and name_key(one.address) == name_key(other.address):
        return apart is None or apart <= max(within_metres, _OTHER_TOWN_METRES)
    return apart is not None and apart <= within_metres


def alike_to(
    incident: Incident, others: Iterable[Situation], within_metres: int
) -> list[Situation]:
    return [
        each
        for each in others
        if each.incident.id not in (incident.id, *incident.apart_from_ids)
        and incident.id not in each.incident.apart_from_ids
        and is_alike(incident.details, each.incident.details, within_metres)
    ]


@retry_on_conflict
def keep_apart(caller: Caller, incident_id: str, other_id: str) -> None:
    situation = Situation.load(caller.organisation_id, incident_id)
    other = Incident.get(caller.organisation_id, other_id)
    ids = dict.fromkeys([*situation.incident.apart_from_ids, other.id])
    situation.incident.apart_from_ids = list(ids)[-_APART_KEPT:]
    situation.commit(Change())


@retry_on_conflict
def merge(caller: Caller, incident_id: str, into_id: str) -> None:
    """Its crews go on, as part of the other. Nobody is stood down."""
    if incident_id == into_id:
        raise InvalidError("must be another incident", field="incident_id")
    if Incident.get(caller.organisation_id, incident_id).merged_into_id == into_id:
        return
    source, target = (
        Situation.load_open(caller.organisation_id, i) for i in (incident_id, into_id)
    )
    _check(source.incident, target.incident)
    if len(source.callouts) + len(target.callouts) > _MOST_UNITS_MERGED:
        raise StateError(f"Incidents with more than {_MOST_UNITS_MERGED} units cannot be merged.")
    had_caller = bool(target.incident.caller_name or target.incident.caller_phone)
    change = Change()
    # What the other's crews hear is settled before these join them.
    revise(change, target, _combined(target.incident, source.incident), caller.name)
    is_ahead = source.state.is_validated and not target.state.is_validated
    target.move(change, source.state if is_ahead else target.state, caller.name)
    _hand_over(source.incident, target.incident, had_caller=had_caller)
    _join_crews(change, source, target, caller.name)
    source.incident.state, source.incident.ended_at = IncidentState.CLOSED, change.at
    words = [source.incident.details.summary, source.incident.details.address]
    note(change, target.incident.subject, Happening.MERGED, caller.name, list(filter(None, words)))
    tell_demands(change, source.incident)
    source.save(change)
    target.commit(change)


def _check(source: Incident, target: Incident) -> None:
    if source.asked_by or any(each.state in ("asked", "accepted") for each in source.help):
        raise StateError("Another organisation shares this incident. Merge the other one into it.")
    if len(target.merged_ids) + len(source.merged_ids) >= MOST_MERGED:
        raise StateError(f"An incident holds {MOST_MERGED} merged ones. Reject this one instead.")


def _combined(target: Incident, source: Incident) -> dict[str, object]:
    """The target's facts stand. The source fills their gaps, and adds its warnings and notes."""
    kept, added = IncidentFacts.of(target), IncidentFacts.of(source)
    facts: dict[str, object] = {name: value for name, value in added if not getattr(kept, name)}
    for name, longest in _LONGEST_TEXTS.items():
        texts = dict.fromkeys(filter(None, (getattr(kept, name), getattr(added, name))))
        if len(texts) > 1:
            facts[name] = clip(("; " if name == "hazards" else "\n").join(texts), longest)
    if kept.caller_name or kept.caller_phone:
        # One caller's name must not be given another's number.
        facts |= {"caller_name": kept.caller_name, "caller_phone": kept.caller_phone}
    return facts | {
        "priority": max(kept.priority, added.priority),
        "level": max(kept.level, added.level),
    }


def _hand_over(merged: Incident, target: Incident, *, had_caller: bool) -> None:
    merged.merged_into_id = target.id
    target.merged_ids = list(dict.fromkeys([*target.merged_ids, merged.id, *merged.merged_ids]))
    target.earlier_callout_ids += merged.callout_ids
    target.errands, merged.errands = target.errands + merged.errands, []
    target.equipment_used, merged.equipment_used = target.equipment_used + merged.equipment_used, []
    target.demands += [
        each.model_copy(update={"gave_caller": each.gave_caller and not had_caller})
        for each in merged.demands
    ]


def _join_crews(change: Change, source: Situation, target: Situation, by: str) -> None:
    """Of a unit that is on both, a pre-alert gives way to the other callout."""
    there, moved = {each.unit_id: each for each in target.callouts}, []
    for callout in source.callouts:
        rival = there.pop(callout.unit_id, None)
        if rival and callout.is_pre_alert:
            supersede(change, callout)
            continue
        if rival and rival.is_pre_alert:
            supersede(change, rival)
        if rival is None or rival.is_pre_alert:
            target.incident.add_callout(callout.unit_id, callout.id)
        callout.incident_id, callout.as_told = target.incident.id, callout.told
        moved.append(callout)
    change.save(*moved)
    tell_crews(change, moved, list(filter(is_told_to_crews, IncidentFacts.model_fields)), by)
    announce(change, target.incident.organisation_id, "callout", (c.station_id for c in moved))
