"""`rebato init` and `rebato invite`: the two ways in that need no sign-in."""

from typing import Any

import click

from chalicelib.accounts.administration import readmit
from chalicelib.accounts.members import Member, Role
from chalicelib.accounts.organisations import oldest_organisations
from chalicelib.core.errors import NotFoundError, StateError
from chalicelib.core.settings import read_url
from rebato.commands.common import data_option, json_option, print_json, stack_option
from rebato.commands.founding import Founding, founding_options
from rebato.embedded.data_folder import DataFolder
from rebato.installation import installation


@click.command()
@founding_options
@click.option("--public-url", help="Where members will reach it, such as https://alarm.example.")
@click.option("--another", is_flag=True, help="Add an organisation to an installation.")
@data_option
@stack_option
@json_option
def init(
    *,
    public_url: str | None,
    another: bool,
    folder: DataFolder,
    stack: str | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Create an organisation, and print its first admin's invitation."""
    founding = Founding.ask(options)
    url = read_url({"--public-url": public_url or ""}, "--public-url")
    overrides = {"REBATO_PUBLIC_URL": url} if url else {}
    with installation(folder, stack, may_be_new=True, overrides=overrides):
        if (existing := oldest_organisations(1)) and not another:
            raise StateError(
                f"{stack or folder.path} already holds {existing[0].name}. "
                "Use `rebato invite` to get back in, or --another to add an organisation."
            )
        organisation, invitation = founding.carry_out()

    if as_json:
        print_json({"organisation_id": organisation.id, "invitation_url": invitation.url})
        return
    click.echo(f"Created {organisation.name} ({organisation.time_zone}, {organisation.language}).")
    if not stack:
        click.echo(f"Put your providers' settings into {folder.settings_file}")
        click.echo(f"Then run: rebato serve --data {folder.path}")
    click.echo(f"Open this link within 7 days to choose the admin's password:\n{invitation.url}")


@click.command()
@click.option("--organisation", help="Its name, if the installation holds several.")
@data_option
@stack_option
@json_option
def invite(
    *, organisation: str | None, folder: DataFolder, stack: str | None, as_json: bool
) -> None:
    """Print a new invitation for each admin, for when none can sign in."""
    with installation(folder, stack):
        known = oldest_organisations(1000)
        chosen = [each for each in known if organisation in (None, each.name, each.mailbox)]
        if len(chosen) != 1:
            names = ", ".join(f"{each.name} ({each.mailbox})" for each in known)
            raise NotFoundError(f"must name one of: {names}", field="--organisation")
        links = [
            {"name": member.name, "invitation_url": readmit(*member.subject).url}
            for member in Member.all_of(chosen[0].id)
            if Role.ADMIN in member.roles
        ]
    if as_json:
        print_json(links)
    else:
        click.echo("\n".join(f"{link['name']}: {link['invitation_url']}" for link in links))
