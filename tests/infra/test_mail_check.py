"""SES's answers are stubbed, since no emulator here has receipt rules."""

from types import SimpleNamespace

import pytest
from botocore.stub import Stubber

from rebato.doctor.stack import check_mail

DOMAIN = "alarm.example"


@pytest.mark.parametrize(
    ("function", "verification", "verdict"),
    [
        ("rebato-mail", "Success", ("mail", "ok")),
        ("rebato-mail", "Pending", ("mail", "problem")),
        ("old-rebato-mail", "Success", ("mail route", "problem")),
    ],
)
def test_mail_is_well_only_if_it_comes_to_this_stack(aws_session, function, verification, verdict):
    ses = aws_session.client("ses", endpoint_url="http://127.0.0.1:9")
    action = {"LambdaAction": {"FunctionArn": f"arn:aws:lambda:eu-west-1:0:function:{function}"}}
    rule = {"Name": "r", "Enabled": True, "Recipients": [DOMAIN], "Actions": [action]}
    identities = {"VerificationAttributes": {DOMAIN: {"VerificationStatus": verification}}}
    stack = SimpleNamespace(name="rebato", session=SimpleNamespace(client=lambda _name: ses))

    with Stubber(ses) as stub:
        stub.add_response("describe_active_receipt_rule_set", {"Rules": [rule]})
        stub.add_response("get_identity_verification_attributes", identities)
        [finding] = check_mail(stack, "rules", DOMAIN)

    assert (finding.check, finding.level) == verdict
