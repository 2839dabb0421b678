"""Importing jurisdictions. A file is one set, which takes the place of its namesake as a whole."""

from dataclasses import dataclass
from pathlib import PureWindowsPath

from chalicelib.core.errors import TooLargeError
from chalicelib.core.text import clip, one_line
from chalicelib.formats.geofiles.boundaries import Area, read_boundaries
from chalicelib.formats.grids import check_crs
from chalicelib.formats.tables.table import MAX_FILE_BYTES, TOO_LARGE
from chalicelib.imports.choices import ImportChoices
from chalicelib.imports.entries import Entry, Target
from chalicelib.imports.findings import (
    FieldMapping,
    Finding,
    FindingCode,
    FlatRecord,
    Outcome,
    Survey,
)
from chalicelib.imports.planning import Plan, plan_of
from chalicelib.imports.reading import Reading
from chalicelib.imports.rows import NAME_LENGTH
from chalicelib.places.boundary_files import digest_of
from chalicelib.places.boundary_sets import Jurisdictions
from chalicelib.places.jurisdictions import publish_boundaries


@dataclass(slots=True, kw_only=True)
class AreaEntry(Entry):
    area: Area

    def flat(self) -> FlatRecord:
        inside = self.area.geometry.representative_point()
        return {
            "row": self.row,
            "name": self.name,
            "code": self.area.code,
            "area_km2": round(self.area.area_km2, 3),
            "latitude": round(inside.y, 6),
            "longitude": round(inside.x, 6),
        }


def set_name_of(file_name: str, choices: ImportChoices) -> str:
    stem = one_line(PureWindowsPath(file_name).stem)
    return choices.set_name or clip(stem, NAME_LENGTH) or "Jurisdictions"


def plan_boundaries(
    target: Target,
    content: bytes,
    set_name: str,
    choices: ImportChoices,
    country: str | None = None,
) -> tuple[Survey, Plan]:
    reading = Reading(Survey(format="map"))
    with reading.until_blocked():
        if len(content) > MAX_FILE_BYTES:
            raise TooLargeError(TOO_LARGE)
        found = read_boundaries(
            content,
            crs=check_crs(choices.crs) if choices.crs else None,
            layer=choices.sheet,
            name_field=choices.name_field or choices.mapping.get("name"),
            encoding=choices.encoding,
            country=country,
        )
        fields = [clip(name, 100) for name in found.fields[:500]]
        reading.survey = Survey(
            format="map",
            sheets=found.layers[:500],
            sheet=found.layer,
            columns=fields,
            examples=[""] * len(fields),
            fields=[FieldMapping(field="name", column=found.name_field, candidates=fields)],
        )
        reading.findings += (Finding(FindingCode.FILE_WARNING, each) for each in found.warnings)
        for each in found.problems:
            code = FindingCode.BAD_ROW if each.is_skipped else FindingCode.BAD_VALUE
            reading.findings.append(Finding(code, each.message, each.number, each.is_skipped))
        outcome = _outcome(target, set_name, found.areas, reading.findings)
        reading.entries = [
            AreaEntry(row=area.number, name=area.name, area=area, outcome=outcome)
            for area in found.areas
        ]
    return reading.survey, plan_of(reading)


def _outcome(target: Target, set_name: str, areas: list[Area], findings: list[Finding]) -> Outcome:
    sets = Jurisdictions.of(target.organisation_id).sets if target.organisation_id else []
    digest = digest_of(areas) if sets else None
    for each in sets:
        if each.name.casefold() == set_name.casefold() and each.digest != digest:
            message = f'This takes the place of the set "{each.name}" and its {each.count} areas.'
            findings.append(Finding(FindingCode.CHECK_MATCH, message))
            return "updated"
    return "unchanged" if any(each.digest == digest for each in sets) else "created"


def publish(target: Target, plan: Plan, set_name: str, import_id: str) -> None:
    areas = [entry.area for entry in plan.entries]
    publish_boundaries(target.organisation_id, target.by or "Operator", set_name, areas, import_id)
