"""`rebato backup` and `rebato restore`."""

from dataclasses import asdict
from datetime import UTC, datetime
from pathlib import Path

import click

from chalicelib.core.errors import InvalidError, StateError
from rebato.commands.common import data_option, json_option, print_json, stack_option
from rebato.embedded.data_folder import DataFolder
from rebato.installation import installation


@click.command()
@click.argument("file", type=click.Path(path_type=Path), default=".")
@data_option
@stack_option
@json_option
def backup(*, file: Path, folder: DataFolder, stack: str | None, as_json: bool) -> None:
    """Write all that is stored to FILE, or to a dated file if it is a folder."""
    from rebato.backup.saving import back_up

    if file.is_dir():
        file /= f"rebato-{datetime.now(UTC):%Y%m%dT%H%M%SZ}.zip"
    if file.exists():
        raise InvalidError(f"{file} exists already, and is left as it is.")
    if not file.parent.is_dir():
        raise InvalidError(f"There is no folder {file.parent}.")
    with installation(folder, stack):
        manifest, is_consistent = back_up(file, is_snapshot=not stack)
    if not is_consistent:
        raise StateError(
            f"The stack kept changing, so {file} may hold half a change. Try again later."
        )
    if as_json:
        print_json({"path": str(file), "items": manifest.items, "files": len(manifest.file_names)})
    else:
        click.echo(f"{file}: {manifest.items} items and {len(manifest.file_names)} files.")


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@data_option
@stack_option
@json_option
def restore(*, file: Path, folder: DataFolder, stack: str | None, as_json: bool) -> None:
    """Check the backup in FILE, and then load it into an empty installation."""
    from rebato.backup import restoring
    from rebato.backup.archive import open_archive

    with open_archive(file) as archive:
        restoring.check_items(file, archive)
        with installation(folder, stack, may_be_new=True):
            restored = restoring.restore(archive)
    if as_json:
        print_json(asdict(restored))
        return
    names = ", ".join(restored.organisations) or "no organisation"
    click.echo(f"Restored {names}: {restored.items} items and {restored.files} files.")
    if restored.held_jobs:
        click.echo(f"{restored.held_jobs} old jobs were held back. The health page lists them.")
    click.echo("A backup holds no settings. Set the providers up, and run `rebato doctor`.")
