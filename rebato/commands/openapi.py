"""`rebato openapi`."""

import click

from rebato.commands.common import print_json


@click.command()
def openapi() -> None:
    """Print the API's OpenAPI description."""
    from app import app
    from functions.http.openapi import describe

    print_json(describe(app))
