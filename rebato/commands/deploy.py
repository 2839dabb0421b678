"""`rebato template`, `rebato package` and `rebato deploy`."""

from functools import partial
from pathlib import Path
from typing import Any

import click

from chalicelib.accounts.organisations import oldest_organisations
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.runtime import using
from functions.ingestion import SMS_PATH, SMS_RETRIES
from rebato.commands.common import channel_report, json_option, print_json
from rebato.commands.founding import Founding, founding_options
from rebato.embedded.data_folder import read_settings_file

_PARAMETERS = {
    "mail_domain": "MailDomain",
    "domain": "Domain",
    "certificate": "CertificateArn",
    "alert_email": "AlertEmail",
}


@click.command()
@json_option
def template(*, as_json: bool) -> None:
    """Print the CloudFormation template, which is JSON either way."""
    from infra.template import template

    print_json(template())


@click.command()
@click.option(
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    default="dist/rebato.zip",
    show_default=True,
)
@json_option
def package(*, output: Path, as_json: bool) -> None:
    """Build the Lambda functions' zip, and beside it their layer's."""
    from rebato.aws.archives import unpacked_bytes
    from rebato.aws.layer import build_layer, check_pair
    from rebato.aws.packaging import build_package

    def described(path: Path) -> dict[str, Any]:
        sizes = {"bytes": path.stat().st_size, "unpacked_bytes": unpacked_bytes(path)}
        return {"path": str(path), **sizes}

    layer = output.with_name(f"{output.stem}-layer.zip")
    build_package(output)
    build_layer(layer)
    check_pair(output, layer)
    if as_json:
        print_json(described(output) | {"layer": described(layer)})
        return
    for each in map(described, (output, layer)):
        sizes = f"{each['bytes'] >> 20} MB, {each['unpacked_bytes'] >> 20} MB unpacked"
        click.echo(f"{each['path']}: {sizes}")


@click.command()
@click.option("--stack", default="rebato", show_default=True, help="The stack's name.")
@click.option(
    "--settings",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A settings.env whose provider, map and routing settings replace the stack's.",
)
@click.option("--mail-domain", help="A domain, verified in SES, at which to receive alarms.")
@click.option("--alert-email", help="Who is told when a CloudWatch alarm goes off.")
@click.option("--domain", help="A host name of your own for the pages and the API.")
@click.option("--certificate", metavar="ARN", help="Its ACM certificate, in us-east-1.")
@click.option("--empty", is_flag=True, help="Create no organisation, to restore a backup instead.")
@click.option("--drop-providers", is_flag=True, help="Let --settings remove a provider.")
@founding_options
@json_option
def deploy(
    *,
    stack: str,
    settings: Path | None,
    empty: bool,
    drop_providers: bool,
    as_json: bool,
    **options: Any,
) -> None:
    """Build, upload and apply the stack. An option that is left out keeps its value."""
    from rebato.aws.deployment import Deployment
    from rebato.aws.provider_settings import check_keeps_providers, for_the_secret
    from rebato.aws.stack import Stack, aws_errors_explained
    from rebato.doctor.stack import check_stack
    from rebato.embedded.pages import require_pages

    require_pages()
    given = {name: options[key] for key, name in _PARAMETERS.items() if options[key] is not None}
    secret = for_the_secret(read_settings_file(settings)) if settings else None
    with aws_errors_explained():
        target = Stack(stack)
        merged = target.parameters() | given
        if merged.get("Domain") and not merged.get("CertificateArn"):
            raise InvalidError("is needed along with --domain", field="--certificate")
        # Asked before the long wait, not after it.
        is_first = "PublicUrl" not in target.outputs()
        if secret is not None and not (is_first or drop_providers):
            check_keeps_providers(target.runtime().settings, secret)
        founding = Founding.ask(options) if not empty and (is_first or options["name"]) else None
        has_changed = Deployment(target, partial(click.echo, err=True)).run(given, secret)
        with using(runtime := target.runtime()):
            is_empty = not oldest_organisations(1)
            invitation = founding.carry_out()[1].url if founding and is_empty else None
        if is_empty and not (invitation or empty):
            click.echo(f"It holds no organisation. Run: rebato init --stack {stack}", err=True)
        problems = [each for each in check_stack(target) if each.level == "problem"]
        addresses = _addresses(target.outputs(), merged, target.session.region_name)

    if as_json:
        print_json({"changed": has_changed, **addresses, "invitation_url": invitation})
    else:
        click.echo(f"The stack {stack} {'is deployed' if has_changed else 'was up to date'}.")
        for name, address in addresses.items():
            click.echo(f"{name.removesuffix('_url').replace('_', ' '):<16}{address}")
        click.echo("\n".join(channel_report(runtime)))
        if invitation:
            click.echo(
                f"Open this link within 7 days to choose the admin's password:\n{invitation}"
            )
    for problem in problems:
        click.echo(f"Problem: {problem.message} {problem.fix}", err=True)
    if any(problem.check == "mail route" for problem in problems):
        raise StateError("The stack is deployed, but no mail will reach it.")


def _addresses(outputs: dict[str, str], parameters: dict[str, str], region: str) -> dict[str, str]:
    url = outputs["PublicUrl"]
    addresses = {
        "console_url": f"{url}/console/",
        "crew_url": f"{url}/crew/",
        "help_url": f"{url}/help/",
        "twilio_webhook_url": url + SMS_PATH + SMS_RETRIES,
        "dashboard_url": outputs["DashboardUrl"],
    }
    if domain := parameters.get("MailDomain"):
        addresses["mail_dns"] = f"{domain} MX 10 inbound-smtp.{region}.amazonaws.com"
    if domain := parameters.get("Domain"):
        addresses["domain_dns"] = f"{domain} CNAME {outputs['CloudFrontHost']}"
    return addresses
