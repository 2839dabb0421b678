"""`rebato import`."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

import click

from chalicelib.accounts.organisations import oldest_organisations
from chalicelib.core.change import Change
from chalicelib.core.errors import InvalidError, NotFoundError, StateError
from chalicelib.core.ids import new_id
from chalicelib.formats.phones import is_country
from chalicelib.formats.streets.limits import MAX_EXTRACT_BYTES
from chalicelib.formats.tables.table import MAX_FILE_BYTES
from chalicelib.imports.choices import ImportChoices, ImportKind
from chalicelib.imports.entries import Target
from chalicelib.imports.findings import Choice, Finding, Survey
from rebato.commands.common import data_option, json_option, stack_option
from rebato.commands.ground import crs_option
from rebato.embedded.data_folder import DataFolder
from rebato.installation import installation

if TYPE_CHECKING:
    from chalicelib.imports.planning import Plan

_LINES_SHOWN = 20
_HINTS: dict[Choice, str] = {
    "mapping": "--map FIELD=COLUMN",
    "header_row": "--header-row N",
    "sheet": "--sheet NAME",
    "encoding": "--encoding NAME",
    "crs": "--crs EPSG:n",
    "name_field": "--name-field NAME",
}


def _mapping(_context: object, _parameter: object, pairs: tuple[str, ...]) -> dict[str, str]:
    if not all("=" in pair for pair in pairs):
        raise InvalidError("must be FIELD=COLUMN, such as phone=Handy", field="--map")
    return {name.strip().lower(): column for name, _, column in (p.partition("=") for p in pairs)}


def _country(_context: object, _parameter: object, code: str | None) -> str | None:
    if code and not is_country(code.upper()):
        raise InvalidError("must be a country's two letters, such as EE or ES", field="--country")
    return code and code.upper()


@click.command("import")
@click.argument("kind", type=click.Choice([kind.value for kind in ImportKind]))
@click.argument("file", type=click.File("rb"))
@click.option("--dry-run", is_flag=True, help="Show what would be imported, and write nothing.")
@crs_option
@click.option("--name-field", metavar="NAME", help="The column or property with the names.")
@click.option(
    "--map",
    "mapping",
    metavar="FIELD=COLUMN",
    multiple=True,
    callback=_mapping,
    help="Read a field from the column with this heading or number, or from none.",
)
@click.option("--header-row", type=click.IntRange(0), help="The row with the headings; 0 for none.")
@click.option("--sheet", "--layer", metavar="NAME", help="A workbook's sheet, or a map's layer.")
@click.option("--encoding", metavar="NAME", help="Of a text or map file, such as cp1257.")
@click.option("--set-name", metavar="NAME", help="Of jurisdictions. By default the file's name.")
@click.option(
    "--country", callback=_country, help="Of phones and code pages. By default the organisation's."
)
@click.option("--organisation", help="Its name, if the installation holds several.")
@data_option
@stack_option
@json_option
def import_file(
    *,
    kind: str,
    file: BinaryIO,
    dry_run: bool,
    country: str | None,
    organisation: str | None,
    folder: DataFolder,
    stack: str | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Import members, stations, water sources, jurisdictions or streets from FILE.

    It may be CSV, TSV, xlsx, GeoJSON, TopoJSON, KML or a zipped Shapefile. Streets come from an
    OpenStreetMap extract, .osm.pbf or .osm. Importing it again updates, and does not duplicate.
    """
    choices, chosen = ImportChoices(**options), ImportKind(kind)
    with _organisation(folder, stack, organisation, dry_run=dry_run) as (target, own_country):
        survey, plan = _plan(chosen, file, choices, target, country or own_country, dry_run=dry_run)
        if plan.cause:
            raise InvalidError(_worded(plan.cause, survey))
        if not dry_run:
            _write(chosen, file.name, choices, target, plan)
    (_print_json if as_json else _print_text)(survey, plan, dry_run=dry_run)


@contextmanager
def _organisation(
    folder: DataFolder, stack: str | None, name: str | None, *, dry_run: bool
) -> Iterator[tuple[Target, str | None]]:
    if dry_run and not stack and not folder.database.exists():
        yield Target(""), None
        return
    with installation(folder, stack):
        known = oldest_organisations(1000)
        chosen = [each for each in known if name in (None, each.name, each.mailbox, each.id)]
        if not known:
            raise StateError("There is no organisation yet. Run `rebato init` first.")
        if len(chosen) != 1:
            names = ", ".join(f"{each.name} ({each.mailbox})" for each in known)
            raise NotFoundError(f"must name one of: {names}", field="--organisation")
        yield Target(chosen[0].id), chosen[0].country


