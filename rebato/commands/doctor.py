"""`rebato doctor`."""

from collections.abc import Iterator
from dataclasses import asdict

import click

from chalicelib.core.errors import SettingsError, StateError, UnavailableError
from rebato.commands.common import data_option, json_option, print_json, silence_logs, stack_option
from rebato.doctor.finding import Finding
from rebato.embedded.data_folder import DataFolder
from rebato.installation import installation


@click.command()
@data_option
@stack_option
@json_option
def doctor(*, folder: DataFolder, stack: str | None, as_json: bool) -> None:
    """Check the settings, the credentials and the heartbeat, and name each fix."""
    silence_logs()
    findings = list(_examine(folder, stack))
    problems = sum(finding.level == "problem" for finding in findings)
    if as_json:
        print_json({"ok": not problems, "findings": list(map(asdict, findings))})
    else:
        for finding in findings:
            click.echo(f"{finding.level:<9}{finding.check}: {finding.message}")
            if finding.fix:
                click.echo(f"{'':<9}Fix: {finding.fix}")
    if problems:
        raise StateError(f"Problems found: {problems}.")


def _examine(folder: DataFolder, stack: str | None) -> Iterator[Finding]:
    from rebato.doctor.installation import check_installation
    from rebato.doctor.providers import check_providers

    try:
        with installation(folder, stack):
            yield from check_providers()
            yield from check_installation()
            if stack:
                from rebato.aws.stack import Stack
                from rebato.doctor.stack import check_stack

                yield from check_stack(Stack(stack))
    except SettingsError as error:
        where = "your settings file, and deploy again" if stack else folder.settings_file
        yield Finding("settings", "problem", str(error), f"Correct it in {where}.")
    except UnavailableError as error:
        fix = "Check your AWS access." if stack else f"Check the disk under {folder.path}."
        yield Finding("store", "problem", str(error), fix)
