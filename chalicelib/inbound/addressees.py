"""Which units a message names."""

from typing import NamedTuple

from chalicelib.core.errors import StateError
from chalicelib.formats.callsigns import find_callsigns, is_distinctive
from chalicelib.formats.reading import MAX_CALLSIGNS, Reading
from chalicelib.inbound.message import Trust
from chalicelib.inbound.sources import Source
from chalicelib.roster.units import Unit, unit_ids_by_callsign


class Addressees(NamedTuple):
    units: list[Unit]
    unknown: list[str]
    """Callsigns that the message gives, and that no unit has."""
    is_sure: bool
    """False if the units were only guessed from ordinary words, or there are none."""


def addressees_of(organisation_id: str, reading: Reading) -> Addressees:
    unit_ids = unit_ids_by_callsign(organisation_id, reading.callsigns)
    named = Unit.get_many(organisation_id, unit_ids.values())
    unknown = [each for each in reading.callsigns if each not in unit_ids]
    if named and not unknown and reading.understood:
        return Addressees(named, [], is_sure=True)

    units = {unit.callsign: unit for unit in Unit.all_of(organisation_id)}
    # "FL Saku 31" and "E91 T93" hold callsigns without being one.
    within = {each: find_callsigns(each, units) for each in unknown}
    found = [callsign for each in within.values() for callsign in each]
    in_text = find_callsigns(_free_text(reading), units)
    is_sure = bool(named or found) or any(map(is_distinctive, in_text))
    everyone = {unit.id: unit for unit in (*named, *(units[each] for each in found + in_text))}
    return Addressees(
        list(everyone.values())[:MAX_CALLSIGNS],
        [each for each in unknown if not within[each]],
        is_sure,
    )


def _free_text(reading: Reading) -> str:
    """A message that lists its units is taken at its word. The road E20 is no unit."""
    if reading.understood and (reading.callsigns or reading.layout is None):
        return ""
    return reading.text.replace(reading.address, "\n") if reading.address else reading.text


def default_unit(organisation_id: str, trust: Trust) -> Unit:
    source = Source.get_or_none(organisation_id, trust.id)
    unit_id = source.default_unit_id if source else trust.default_unit_id
    if unit_id is None:
        raise StateError("The unit was removed before it could be alarmed.")
    return Unit.get(organisation_id, unit_id)
