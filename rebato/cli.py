"""The `rebato` command."""

import os
import sys
from typing import NoReturn

import click
from pydantic import ValidationError

from chalicelib.core.errors import RebatoError
from functions.http.problems import invalid
from rebato.commands import (
    backup,
    bench,
    demo,
    deploy,
    doctor,
    drill,
    importing,
    init,
    locate,
    lookup,
    openapi,
    parse,
    serve,
)


@click.group(
    commands=[
        backup.backup,
        backup.restore,
        bench.bench,
        deploy.deploy,
        deploy.package,
        deploy.template,
        doctor.doctor,
        demo.demo,
        drill.drill,
        importing.import_file,
        init.init,
        init.invite,
        locate.locate,
        lookup.lookup,
        openapi.openapi,
        parse.parse,
        serve.serve,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="rebato")
@click.option("--data", metavar="DIRECTORY", help="As --data after the command.")
@click.option("--stack", metavar="NAME", help="As --stack after the command.")
@click.option("--json", "as_json", is_flag=True, help="As --json after the command.")
@click.pass_context
def rebato(
    context: click.Context, /, *, data: str | None, stack: str | None, as_json: bool
) -> None:
    """Carries an alarm to the whole crew, and their answers back. Start with `rebato demo`."""
    if data:
        os.environ["REBATO_DATA"] = data
    context.default_map = {
        context.invoked_subcommand or "": {
            "as_json": as_json,
            **({"stack": stack} if stack else {}),
        }
    }


def main() -> None:
    try:
        rebato(prog_name="rebato", standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as usage:
        click.echo(usage.format_message())
    except click.ClickException as error:
        _fail(error.format_message(), error.exit_code)
    except click.Abort:
        _fail("Stopped before it was done.")
    except ValidationError as error:
        _fail(str(invalid(error)))
    except (RebatoError, OSError) as error:
        _fail(str(error))


def _fail(message: str, exit_code: int = 1) -> NoReturn:
    click.echo(f"rebato: {' '.join(message.split())}", err=True)
    sys.exit(exit_code)
