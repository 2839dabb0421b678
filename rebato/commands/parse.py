"""`rebato parse`."""

import json
import tomllib
from pathlib import Path
from typing import Any, BinaryIO

import click

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.formats.decoding import decode
from chalicelib.formats.layouts import DEFAULT_LAYOUT, LAYOUTS, Context
from chalicelib.formats.layouts.definition import Layout
from chalicelib.formats.locating import Area, Ground
from chalicelib.formats.mail import MAX_MAIL_BYTES
from chalicelib.formats.reading import Reading
from chalicelib.formats.saved_messages import read_file
from rebato.commands.common import json_option, print_json
from rebato.commands.ground import crs_option, near_option


@click.command()
@click.argument("file", type=click.File("rb"))
@click.option(
    "--layout",
    default=DEFAULT_LAYOUT,
    metavar="LAYOUT",
    help=f"One of {', '.join(LAYOUTS)}; or a layout's TOML or JSON file.",
)
@crs_option
@near_option
@json_option
def parse(
    *, file: BinaryIO, layout: str, crs: str | None, area: Area | None, as_json: bool
) -> None:
    """Show what the mail, text, PDF, CAP alert or AML message in FILE would be read as."""
    content = file.read(MAX_MAIL_BYTES + 1)
    if len(content) > MAX_MAIL_BYTES:
        raise TooLargeError(
            f"is larger than a mail may be, {MAX_MAIL_BYTES >> 20} MB", field="FILE"
        )
    if not content.strip():
        raise InvalidError("is empty", field="FILE")
    taught = {} if layout in LAYOUTS else {layout: _layout_in(Path(layout))}
    readings = read_file(content, layout, Context(Ground(crs, area), taught))
    first, *others = map(_shown, readings)
    if as_json:
        print_json(first | ({"others": others} if others else {}))
        return
    click.echo("\n\n".join(map(_table, (first, *others))))


def _layout_in(path: Path) -> Layout:
    if not path.is_file():
        raise InvalidError(f"must be a file, or one of {', '.join(LAYOUTS)}", field="--layout")
    text = decode(path.read_bytes()).text
    try:
        data = json.loads(text) if text.lstrip().startswith("{") else tomllib.loads(text)
    except ValueError as error:
        raise InvalidError(f"is neither TOML nor JSON: {error}", field="--layout") from None
    return Layout.model_validate(data.get("definition", data))


def _shown(reading: Reading) -> dict[str, Any]:
    fields, position = reading.model_dump(mode="json"), reading.position
    fields["latitude"] = position.latitude if position else None
    fields["longitude"] = position.longitude if position else None
    names = (
        "kind layout understood reference follows written_at callsigns code priority summary"
        " hazards address place latitude longitude accuracy_metres notes text warnings"
    )
    return {name: fields[name] for name in names.split()}


def _table(shown: dict[str, Any]) -> str:
    hidden = {"understood", "code", "priority", *(["text"] if shown["understood"] else [])}
    rows = []
    for name, value in shown.items():
        lines = (
            value if isinstance(value, list) else str("" if value is None else value).splitlines()
        )
        if name not in hidden:
            rows += [f"{'' if at else name:<16}{line}" for at, line in enumerate(lines)]
    return "\n".join(rows)
