"""`rebato init` and `rebato invite`: the two ways in that need no sign-in."""

import click

from chalicelib.core.errors import InvalidError, NotFoundError, StateError
from rebato.commands.common import data_option, json_option, print_json, settings_of
from rebato.embedded.data_folder import DataFolder


@click.command()
@click.option("--name", prompt="The organisation's name", help="The organisation's name.")
@click.option("--country", prompt="Its country, such as EE", help="Two letters, such as EE.")
@click.option("--time-zone", help="Such as Europe/Tallinn. By default the country's first.")
@click.option("--language", type=click.Choice(["en", "es", "et"]), help="Of SMS and screens.")
@click.option("--admin-name", default="Admin", show_default=True, help="The first admin's name.")
@click.option("--public-url", help="Where members will reach it, such as https://alarm.example.")
@click.option("--another", is_flag=True, help="Add an organisation to an installation.")
@click.option("--sms-number", help="A Twilio number of this organisation's own.")
@data_option
@json_option
def init(
    *,
    name: str,
    country: str,
    time_zone: str | None,
    language: str | None,
    admin_name: str,
    public_url: str | None,
    another: bool,
    sms_number: str | None,
    folder: DataFolder,
    as_json: bool,
) -> None:
    """Create an organisation, and print its first admin's invitation."""
    from chalicelib.accounts.administration import found_organisation
    from chalicelib.accounts.organisations import OrganisationIn, oldest_organisations
    from chalicelib.core.runtime import using
    from chalicelib.core.settings import read_url
    from chalicelib.core.text import one_line
    from chalicelib.formats.phones import is_country, to_e164
    from rebato.countries import time_zones, usual_language
    from rebato.embedded.wiring import open_embedded

    country = country.strip().upper()
    if not is_country(country):
        raise InvalidError("must be a country's two letters, such as EE or ES", field="--country")
    details = OrganisationIn.model_validate(
        {
            "name": name,
            "time_zone": time_zone or time_zones(country)[0],
            "language": language or usual_language(country),
        }
    )
    number = to_e164(sms_number, country, "--sms-number") if sms_number else None
    url = read_url({"--public-url": public_url or ""}, "--public-url")
    folder.create(url)
    values = settings_of(folder) | ({"REBATO_PUBLIC_URL": url} if url else {})
    with open_embedded(folder, values) as embedded, using(embedded.runtime):
        if (existing := oldest_organisations(1)) and not another:
            raise StateError(
                f"{folder.path} already holds {existing[0].name}. "
                "Use `rebato invite` to get back in, or --another to add an organisation."
            )
        admin = one_line(admin_name)[:80] or "Admin"
        organisation, invitation = found_organisation(details, country, admin, number)

    if as_json:
        print_json({"organisation_id": organisation.id, "invitation_url": invitation.url})
        return
    click.echo(f"Created {details.name} ({details.time_zone}, language {details.language}).")
    click.echo(f"1. Put your providers' settings into {folder.settings_file}")
    click.echo(f"2. Run: rebato serve --data {folder.path}")
    click.echo(f"3. Open this link within 7 days to choose the admin's password:\n{invitation.url}")


@click.command()
@click.option("--organisation", help="Its name, if the installation holds several.")
@data_option
@json_option
def invite(*, organisation: str | None, folder: DataFolder, as_json: bool) -> None:
    """Print a new invitation for each admin, for when none can sign in."""
    from chalicelib.accounts.administration import readmit
    from chalicelib.accounts.members import Member, Role
    from chalicelib.accounts.organisations import oldest_organisations
    from chalicelib.core.runtime import using
    from rebato.embedded.wiring import open_embedded

    folder.require()
    with open_embedded(folder, settings_of(folder)) as embedded, using(embedded.runtime):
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
