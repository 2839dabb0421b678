"""The whole stack."""

from infra.addresses import Addresses
from infra.alarms import alarms
from infra.apis import rest_api, socket_api
from infra.cfn import Json, attribute, ref, sub
from infra.compute import compute
from infra.dashboard import dashboard
from infra.edge import edge
from infra.jobs import jobs
from infra.mail import mail
from infra.storage import buckets, foundation

DESCRIPTION = "Rebato: carries an alarm to the whole crew, and their answers back."
SES_TYPES = ("AWS::SES::ReceiptRuleSet", "AWS::SES::ReceiptRule")

_OPTIONAL_PARAMETERS = {
    "MailDomain": "The domain at which SES receives alarms.",
    "Domain": "A host name of your own for the pages and the API.",
    "CertificateArn": "That host name's ACM certificate, in us-east-1.",
    "AlertEmail": "Who is told when a CloudWatch alarm goes off.",
    "MapTileOrigin": "Where the pages may load map tiles from.",
    "SecretVersion": "Changing it makes the functions read the secret again.",
}
_FOUNDATION_OUTPUTS = {"CodeBucket": ref("CodeBucket"), "Secret": ref("Secret")}


def foundation_template() -> Json:
    """The stack's first state. The whole template is applied to it once the code is uploaded."""
    return {
        "Description": DESCRIPTION,
        "Resources": foundation(),
        "Outputs": {name: {"Value": value} for name, value in _FOUNDATION_OUTPUTS.items()},
    }


def template(emulator_url: str | None = None, *, with_ses: bool = True) -> Json:
    """A region without SES refuses its resource types even under a false condition."""
    addresses = Addresses.on_emulator(emulator_url) if emulator_url else Addresses.on_aws()
    resources = foundation() | buckets() | compute(addresses) | jobs() | mail()
    resources |= rest_api() | socket_api() | edge() | alarms(addresses) | dashboard()
    outputs = {name: {"Value": value} for name, value in _outputs(addresses).items()}
    if emulator_url or not with_ses:
        resources = {n: each for n, each in resources.items() if each["Type"] not in SES_TYPES}
    else:
        outputs["MailRuleSet"] = {"Value": ref("MailRuleSet"), "Condition": "HasMail"}
    conditions = {
        "HasMail": "MailDomain",
        "HasDomain": "Domain",
        "HasCertificate": "CertificateArn",
        "HasAlertEmail": "AlertEmail",
    }
    return {
        "AWSTemplateFormatVersion": "2010-09-09",
        "Description": DESCRIPTION,
        "Parameters": {
            "CodeKey": {"Type": "String", "Description": "The functions' zip in the code bucket."},
            "LayerKey": {"Type": "String", "Description": "Their layer's zip, in the same bucket."},
            "LogRetentionDays": {"Type": "Number", "Default": 90},
            **{
                name: {"Type": "String", "Default": "", "Description": description}
                for name, description in _OPTIONAL_PARAMETERS.items()
            },
        },
        "Conditions": {
            name: {"Fn::Not": [{"Fn::Equals": [ref(parameter), ""]}]}
            for name, parameter in conditions.items()
        },
        "Resources": resources,
        "Outputs": outputs,
    }


def _outputs(addresses: Addresses) -> dict[str, object]:
    console = "https://${AWS::Region}.console.aws.amazon.com/cloudwatch/home"
    return _FOUNDATION_OUTPUTS | {
        "PublicUrl": addresses.public,
        "CloudFrontHost": attribute("Distribution", "DomainName"),
        "DashboardUrl": sub(console + "#dashboards/dashboard/${Dashboard}"),
        "PagesBucket": ref("PagesBucket"),
        "AlertsTopic": ref("AlertsTopic"),
        "EventsTopic": ref("EventsTopic"),
    }
