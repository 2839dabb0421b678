"""Importing streets. An extract takes the place of the organisation's streets as a whole."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import PureWindowsPath
from typing import TYPE_CHECKING

from chalicelib.imports.entries import Entry, Target
from chalicelib.imports.findings import Finding, FindingCode, FlatRecord, Outcome, Survey, Tally
from chalicelib.imports.planning import Plan, plan_of
from chalicelib.imports.reading import Reading
from chalicelib.places.streets.found import Found
from chalicelib.places.streets.keeping import StreetCounts, Streets, publish_index

if TYPE_CHECKING:
    from chalicelib.places.streets.index import Index


@dataclass(slots=True, kw_only=True)
class StreetEntry(Entry):
    found: Found

    def flat(self) -> FlatRecord:
        found = self.found
        position = {"latitude": found.latitude, "longitude": found.longitude}
        return {"name": found.label, "type": found.kind, **position}


def plan_streets(target: Target, content: bytes, most_entries: int | None) -> tuple[Survey, Plan]:
    """The plan's one change is the new index. Its entries are only for showing."""
    from chalicelib.formats.streets.osm import read_extract
    from chalicelib.places.streets.building import build_index

    reading = Reading()
    with reading.until_blocked():
        read = read_extract(content)
        index = build_index(read.plan)
    if reading.cause:
        return reading.survey, plan_of(reading)
    notes = [f"{what} are left out: {count:,}." for what, count in read.skipped.items()]
    if not read.plan.streets:
        notes.append("The extract has no roads, so it may be cut short. No crossing can be found.")
    if not read.plan.addresses:
        notes.append("The extract has no house numbers, so an address finds only its street.")
    findings = [Finding(FindingCode.FILE_WARNING, note) for note in notes]
    outcome = _outcome(target, index, findings)
    total = sum(index.counts().model_dump().values())
    return reading.survey, Plan(
        entries=[StreetEntry(found=found) for found in islice(_everything(index), most_entries)],
        changes=[] if outcome == "unchanged" else [index],
        findings=findings,
        tally=Tally(**{outcome: total}, skipped=read.skipped.total()),
        cause=None,
    )


def _outcome(target: Target, index: "Index", findings: list[Finding]) -> Outcome:
    present = Streets.of(target.organisation_id) if target.organisation_id else None
    if present is None:
        return "created"
    if present.digest == index.digest():
        return "unchanged"
    message = (
        f'This takes the place of "{present.name}", which has {_worded(present.counts)}. '
        f"It has {_worded(index.counts())}."
    )
    findings.append(Finding(FindingCode.CHECK_MATCH, message))
    return "updated"


def _worded(counts: StreetCounts) -> str:
    return f"{counts.streets:,} streets and {counts.addresses:,} addresses"


def _everything(index: "Index") -> Iterator[Found]:
    from chalicelib.places.streets.along import kilometre_label
    from chalicelib.places.streets.index import SPOT_KINDS

    for spot in index.spots:
        yield index.found(spot, SPOT_KINDS[spot["value"]])
    for house in index.houses():
        yield index.found(house, "address", f" {index.label(house, 'detail')}")
    for crossing in index.crossings[index.crossings["name"] < index.crossings["value"]]:
        yield index.found(crossing, "crossing", f" & {index.label(crossing, 'detail')}")
    for stone in index.stones():
        yield index.found(stone, "kilometre", f" {kilometre_label(stone['value'])}")


def publish(target: Target, plan: Plan, file_name: str) -> None:
    for index in plan.changes:
        name = PureWindowsPath(file_name).name
        publish_index(target.organisation_id, index, name, target.by or "Operator")
