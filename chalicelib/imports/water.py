"""Importing water sources."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from math import floor

from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.store import MAX_WRITES
from chalicelib.formats.tables.cells import folded, plain_quantity
from chalicelib.imports.entries import Pairing, Target, grouped, shared_references
from chalicelib.imports.findings import Finding, FindingCode, rows_named
from chalicelib.imports.place_entries import PlaceEntry
from chalicelib.imports.rows import NAME_LENGTH, Cells
from chalicelib.places.water import WaterMap, WaterSource

_TEXTS = ("reference", "name", "type", "address", "notes", "flow", "diameter", "capacity")
_SAME_ADDRESS_METRES = 30
_ROUNDING_METRES = 8
_CELL_DEGREES = 0.0003


@dataclass(slots=True, kw_only=True)
class WaterEntry(PlaceEntry):
    type: str = ""
    notes: str = ""
    flow: str = ""
    diameter: str = ""
    capacity: str = ""


def read_water(cells: Cells) -> WaterEntry:
    def measure(name: str) -> str:
        """Registers write 0 for "not measured"."""
        return "" if (written := plain_quantity(cells.text(name, NAME_LENGTH))) == "0" else written

    position = cells.locate(cells)
    return WaterEntry(
        row=cells.row,
        reference=cells.code("reference"),
        name=cells.text("name", NAME_LENGTH),
        type=cells.code("type"),
        address=cells.address(),
        notes=cells.text("notes"),
        latitude=position.latitude,
        longitude=position.longitude,
        flow=measure("flow"),
        diameter=measure("diameter"),
        capacity=measure("capacity"),
    )


def _entry_of(source: WaterSource) -> WaterEntry:
    texts = {name: getattr(source, name) for name in _TEXTS}
    position = source.position
    return WaterEntry(
        id=source.id, latitude=position.latitude, longitude=position.longitude, **texts
    )


def _on_record(target: Target) -> Iterator[WaterEntry]:
    if target.organisation_id:
        partition = WaterMap.of(target.organisation_id).partition
        yield from map(_entry_of, target.stream(WaterSource, partition))


def match_water(
    target: Target, entries: list[WaterEntry], findings: list[Finding]
) -> list[WaterEntry]:
    """The position comes before the id, which may be shared, or be dealt anew by each export."""
    shared = shared_references(entries, findings)
    _report_twins(entries, findings)
    pairing = Pairing(entries, _on_record(target))
    agreed = len(pairing.by(lambda each: tuple(each.facts().values()), in_turn=True))
    agreed += len(pairing.by(lambda each: (each.reference, each.spot), in_turn=True))
    # Where ids and positions mostly agree, this is the same register, and its ids can be believed.
    is_same_register = agreed * 2 >= len(entries)
    pairing.by(lambda each: each.spot, in_turn=True)
    pairing.by(
        lambda each: each.reference not in shared and each.reference,
        lambda new, old: is_same_register or _may_have_moved(new, old),
    )
    pairing.by(lambda each: each.reference and each.address and (each.reference, each.address))
    pairing.by(lambda each: not each.reference and each.name, WaterEntry.is_near)
    pairing.by(lambda each: folded(each.address), partial(_are_one, _SAME_ADDRESS_METRES))
    # Of four grids that overlap by half, one has any two close points in one cell.
    for shift in product((0, 0.5), repeat=2):
        pairing.by(partial(_cell, shift), partial(_are_one, _ROUNDING_METRES))
    elsewhere = {old.reference for old in pairing.unclaimed() if old.reference} - shared
    if rows := [new.row for new in pairing.unpaired() if new.reference in elsewhere]:
        message = f"The ids in {rows_named(rows)} are on record at other places. Both are kept."
        findings.append(Finding(FindingCode.CHECK_MATCH, message, rows[0]))
    pairing.name_the_rest(
        "water", lambda each: f"{target.organisation_id}{each.reference}{each.spot}"
    )
    for entry in entries:
        entry.set_outcome(pairing.on_record.get(entry.id))
    return entries


def _may_have_moved(new: WaterEntry, old: WaterEntry) -> bool:
    """Two lists of one town may both count from 1."""
    is_other_address = new.address and old.address and folded(new.address) != folded(old.address)
    return new.is_within(_SAME_ADDRESS_METRES, old) if is_other_address else new.is_near(old)


def _are_one(metres: float, new: WaterEntry, old: WaterEntry) -> bool:
    """For a position that was measured again, or saved with fewer decimals."""
    facts = ((new.reference, old.reference), (new.name, old.name), (new.type, old.type))
    return new.is_within(metres, old) and not any(a and b and a != b for a, b in facts)


def _cell(shift: tuple[float, ...], entry: WaterEntry) -> tuple[int, ...]:
    axes = zip(entry.spot or (), shift, strict=False)
    return tuple(floor((degrees or 0) / _CELL_DEGREES + part) for degrees, part in axes)


def _report_twins(entries: list[WaterEntry], findings: list[Finding]) -> None:
    groups = grouped(entries, lambda each: each.spot).values()
    if rows := sorted(entry.row for group in groups for entry in group[1:]):
        message = f"An earlier row has the same position as {rows_named(rows)}. All are kept."
        findings.append(Finding(FindingCode.REPEATED, message, rows[0]))


@retry_on_conflict
def write_water(target: Target, entries: Sequence[WaterEntry]) -> tuple[int, list[Finding]]:
    entries, change = entries[: MAX_WRITES - 1], Change()
    water = WaterMap.of(target.organisation_id)
    change.rely_on(water)
    found = {each.id: each for each in WaterSource.find_many(water.key_of(e.id) for e in entries)}
    for entry in entries:
        stored = found.get(entry.id)
        new = _entry_of(stored).updated_by(entry) if stored else entry
        listed = {"position": new.position, **{name: getattr(new, name) for name in _TEXTS}}
        if stored:
            source = stored.model_copy(update=listed)
        else:
            source = WaterSource(
                organisation_id=water.organisation_id, edition=water.edition, id=entry.id, **listed
            )
        if source != stored:
            change.save(source)
    change.commit()
    return len(entries), []