def _plan(
    kind: ImportKind,
    file: BinaryIO,
    choices: ImportChoices,
    target: Target,
    country: str | None,
    *,
    dry_run: bool,
) -> "tuple[Survey, Plan]":
    from chalicelib.imports import boundaries, streets
    from chalicelib.imports.kinds import IMPORTERS
    from chalicelib.imports.planning import make_plan
    from chalicelib.imports.reading import read_table

    if sys.stderr.isatty():
        click.echo(f"Reading {Path(file.name).name}", err=True)
    if kind is ImportKind.STREETS:
        return streets.plan_streets(
            target, file.read(MAX_EXTRACT_BYTES + 1), None if dry_run else 0
        )
    if kind is ImportKind.JURISDICTIONS:
        name = boundaries.set_name_of(file.name, choices)
        return boundaries.plan_boundaries(
            target, file.read(MAX_FILE_BYTES + 1), name, choices, country
        )
    reading = read_table(IMPORTERS[kind], file.read(MAX_FILE_BYTES + 1), choices, country)
    return reading.survey, make_plan(IMPORTERS[kind], target, reading)


def _write(
    kind: ImportKind, file_name: str, choices: ImportChoices, target: Target, plan: "Plan"
) -> None:
    from chalicelib.imports import boundaries, streets
    from chalicelib.imports.kinds import IMPORTERS, conclude
    from chalicelib.imports.planning import count_refusals, in_order

    if kind is ImportKind.STREETS:
        streets.publish(target, plan, file_name)
        return
    if kind is ImportKind.JURISDICTIONS:
        boundaries.publish(target, plan, boundaries.set_name_of(file_name, choices), new_id())
        return
    refused: list[Finding] = []
    with click.progressbar(
        length=len(plan.changes), label="Writing", file=sys.stderr, hidden=not sys.stderr.isatty()
    ) as progress:
        for count, findings in IMPORTERS[kind].write(target, plan.changes):
            refused += findings
            progress.update(count)
    count_refusals(plan.tally, plan.changes, refused)
    plan.findings = in_order(plan.findings + refused)
    change = Change()
    conclude(change, target, kind, plan.tally)
    change.commit()


def _worded(finding: Finding, survey: Survey) -> str:
    place = f"{'Feature' if survey.format == 'map' else 'Row'} {finding.row}"
    opening = f"{place}{' is skipped' if finding.skipped else ''}: " if finding.row else ""
    hint = _HINTS[finding.choice] if finding.choice else ""
    is_hint_needed = hint and hint.split()[0] not in finding.message
    return f"{opening}{finding.message}{f' (See {hint}.)' if is_hint_needed else ''}"


def _print_json(survey: Survey, plan: "Plan", *, dry_run: bool) -> None:
    shown = {
        "imported": plan.tally.imported,
        **plan.tally.model_dump(),
        "warnings": [_worded(finding, survey) for finding in plan.findings],
    }
    text = json.dumps(shown, ensure_ascii=False, indent=2)
    if not dry_run:
        click.echo(text)
        return
    # One by one, since the text of all the records at once would double the memory.
    click.echo(text.removesuffix("\n}") + ',\n  "records": [')
    for left, entry in enumerate(plan.entries, 1 - len(plan.entries)):
        click.echo(f"    {json.dumps(entry.flat(), ensure_ascii=False)}{',' if left else ''}")
    click.echo("  ]\n}")


def _print_text(survey: Survey, plan: "Plan", *, dry_run: bool) -> None:
    if read := [f'{each.field} from "{each.column}"' for each in survey.fields if each.column]:
        click.echo(f"Read {', '.join(read)}.")
    for entry in plan.entries[:_LINES_SHOWN] if dry_run else ():
        values = (", ".join(v) if isinstance(v, list) else v for v in entry.flat().values())
        click.echo("  " + " | ".join(str(value) for value in values if value))
    for finding in plan.findings:
        click.echo(_worded(finding, survey))
    tally = plan.tally
    click.echo(
        f"{'Would import' if dry_run else 'Imported'} {tally.imported:,}: {tally.created:,} new, "
        f"{tally.updated:,} updated, {tally.unchanged:,} unchanged. Skipped {tally.skipped:,}."
    )
