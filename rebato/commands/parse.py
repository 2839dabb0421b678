"""`rebato parse`."""

from typing import BinaryIO

import click

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.formats.layouts import DEFAULT_LAYOUT, LAYOUTS, read_letter
from chalicelib.formats.mail import MAX_MAIL_BYTES, read_saved_message
from rebato.commands.common import json_option, print_json


@click.command()
@click.argument("file", type=click.File("rb"))
@click.option("--layout", type=click.Choice(list(LAYOUTS)), default=DEFAULT_LAYOUT)
@json_option
def parse(*, file: BinaryIO, layout: str, as_json: bool) -> None:
    """Show what a mail or text in FILE would be read as."""
    content = file.read(MAX_MAIL_BYTES + 1)
    if len(content) > MAX_MAIL_BYTES:
        raise TooLargeError(
            f"is larger than a mail may be, {MAX_MAIL_BYTES >> 20} MB", field="FILE"
        )
    if not content.strip():
        raise InvalidError("is empty", field="FILE")
    reading = read_letter(read_saved_message(content), layout)
    position = reading.position
    shown = {
        "kind": reading.kind,
        "reference": reading.reference,
        "callsigns": reading.callsigns,
        "summary": reading.summary,
        "hazards": reading.hazards,
        "address": reading.address,
        "latitude": position.latitude if position else None,
        "longitude": position.longitude if position else None,
        "notes": reading.notes,
        "text": reading.text,
        "warnings": reading.warnings,
    }
    if as_json:
        print_json(shown)
        return
    if reading.understood:
        del shown["text"]
    for name, value in shown.items():
        lines = (
            value if isinstance(value, list) else ("" if value is None else str(value)).splitlines()
        )
        for number, line in enumerate(lines):
            click.echo(f"{'' if number else name:<11}{line}")
